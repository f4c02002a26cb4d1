const MOST_STEPS = 200;
const PAUSE_MS = 800;

/** Undo and redo. A textarea forgets its own history whenever a control writes to it. */
export class History {
  /** @type {string[]} */
  #steps;
  #at = 0;
  #lastCause = "";
  #lastTime = 0;

  /** @param {string} text */
  constructor(text) {
    this.#steps = [text];
  }

  /** @param {string} text @param {string} cause Changes with one cause and no pause between them are one step. */
  record(text, cause) {
    const continues = cause === this.#lastCause && performance.now() - this.#lastTime < PAUSE_MS;
    this.#steps = [...this.#steps.slice(0, continues ? this.#at : this.#at + 1), text].slice(-MOST_STEPS);
    this.#at = this.#steps.length - 1;
    this.#lastCause = cause;
    this.#lastTime = performance.now();
  }

  /** @param {-1 | 1} direction */
  travel(direction) {
    if (this.#steps[this.#at + direction] !== undefined) this.#at += direction;
    this.#lastCause = "";
    return this.#steps[this.#at];
  }
}
