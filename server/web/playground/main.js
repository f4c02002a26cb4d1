import { ask, jsonOf } from "./api.js";
import { Controls } from "./controls.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { watchGestures } from "./gestures.js";
import { GlslSwitch } from "./glsl-switch.js";
import { GLSL_GRAMMAR, JSON_GRAMMAR } from "./highlight.js";
import { parseTree } from "./json-tree.js";
import { Library } from "./library.js";
import { workIn } from "./link.js";
import { LiveRender } from "./live-render.js";
import { warn } from "./notice.js";
import { markOutdated, showPicture } from "./picture.js";
import { Probe } from "./probe.js";
import { showReport } from "./report.js";
import { Share } from "./share.js";
import { showTab } from "./tabs.js";
import { askForToken, onToken } from "./token-form.js";
import { isFigure, PANES } from "./work.js";
/** @import { Answer } from "./api.js" */
/** @import { Work } from "./work.js" */

const editors = {
  scene: new Editor("scene", JSON_GRAMMAR, onEdit),
  vertex: new Editor("vertex", GLSL_GRAMMAR, onEdit),
  fragment: new Editor("fragment", GLSL_GRAMMAR, onEdit),
};
const controls = new Controls(editors.scene);
const glslSwitch = new GlslSwitch(editors.scene, editors.fragment);
const probe = new Probe((pointer) => controls.pick(pointer));
const share = new Share(currentWork);
const library = new Library(open);
const live = new LiveRender({ onAnswer, onBusy: (busy) => { byId("stage").ariaBusy = String(busy); } });
let showsFigure = false;

/** @type {Map<string, (list: any) => void>} What is still to be fetched, once the server answers. */
const lists = new Map([
  ["v1/models", (/** @type {any} */ catalogue) => controls.setCatalogue(catalogue)],
  ["playground/gallery.json", (gallery) => library.setFigures(gallery)],
]);

function fetchLists() {
  return Promise.all([...lists].map(async ([route, use]) => {
    const answer = await ask(route);
    if (answer.ok && lists.delete(route)) use(await jsonOf(answer));
  }));
}

/** @returns {Work} */
function currentWork() {
  return { scene: editors.scene.text, vertex: editors.vertex.text, fragment: editors.fragment.text };
}

function showDocument() {
  const value = parseTree(editors.scene.text)?.value;
  if (value !== undefined) showsFigure = isFigure(value);
  byId("main").classList.toggle("figure", showsFigure);
  byId("scene-tab").textContent = showsFigure ? "Figure" : "Scene";
  Object.assign(byId("frame"), showsFigure ? { role: null, tabIndex: -1 } : { role: "application", tabIndex: 0 });
  if (showsFigure) {
    showTab("scene");
    probe.clear();
  }
  controls.show(value);
  glslSwitch.show(value);
  share.offerDownloads(showsFigure);
}

/** @param {boolean} typed */
function onEdit(typed) {
  library.keep(currentWork());
  showDocument();
  live.request(currentWork(), typed ? "typed" : "adjusted");
}

/** @param {Work} work */
function open(work) {
  for (const pane of PANES) editors[pane].load(work[pane]);
  probe.clear();
  glslSwitch.forget();
  controls.pick("");
  showDocument();
  renderAgain();
}

function renderAgain() {
  live.request(currentWork(), "opened");
}

/** @param {Answer} answer @param {Work} work @param {() => boolean} isNewest */
async function onAnswer(answer, work, isNewest) {
  if (answer.ok) {
    await showPicture(answer);
    markOutdated(false);
    probe.follow(work);
  }
  if (!isNewest()) return;
  probe.catchUp();
  markOutdated(!answer.ok);
  showReport(answer, work, editors);
  if (!answer.ok && answer.status === 401) askForToken();
  else if (answer.ok || !answer.retrySeconds) fetchLists();
}

/** @returns {Promise<boolean>} Whether the address held a scene. */
async function openLink() {
  const { hash, pathname, search } = location;
  if (hash === "") return false;
  const work = await workIn(hash);
  if (!work) {
    warn("This link is damaged, so its scene cannot be opened. It may have been cut short when it was copied.");
    return false;
  }
  library.openLinked(work);
  // Left in the address, the link would undo later edits at a reload.
  history.replaceState(null, "", pathname + search);
  return true;
}

watchGestures(editors.scene, probe, () => !showsFigure);
onToken(renderAgain);
byId("retry").addEventListener("click", renderAgain);
window.addEventListener("hashchange", openLink);
fetchLists();
if (!(await openLink())) library.resume();
