import { byId, setText } from "./dom.js";
import { removeValue, setValue } from "./json-edit.js";
import { isRecord, parseTree } from "./json-tree.js";
import { shapesOf } from "./materials.js";
import { SHADER_FILES, STAGES } from "./work.js";
/** @import { Editor } from "./editor.js" */

const SHADER_PATH = ["shading", "shader"];

/** @param {any} shader */
const namesPanes = (shader) => STAGES.some((stage) => shader?.[stage] === SHADER_FILES[stage]);

/** @param {Record<string, any>} scene @param {string} fragment */
function hindrance(scene, fragment) {
  if (scene.shading.shader.vertex && /\bmainImage\b/.test(fragment) && !/\bmain\s*\(/.test(fragment)) {
    return 'For mainImage, take "vertex" out of the scene.';
  }
  return shapesOf(scene).some(({ material }) => "model" in material.keys) ? "Materials that name a model keep it." : "";
}

/** Names the GLSL panes in the scene's shading, or takes them out of it. */
export class GlslSwitch {
  #box = byId("use-glsl", HTMLInputElement);
  #fragment;
  /** @type {unknown} What stood in the scene before the last switch, so that switching back loses nothing. */
  #setAside;

  /** @param {Editor} editor @param {Editor} fragment */
  constructor(editor, fragment) {
    this.#fragment = fragment;
    this.#box.addEventListener("change", () => {
      const { text } = editor;
      const isOn = this.#box.checked;
      const kept = namesPanes(this.#setAside) === isOn ? this.#setAside : undefined;
      const shader = kept ?? (isOn ? SHADER_FILES : undefined);
      const { shading } = parseTree(text)?.value ?? {};
      this.#setAside = shading?.shader;
      const emptied = Object.keys(shading ?? {}).length === 1 ? ["shading"] : SHADER_PATH;
      editor.edit(shader ? setValue(text, SHADER_PATH, shader) : removeValue(text, emptied), "shader");
      this.show(parseTree(editor.text)?.value);
    });
  }

  forget() {
    this.#setAside = undefined;
  }

  /** @param {unknown} scene */
  show(scene) {
    const note = byId("glsl-note");
    this.#box.disabled = !isRecord(scene);
    if (!isRecord(scene)) return setText(note, "Correct the JSON first.");
    this.#box.checked = namesPanes(scene.shading?.shader);
    setText(note, (this.#box.checked && hindrance(scene, this.#fragment.text)) || "Inputs are fed by their names.");
  }
}
