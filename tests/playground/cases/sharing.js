import assert from "node:assert/strict";
import { test } from "node:test";

import { open, server, SMALL } from "../fixture.js";
import { runInShell } from "../harness.js";

const AWKWARD = "// it's \"$HOME\" `false` $(false) \\ !! %s ;type=a/b @x <y é 光 😀\n";
const SCENE = AWKWARD + JSON.stringify(SMALL);

async function withGlsl(playground) {
  await playground.page.click("#glsl-tab");
  await playground.page.check("#use-glsl");
  await playground.write(AWKWARD + (await playground.text("fragment")), "fragment");
}

test("the curl command gives the bytes of the download, whatever the scene holds", async (t) => {
  const playground = await open(t, { scene: SCENE });
  async function checkCommand() {
    assert.deepEqual(await runInShell(await playground.copy("curl"), "scene.png"), await playground.download("PNG"));
  }
  await checkCommand();
  assert.equal(String(await playground.download("JSON")), SCENE);
  await withGlsl(playground);
  await checkCommand();
  assert.equal(String(await playground.download("FRAG")), await playground.text("fragment"));

  await playground.page.click("#scene-tab");
  const beyondOneArgument = `// ${"long ".repeat(27_000)}\n`;
  for (const scene of [await playground.text(), SCENE]) {
    await playground.write(beyondOneArgument + scene);
    await checkCommand();
  }
});

test("a link holds the scene and the GLSL, and a damaged one says so", async (t) => {
  const author = await open(t, { scene: SCENE });
  await withGlsl(author);
  const link = await author.copy("link");
  assert.ok(link.startsWith(`${server.url}#`));

  const reader = await open(t, { url: link });
  for (const pane of ["scene", "vertex", "fragment"]) assert.equal(await reader.text(pane), await author.text(pane));
  assert.deepEqual(await reader.picture(), await author.picture());

  const cut = await open(t, { url: link.slice(0, -8) });
  assert.match(await cut.page.textContent("#notice-text"), /link is damaged/);
  assert.equal(await cut.verdict(), "No problems");

  await reader.page.goto(`${server.url}#scene=%`);
  await reader.page.getByText("link is damaged").waitFor();
  assert.equal(await reader.text(), await author.text());
});

test("without a clipboard, the text is offered selected", async (t) => {
  const prepare = (page) => page.addInitScript(() => delete Navigator.prototype.clipboard);
  const playground = await open(t, { scene: SMALL, prepare });
  await playground.page.click("#copy-curl");
  const [box, selected] = await playground.selection();
  assert.equal(box, "copy-text");
  assert.deepEqual(await runInShell(selected, "scene.png"), await playground.picture());
  await playground.page.keyboard.press("Escape");
  assert.ok(await playground.page.isHidden("#copy-dialog"));
});
