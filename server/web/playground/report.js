import { byId, element, setText } from "./dom.js";
import { parseTree } from "./json-tree.js";
import { lineAndColumn, placeOf } from "./places.js";
import { showTab } from "./tabs.js";
import { PANES, SHADER_FILES } from "./work.js";
/** @import { Answer } from "./api.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Place } from "./places.js" */
/** @import { Pane, Work } from "./work.js" */

const OWN_PLACE = /^not JSON at line \d+, column \d+: |^shader\.(?:vert|frag):\d+: (?:error: |warning: )?/;

/** @param {Answer} answer */
function verdictOf(answer) {
  /** @param {number} count @param {string} noun */
  const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
  if (answer.ok) return answer.warnings.length > 0 ? counted(answer.warnings.length, "warning") : "No problems";
  if (answer.status === 401) return "Waiting for a token";
  if (answer.status === 0) return "No connection. Trying again shortly";
  return answer.retrySeconds ? "The server is busy. Trying again shortly" : counted(answer.faults.length, "error");
}

/** @param {Place} place @param {Work} work */
function nameOf({ pane, start }, work) {
  const { line, column } = lineAndColumn(work[pane], start);
  return pane === "scene" ? `Line ${line}, column ${column}` : `${SHADER_FILES[pane]}, line ${line}`;
}

/** @param {string} detail @param {Place} place @param {Work} work @param {Editor} editor */
function linkTo(detail, place, work, editor) {
  const onclick = () => {
    showTab(place.pane === "scene" ? "scene" : "glsl");
    editor.reveal(place);
  };
  const name = element("span", { className: "place" }, nameOf(place, work));
  const withoutQuotedLine = place.pane === "scene" ? detail : detail.split("\n")[0];
  return element("button", { type: "button", onclick }, name, " ", withoutQuotedLine.replace(OWN_PLACE, ""));
}

/**
 * Lists an answer's errors or warnings, and marks them in the editors.
 * @param {Answer} answer
 * @param {Work} work
 * @param {Record<Pane, Editor>} editors
 */
export function showReport(answer, work, editors) {
  /** @type {"warning" | "error"} */
  const severity = answer.ok ? "warning" : "error";
  const root = parseTree(work.scene);
  const faults = answer.ok ? answer.warnings : answer.faults;
  const places = faults.map((fault) => placeOf(fault, work, root));

  byId("problems").replaceChildren(...faults.map(({ detail }, i) => {
    const place = places[i];
    const entry = place ? linkTo(detail, place, work, editors[place.pane]) : element("p", {}, detail);
    return element("li", { className: severity }, entry);
  }));
  for (const pane of PANES) {
    editors[pane].mark(places.flatMap((place) => (place?.pane === pane ? [{ ...place, severity }] : [])));
  }
  setText(byId("verdict"), verdictOf(answer));
  byId("verdict").className = faults.length > 0 ? severity : "";
  byId("retry").hidden = answer.ok || !(answer.retrySeconds || answer.status >= 500);
}
