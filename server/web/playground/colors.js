import { element } from "./dom.js";
import { clamp, isTriple } from "./numbers.js";

const context = element("canvas").getContext("2d");

// The sRGB transfer function, IEC 61966-2-1.
/** @param {number} value */
const encode = (value) => (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);
/** @param {number} value */
const decode = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);

/** @param {any} scene */
export const isSrgb = (scene) => String(scene?.image?.gamma).toLowerCase() === "srgb";

/** @param {unknown} color As a scene writes it. @param {boolean} srgb @returns {number[]} As shading uses it. */
export function componentsOf(color, srgb) {
  if (typeof color === "number") return [color, color, color];
  if (isTriple(color)) return color;
  if (typeof color !== "string" || !context) return [0, 0, 0];
  context.fillStyle = "#000";
  context.fillStyle = color.replace(/[-_ ]/g, "");
  const hex = String(context.fillStyle);
  const components = [1, 3, 5].map((at) => (parseInt(hex.slice(at, at + 2), 16) || 0) / 255);
  return srgb ? components.map(decode) : components;
}

/** @param {number[]} components @param {boolean} srgb */
export function hexOf(components, srgb) {
  const levels = components.map((value) => Math.round(255 * clamp(srgb ? encode(value) : value, 0, 1)));
  return `#${levels.map((level) => level.toString(16).padStart(2, "0")).join("")}`;
}
