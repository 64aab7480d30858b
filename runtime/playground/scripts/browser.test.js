// Uses the built page in Chromium. CHROMIUM names the browser, if it is not `chromium` on the PATH.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, afterEach, beforeEach, test } from "node:test";

import { chromium } from "playwright-core";

import { serve } from "./server.js";

const PORTS = `#[pleach::grammar] #[rule("[" _* % "," "]")] struct Ports(Vec<Port>);
#[pleach::grammar] #[rule(name ":" number)] struct Port { #[highlight(property)] name: Name, number: u16 }
#[pleach::grammar] #[token(r"[^\\s:,\\[\\]]+")] struct Name(String);`;

const onPath = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
assert(executablePath, "there is no `chromium` on the PATH; set CHROMIUM");
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
const server = await serve(0);

/** Script errors, refusals by the content policy, dialogs, and requests that are not for the page's files. @type {string[]} */
const harms = [];

const context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
context.setDefaultTimeout(60_000);
context.on("weberror", (error) => harms.push(String(error.error())));
context.on("console", (message) => message.type() === "error" && harms.push(message.text()));
context.on("dialog", (dialog) => (harms.push("a dialog"), dialog.dismiss()));
context.on("request", (request) => request.url().startsWith(server.url) || harms.push(request.url()));

// The tests share a page, since opening one takes longer than most of them do.
let page = await context.newPage();
await page.goto(server.url);

beforeEach(async () => {
  await page.selectOption("#examples", "Calculator");
  await openTab("Tree");
});

afterEach(() => assert.deepEqual(harms.splice(0), []));

after(async () => {
  await browser.close();
  server.close();
});

const settled = () => page.locator('#bench[aria-busy="false"]').waitFor();
const texts = (/** @type {string} */ selector) => page.locator(selector).allTextContents();
const text = async (/** @type {string} */ selector) => (await texts(selector)).join("\n");
const rows = async () => (await texts('[role="treeitem"]:not([hidden])')).map((own) => own.trim());

/** @param {"grammar" | "input"} editor @param {string} content */
async function paste(editor, content) {
  await page.locator(`#${editor} .cm-content`).focus();
  await page.evaluate((own) => navigator.clipboard.writeText(own), content);
  await press("ControlOrMeta+a", "ControlOrMeta+v");
}

/** @param {string[]} keys */
async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
  await settled();
}

/** @param {string} name */
async function openTab(name) {
  await page.getByRole("tab", { name }).click();
  await settled();
}

async function selectedInput() {
  await page.locator("#input .cm-content").focus();
  await press("ControlOrMeta+c");
  return page.evaluate(() => navigator.clipboard.readText());
}

test("a grammar is typed, mended, used, and reopened from its link", async () => {
  await page.locator("#grammar .cm-content").focus();
  await press("ControlOrMeta+a");
  await page.keyboard.type('/* 🌳 */ #[pleach::grammar] #[rule("é" x "," why)] struct At { x: u8, y: u8 }');
  await settled();
  assert((await texts("#grammar .cm-lintRange-error")).includes("why"));
  assert.match(await text("#grammar-problems"), /why/);

  await page.locator("#grammar-problems button", { hasText: "why" }).click();
  await press("y");
  assert.deepEqual(await texts("#grammar .cm-lintRange-error"), []);
  await paste("input", "é 3, 14");
  assert.deepEqual(await rows(), ["At", "x: 3", "y: 14"]);

  const before = [await texts(".cm-line"), await rows()];
  await page.getByRole("button", { name: "Copy link" }).click();
  await page.getByText("Copied.").waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.close();
  page = await context.newPage();
  await page.goto(link);
  await settled();
  assert.deepEqual([await texts(".cm-line"), await rows()], before);
});

