import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";

import { chromium } from "playwright-core";

const QUIET_FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"];
const temporaryFolder = () => mkdtemp(join(tmpdir(), "shadelab-playground-"));

export const textOf = (scene) => (typeof scene === "string" ? scene : JSON.stringify(scene));

export async function startServer({ port = 0, token } = {}) {
  assert.ok(process.env.SHADELAB_PROGRAM, "Set SHADELAB_PROGRAM to the shadelab program.");
  const cwd = await temporaryFolder();
  const flags = ["serve", "--port", String(port), "--workers", "1", ...(token ? ["--token", token] : [])];
  const env = { PATH: process.env.PATH };
  const child = spawn(resolve(process.env.SHADELAB_PROGRAM), flags, { cwd, env, stdio: ["ignore", "ignore", "pipe"] });
  const exited = once(child, "exit");
  const log = [];
  const url = await new Promise((found, fail) => {
    createInterface(child.stderr).on("line", (line) => {
      log.push(line);
      const address = /listening on (http:\/\/[\d.:]+)/.exec(line);
      if (address) found(`${address[1]}/`);
    });
    exited.then(() => fail(new Error(`The server stopped:\n${log.join("\n")}`)), fail);
  });
  async function stop() {
    child.kill();
    await exited;
    await rm(cwd, { recursive: true, force: true });
  }
  return { url, stop };
}

export function startBrowser() {
  const executablePath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
  assert.ok(executablePath, "There is no chromium on PATH.");
  return chromium.launch({ executablePath, args: QUIET_FLAGS });
}

/** Runs a command as a user would, and gives the one file that it must leave behind. */
export async function runInShell(command, output, env = {}) {
  const cwd = await temporaryFolder();
  try {
    const running = promisify(execFile)("sh", [], { cwd, env: { PATH: process.env.PATH, ...env } });
    running.child.stdin.end(command);
    await running;
    return await readFile(join(cwd, output));
  } finally {
    await rm(cwd, { recursive: true });
  }
}

/** The page, in the words of its user. */
export class Playground {
  /** Fails the test on an exception in the page, a breach of its content policy, or a request to another origin. */
  static async open(test, browser, url, { prepare, ...options } = {}) {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ viewport: { width: 1400, height: 850 }, permissions, ...options });
    const page = await context.newPage();
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.stack));
    page.on("console", (message) => /Content Security/.test(message.text()) && complaints.push(message.text()));
    page.on("request", (sent) => new URL(sent.url()).origin !== new URL(url).origin && complaints.push(sent.url()));
    test.after(async () => {
      await context.close();
      assert.deepEqual(complaints, []);
    });
    await prepare?.(page);
    await page.goto(url);
    const playground = new Playground(page);
    await playground.settled();
    return playground;
  }

  constructor(page) {
    this.page = page;
  }

  async settled() {
    await this.page.waitForFunction(() => document.getElementById("stage").ariaBusy === "false");
  }

  async write(text, pane = "scene") {
    await this.page.fill(`#${pane}`, textOf(text));
    await this.settled();
  }

  async pick(label) {
    await this.page.selectOption("#library", { label });
    await this.settled();
  }

  text(pane = "scene") {
    return this.page.inputValue(`#${pane}`);
  }

  async scene() {
    return JSON.parse(await this.text());
  }

  verdict() {
    return this.page.textContent("#verdict");
  }

  problems() {
    return this.page.locator("#problems li").allTextContents();
  }

  selection() {
    return this.page.evaluate(() => {
      const { id, value, selectionStart, selectionEnd } = document.activeElement;
      return [id, value.slice(selectionStart, selectionEnd)];
    });
  }

  async picture() {
    await this.settled();
    return Buffer.from(await this.page.evaluate(async () => {
      const response = await fetch(document.getElementById("picture").src);
      return btoa(Array.from(new Uint8Array(await response.arrayBuffer()), (b) => String.fromCharCode(b)).join(""));
    }), "base64");
  }

  async drag(right, down, steps = 3) {
    const { x, y, width, height } = await this.page.locator("#frame").boundingBox();
    await this.page.mouse.move(x + width / 2, y + height / 2);
    await this.page.mouse.down();
    await this.page.mouse.move(x + width / 2 + right, y + height / 2 + down, { steps });
    await this.page.mouse.up();
  }

  /** The numbers of the probe's first row of each name. */
  async probe() {
    await this.page.waitForSelector('#probe[aria-busy="false"]');
    const rows = await this.page.locator("#probe tr").evaluateAll((all) =>
      all.map((row) => [...row.cells].map((cell) => cell.textContent)));
    return Object.fromEntries(rows.reverse().map(([name, ...values]) => [name, values.map(Number)]));
  }

  async download(format) {
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.page.getByRole("button", { name: `Download ${format}` }).click(),
    ]);
    return readFile(await download.path());
  }

  async copy(what) {
    await this.page.evaluate(() => document.getElementById("notice-close").click());
    await this.page.click(`#copy-${what}`);
    await this.page.getByText("is copied").waitFor();
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}
