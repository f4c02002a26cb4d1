import assert from "node:assert/strict";
import { test } from "node:test";

import { open, render, SMALL } from "../fixture.js";

const BALL = { ...SMALL, objects: [{ shape: "sphere", name: "<b>ball</b>", material: { diffuse: [0.6, 0.3, 0.1] } }] };

test("dragging and the arrow keys orbit either kind of camera", async (t) => {
  const playground = await open(t, { scene: SMALL });
  const { page } = playground;
  await playground.drag(50, 25);
  assert.deepEqual((await playground.scene()).camera, { azimuth: 10, elevation: 40 });
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ArrowUp");
  assert.deepEqual(await playground.picture(), await render({ ...SMALL, camera: { azimuth: 15, elevation: 35 } }));

  for (const [up, from, [right, down], to] of [
    [[0, 1, 0], [1, 0, 5], [-225, 0], [6, 0, 0]],
    [[0, 1, 0], [1, 0, 5], [0, 75], [1, 2.5, 4.33]],
    [[0, 0, 2], [6, 0, 0], [-225, 0], [1, 5, 0]],
    [[0, 1, 0], [1, 5, 0], [0, -150], [1, 2.5, 4.33]],
  ]) {
    await playground.write({ ...SMALL, camera: { position: from, target: [1, 0, 0], up } });
    await playground.drag(right, down);
    assert.deepEqual((await playground.scene()).camera, { position: to, target: [1, 0, 0], up });
  }

  const fixed = { ...SMALL, camera: { view_matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -5, 1] } };
  await playground.write(fixed);
  await page.press("#frame", "ArrowLeft");
  assert.match(await page.textContent("#notice-text"), /view_matrix/);
  assert.deepEqual(await playground.scene(), fixed);
});

test("a drag sends only its newest view after a slow answer, and a stale error is never shown", async (t) => {
  const playground = await open(t, { scene: SMALL });
  const { page } = playground;
  const sent = [];
  let release;
  const released = new Promise((resolve) => { release = resolve; });
  await page.route("**/v1/render", async (route) => {
    if (sent.push(route.request().postData()) > 1) return route.continue();
    await released;
    return route.fulfill({ status: 422, json: { detail: "stale" } });
  });
  await page.evaluate(() => {
    window.reports = [];
    const list = document.getElementById("problems");
    new MutationObserver(() => window.reports.push(list.textContent)).observe(list, { childList: true });
  });
  await Promise.all([page.waitForRequest("**/v1/render"), page.press("#frame", "ArrowLeft")]);
  await playground.drag(100, 0, 20);
  release();
  assert.deepEqual(await playground.picture(), await render(await playground.text()));
  assert.deepEqual(sent.slice(1), [await playground.text()]);
  assert.deepEqual(await page.evaluate(() => window.reports), []);
});

test("a probe's terms add up to the pixel, and follow the scene", async (t) => {
  const playground = await open(t, { scene: BALL });
  const { page } = playground;
  const { width, height } = await page.locator("#frame").boundingBox();
  await page.click("#frame", { position: { x: (width * 35.5) / 80, y: (height * 22.5) / 60 } });
  const { emission, ambient, diffuse, specular, pixel, n } = await playground.probe();
  assert.match(await page.textContent("#probe-summary"), /^Pixel 35, 22 is on <b>ball<\/b>: blinn-phong/);
  assert.ok(specular[0] > 0.01 && Math.abs(Math.hypot(...n) - 1) < 0.002);
  for (const [i, level] of pixel.entries()) {
    assert.ok(Math.abs(255 * (emission[i] + ambient[i] + diffuse[i] + specular[i]) - level) <= 1.1);
  }

  await page.fill("#parameter-emission", "#003300");
  await playground.settled();
  assert.deepEqual((await playground.probe()).emission, [0, 0.2, 0]);

  await page.press("#frame", "Escape");
  assert.ok(await page.isHidden("#marker"));
  await page.keyboard.press("Enter");
  await page.keyboard.press("Shift+ArrowRight");
  await playground.probe();
  assert.match(await page.textContent("#probe-summary"), /^Pixel 45, 30 /);
  await page.fill("#probe-x", "999");
  await page.keyboard.press("Enter");
  await playground.probe();
  assert.equal(await page.textContent("#probe-summary"), "Pixel 79, 30 is background.");
});

test("on a narrow touch screen nothing overflows, a tap probes and a swipe orbits", async (t) => {
  const playground = await open(t, { scene: BALL, viewport: { width: 320, height: 700 }, hasTouch: true });
  const { page } = playground;
  await page.focus("#scene");
  await page.tap("#frame");
  assert.equal((await playground.probe()).sum.length, 3);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
  const { x, y, height } = await page.locator("#frame").boundingBox();
  const summary = await page.locator("#probe-summary").boundingBox();
  assert.ok(y >= 0 && summary.y > y + height && summary.y < 700, "the picture and its probe are both in view");

  const device = await page.context().newCDPSession(page);
  for (const [type, ...downs] of [["touchStart", 20], ["touchMove", 45], ["touchMove", 70], ["touchEnd"]]) {
    const touchPoints = downs.map((down) => ({ x: x + 50, y: y + down }));
    await device.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  assert.deepEqual((await playground.scene()).camera, { azimuth: 30, elevation: 50 });
});
