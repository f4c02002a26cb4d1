import { ask, jsonOf } from "./api.js";
import { isSrgb } from "./colors.js";
import { byId, setText } from "./dom.js";
import { parseTree } from "./json-tree.js";
import { insidePicture, levelsAt, placeMarker } from "./picture.js";
import { drawProbe, summaryOf, TERMS } from "./probe-tables.js";
import { requestBody } from "./work.js";
/** @import { Pixel } from "./picture.js" */
/** @import { Reading } from "./probe-tables.js" */
/** @import { Work } from "./work.js" */

/** Explains one pixel of the picture on show, and again whenever that picture changes. */
export class Probe {
  /** @type {Pixel | undefined} */
  pixel;
  /** @type {Work | undefined} */
  #work;
  #question = 0;
  #isAsking = false;
  #isBehind = false;
  #picks = false;
  #x = byId("probe-x", HTMLInputElement);
  #y = byId("probe-y", HTMLInputElement);
  #onPick;

  /** @param {(pointer: string) => void} onPick Hears which object the user has pointed at. */
  constructor(onPick) {
    this.#onPick = onPick;
    byId("probe-form").addEventListener("submit", (event) => {
      event.preventDefault();
      this.moveTo({ x: this.#x.valueAsNumber, y: this.#y.valueAsNumber });
    });
    byId("probe-clear").addEventListener("click", () => {
      this.clear();
      byId("frame").focus();
    });
  }

  /** @param {Work} work What the picture on show was made from. */
  follow(work) {
    this.#work = work;
    this.#isBehind = true;
  }

  /** Probing each picture on the way would slow a moving slider, so this waits for the last. */
  catchUp() {
    if (this.pixel && this.#isBehind) this.#aim(this.pixel, false);
  }

  /** @param {Pixel} pixel */
  moveTo(pixel) {
    this.#aim(pixel, true);
  }

  clear() {
    this.#question += 1;
    this.#setPixel(undefined);
    this.#show("", []);
  }

  /** @param {Pixel | undefined} pixel */
  #setPixel(pixel) {
    this.pixel = pixel;
    placeMarker(pixel);
    this.#x.value = String(pixel?.x ?? "");
    this.#y.value = String(pixel?.y ?? "");
    byId("probe-clear").hidden = !pixel;
  }

  /** @param {Pixel} pixel @param {boolean} picks */
  async #aim(pixel, picks) {
    if (!this.#work) return;
    this.#setPixel(insidePicture(pixel));
    this.#picks = picks;
    this.#isBehind = false;
    this.#question += 1;
    if (this.#isAsking) return;
    this.#isAsking = true;
    byId("probe").ariaBusy = "true";
    try {
      for (let asked = 0; this.pixel && asked !== this.#question;) {
        asked = this.#question;
        await this.#explain(this.pixel, this.#work, () => asked === this.#question && !this.#isBehind);
      }
    } finally {
      this.#isAsking = false;
      byId("probe").ariaBusy = "false";
    }
  }

  /**
   * A probe's colour is that of the image's output, so each term of the equation takes a request of its own.
   * @param {Pixel} pixel
   * @param {Work} work
   * @param {() => boolean} isWanted
   */
  async #explain(pixel, work, isWanted) {
    const srgb = isSrgb(parseTree(work.scene)?.value);
    /** @type {Reading | undefined} */
    let reading;
    for (const output of ["color", ...TERMS]) {
      const answer = await ask(`v1/probe?x=${pixel.x}&y=${pixel.y}&set=image.output=${output}`, requestBody(work));
      const report = answer.ok ? await jsonOf(answer) : undefined;
      if (!isWanted()) return;
      if (!answer.ok) return this.#show(answer.faults[0].detail, []);
      if (reading) reading.terms.push(report.color);
      else reading = { report, terms: [], levels: levelsAt(pixel), srgb };
      this.#show(summaryOf(reading), drawProbe(reading));
      if (report.object === null) return;
      if (this.#picks) this.#onPick(report.pointer);
      this.#picks = false;
    }
  }

  /** @param {string} summary @param {HTMLElement[]} tables */
  #show(summary, tables) {
    setText(byId("probe-summary"), summary);
    byId("probe-result").replaceChildren(...tables);
  }
}
