/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

/** @param {number} value @param {number} decimals */
export const round = (value, decimals) => Number(value.toFixed(clamp(decimals, 0, 100)));

/** @param {unknown} value @returns {value is number[]} */
export const isTriple = (value) => Array.isArray(value) && value.length === 3 && value.every(Number.isFinite);

/** @param {number[]} a @param {number[]} b */
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @param {number[]} a @param {number[]} b */
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** @param {number[]} a @param {number[]} b */
export const add = (a, b) => a.map((value, i) => value + b[i]);

/** @param {number[]} vector @param {number} factor */
export const scale = (vector, factor) => vector.map((value) => value * factor);

/** @param {number[]} vector */
export const unit = (vector) => scale(vector, 1 / Math.hypot(...vector));
