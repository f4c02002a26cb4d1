import { hexOf } from "./colors.js";
import { element } from "./dom.js";
import { add, dot, round, scale } from "./numbers.js";

/**
 * @typedef {{type: string, l: number[], h: number[], att: number, spot: number, lit: number, D: number[],
 *   S: number[], samples?: unknown[]}} Light
 * @typedef {{color: number[], position: number[], n: number[], v: number[], lights: Light[], lit_at?: number[]}} Point
 * @typedef {Point & {x: number, y: number, object: number | null, pointer: string, name?: string, model: string,
 *   interpolation: string, opacity: number, vertices?: (Point & {weight: number})[]}} Report
 * @typedef {{report: Report, terms: number[][], levels: number[], srgb: boolean}} Reading
 */

export const TERMS = ["emission", "ambient", "diffuse", "specular"];
const HALF_LEVEL = 0.5 / 255;

/** @param {number} value */
const decimal = (value) => (Math.abs(value) < 1000 ? round(value, 3).toFixed(3) : value.toExponential(1));

/** @param {string} name @param {number[] | undefined} values @param {(value: number) => string} format */
function row(name, values, format = decimal) {
  const texts = values?.map((value) => (Number.isFinite(value) ? format(value) : "NaN")) ?? ["…", "…", "…"];
  const cells = texts.map((text) => element("td", { colSpan: 3 / texts.length }, text));
  return element("tr", {}, element("th", { scope: "row" }, name), ...cells);
}

/** @param {HTMLTableRowElement} line @param {number[] | undefined} color @param {boolean} srgb */
function withSwatch(line, color, srgb) {
  const swatch = element("span", { className: "swatch" });
  if (color) swatch.style.background = hexOf(color, srgb);
  line.cells[0].prepend(swatch);
  return line;
}

/** @param {string} caption @param {HTMLTableRowElement[]} rows */
const table = (caption, rows) => element("table", {}, element("caption", {}, caption), element("tbody", {}, ...rows));

/** @param {Reading} reading */
function sumOf({ terms }) {
  return terms.length === TERMS.length ? terms.reduce(add) : undefined;
}

/** @param {Reading} reading */
function differsFromSum(reading) {
  return sumOf(reading)?.some((value, i) => Math.abs(value - reading.report.color[i]) > HALF_LEVEL) ?? false;
}

/** @param {Reading} reading */
function termsTable(reading) {
  const { report, terms, levels, srgb } = reading;
  /** @param {string} name @param {number[] | undefined} color */
  const colorRow = (name, color) => withSwatch(row(name, color), color, srgb);
  const pixel = withSwatch(row("pixel", levels, String), scale(levels, 1 / 255), false);
  if (report.object === null) return table("Red, green, blue", [colorRow("background", report.color), pixel]);
  return table("Terms: red, green, blue", [
    ...TERMS.map((name, i) => colorRow(name, terms[i])),
    Object.assign(colorRow("sum", sumOf(reading)), { className: "total" }),
    ...(differsFromSum(reading) ? [colorRow("colour", report.color)] : []),
    pixel,
  ]);
}

/** @param {Light} light @param {number} index @param {Point} point */
function lightTable(light, index, { n }) {
  const samples = light.samples ? `, mean of ${light.samples.length} samples` : "";
  return table(`Light ${index}: ${light.type}${samples}`, [
    row("l", light.l),
    row("h", light.h),
    row("n·l", [dot(n, light.l)]),
    row("n·h", [dot(n, light.h)]),
    row("att, spot, lit", [light.att, light.spot, light.lit]),
    row("D", light.D),
    row("S", light.S),
  ]);
}

/** @param {Point} point @param {HTMLTableRowElement[]} more */
function pointTables(point, ...more) {
  const surface = table("Surface, in world space", [
    row("position", point.position),
    ...(point.lit_at ? [row("lit at", point.lit_at)] : []),
    row("n", point.n),
    row("v", point.v),
    ...more,
  ]);
  return [surface, ...point.lights.map((light, index) => lightTable(light, index, point))];
}

/** @param {Reading} reading */
function noteOn(reading) {
  const { report, levels, srgb } = reading;
  const notes = ["colour = emission + ka · ambient + Σ att · spot · (ka · La + lit · (D · Ld + S · Ls))."];
  if (differsFromSum(reading)) notes.push("Here the colour is not that sum: it is clamped, or restyled by the model.");
  const shaded = hexOf(report.color, srgb).match(/\w\w/g)?.map((pair) => parseInt(pair, 16)) ?? [];
  if (shaded.some((level, i) => Math.abs(level - levels[i]) > 1)) {
    notes.push("The pixel differs from the colour at its centre, as with an edge, a line, opacity or another output.");
  }
  return element("p", { className: "quiet" }, notes.join(" "));
}

/** @param {Reading} reading */
export function summaryOf({ report }) {
  const place = `Pixel ${report.x}, ${report.y}`;
  if (report.object === null) return `${place} is background.`;
  return `${place} is on ${report.name ?? report.pointer}: ${report.model}, ${report.interpolation} interpolation.`;
}

/** @param {Reading} reading @returns {HTMLElement[]} */
export function drawProbe(reading) {
  const { report } = reading;
  if (report.object === null) return [termsTable(reading)];
  const corners = (report.vertices ?? []).map((corner, index) => element("details", {},
    element("summary", {}, `Vertex ${index}, weight ${decimal(corner.weight)}`),
    element("div", {}, ...pointTables(corner, row("colour", corner.color)))));
  return [termsTable(reading), ...pointTables(report, row("opacity", [report.opacity])), ...corners, noteOn(reading)];
}
