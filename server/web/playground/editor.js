import { byId, element } from "./dom.js";
import { drawLine, highlight } from "./highlight.js";
import { History } from "./history.js";
/** @import { Mark } from "./highlight.js" */

/**
 * How many items two sequences share at their start, and how many of the rest at their end.
 * @param {ArrayLike<string>} before
 * @param {ArrayLike<string>} after
 */
function sharedEnds(before, after) {
  const most = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < most && before[head] === after[head]) head += 1;
  while (head + tail < most && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail += 1;
  return { head, tail };
}

/** A textarea with colours, line numbers and marks. Tab is left alone, so that it never traps the keyboard. */
export class Editor {
  #input;
  #grammar;
  #onChange;
  #lines = element("div", { className: "lines", ariaHidden: "true" });
  #history = new History("");
  #text = "";
  /** @type {Mark[]} */
  #marks = [];
  /** @type {string[]} */
  #drawn = [];

  /** @param {string} id @param {RegExp} grammar @param {(typed: boolean) => void} onChange */
  constructor(id, grammar, onChange) {
    const input = byId(id, HTMLTextAreaElement);
    this.#input = Object.assign(input, { spellcheck: false, autocapitalize: "off", autocomplete: "off" });
    this.#grammar = grammar;
    this.#onChange = onChange;
    const sheet = element("div", { className: "sheet" }, this.#lines);
    const pane = element("div", { className: "editor" }, sheet);
    input.replaceWith(pane);
    sheet.append(input);
    // The list of errors grows into the editor's room, and must not cover the line being typed.
    new ResizeObserver(() => {
      if (document.activeElement === input) this.#scrollTo(input.selectionStart);
    }).observe(pane);
    input.addEventListener("input", () => this.#acceptTyping());
    input.addEventListener("keydown", (event) => this.#onKey(event));
    input.addEventListener("beforeinput", (event) => this.#onIntent(event));
  }

  get text() {
    return this.#text;
  }

  /** @param {string} text */
  load(text) {
    this.#input.value = text;
    this.#text = this.#input.value;
    this.#history = new History(this.#text);
    this.#input.setSelectionRange(0, 0);
    this.#input.closest(".editor")?.scrollTo(0, 0);
    this.mark([]);
  }

  /** @param {string} text @param {string} cause */
  edit(text, cause) {
    if (text === this.#text) return;
    this.#history.record(text, cause);
    this.#replace(text, "preserve");
    this.#onChange(false);
  }

  /** @param {Mark[]} marks */
  mark(marks) {
    this.#marks = marks.map((mark) => ({ ...mark }));
    this.#input.ariaInvalid = String(marks.some(({ severity }) => severity === "error"));
    this.#draw();
  }

  /** @param {{start: number, end: number}} range */
  reveal({ start, end }) {
    this.#input.focus({ preventScroll: true });
    this.#input.setSelectionRange(start, end);
    this.#scrollTo(start);
  }

  /** @param {number} offset */
  #scrollTo(offset) {
    this.#lines.children[this.#text.slice(0, offset).split("\n").length - 1].scrollIntoView({ block: "nearest" });
  }

  /** @param {string} text @param {SelectionMode} caret */
  #replace(text, caret) {
    const { head, tail } = sharedEnds(this.#text, text);
    this.#input.setRangeText(text.slice(head, text.length - tail), head, this.#text.length - tail, caret);
    this.#adoptInput();
  }

  #adoptInput() {
    const text = this.#input.value;
    const { head } = sharedEnds(this.#text, text);
    const growth = text.length - this.#text.length;
    for (const mark of this.#marks) {
      if (mark.start > head) mark.start = Math.max(head, mark.start + growth);
      if (mark.end > head) mark.end = Math.max(head, mark.end + growth);
    }
    this.#text = text;
    this.#draw();
  }

  #acceptTyping() {
    this.#history.record(this.#input.value, "typing");
    this.#adoptInput();
    // For a moment the text was taller than its copy, so the browser scrolled the textarea and not the pane.
    if (this.#input.scrollTop > 0) this.#input.scrollTop = 0;
    this.#onChange(true);
  }

  /** @param {-1 | 1} direction */
  #travel(direction) {
    const text = this.#history.travel(direction);
    if (text === this.#text) return;
    this.#replace(text, "end");
    this.#scrollTo(this.#input.selectionStart);
    this.#onChange(true);
  }

  #breakLine() {
    const { selectionStart, selectionEnd } = this.#input;
    const line = this.#text.slice(0, selectionStart).split("\n").at(-1) ?? "";
    const indent = (/^[ \t]*/.exec(line)?.[0] ?? "") + (/[[{]$/.test(line) ? "  " : "");
    this.#input.setRangeText(`\n${indent}`, selectionStart, selectionEnd, "end");
    this.#acceptTyping();
    this.#scrollTo(this.#input.selectionStart);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
    event.preventDefault();
    this.#travel(key === "y" || event.shiftKey ? 1 : -1);
  }

  /** @param {InputEvent} event */
  #onIntent(event) {
    if (event.inputType === "insertLineBreak") this.#breakLine();
    else if (event.inputType === "historyUndo") this.#travel(-1);
    else if (event.inputType === "historyRedo") this.#travel(1);
    else return;
    event.preventDefault();
  }

  #draw() {
    const lines = highlight(this.#text, this.#grammar, this.#marks);
    const keys = lines.map((line) => JSON.stringify(line));
    const { head, tail } = sharedEnds(this.#drawn, keys);
    for (const stale of [...this.#lines.children].slice(head, this.#drawn.length - tail)) stale.remove();
    const fresh = document.createDocumentFragment();
    for (const line of lines.slice(head, lines.length - tail)) fresh.append(drawLine(line));
    this.#lines.insertBefore(fresh, this.#lines.children[head] ?? null);
    this.#drawn = keys;
  }
}
