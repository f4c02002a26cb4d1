import { byId } from "./dom.js";

const SHOWN_MS = 5000;
let timer = 0;

/** @param {string} text Stays until it is dismissed or replaced. */
export function warn(text) {
  clearTimeout(timer);
  byId("notice").classList.toggle("empty", text === "");
  byId("notice-text").textContent = text;
}

/** @param {string} text */
export function notify(text) {
  warn(text);
  timer = setTimeout(() => warn(""), SHOWN_MS);
}

byId("notice-close").addEventListener("click", () => warn(""));
