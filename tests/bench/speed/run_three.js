// three.js in headless Chromium, as runner.py runs the others. The third argument is Chromium's path.

import { readFile, writeFile } from "node:fs/promises";
import { createInterface } from "node:readline";

import { chromium } from "playwright-core";

const WARM_UP = 5;
const FLAGS = [
  "--use-angle=swiftshader",
  "--enable-unsafe-swiftshader",
  "--allow-file-access-from-files",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

const [sceneFile, pictureFile, executablePath] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath, args: FLAGS });
const page = await browser.newPage();
await page.goto(new URL("three.html", import.meta.url).href);
await page.evaluate((text) => void (window.draw = window.prepare(JSON.parse(text))), await readFile(sceneFile, "utf8"));

/** @type {(shift: number) => Promise<Buffer>} */
const draw = async (shift) => Buffer.from((await page.evaluate((x) => window.draw(x), shift)).split(",")[1], "base64");

for (let i = 0; i < WARM_UP; ++i) await draw(Math.random() / 100);
await writeFile(pictureFile, await draw(0));
console.log("ready");
for await (const seconds of createInterface(process.stdin)) {
  const times = [performance.now()];
  while (times.at(-1) < times[0] + 1000 * Number(seconds)) {
    await draw(Math.random() / 100);
    times.push(performance.now());
  }
  console.log(JSON.stringify(times.slice(1).map((end, i) => (end - times[i]) / 1000)));
}
await browser.close();
