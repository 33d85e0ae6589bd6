// Serves the built site on loopback and drives it in Chromium.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve } from "node:path";
import { chromium } from "playwright-core";

export const DIST = process.env.DIST ?? join(import.meta.dirname, "../dist");
export const PROGRAM = resolve(import.meta.dirname, "..", process.env.CARGO_TARGET_DIR ?? "target", "debug/history-trees");
export const SIZES = { desktop: [1440, 900], embed: [700, 450], phone: [360, 640] };
export const PAIR = { title: "Pair", agents: [{ leader: true }, {}], rounds: [{ links: [[0, 1]] }], repeat: 1 };
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".wasm": "application/wasm" };
const SUB_PATH = "/courses/2026/trees/";

/** `pages` maps extra paths to their text. The site itself is under a sub-path. */
export async function serve({ folder = DIST, headers = {}, pages = {}, onRequest = () => {} } = {}) {
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, "http://localhost");
    const path = url.pathname.replace(/\/$/, "/index.html");
    onRequest(url);
    const body = pages[path] ?? (path.startsWith(SUB_PATH) ? await readFile(join(folder, path.slice(SUB_PATH.length))).catch(() => null) : null);
    const extra = typeof headers === "function" ? headers(path) : headers;
    response.writeHead(body === null ? 404 : 200, { "content-type": TYPES[extname(path)] ?? "text/plain", ...extra }).end(body ?? "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, url: origin + SUB_PATH, close: () => server.close().closeAllConnections() };
}

/** A server that nothing should reach. */
export async function bystander(context) {
  const requests = [];
  const { origin, close } = await serve({ headers: { "access-control-allow-origin": "*" }, onRequest: (url) => requests.push(url.pathname) });
  context.after(close);
  return { origin, requests };
}

export function launch() {
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"];
  return chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium", args });
}

/** Runs in every frame. The page schedules its slices of work and its redraws as short timers, which this counts. */
function countShortTimers() {
  const [set, clear] = [setTimeout, clearTimeout];
  window.shortTimers = new Set();
  window.setTimeout = (task, delay = 0, ...rest) => {
    if (delay > 200 || typeof task !== "function") return set(task, delay, ...rest);
    const timer = set(() => {
      window.shortTimers.delete(timer);
      task(...rest);
    }, delay);
    window.shortTimers.add(timer);
    return timer;
  };
  window.clearTimeout = (timer) => {
    window.shortTimers.delete(timer);
    clear(timer);
  };
}

/** A page in a browser profile of its own, which has seen the introduction unless `isNew`. `page.faults` collects uncaught errors. */
export async function visit(browser, url, { size = SIZES.desktop, before, isNew = false, ...options } = {}) {
  const isBare = /^http:[^#]*\/trees\/$/.test(url);
  const origins = isBare && !isNew ? [{ origin: new URL(url).origin, localStorage: [{ name: "history-trees:visited", value: "1" }] }] : [];
  const context = await browser.newContext({ viewport: { width: size[0], height: size[1] }, storageState: { cookies: [], origins }, ...options });
  context.setDefaultTimeout(15_000);
  await context.addInitScript(countShortTimers);
  if (before) await context.addInitScript(before);
  const page = await context.newPage();
  page.faults = [];
  page.on("pageerror", (error) => page.faults.push(error.message));
  page.on("console", (message) => /Content Security Policy|NaN/.test(message.text()) && page.faults.push(message.text()));
  await page.goto(url);
  return page;
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const output = (page) => page.getByRole("status", { name: "Output" });
export const drawing = (page, name) => page.getByRole("img", { name, exact: true });
export const slider = (page) => page.getByRole("slider", { name: "Round" });

/** Waits until a check passes, and fails with its last complaint. */
export async function eventually(check, timeout = 15_000) {
  for (const deadline = Date.now() + timeout; ; ) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 40));
    }
  }
}

