import { ask, hasToken } from "./api.js";
import { curlCommand } from "./curl.js";
import { byId, element } from "./dom.js";
import { linkTo } from "./link.js";
import { notify, warn } from "./notice.js";
import { pictureRoute, requestBody, shaderFiles } from "./work.js";
/** @import { Work } from "./work.js" */

const FIGURE_FORMATS = ["png", "svg", "pdf", "gif"];
// The browser reads a blob some time after the click, and does not say when.
const BLOB_LIFE_MS = 60_000;

/** @param {string} text @param {string} confirmation */
async function copy(text, confirmation) {
  try {
    await navigator.clipboard.writeText(text);
    notify(confirmation);
  } catch {
    // There is no clipboard on plain HTTP, except at localhost.
    const box = byId("copy-text", HTMLTextAreaElement);
    box.value = text;
    byId("copy-dialog", HTMLDialogElement).showModal();
    box.select();
    box.scrollTop = 0;
  }
}

/** @param {Blob} blob @param {string} name */
function save(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), BLOB_LIFE_MS);
}

/** The ways out of the page: downloads, a curl command and a link. */
export class Share {
  #work;
  #stem = "";
  #offered = "";

  /** @param {() => Work} work */
  constructor(work) {
    this.#work = work;
    byId("copy-link").addEventListener("click", async () => copy(await linkTo(work()), "The link is copied."));
    byId("copy-curl").addEventListener("click", () => {
      const needsToken = hasToken() || !byId("token-form").hidden;
      const command = curlCommand(work(), { base: location.href, output: `${this.#stem}.png`, needsToken });
      copy(command, `The command is copied.${needsToken ? " It reads the token from $SHADELAB_TOKEN." : ""}`);
    });
  }

  /** @param {boolean} isFigure */
  offerDownloads(isFigure) {
    this.#stem = isFigure ? "figure" : "scene";
    const shaders = shaderFiles(this.#work()).map(({ name }) => name);
    const formats = isFigure ? FIGURE_FORMATS : ["png"];
    const names = [...[...formats, "json"].map((format) => `${this.#stem}.${format}`), ...shaders];
    if (names.join() === this.#offered) return;
    this.#offered = names.join();
    byId("downloads").replaceChildren(element("span", { ariaHidden: "true" }, "Download"), ...names.map((name) => {
      const label = name.split(".")[1].toUpperCase();
      const onclick = () => this.#download(name);
      return element("button", { type: "button", ariaLabel: `Download ${label}`, title: name, onclick }, label);
    }));
  }

  /** @param {string} name */
  async #download(name) {
    const work = this.#work();
    const sources = [{ name: `${this.#stem}.json`, text: work.scene }, ...shaderFiles(work)];
    const source = sources.find((file) => file.name === name);
    if (source) return save(new Blob([source.text]), name);
    notify(`Rendering ${name}…`);
    const answer = await ask(pictureRoute(work, name.split(".")[1]), requestBody(work));
    if (!answer.ok) return warn(`There is no ${name} to download: ${answer.faults[0].detail}`);
    save(answer.body, name);
    notify(`${name} is ready.`);
  }
}
