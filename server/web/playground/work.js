import { isRecord, parseTree } from "./json-tree.js";

/**
 * @typedef {{scene: string, vertex: string, fragment: string}} Work The texts of the three editors.
 * @typedef {keyof Work} Pane
 */

export const PANES = /** @type {const} */ (["scene", "vertex", "fragment"]);
export const STAGES = /** @type {const} */ (["vertex", "fragment"]);
export const SHADER_FILES = { vertex: "shader.vert", fragment: "shader.frag" };
const FIGURE_KEYS = ["scene", "panels", "columns", "rows", "frames", "plot", "vectors"];

/** @param {any} value @returns {value is Work} */
export const isWork = (value) => PANES.every((pane) => typeof value?.[pane] === "string");

/** @param {Work} a @param {Work} b */
export const sameWork = (a, b) => PANES.every((pane) => a[pane] === b[pane]);

/** @param {unknown} document */
export function isFigure(document) {
  return isRecord(document) && !("objects" in document) && FIGURE_KEYS.some((key) => key in document);
}

/** @param {Work} work @returns {{name: string, text: string}[]} The GLSL that the scene names. */
export function shaderFiles(work) {
  if (isFigure(parseTree(work.scene)?.value)) return [];
  return STAGES.map((stage) => ({ name: SHADER_FILES[stage], text: work[stage] }))
    .filter(({ name }) => work.scene.includes(`"${name}"`));
}

/** @param {Work} work @param {string} format */
export function pictureRoute(work, format = "png") {
  return isFigure(parseTree(work.scene)?.value) ? `v1/figure?format=${format}` : "v1/render";
}

/** @param {Work} work */
export function requestBody(work) {
  const files = shaderFiles(work);
  if (files.length === 0) return work.scene;
  const form = new FormData();
  form.append("scene", new Blob([work.scene]), "scene.json");
  for (const { name, text } of files) form.append("file", new Blob([text]), name);
  return form;
}
