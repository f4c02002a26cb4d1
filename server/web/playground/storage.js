// A browser may forbid storage or run out of it. The page then works on, and forgets at a reload.

/** @param {string} key @returns {any} */
export function recall(key) {
  try {
    return JSON.parse(sessionStorage.getItem(`shadelab.${key}`) ?? "null");
  } catch {
    return null;
  }
}

/** @param {string} key @param {unknown} value */
export function remember(key, value) {
  try {
    sessionStorage.setItem(`shadelab.${key}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
