// Prints the teapot of three.js as an OBJ. The argument is the number of segments along each side of a patch.

import { TeapotGeometry } from "three/addons/geometries/TeapotGeometry.js";
import { mergeVertices } from "three/addons/utils/BufferGeometryUtils.js";

const patches = new TeapotGeometry(1, Number(process.argv[2]));
const teapot = mergeVertices(patches.deleteAttribute("normal").deleteAttribute("uv"), 1e-6);

/** @type {(word: string, numbers: number[]) => string} */
const inThrees = (word, numbers) =>
  numbers.map((number, i) => `${i % 3 === 0 ? word : ""} ${number}${i % 3 === 2 ? "\n" : ""}`).join("");

process.stdout.write(inThrees("v", Array.from(teapot.attributes.position.array, (x) => Number(x.toFixed(6)))));
process.stdout.write(inThrees("f", Array.from(teapot.index.array, (index) => index + 1)));
