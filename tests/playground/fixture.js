import { after } from "node:test";
import { deflateSync } from "node:zlib";

import { STARTER_SHADERS } from "../../server/web/playground/starter-shaders.js";
import { Playground, startBrowser, startServer, textOf } from "./harness.js";

export const server = await startServer();
const browser = await startBrowser().catch(async (error) => {
  await server.stop();
  throw error;
});
after(() => Promise.all([browser.close(), server.stop()]));

export const SMALL = { image: { width: 80, height: 60 }, objects: [{ shape: "box" }] };

/** Opens the page in a browser profile of its own. A `scene` comes by link, which spares drawing the first example. */
export function open(test, { scene, url = server.url, ...options } = {}) {
  const work = { scene: textOf(scene), ...STARTER_SHADERS };
  const fragment = scene ? `#scene=${deflateSync(JSON.stringify(work)).toString("base64url")}` : "";
  return Playground.open(test, browser, url + fragment, options);
}

/** What the server draws for a scene, asked without the page. */
export async function render(scene, route = "v1/render") {
  const response = await fetch(server.url + route, { method: "POST", body: textOf(scene) });
  return Buffer.from(await response.arrayBuffer());
}
