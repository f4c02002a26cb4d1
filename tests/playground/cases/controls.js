import assert from "node:assert/strict";
import { test } from "node:test";

import { open, render, server, SMALL } from "../fixture.js";

test("each model of /v1/models has a control for each parameter", async (t) => {
  const { models } = await (await fetch(`${server.url}v1/models`)).json();
  const { page } = await open(t, { scene: { objects: [{ shape: "no shape, so no shader is compiled" }] } });
  for (const { name, parameters } of models) {
    await page.selectOption("#model", name);
    assert.deepEqual(await page.locator(".field label").allTextContents(), parameters.map((each) => each.name));
  }
});

test("controls write to named, preset, in-place, absent and inherited materials, and nowhere else", async (t) => {
  const scene = `{ // kept
    "image": {"width":80,"height":60},
    "materials": {"m": {"shininess": 5.0 /* dull */}},
    "objects": [
      {"shape": "box", "material": "m"},
      {"shape": "box", "material": "Gold"},
      {"shape": "box", "material": {"model": "phong"}},
      {"shape": "box"},
      {"material": {}, "children": [{"shape": "box", "translate": [3, 0, 0]}]}]}`;
  const playground = await open(t, { scene });
  const { page } = playground;
  let expected = scene;
  for (const [index, [shown, before, after]] of [
    ["5", "5.0", "7"],
    ["48", '"Gold"', '{"preset": "Gold", "shininess": 7}'],
    ["32", '"phong"', '"phong", "shininess": 7'],
    ["32", '{"shape": "box"}', '{"shape": "box", "material": {"shininess": 7}}'],
    ["32", "{}", '{"shininess": 7}'],
  ].entries()) {
    await page.selectOption("#object", { index });
    assert.equal(await page.inputValue("#parameter-shininess"), shown);
    await page.fill("#parameter-shininess", "7");
    expected = expected.replace(before, after);
    assert.equal(await playground.text(), expected);
  }
  assert.deepEqual(await playground.picture(), await render(expected));

  await page.selectOption("#object", { index: 2 });
  await page.selectOption("#model", "blinn-phong");
  assert.equal(await playground.text(), expected.replace('"phong"', '"blinn-phong"'));
});

test("colours, sliders, switches, presets and reset", async (t) => {
  const playground = await open(t, { scene: SMALL });
  const { page } = playground;
  const material = async () => (await playground.scene()).objects[0].material;
  await page.fill("#parameter-diffuse", "#ff0000");
  await page.getByLabel("diffuse brightness").press("Home");
  await page.getByLabel("diffuse brightness").press("PageUp");
  await page.getByLabel("opacity slider").press("ArrowLeft");
  await page.check("#parameter-normalized");
  await page.selectOption("#preset", "jade");
  assert.deepEqual(await material(), { diffuse: [0.1, 0, 0], opacity: 0.99, normalized: true, preset: "jade" });
  await page.getByLabel("Reset diffuse").click();
  assert.deepEqual(await material(), { opacity: 0.99, normalized: true, preset: "jade" });

  await playground.write("{");
  assert.ok(await page.isDisabled("#model"));
});
