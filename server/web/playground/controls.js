import { isSrgb } from "./colors.js";
import { byId, element, setOptions, setText } from "./dom.js";
import { makeField } from "./fields.js";
import { isRecord } from "./json-tree.js";
import { canonical, setMaterialKey, setShadingKey, shapesOf } from "./materials.js";
/** @import { Editor } from "./editor.js" */
/** @import { Parameter } from "./fields.js" */
/** @import { Shape } from "./materials.js" */

/**
 * @typedef {{name: string, description: string, source?: string, formulas: string[], parameters: Parameter[]}} Model
 * @typedef {{models: Model[], presets: Record<string, Record<string, unknown> | undefined>}} Catalogue
 */

const DEFAULTS = { model: "blinn-phong", interpolation: "phong" };
const INTERPOLATIONS = ["flat", "flat-vertex", "gouraud", "phong"];
const NO_PRESET = "none";

/** @param {string} id */
const select = (id) => byId(id, HTMLSelectElement);

/** @param {Model} model */
function describe({ description, source, formulas }) {
  return [
    element("p", { className: "quiet" }, description.replaceAll("`", "")),
    ...formulas.map((formula) => element("code", {}, formula)),
    element("p", { className: "quiet" }, source ?? ""),
  ];
}

/** Shows one object's material as the JSON has it, and writes changes back there. */
export class Controls {
  #editor;
  /** @type {Catalogue | undefined} */
  #catalogue;
  /** @type {unknown} */
  #scene;
  /** @type {Shape[]} */
  #shapes = [];
  /** @type {Shape | undefined} */
  #shape;
  /** @type {Model | undefined} */
  #model;
  /** @type {ReturnType<typeof makeField>[]} */
  #fields = [];

  /** @param {Editor} editor */
  constructor(editor) {
    this.#editor = editor;
    setOptions(select("interpolation"), INTERPOLATIONS);
    select("object").addEventListener("change", () => this.pick(this.#shapes[select("object").selectedIndex].pointer));
    select("preset").addEventListener("change", () => {
      const { value } = select("preset");
      this.#write("preset", value === NO_PRESET ? undefined : value);
    });
    for (const key of Object.keys(DEFAULTS)) {
      select(key).addEventListener("change", () => {
        editor.edit(setShadingKey(editor.text, this.#shape?.material, key, select(key).value), key);
      });
    }
  }

  /** @param {Catalogue} catalogue */
  setCatalogue(catalogue) {
    this.#catalogue = catalogue;
    setOptions(select("model"), catalogue.models.map(({ name }) => name));
    setOptions(select("preset"), [NO_PRESET, ...Object.keys(catalogue.presets)]);
    this.show(this.#scene);
  }

  /** @param {string} pointer The first object stands in for one that is not there. */
  pick(pointer) {
    this.#shape = this.#shapes.find((shape) => shape.pointer === pointer);
    this.show(this.#scene);
  }

  /** @param {unknown} scene */
  show(scene) {
    this.#scene = scene;
    const fieldset = byId("controls-fields", HTMLFieldSetElement);
    const note = byId("controls-note");
    this.#shapes = isRecord(scene) ? shapesOf(scene) : [];
    fieldset.disabled = !this.#catalogue || this.#shapes.length === 0;
    if (!this.#catalogue) return setText(note, "Waiting for the server's models.");
    if (!isRecord(scene)) return setText(note, "Correct the JSON to use the controls.");
    if (fieldset.disabled) return setText(note, "Add an object to use the controls.");

    this.#shape = this.#shapes.find(({ pointer }) => pointer === this.#shape?.pointer) ?? this.#shapes[0];
    const { keys, path } = this.#shape.material;
    setOptions(select("object"), this.#shapes.map(({ label }) => label));
    select("object").value = this.#shape.label;
    select("preset").value = canonical(keys.preset ?? NO_PRESET);
    for (const [key, fallback] of Object.entries(DEFAULTS)) {
      select(key).value = canonical(keys[key] ?? scene.shading?.[key] ?? fallback);
    }
    const hasShader = keys.shader || (scene.shading?.shader && !keys.model);
    setText(note, `Editing ${path.join(".")}${hasShader ? ". A shader draws in place of the model." : ""}`);
    this.#showModel(this.#catalogue.models[select("model").selectedIndex]);
    this.#showValues(keys, this.#catalogue.presets[select("preset").value] ?? {}, isSrgb(scene));
  }

  /** @param {Model | undefined} model */
  #showModel(model) {
    if (model === this.#model) return;
    this.#model = model;
    this.#fields = (model?.parameters ?? []).map((each) => makeField(each, (value) => this.#write(each.name, value)));
    byId("parameters").replaceChildren(...this.#fields.map(({ node }) => node));
    byId("about-model").replaceChildren(...(model ? describe(model) : []));
  }

  /** @param {Record<string, unknown>} keys @param {Record<string, unknown>} preset @param {boolean} srgb */
  #showValues(keys, preset, srgb) {
    /** @param {Parameter | undefined} parameter @returns {unknown} */
    const valueOf = (parameter) => parameter && (keys[parameter.name] ?? preset[parameter.name] ?? parameter.default ??
      valueOf(this.#model?.parameters.find(({ name }) => name === parameter.follows)));
    for (const { parameter, show } of this.#fields) show(valueOf(parameter), parameter.name in keys, srgb);
  }

  /** @param {string} key @param {unknown} value */
  #write(key, value) {
    if (this.#shape) this.#editor.edit(setMaterialKey(this.#editor.text, this.#shape.material, key, value), key);
  }
}