test("a node selects its text, by mouse and by keyboard", async () => {
  await paste("grammar", PORTS);
  await paste("input", "[🌳: 1, né: 22]");
  assert.deepEqual(await texts('[data-highlight="property"]'), ["🌳", "né"]);
  await page.getByRole("treeitem", { name: "number" }).last().click();
  assert.equal(await selectedInput(), "22");

  await page.getByRole("tab", { name: "Tree" }).focus();
  await press("Tab", "Home", "ArrowDown", "ArrowLeft", "ArrowDown", "Enter");
  assert.deepEqual(await rows(), ["Ports", "Port", "Port", "name: Name né", "number: 22"]);
  assert.equal(await selectedInput(), "né: 22");
  await openTab("Trace");
  assert.match(await text("#trace"), /Port matched `né: 22`/);
  assert.doesNotMatch(await text("#trace"), /Port matched `🌳/);
});

test("each example loads and generates, and every error is shown", async () => {
  // This makes 0 the seed of each generated input.
  await page.evaluate(() => void (crypto.getRandomValues = (array) => array));
  for (const title of await texts("#examples option:enabled")) {
    await page.selectOption("#examples", title);
    await settled();
    assert.match(await text("#grammar-status"), /^\d+ rules$/, title);
    assert.equal(await text("#input-status"), title === "Error recovery" ? "3 errors" : "matches", title);
    const first = await text("#input .cm-line");
    await page.getByRole("button", { name: "Generate" }).click();
    await page.waitForFunction(
      (old) => [...document.querySelectorAll("#input .cm-line")].map((own) => own.textContent).join("\n") !== old,
      first,
    );
    await settled();
    assert.equal(await text("#input-status"), "matches", title);
  }
});

test("markup stays text in every view", async () => {
  const markup = "</svg><script>alert(1)</script><img src=x onerror=alert(2)>";
  await paste("grammar", `/// ${markup}\n#[pleach::grammar] #[rule(_:"${markup}")] struct Tag(String);`);
  await paste("input", "<script>");
  assert.match(await text("#input-problems"), /<script>alert/);
  await paste("input", markup);
  assert.deepEqual(await rows(), [`Tag ${markup}`]);
  await openTab("Trace");
  assert.match(await text("#trace"), /<\/svg><script>/);
  await openTab("Diagram");
  const diagram = page.frameLocator("#diagram");
  await diagram.locator("svg text", { hasText: "<script>alert(1)" }).waitFor();
  assert.equal(await diagram.locator("script, img").count(), 0);
  assert.equal(await page.locator("body script, body img:not(.cm-widgetBuffer)").count(), 0);
});

test("a name in the diagram leads to its rule", async () => {
  await openTab("Diagram");
  const diagram = page.frameLocator("#diagram");
  await diagram.locator("svg a", { hasText: "Binding" }).click();
  assert.equal(await diagram.locator("section:target h2").textContent(), "Binding");
});

test("an input of 1 MB is parsed to its end", async () => {
  await paste("grammar", PORTS);
  await paste("input", `[\n${"lime: 8080,\n".repeat(90_000)}last: ?]`);
  assert.match(await text("#input-problems"), /^line 90002expected an integer/);
  assert.equal((await rows()).length, 2000);
  assert.equal((await texts('[data-highlight="property"]')).at(-2), "lime");
  await openTab("Trace");
  assert.match(await text("#trace"), /^90001:1 +Port matched/m);
});

test("the page goes on after deep nesting, and after a run that is stopped", async () => {
  await paste("input", "(".repeat(100_000));
  assert.match(await text("#input-problems"), /deep/);
  await paste("input", "1 +");
  assert.match(await text("#input-problems"), /expected an expression/);

  // The next request is lost, as if it never ended, and its long wait is cut short.
  await page.evaluate(() => {
    const [wait, { postMessage }] = [window.setTimeout, Worker.prototype];
    const hurried = (/** @type {() => void} */ act, ms = 0) => wait(act, ms > 10_000 ? 0 : ms);
    Object.assign(window, { setTimeout: hurried });
    Worker.prototype.postMessage = () => {
      Object.assign(window, { setTimeout: wait });
      Worker.prototype.postMessage = postMessage;
    };
  });
  const worker = page.workers().at(-1);
  assert(worker);
  await Promise.all([worker.waitForEvent("close"), press("x")]);
  assert.match(await text("#input-problems"), /was stopped/);

  await paste("input", "7");
  assert.deepEqual(await rows(), ["Program", "result: Number 7"]);
});

test("a damaged link is reported, and a narrow screen needs no sideways scrolling", async () => {
  await page.setViewportSize({ width: 340, height: 700 });
  await page.goto(`${server.url}#not-a-state`);
  await page.getByText("This link is damaged").waitFor();
  await settled();
  assert.equal(await text("#input-status"), "matches");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
});
