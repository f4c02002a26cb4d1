import { removeValue, setValue } from "./json-edit.js";
import { isRecord } from "./json-tree.js";
/** @import { Path } from "./json-tree.js" */

/**
 * @typedef {object} Material Where an object's material is written, or would be.
 * @property {Path} path
 * @property {Record<string, any>} keys
 * @property {boolean} isPresetName
 * @typedef {{pointer: string, label: string, material: Material}} Shape
 */

const MOST_SHAPES = 500;

/** @param {unknown} name The server takes any letter case, and _ for -. */
export const canonical = (name) => String(name).toLowerCase().replaceAll("_", "-");

/** @param {Record<string, any>} scene @param {Path} path @param {unknown} written @returns {Material} */
function materialAt(scene, path, written) {
  if (typeof written !== "string") return { path, keys: isRecord(written) ? written : {}, isPresetName: false };
  if (isRecord(scene.materials) && Object.hasOwn(scene.materials, written)) {
    const named = scene.materials[written];
    return { path: ["materials", written], keys: isRecord(named) ? named : {}, isPresetName: false };
  }
  return { path, keys: { preset: written }, isPresetName: true };
}

/** @param {Record<string, any>} scene @returns {Shape[]} */
export function shapesOf(scene) {
  /** @type {Shape[]} */
  const shapes = [];

  /** @param {unknown} objects @param {Path} listPath @param {Material} [inherited] */
  function visit(objects, listPath, inherited) {
    for (const [index, object] of Array.isArray(objects) ? objects.entries() : []) {
      if (!isRecord(object) || shapes.length === MOST_SHAPES) continue;
      const path = [...listPath, index];
      const own = materialAt(scene, [...path, "material"], object.material);
      const material = "material" in object ? own : inherited;
      if ("children" in object) {
        visit(object.children, [...path, "children"], material);
      } else {
        const name = [object.name, object.shape, object.mesh, "mesh"].find((value) => typeof value === "string");
        shapes.push({ pointer: `/${path.join("/")}`, label: `${shapes.length}: ${name}`, material: material ?? own });
      }
    }
  }

  visit(scene.objects, ["objects"]);
  return shapes;
}

/** @param {string} text @param {Material} material @param {string} key @param {unknown} value Undefined removes it. */
export function setMaterialKey(text, { path, keys, isPresetName }, key, value) {
  if (isPresetName && key === "preset") return setValue(text, path, value ?? {});
  if (value === undefined) return removeValue(text, [...path, key]);
  return isPresetName ? setValue(text, path, { ...keys, [key]: value }) : setValue(text, [...path, key], value);
}

/**
 * Writes to the material if that has the key, since it then overrides the scene's.
 * @param {string} text
 * @param {Material | undefined} material
 * @param {string} key
 * @param {string} value
 */
export function setShadingKey(text, material, key, value) {
  return setValue(text, [...(material && key in material.keys ? material.path : ["shading"]), key], value);
}
