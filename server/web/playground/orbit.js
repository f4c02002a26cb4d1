import { setValue } from "./json-edit.js";
import { isRecord } from "./json-tree.js";
import { add, clamp, cross, dot, isTriple, round, scale, unit } from "./numbers.js";

/** @typedef {(text: string, azimuth: number, elevation: number) => string} Turn By degrees from where it began. */

const RADIANS = Math.PI / 180;
// On the pole itself, a position no longer tells its azimuth.
const STEEPEST = 89 * RADIANS;
const DEFAULT_ANGLE = 30;

/** @param {Record<string, any>} camera @returns {Turn} */
function turnAngles(camera) {
  const [azimuth, elevation] = [camera.azimuth, camera.elevation]
    .map((angle) => (Number.isFinite(angle) ? angle : DEFAULT_ANGLE));
  return (text, around, upward) => {
    const turned = azimuth + around;
    const wrapped = turned - 360 * Math.round(turned / 360);
    const withAzimuth = setValue(text, ["camera", "azimuth"], round(wrapped, 1));
    return setValue(withAzimuth, ["camera", "elevation"], round(clamp(elevation + upward, -90, 90), 1));
  };
}

/** @param {number[]} position @param {number[]} target @param {number[]} up Of unit length. @returns {Turn} */
function turnPosition(position, target, up) {
  const offset = add(position, scale(target, -1));
  const distance = Math.hypot(...offset);
  const elevation = Math.asin(clamp(dot(offset, up) / distance, -1, 1));
  const isOnPole = Math.cos(elevation) < 1e-6;
  const right = unit(cross(up, isOnPole ? (Math.abs(up[2]) < 0.9 ? [0, 0, 1] : [0, -1, 0]) : offset));
  const front = cross(right, up);
  const decimals = 3 - Math.floor(Math.log10(distance));
  return (text, around, upward) => {
    const level = add(scale(front, Math.cos(around * RADIANS)), scale(right, Math.sin(around * RADIANS)));
    const rise = clamp(elevation + upward * RADIANS, -STEEPEST, STEEPEST);
    const moved = add(target, scale(add(scale(level, Math.cos(rise)), scale(up, Math.sin(rise))), distance));
    return setValue(text, ["camera", "position"], moved.map((coordinate) => round(coordinate, decimals)));
  };
}

/** @param {unknown} scene @returns {Turn | string} A string says why this camera cannot orbit. */
export function beginOrbit(scene) {
  if (!isRecord(scene)) return "Correct the JSON to orbit.";
  const camera = scene.camera ?? {};
  if (!isRecord(camera)) return "Correct the camera to orbit.";
  if ("view_matrix" in camera) return "A camera with a view_matrix cannot orbit. Give it a position instead.";
  if (!("position" in camera)) return turnAngles(camera);
  const { position, target = [0, 0, 0], up = [0, 1, 0] } = camera;
  const isAimed = [position, target, up].every(isTriple) && Math.hypot(...up) > 0 && `${position}` !== `${target}`;
  return isAimed ? turnPosition(position, target, unit(up)) : "Correct the camera to orbit.";
}
