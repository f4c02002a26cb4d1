import { hasToken, setToken } from "./api.js";
import { byId } from "./dom.js";

const form = byId("token-form");
const input = byId("token", HTMLInputElement);

export function askForToken() {
  if (!form.hidden) return;
  form.hidden = false;
  byId("token-reason").textContent = hasToken() ? "The server refused that token." : "This server needs a token.";
  if (!(document.activeElement instanceof HTMLTextAreaElement)) input.focus();
}

/** @param {() => void} listener */
export function onToken(listener) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    setToken(input.value.trim());
    input.value = "";
    form.hidden = true;
    listener();
  });
}
