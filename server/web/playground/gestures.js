import { byId } from "./dom.js";
import { parseTree } from "./json-tree.js";
import { notify } from "./notice.js";
import { beginOrbit } from "./orbit.js";
import { middlePixel, pixelUnder } from "./picture.js";
/** @import { Editor } from "./editor.js" */
/** @import { Turn } from "./orbit.js" */
/** @import { Probe } from "./probe.js" */

const DEGREES_PER_PIXEL = 0.4;
const DEGREES_PER_KEY = 5;
const PIXELS_PER_KEY = 5;
const CLICK_SLACK_PIXELS = 5;
/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

function bringProbeUnderPicture() {
  if (getComputedStyle(byId("stage")).position === "sticky") byId("probe").scrollIntoView();
}

/**
 * Orbit and probe on the picture, by pointer and by keyboard.
 * @param {Editor} editor
 * @param {Probe} probe
 * @param {() => boolean} isScene
 */
export function watchGestures(editor, probe, isScene) {
  const frame = byId("frame");
  /** @type {{press: PointerEvent, turn?: Turn | string} | undefined} */
  let drag;

  const begin = () => beginOrbit(parseTree(editor.text)?.value);

  /** @param {Turn | string} turn @param {number} rightward @param {number} downward The objects follow the hand. */
  function orbit(turn, rightward, downward) {
    if (typeof turn === "string") notify(turn);
    else editor.edit(turn(editor.text, -rightward, downward), "orbit");
  }

  function endDrag() {
    drag = undefined;
    frame.classList.remove("dragging");
  }

  frame.addEventListener("pointerdown", (press) => {
    if (!isScene() || press.button !== 0 || !press.isPrimary) return;
    drag = { press };
    frame.setPointerCapture(press.pointerId);
  });

  frame.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    if (drag?.press.pointerId !== pointerId) return;
    const [x, y] = [clientX - drag.press.clientX, clientY - drag.press.clientY];
    if (!drag.turn) {
      if (Math.hypot(x, y) < CLICK_SLACK_PIXELS) return;
      drag.turn = begin();
      frame.classList.add("dragging");
      probe.clear();
    }
    orbit(drag.turn, x * DEGREES_PER_PIXEL, y * DEGREES_PER_PIXEL);
  });

  frame.addEventListener("pointerup", ({ pointerId }) => {
    if (drag?.press.pointerId !== pointerId) return;
    if (!drag.turn) probe.moveTo(pixelUnder(drag.press));
    endDrag();
  });
  // A tap's click follows its pointerup, and would land on whatever had scrolled under the finger by then.
  frame.addEventListener("click", () => probe.pixel && bringProbeUnderPicture());
  frame.addEventListener("pointercancel", endDrag);

  frame.addEventListener("keydown", (event) => {
    if (!isScene() || event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    const { x, y } = probe.pixel ?? middlePixel();
    if (arrow && event.shiftKey) probe.moveTo({ x: x + arrow[0] * PIXELS_PER_KEY, y: y + arrow[1] * PIXELS_PER_KEY });
    else if (arrow) orbit(begin(), arrow[0] * DEGREES_PER_KEY, arrow[1] * DEGREES_PER_KEY);
    else if (event.key === "Enter" || event.key === " ") probe.moveTo({ x, y });
    else if (event.key === "Escape") probe.clear();
    else return;
    event.preventDefault();
  });
}
