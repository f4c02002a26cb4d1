import assert from "node:assert/strict";
import { test } from "node:test";

import { isFigure } from "../../../server/web/playground/work.js";
import { open, render, server, SMALL } from "../fixture.js";
import { runInShell } from "../harness.js";

const FIGURE = {
  scene: { objects: [{ shape: "sphere" }] },
  columns: { vary: "ambient", values: [0, 0.3] },
  cell: [64, 64],
};

test("a figure has a picture, downloads and placed errors, but no controls", async (t) => {
  const playground = await open(t, { scene: FIGURE });
  const { page } = playground;
  assert.equal(await playground.verdict(), "No problems");
  assert.deepEqual(await playground.picture(), await render(FIGURE, "v1/figure?format=png"));
  assert.deepEqual(await runInShell(await playground.copy("curl"), "figure.png"), await playground.download("PNG"));
  for (const [format, mark] of Object.entries({ SVG: /<svg/, PDF: /^%PDF/, GIF: /^GIF8/ })) {
    assert.match(String(await playground.download(format)), mark);
  }
  for (const id of ["controls", "probe", "glsl-tab"]) assert.ok(await page.isHidden(`#${id}`));
  await playground.drag(50, 0);
  assert.deepEqual(await playground.scene(), FIGURE);

  await playground.write({ ...FIGURE, scene: { objects: [{ shape: "ball" }] } });
  await page.locator("#problems button").first().click();
  assert.deepEqual(await playground.selection(), ["scene", '"ball"']);
  await playground.write({ ...FIGURE, set: { "camera.fob": 30 } });
  await page.locator("#problems button").first().click();
  assert.deepEqual(await playground.selection(), ["scene", '"camera.fob":30']);
});

test("the menu has the gallery's figures", async (t) => {
  const gallery = await (await fetch(`${server.url}playground/gallery.json`)).json();
  const playground = await open(t, { scene: SMALL });
  const options = playground.page.locator('optgroup[label="Lecture figures"] option');
  assert.deepEqual(gallery.filter(({ text }) => !isFigure(JSON.parse(text))), []);
  await options.first().waitFor({ state: "attached" });
  assert.equal(await options.count(), gallery.length);
  await playground.pick(await options.first().textContent());
  assert.equal(await playground.text(), gallery[0].text);
  assert.equal(await playground.verdict(), "No problems");
});
