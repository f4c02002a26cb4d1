import assert from "node:assert/strict";
import { test } from "node:test";

import { workIn } from "../../../server/web/playground/link.js";
import { open, render, server, SMALL } from "../fixture.js";
import { runInShell, startServer } from "../harness.js";

test("a server with a token asks for it, and one that goes down is waited for", async (t) => {
  const token = "open-sesame";
  let guarded = await startServer({ token });
  t.after(() => guarded.stop());
  const playground = await open(t, { url: guarded.url, scene: SMALL });
  const { page } = playground;
  for (const [reason, guess] of [[/needs a token/, "wrong"], [/refused/, token]]) {
    assert.match(await page.textContent("#token-reason"), reason);
    await page.fill("#token", guess);
    await page.keyboard.press("Enter");
    await playground.settled();
  }
  await page.waitForSelector("#parameter-diffuse");
  const command = await playground.copy("curl");
  const link = await playground.copy("link");
  assert.ok(!JSON.stringify([command, link, await workIn(new URL(link).hash)]).includes(token));
  assert.deepEqual(await runInShell(command, "scene.png", { SHADELAB_TOKEN: token }), await render(SMALL));

  await guarded.stop();
  await page.press("#frame", "ArrowLeft");
  await page.getByText("does not answer").waitFor();
  assert.ok(await page.isVisible("#outdated"));
  guarded = await startServer({ token, port: new URL(guarded.url).port });
  await page.dispatchEvent("#retry", "click");
  assert.deepEqual(await playground.picture(), await render(await playground.text()));
});

test("after a 429 the page tries again by itself", async (t) => {
  const playground = await open(t, { scene: "{" });
  const refusal = { status: 429, headers: { "Retry-After": "1" }, json: { detail: "the queue is full." } };
  await playground.page.route("**/v1/render", (route) => route.fulfill(refusal), { times: 1 });
  await playground.write(SMALL);
  assert.deepEqual(await playground.picture(), await render(SMALL));
  assert.equal(await playground.verdict(), "No problems");
});

test("the page works under a path prefix", async (t) => {
  const prefix = `${server.url}tools/shadelab/`;
  const prepare = (page) => page.route(`${server.url}**`, async (route) => {
    const url = route.request().url();
    if (!url.startsWith(prefix)) return route.abort();
    return route.fulfill({ response: await route.fetch({ url: url.replace(prefix, server.url) }) });
  });
  const playground = await open(t, { url: prefix, scene: SMALL, prepare });
  assert.equal(await playground.verdict(), "No problems");
  await playground.page.waitForSelector("#parameter-diffuse");
  assert.ok((await playground.copy("curl")).includes(`'${prefix}v1/render'`));
  assert.ok((await playground.copy("link")).startsWith(`${prefix}#`));
  await playground.page.unrouteAll({ behavior: "wait" });
});
