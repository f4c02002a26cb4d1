import { byId, element } from "./dom.js";
import { EXAMPLES } from "./examples.js";
import { notify } from "./notice.js";
import { STARTER_SHADERS } from "./starter-shaders.js";
import { recall, remember } from "./storage.js";
import { isWork, sameWork } from "./work.js";
/** @import { Work } from "./work.js" */

/** @typedef {{title: string, work: Work}} Entry */

/** @param {{title: string} & Partial<Work>} texts @returns {Entry} */
const entryOf = ({ title, ...texts }) => ({ title, work: { scene: "", ...STARTER_SHADERS, ...texts } });

/** The menu of things to start from. The first edit of one makes a draft, so that opening another loses nothing. */
export class Library {
  #select = byId("library", HTMLSelectElement);
  #examples = EXAMPLES.map(entryOf);
  /** @type {Entry[]} */
  #figures = [];
  /** @type {Entry[]} */
  #drafts;
  #current;
  #onOpen;

  /** @param {(work: Work) => void} onOpen */
  constructor(onOpen) {
    this.#onOpen = onOpen;
    const drafts = recall("drafts");
    this.#drafts = Array.isArray(drafts) ? drafts.filter((draft) => isWork(draft?.work)) : [];
    this.#current = this.#entries.find(({ title }) => title === recall("current")) ?? this.#examples[0];
    this.#select.addEventListener("change", () => this.#open(this.#entries[this.#select.selectedIndex]));
    this.#drawMenu();
  }

  get #entries() {
    return [...this.#drafts, ...this.#examples, ...this.#figures];
  }

  resume() {
    this.#open(this.#current);
  }

  /** @param {{name: string, title?: string, text: string}[]} gallery */
  setFigures(gallery) {
    this.#figures = gallery.map(({ name, title, text }) => entryOf({ title: title || name, scene: text }));
    this.#drawMenu();
  }

  /** @param {Work} work */
  openLinked(work) {
    this.#open(this.#drafts.find((draft) => sameWork(draft.work, work)) ?? this.#addDraft("From a link", work));
  }

  /** @param {Work} work */
  keep(work) {
    if (!this.#drafts.includes(this.#current)) {
      this.#current = this.#addDraft(`${this.#current.title}, edited`, work);
      this.#drawMenu();
    }
    this.#current.work = work;
    this.#save();
  }

  /** @param {string} name @param {Work} work */
  #addDraft(name, work) {
    const draft = { title: name, work };
    for (let n = 2; this.#drafts.some(({ title }) => title === draft.title); n += 1) draft.title = `${name} (${n})`;
    this.#drafts.push(draft);
    return draft;
  }

  /** @param {Entry} entry */
  #open(entry) {
    const left = this.#current;
    if (left !== entry && this.#drafts.includes(left)) notify(`“${left.title}” is kept in the menu, under Your work.`);
    this.#current = entry;
    this.#drawMenu();
    this.#save();
    this.#onOpen(entry.work);
  }

  #save() {
    remember("current", this.#current.title);
    window.onbeforeunload = remember("drafts", this.#drafts) || this.#drafts.length === 0
      ? null
      : (event) => event.preventDefault();
  }

  #drawMenu() {
    if (this.#select.length !== this.#entries.length) {
      const groups = { "Your work": this.#drafts, "Examples": this.#examples, "Lecture figures": this.#figures };
      this.#select.replaceChildren(...Object.entries(groups).filter(([, entries]) => entries.length > 0)
        .map(([label, entries]) => element("optgroup", { label }, ...entries.map(({ title }) => new Option(title)))));
    }
    this.#select.selectedIndex = this.#entries.indexOf(this.#current);
  }
}
