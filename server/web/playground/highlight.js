import { element } from "./dom.js";

/**
 * @typedef {{start: number, end: number, severity: "error" | "warning"}} Mark
 * @typedef {{severity: string, pieces: {text: string, classes: string}[]}} Line
 */

const MOST_COLOURED_CHARACTERS = 60_000;
const COMMENT = String.raw`(?<comment>//.*|/\*[^]*?(?:\*/|$))`;
const NUMBER = String.raw`(?<number>-?(?:\b\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)`;
const STRING = String.raw`"(?:[^"\\\n]|\\.)*"`;
const GLSL_WORDS = "attribute|varying|uniform|in|out|inout|const|layout|precision|flat|struct|if|else|for|while|do|" +
  "switch|case|break|continue|return|discard|true|false";
const GLSL_TYPES = String.raw`void|bool|u?int|float|[biu]?vec[234]|mat[234](?:x[234])?|sampler\w+|gl_\w+`;

/** @param {string[]} alternatives Each is a group named for its CSS class. */
const grammar = (...alternatives) => new RegExp(alternatives.join("|"), "g");

export const JSON_GRAMMAR = grammar(
  COMMENT, `(?<key>${STRING}(?=[ \t]*:))`, `(?<string>${STRING})`, NUMBER, "(?<keyword>true|false|null)");
export const GLSL_GRAMMAR = grammar(
  COMMENT, String.raw`(?<keyword>#\w+|\b(?:${GLSL_WORDS})\b)`, String.raw`(?<key>\b(?:${GLSL_TYPES})\b)`, NUMBER);

/** @param {string} text @param {RegExp} tokens */
function classOfEachCharacter(text, tokens) {
  /** @type {string[]} */
  const classes = new Array(text.length).fill("");
  if (text.length > MOST_COLOURED_CHARACTERS) return classes;
  for (const { 0: token, index, groups = {} } of text.matchAll(tokens)) {
    classes.fill(Object.keys(groups).find((name) => groups[name]) ?? "", index, index + token.length);
  }
  return classes;
}

/** @param {string} text @param {RegExp} tokens @param {Mark[]} marks @returns {Line[]} */
export function highlight(text, tokens, marks) {
  const classes = classOfEachCharacter(text, tokens);
  for (const { start, end } of marks) {
    for (let i = start; i < Math.min(end, text.length); i += 1) classes[i] += " marked";
  }
  let start = 0;
  return text.split("\n").map((line) => {
    const end = start + line.length;
    const severity = marks.find((mark) => mark.start >= start && mark.start <= end)?.severity ?? "";
    const pieces = [];
    for (let i = start + 1; i <= end; i += 1) {
      if (i < end && classes[i] === classes[start]) continue;
      pieces.push({ text: text.slice(start, i), classes: classes[start] });
      start = i;
    }
    start = end + 1;
    return { severity, pieces };
  });
}

/** @param {Line} line */
export function drawLine({ severity, pieces }) {
  const drawn = element("div", { className: `line ${severity}` });
  for (const { text, classes } of pieces) drawn.append(classes ? element("span", { className: classes }, text) : text);
  return drawn;
}
