import assert from "node:assert/strict";
import { test } from "node:test";

import { EXAMPLES } from "../../../server/web/playground/examples.js";
import { open, render, SMALL } from "../fixture.js";

test("every example draws a picture of its own, without a warning", async (t) => {
  const playground = await open(t);
  const pictures = new Set();
  for (const { title } of EXAMPLES) {
    await playground.pick(title);
    assert.equal(await playground.verdict(), "No problems", title);
    pictures.add((await playground.picture()).toString("base64"));
  }
  assert.equal(pictures.size, EXAMPLES.length);
});

test("errors and warnings are shown at their place, as text, beside the last good picture", async (t) => {
  const playground = await open(t, { scene: SMALL });
  const { page } = playground;
  await playground.write('// "shape": "cube"\n{"objects": [\n  /* 😀 */ {"shape": "cube", "<img>/~": 1}]}');
  const [key, value] = await playground.problems();
  assert.match(key, /^Line 3, column 29 unknown key "<img>\/~"/);
  assert.match(value, /^Line 3, column 21 expected one of/);
  assert.equal(await page.locator("#source img").count(), 0);
  assert.deepEqual(await page.locator(".line.error .marked").first().textContent(), '"cube"');
  await page.locator("#problems button").last().press("Enter");
  assert.deepEqual(await playground.selection(), ["scene", '"cube"']);
  assert.deepEqual(await playground.picture(), await render(SMALL));
  assert.ok(await page.isVisible("#outdated"));

  await playground.write('{\n"😀": 1 ]');
  assert.match((await playground.problems())[0], /^Line 2, column 8 unexpected '\]'/);
  await page.click("#problems button");
  assert.deepEqual(await playground.selection(), ["scene", "]"]);

  await playground.write({ ...SMALL, camera: { position: [3, 3, 3], azimuth: 1, elevation: 2 } });
  assert.equal(await playground.verdict(), "2 warnings");
  await page.locator("#problems button").last().click();
  assert.deepEqual(await playground.selection(), ["scene", '"elevation":2']);
  assert.ok(await page.isHidden("#outdated"));
});

test("one's own GLSL draws, and its errors lead to their line", async (t) => {
  const playground = await open(t, { scene: SMALL });
  const { page } = playground;
  await page.click("#glsl-tab");
  await page.check("#use-glsl");
  await playground.settled();
  assert.equal(await playground.verdict(), "No problems");

  const source = "void main() {\n  gl_FragColor = vec4(0, 1, 0, 1);\n}";
  await playground.write(source, "fragment");
  const shader = { vertex: { source: await playground.text("vertex") }, fragment: { source } };
  assert.deepEqual(await playground.picture(), await render({ ...SMALL, shading: { shader } }));

  const broken = "void main() {\n  gl_FragColor = green;\n}";
  await playground.write(broken, "fragment");
  assert.match((await playground.problems())[0], /^shader.frag, line 2 .green. undeclared/);
  await page.click("#scene-tab");
  await page.locator("#problems button").first().click();
  assert.deepEqual(await playground.selection(), ["fragment", "gl_FragColor = green;"]);

  await playground.write("void mainImage(out vec4 c, vec2 p) { c = vec4(p / iResolution.xy, 0, 1); }", "fragment");
  assert.match(await page.textContent("#glsl-note"), /take "vertex" out/);
  await page.click("#scene-tab");
  await playground.write({ ...SMALL, shading: { shader: { fragment: "shader.frag" } } });
  assert.equal(await playground.verdict(), "No problems");

  await page.click("#glsl-tab");
  await page.uncheck("#use-glsl");
  assert.deepEqual(await playground.scene(), SMALL);
  await page.click("#scene-tab");
  await playground.write({ ...SMALL, shading: { shader: { ...shader, fragment: { source: broken } } } });
  await page.locator("#problems button").first().click();
  assert.deepEqual(await playground.selection(), ["scene", "  gl_FragColor = green;"]);
});

test("work outlives picking an example, and a reload", async (t) => {
  const playground = await open(t);
  await playground.write(SMALL);
  await playground.pick(EXAMPLES[0].title);
  assert.equal(await playground.text(), EXAMPLES[0].scene);
  await playground.page.reload();
  await playground.pick(`${EXAMPLES[0].title}, edited`);
  assert.deepEqual(await playground.scene(), SMALL);
});

test("the keyboard indents, undoes and redoes, and Tab reaches every control without a trap", async (t) => {
  const playground = await open(t, { scene: "  {" });
  const { page } = playground;
  await page.press("#scene", "End");
  await page.keyboard.press("Enter");
  assert.equal(await playground.text(), "  {\n    ");
  await playground.write(SMALL);
  await page.selectOption("#model", "toon");
  await page.press("#scene", "Control+z");
  assert.deepEqual(await playground.scene(), SMALL);
  await page.press("#scene", "Control+Shift+z");
  assert.equal((await playground.scene()).shading.model, "toon");

  await page.press("#scene-tab", "ArrowRight");
  await page.focus("#library");
  const visited = [];
  while (visited.length < 60 && visited.at(-1) !== "parameter-shininess") {
    await page.keyboard.press("Tab");
    visited.push(await page.evaluate(() => document.activeElement.id));
  }
  for (const id of ["copy-link", "use-glsl", "vertex", "fragment", "frame", "probe-x", "parameter-shininess"]) {
    assert.ok(visited.includes(id), id);
  }
  const unnamed = /^\s*- (textbox|slider|spinbutton|combobox|checkbox|button|application)(?! ")/m;
  assert.doesNotMatch(await page.locator("body").ariaSnapshot(), unnamed);
});
