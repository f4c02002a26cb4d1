import { isWork } from "./work.js";
/** @import { Work } from "./work.js" */

const PREFIX = "#scene=";
// A short link can unpack to gigabytes.
const MOST_BYTES = 16 << 20;

/** @param {Work} work */
export async function linkTo(work) {
  // Unlike raw deflate, zlib's format has a checksum, which tells a damaged link.
  const packed = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const fragment = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return location.origin + location.pathname + PREFIX + fragment;
}

function sizeGuard() {
  let size = 0;
  return new TransformStream({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new RangeError();
      controller.enqueue(chunk);
    },
  });
}

/** @param {string} hash @returns {Promise<Work | undefined>} Nothing if it is damaged. */
export async function workIn(hash) {
  if (!hash.startsWith(PREFIX)) return undefined;
  try {
    const binary = atob(hash.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]).stream();
    const unpacked = packed.pipeThrough(new DecompressionStream("deflate")).pipeThrough(sizeGuard());
    const work = await new Response(unpacked).json();
    return isWork(work) ? work : undefined;
  } catch {
    return undefined;
  }
}
