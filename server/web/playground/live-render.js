import { ask } from "./api.js";
import { pictureRoute, requestBody } from "./work.js";
/** @import { Answer } from "./api.js" */
/** @import { Work } from "./work.js" */

const TYPING_PAUSE_MS = 220;
// Leaving a job costs the server a worker and its compiled shaders, so a quick one is let finish.
const PATIENCE_MS = 1500;

/** Keeps one request at most under way, and follows it with the newest work only. */
export class LiveRender {
  #listener;
  #timer = 0;
  #patience = 0;
  /** @type {Work | undefined} */
  #waiting;
  /** @type {{abort: AbortController, unwanted: boolean} | undefined} */
  #running;

  /**
   * @param {object} listener
   * @param {(answer: Answer, work: Work, isNewest: () => boolean) => Promise<void>} listener.onAnswer
   * @param {(busy: boolean) => void} listener.onBusy
   */
  constructor(listener) {
    this.#listener = listener;
  }

  /**
   * @param {Work} work
   * @param {"typed" | "adjusted" | "opened"} how While a scene is adjusted, the pictures on the way are worth showing.
   */
  request(work, how) {
    this.#waiting = work;
    this.#listener.onBusy(true);
    const running = this.#running;
    if (running && how === "opened") running.unwanted = true;
    if (running && how !== "adjusted") this.#patience ||= setTimeout(() => running.abort.abort(), PATIENCE_MS);
    this.#startAfter(how === "typed" ? TYPING_PAUSE_MS : 0);
  }

  /** @param {number} milliseconds */
  #startAfter(milliseconds) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#timer = 0;
      this.#start();
    }, milliseconds);
  }

  async #start() {
    const work = this.#waiting;
    if (this.#running || !work) return;
    const running = { abort: new AbortController(), unwanted: false };
    this.#running = running;
    this.#waiting = undefined;
    try {
      const answer = await ask(pictureRoute(work), requestBody(work), running.abort.signal);
      if (running.unwanted || running.abort.signal.aborted) return;
      await this.#listener.onAnswer(answer, work, () => !this.#waiting);
      if (!this.#waiting && !answer.ok && answer.retrySeconds) {
        this.#waiting = work;
        this.#startAfter(answer.retrySeconds * 1000);
      }
    } finally {
      clearTimeout(this.#patience);
      this.#patience = 0;
      this.#running = undefined;
      if (!this.#waiting) this.#listener.onBusy(false);
      else if (!this.#timer) this.#start();
    }
  }
}
