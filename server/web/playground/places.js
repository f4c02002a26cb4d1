import { descend, isRecord, pathOf } from "./json-tree.js";
import { SHADER_FILES, STAGES } from "./work.js";
/** @import { Fault } from "./api.js" */
/** @import { JsonNode } from "./json-tree.js" */
/** @import { Pane, Work } from "./work.js" */

/** @typedef {{pane: Pane, start: number, end: number}} Place */

/** @param {string} text @param {number} number From 1. */
function lineAt(text, number) {
  const lines = text.split("\n");
  const index = Math.max(0, Math.min(number, lines.length) - 1);
  return { line: lines[index], start: lines.slice(0, index).reduce((sum, { length }) => sum + length + 1, 0) };
}

/**
 * Columns count code points, as the server's do.
 * @param {string} text
 * @param {number} offset
 */
export function lineAndColumn(text, offset) {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
}

/** @param {string} text @param {number} lineNumber @param {number} column @returns {Place} */
function syntaxPlace(text, lineNumber, column) {
  const { line, start } = lineAt(text, lineNumber);
  const characters = [...line];
  const offset = start + characters.slice(0, column - 1).join("").length;
  return { pane: "scene", start: offset, end: offset + (characters[column - 1]?.length ?? 0) };
}

/** @param {Work} work @param {Pane} pane @param {number} lineNumber @returns {Place} */
function shaderPlace(work, pane, lineNumber) {
  const { line, start } = lineAt(work[pane], lineNumber);
  return { pane, start: start + line.length - line.trimStart().length, end: start + line.length };
}

/** @param {string} text @param {JsonNode} string @param {number} lineNumber @returns {Place} */
function placeInString(text, string, lineNumber) {
  const first = string.start + 1;
  const breaks = [...text.slice(first, string.end).matchAll(/\\./g)]
    .filter(([escape]) => escape === "\\n").map(({ index }) => first + index);
  const before = breaks[lineNumber - 2];
  return { pane: "scene", start: before ? before + 2 : first, end: breaks[lineNumber - 1] ?? string.end - 1 };
}

/** @param {string} text @param {JsonNode} root @param {string} pointer @param {string} detail @returns {Place} */
function pointerPlace(text, root, pointer, detail) {
  const { node, member, missing } = descend(root, pathOf(pointer));
  const source = isRecord(node.value) ? node.members.find(({ key }) => key === "source")?.node : undefined;
  const shaderLine = /^\w+:(\d+):/.exec(detail);
  if (shaderLine && typeof source?.value === "string") return placeInString(text, source, Number(shaderLine[1]));

  const isWrongPath = detail.startsWith(`"${member?.key}" names nothing`);
  const blamesKey = missing.length === 0 && (isWrongPath || /^unknown key|is repeated|has no effect/.test(detail));
  const start = blamesKey && member ? member.start : node.start;
  const lineEnd = text.indexOf("\n", start);
  return { pane: "scene", start, end: lineEnd < 0 ? node.end : Math.min(node.end, lineEnd) };
}

/** @param {Fault} fault @param {Work} work @param {JsonNode | undefined} root @returns {Place | undefined} */
export function placeOf({ pointer, detail }, work, root) {
  const syntax = /^not JSON at line (\d+), column (\d+)/.exec(detail);
  if (syntax) return syntaxPlace(work.scene, Number(syntax[1]), Number(syntax[2]));

  const [, file, line] = /^([\w.]+):(\d*)/.exec(detail) ?? [];
  const stage = STAGES.find((name) => SHADER_FILES[name] === file);
  if (stage) return shaderPlace(work, stage, Number(line));

  return root && pointer !== undefined ? pointerPlace(work.scene, root, pointer, detail) : undefined;
}
