/**
 * @typedef {(string | number)[]} Path
 * @typedef {{key: string, start: number, node: JsonNode, comma?: number}} Member
 * @typedef {{start: number, end: number, value: any, members: Member[]}} JsonNode
 */

const GAP = /(?:[ \t\r\n\uFEFF]+|\/\/.*|\/\*[^]*?\*\/)*/y;
const SCALAR = /"[^"\\]*(?:\\.[^"\\]*)*"|[-+.\w]+/y;

/**
 * Reads JSON with comments, and keeps where each part of it stands.
 * @param {string} text
 * @returns {JsonNode | undefined} Nothing for a syntax error, which the server words better.
 */
export function parseTree(text) {
  let at = 0;

  /** @param {RegExp} pattern */
  function take(pattern) {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0] ?? "";
    at += found.length;
    return found;
  }

  /** @param {string} character */
  function accept(character) {
    take(GAP);
    if (text[at] !== character) return false;
    at += 1;
    return true;
  }

  /** @param {string | undefined} index @returns {Member} */
  function readMember(index) {
    take(GAP);
    const start = at;
    const key = index ?? JSON.parse(take(SCALAR));
    if (index === undefined && (typeof key !== "string" || !accept(":"))) throw new SyntaxError();
    return { key, start, node: readNode() };
  }

  /** @param {number} start @param {"]" | "}"} closer @returns {JsonNode} */
  function readContainer(start, closer) {
    /** @type {Member[]} */
    const members = [];
    for (let more = !accept(closer); more;) {
      const member = readMember(closer === "]" ? String(members.length) : undefined);
      members.push(member);
      more = accept(",");
      if (more) member.comma = at - 1;
      else if (!accept(closer)) throw new SyntaxError();
    }
    const value = closer === "]"
      ? members.map(({ node }) => node.value)
      : Object.fromEntries(members.map(({ key, node }) => [key, node.value]));
    return { start, end: at, value, members };
  }

  /** @returns {JsonNode} */
  function readNode() {
    take(GAP);
    const start = at;
    if (accept("{")) return readContainer(start, "}");
    if (accept("[")) return readContainer(start, "]");
    const value = JSON.parse(take(SCALAR));
    return { start, end: at, value, members: [] };
  }

  try {
    const root = readNode();
    take(GAP);
    return at === text.length ? root : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Follows a path as far as it exists.
 * @param {JsonNode} root
 * @param {Path} path
 * @returns {{node: JsonNode, member?: Member, missing: Path}}
 */
export function descend(root, path) {
  let node = root;
  let member;
  for (const [depth, step] of path.entries()) {
    const next = node.members.findLast(({ key }) => key === String(step));
    if (!next) return { node, member, missing: path.slice(depth) };
    member = next;
    node = next.node;
  }
  return { node, member, missing: [] };
}

/** @param {string} pointer A JSON Pointer, RFC 6901. */
export function pathOf(pointer) {
  return pointer.split("/").slice(1).map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** @param {unknown} value @returns {value is Record<string, any>} */
export function isRecord(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
