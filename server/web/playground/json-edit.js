import { descend, isRecord, parseTree } from "./json-tree.js";
/** @import { JsonNode, Path } from "./json-tree.js" */

const TRAILING_COMMENTS = /^(?:[ \t]*\/\*[^]*?\*\/)*(?:[ \t]*\/\/.*)?/;

/** @param {unknown} value @returns {string} */
export function formatValue(value) {
  if (Array.isArray(value)) return `[${value.map(formatValue).join(", ")}]`;
  if (!isRecord(value)) return JSON.stringify(value);
  return `{${Object.entries(value).map(([key, inner]) => `${JSON.stringify(key)}: ${formatValue(inner)}`).join(", ")}}`;
}

/** @param {string} text @param {number} start @param {number} end @param {string} replacement */
function splice(text, start, end, replacement = "") {
  return text.slice(0, start) + replacement + text.slice(end);
}

/** @param {string} text @param {number} offset */
function lineBefore(text, offset) {
  return text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset);
}

/** @param {string} text @param {JsonNode} node @param {unknown} value @returns {string} */
function replaceNode(text, node, value) {
  if (Array.isArray(value) && Array.isArray(node.value) && value.length === node.value.length) {
    return node.members.reduceRight((edited, member, i) => replaceNode(edited, member.node, value[i]), text);
  }
  return value === node.value ? text : splice(text, node.start, node.end, formatValue(value));
}

/** @param {string} text @param {JsonNode} record @param {string} entry */
function appendEntry(text, record, entry) {
  const last = record.members.at(-1);
  if (!last) return splice(text, record.start + 1, record.start + 1, entry);
  const { end } = last.node;
  const indent = lineBefore(text, last.start);
  if (indent.trim() !== "") return splice(text, end, end, `, ${entry}`);
  const comments = TRAILING_COMMENTS.exec(text.slice(end))?.[0] ?? "";
  return splice(text, end, end + comments.length, `,${comments}\n${indent}${entry}`);
}

/**
 * Sets one value, making the objects on the way to it. The rest of the text stays as it was written.
 * @param {string} text
 * @param {Path} path
 * @param {unknown} value
 */
export function setValue(text, path, value) {
  const root = parseTree(text);
  if (!root) return text;
  const { node, missing } = descend(root, path);
  const nested = missing.reduceRight((inner, key) => ({ [key]: inner }), value);
  if (missing.length === 0) return replaceNode(text, node, value);
  return isRecord(node.value) ? appendEntry(text, node, formatValue(nested).slice(1, -1)) : text;
}

/** @param {string} text @param {Path} path */
export function removeValue(text, path) {
  const root = parseTree(text);
  if (!root) return text;
  const { member, missing } = descend(root, path);
  if (!member || missing.length > 0) return text;
  const siblings = descend(root, path.slice(0, -1)).node.members;
  const commaBefore = member.comma === undefined ? siblings.at(-2)?.comma : undefined;

  let head = text.slice(0, member.start);
  let tail = text.slice(member.node.end);
  if (member.comma !== undefined) tail = text.slice(member.node.end, member.comma) + text.slice(member.comma + 1);
  if (commaBefore !== undefined) head = splice(head, commaBefore, commaBefore + 1);

  const beginsLine = /\n[ \t]*$/.test(head);
  if (/^[ \t]*\n/.test(tail)) head = head.replace(/\n?[ \t]*$/, "");
  else if (beginsLine || member.comma !== undefined) tail = tail.replace(/^[ \t]+/, "");
  else head = head.replace(/[ \t]+$/, "");
  return head + tail;
}