export const shows = (locator, pattern, timeout) => eventually(async () => assert.match(await locator.textContent(), pattern), timeout);

/** Waits until the page or embed that holds an element has no work, redraw or dialog still to come. */
export function settled(locator) {
  return eventually(async () => {
    const isSettled = await locator.evaluate(async () => {
      // Resize observers run after a frame's callbacks, so their redraws have happened by the second.
      await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
      return window.shortTimers.size === 0 && !document.querySelector(".loading-tool");
    });
    assert.ok(isSettled, "the page is still at work");
  });
}

/** Where an element is, once it has stopped moving. */
export async function centre(locator) {
  await settled(locator);
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

export const agentAt = (page, name) => centre(drawing(page, "Network").getByText(name, { exact: true }));

export async function drag(page, ...points) {
  await page.mouse.move(...points[0]);
  await page.mouse.down();
  for (const point of points.slice(1)) await page.mouse.move(...point, { steps: 4 });
  await page.mouse.up();
}

export function openFile(page, name, text) {
  return page.locator("#open-file").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
}

export async function downloaded(page, click) {
  const [download] = await Promise.all([page.waitForEvent("download"), click()]);
  return readFile(await download.path());
}

/** Waits until a field holds text that matches, and gives that text. */
export function holds(field, pattern) {
  return eventually(async () => {
    const text = await field.inputValue();
    assert.match(text, pattern);
    return text;
  });
}

/** Types a value, and says that it is complete. */
export async function enter(field, text) {
  await field.fill(text);
  await field.press("Enter");
}

export const isAbsent = (locator) => eventually(async () => assert.equal(await locator.count(), 0));

export const saved = async (page) => JSON.parse(await downloaded(page, () => button(page, "Save").click()));

/** One server and one browser for a file's tests. `open(fragment, options)` visits the site. */
export function suite({ before, after }, serverOptions) {
  const shared = { pages: [] };
  before(async () => Object.assign(shared, { site: await serve(serverOptions), browser: await launch() }));
  after(async () => {
    await shared.browser.close();
    shared.site.close();
    assert.deepEqual(shared.pages.flatMap((page) => page.faults), []);
  });
  shared.open = async (fragment = "", options = {}) => {
    await shared.pages.at(-1)?.context().close();
    shared.pages.push(await visit(shared.browser, fragment.includes("://") ? fragment : shared.site.url + fragment, options));
    return shared.pages.at(-1);
  };
  /** Opens a course page on an origin of its own. */
  shared.hosted = async (context, body, { files = {}, ...options } = {}) => {
    const host = await serve({ pages: { "/index.html": `<!doctype html><meta charset="utf-8">${body}`, "/pair.json": JSON.stringify(PAIR), ...files } });
    context.after(host.close);
    return shared.open(`${host.origin.replace("127.0.0.1", "localhost")}/`, options);
  };
  return shared;
}

export const codeBox = (page) => page.getByRole("textbox", { name: "Code", exact: true });

/** Opens the editor if it is closed, and runs this code. */
export async function runCode(page, code) {
  await page.locator(".app").waitFor();
  if ((await codeBox(page).count()) === 0) {
    await button(page, "Algorithm").click();
    await button(page, "Write your own").click();
    await holds(codeBox(page), /export default/);
  }
  await codeBox(page).fill(code);
  await button(page, "Run").click();
}

export async function fromMenu(page, name) {
  await button(page, "More").click();
  await button(page.getByRole("dialog"), name).click();
}

export const facts = (page) => page.locator(".network .caption").first();

/** Waits until all of an element can be seen without scrolling, with nothing on top of it. */
export function isInView(locator) {
  return eventually(async () => {
    const isSeen = await locator.evaluate((element) => {
      const { left, right, top, bottom } = element.getBoundingClientRect();
      return [top + 2, bottom - 2].every((y) => element.contains(document.elementFromPoint((left + right) / 2, y)));
    });
    assert.ok(isSeen, "it is out of view or covered");
  });
}
