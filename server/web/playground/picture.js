import { byId, element } from "./dom.js";
import { clamp } from "./numbers.js";
/** @import { Success } from "./api.js" */

/** @typedef {{x: number, y: number}} Pixel */

const TINY_SIDE = 160;
const frame = byId("frame");
const image = byId("picture", HTMLImageElement);
let shown = new Image();

/** @param {Success} answer */
export async function showPicture({ body, milliseconds }) {
  const next = new Image();
  next.src = URL.createObjectURL(body);
  // Decoding first keeps the frame from flashing empty. A picture too large for that may still be shown.
  await next.decode().catch(() => {});
  URL.revokeObjectURL(shown.src);
  shown = next;
  image.src = next.src;
  image.classList.toggle("tiny", Math.max(next.width, next.height) <= TINY_SIDE);
  frame.style.setProperty("--ratio", String(next.width / next.height));
  frame.hidden = false;
  const time = milliseconds === undefined ? "" : ` · ${Math.round(milliseconds)} ms`;
  byId("facts").textContent = `${next.width} × ${next.height}${time}`;
}

/** @param {boolean} outdated */
export function markOutdated(outdated) {
  byId("outdated").hidden = !outdated || frame.hidden;
}

/** @param {Pixel} pixel */
export function insidePicture({ x, y }) {
  return { x: clamp(Math.floor(x), 0, shown.width - 1), y: clamp(Math.floor(y), 0, shown.height - 1) };
}

export const middlePixel = () => insidePicture({ x: shown.width / 2, y: shown.height / 2 });

/** @param {MouseEvent} event */
export function pixelUnder({ clientX, clientY }) {
  const { left, top, width, height } = frame.getBoundingClientRect();
  return insidePicture({ x: ((clientX - left) / width) * shown.width, y: ((clientY - top) / height) * shown.height });
}

/** @param {Pixel} pixel @returns {number[]} Red, green and blue, from 0 to 255. */
export function levelsAt({ x, y }) {
  const context = element("canvas", { width: 1, height: 1 }).getContext("2d");
  context?.drawImage(shown, -x, -y);
  return [...(context?.getImageData(0, 0, 1, 1).data ?? [0, 0, 0])].slice(0, 3);
}

/** @param {Pixel | undefined} pixel */
export function placeMarker(pixel) {
  const marker = byId("marker");
  marker.hidden = !pixel;
  if (!pixel) return;
  marker.style.left = `${(100 * (pixel.x + 0.5)) / shown.width}%`;
  marker.style.top = `${(100 * (pixel.y + 0.5)) / shown.height}%`;
}
