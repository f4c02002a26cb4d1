import { componentsOf, hexOf } from "./colors.js";
import { element } from "./dom.js";
import { formatValue } from "./json-edit.js";
import { parseTree } from "./json-tree.js";
import { round, scale } from "./numbers.js";

/**
 * @typedef {{name: string, type: string, description: string, default?: unknown, follows?: string, min?: number,
 *   max?: number}} Parameter
 * @typedef {(value: unknown) => void} Write
 * @typedef {{inputs: HTMLInputElement[], show: (value: any, srgb: boolean) => void}} Widget
 */

const WIDEST_EVEN_RANGE = 200;
const SLIDER_STEPS = 100;
const UNBOUNDED_DEGREES = 180;

/** @param {string} ariaLabel */
const slider = (ariaLabel) => element("input", { type: "range", min: "0", max: String(SLIDER_STEPS), ariaLabel });

/** @param {Parameter} parameter @param {Write} write @returns {Widget} */
function numberWidget({ name, type, min, max }, write) {
  const [low, high] = [min ?? -UNBOUNDED_DEGREES, max ?? UNBOUNDED_DEGREES];
  const isLogarithmic = low >= 0 && high - low > WIDEST_EVEN_RANGE;
  const [bend, unbend] = isLogarithmic ? [Math.log1p, Math.expm1] : [Number, Number];
  const span = bend(high - low);
  const isWhole = type === "int";
  const limits = { min: String(min ?? ""), max: String(max ?? "") };
  const box = element("input", { type: "number", step: isWhole ? "1" : "any", required: true, ...limits });
  const range = slider(`${name} slider`);
  /** @param {number} position */
  const valueAt = (position) => {
    const value = low + unbend((position / SLIDER_STEPS) * span);
    return round(value, isWhole || Math.abs(value) >= 10 ? 0 : 2);
  };

  box.addEventListener("input", () => {
    if (box.validity.valid) write(box.valueAsNumber);
  });
  range.addEventListener("input", () => write(valueAt(range.valueAsNumber)));
  return {
    inputs: [box, range],
    show(value) {
      if (box.valueAsNumber !== value) box.value = String(value);
      // Several positions may round to one value, and snapping back would hold the arrow keys still.
      if (valueAt(range.valueAsNumber) !== value) range.value = String((SLIDER_STEPS * bend(value - low)) / span);
      range.ariaValueText = String(value);
    },
  };
}

/** @param {Parameter} parameter @param {Write} write @returns {Widget} */
function colorWidget({ name }, write) {
  const picker = element("input", { type: "color" });
  const range = slider(`${name} brightness`);
  let hue = [1, 1, 1];
  let isSliding = false;

  picker.addEventListener("input", () => write(picker.value));
  range.addEventListener("input", () => {
    const color = scale(hue, range.valueAsNumber / SLIDER_STEPS).map((value) => round(value, 3));
    isSliding = true;
    write(color.every((value) => value === color[0]) ? color[0] : color);
    isSliding = false;
  });
  return {
    inputs: [picker, range],
    show(value, srgb) {
      const components = componentsOf(value, srgb);
      const brightness = Math.max(...components);
      picker.value = hexOf(components, srgb);
      // Sliding down to black and back must not lose the hue.
      if (isSliding) return;
      hue = brightness > 0 ? scale(components, 1 / brightness) : [1, 1, 1];
      range.value = String(brightness * SLIDER_STEPS);
    },
  };
}

/** @param {Parameter} _parameter @param {Write} write @returns {Widget} */
function switchWidget(_parameter, write) {
  const box = element("input", { type: "checkbox" });
  box.addEventListener("change", () => write(box.checked));
  return { inputs: [box], show: (value) => { box.checked = value === true; } };
}

/** @param {Parameter} parameter @param {Write} write @returns {Widget} */
function textWidget({ type }, write) {
  const placeholder = type === "ramp" ? '[[0, "navy"], [0.5, "gold"]]' : "a file on the server";
  const box = element("input", { type: "text", spellcheck: false, placeholder });
  box.addEventListener("change", () => write(parseTree(box.value)?.value ?? (box.value.trim() || undefined)));
  return {
    inputs: [box],
    show(value = "") {
      box.value = typeof value === "string" ? value : formatValue(value);
    },
  };
}

/** @type {Record<string, typeof textWidget | undefined>} */
const WIDGETS = { float: numberWidget, int: numberWidget, color: colorWidget, bool: switchWidget };

/** @param {Parameter} parameter @param {Write} write Is given undefined to go back to the default. */
export function makeField(parameter, write) {
  const { name, type, description } = parameter;
  const { inputs, show } = (WIDGETS[type] ?? textWidget)(parameter, write);
  const id = `parameter-${name}`;
  inputs[0].id = id;
  for (const input of inputs) input.title = description.replaceAll("`", "");
  const reset = element("button", { type: "button", ariaLabel: `Reset ${name}` }, "reset");
  reset.addEventListener("click", () => {
    write(undefined);
    inputs[0].focus();
  });
  const label = element("label", { htmlFor: id, title: inputs[0].title }, name);
  return {
    parameter,
    node: element("div", { className: "field" }, label, reset, ...inputs),
    /** @param {unknown} value @param {boolean} isWritten @param {boolean} srgb */
    show(value, isWritten, srgb) {
      reset.hidden = !isWritten;
      show(value, srgb);
    },
  };
}
