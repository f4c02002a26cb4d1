import { byId } from "./dom.js";

const TABS = ["scene", "glsl"];

/** @param {string} chosen */
export function showTab(chosen) {
  for (const name of TABS) {
    Object.assign(byId(`${name}-tab`), { ariaSelected: String(name === chosen), tabIndex: name === chosen ? 0 : -1 });
    byId(`${name}-pane`).hidden = name !== chosen;
  }
}

for (const [index, name] of TABS.entries()) {
  const other = byId(`${TABS[1 - index]}-tab`);
  byId(`${name}-tab`).addEventListener("click", () => showTab(name));
  byId(`${name}-tab`).addEventListener("keydown", ({ key }) => {
    if ((key !== "ArrowLeft" && key !== "ArrowRight") || other.offsetParent === null) return;
    other.click();
    other.focus();
  });
}
showTab("scene");
