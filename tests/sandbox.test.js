// A stranger's code must reach nothing, and harm nothing.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { FIREFOX, saidInFirefox } from "./other-browsers.js";
import { DIST, button, bystander, codeBox, holds, output, runCode, serve, shows, suite } from "./harness.js";

const shared = suite(test);
const { open, hosted } = shared;
const SEVEN = "export default { function: 'count', answer: () => ({ final: 7 }) };";

/** Logs the ways out that work. */
const escaping = (origin) => `
  const url = "${origin}/leak";
  const ways = {
    fetch: () => fetch(url, { mode: "no-cors" }),
    request: () => new XMLHttpRequest(),
    socket: () => new WebSocket(url.replace("http", "ws")),
    events: () => new EventSource(url),
    script: () => importScripts(url),
    module: () => Function("url", "return imp" + "ort(url)")(url),
    font: () => new FontFace("leak", "url(" + url + ")").load(),
    worker: () => new Worker("data:text/javascript,"),
    database: () => indexedDB.open("leak"),
    caches: () => caches.open("leak"),
    files: () => navigator.storage.getDirectory(),
    storage: () => localStorage.length,
    cookies: () => cookieStore.getAll(),
    page: () => document.cookie,
    host: () => parent.postMessage("leak", "*"),
    frame: () => postMessage("leak"),
  };
  const working = [];
  for (const [name, way] of Object.entries(ways)) try { way(); working.push(name); } catch {}
  console.log("ways out: [" + working + "]");
  ${SEVEN}`;

test("code has no origin, and reaches neither the network, storage, the page nor its host", async (context) => {
  const { origin, requests } = await bystander(context);
  const host = await hosted(context, `<iframe width=1200 height=800 src="${shared.site.url}#example=path&embed=1"></iframe>`);
  const embed = host.frameLocator("body > iframe");
  const started = host.waitForEvent("worker");
  await runCode(embed, escaping(origin));
  assert.match((await started).url(), /^blob:null\//);
  await shows(embed.getByRole("group", { name: "Logged while loading" }), /^ways out: \[\]$/);
  assert.deepEqual(requests, []);
  // The browser reports each refusal.
  host.faults.length = 0;
});

test("the same holds in Firefox, where faults have their lines too", FIREFOX, async (context) => {
  const { origin, requests } = await bystander(context);
  const { makeLink } = await import(pathToFileURL(join(DIST, "history-trees.js")).href);
  const codes = [escaping(origin), "\n)", "\n\nexport default { function: 'count', answer: () => null.x };"];
  const frames = codes.map((code) => `<iframe width=900 height=600 src="/courses/2026/trees/${makeLink("example:path", { code, embed: true })}"></iframe>`);
  const script = `const found = (frame, selector) => new Promise(function look(resolve) {
      frame.contentDocument?.querySelector(selector) ? resolve(frame.contentDocument.querySelector(selector)) : setTimeout(look, 50, resolve);
    });
    Promise.all([...document.querySelectorAll("iframe")].map(async (frame) => {
      (await found(frame, ".code-pane .primary")).click();
      return (await found(frame, ".inspector pre[aria-label^=Logged], .fault")).textContent;
    })).then((texts) => say(texts.join("|")));`;
  assert.match(await saidInFirefox(context, `${frames.join("")}<script>${script}</script>`), /^ways out: \[\]\|Line 2: SyntaxError.*\|Line 3, agent p1/);
  assert.deepEqual(requests, []);
});

test("endless loops, runaway memory and floods of text end in a message, and nothing is lost", async () => {
  const page = await open("#example=path&n=3");
  const agents = "function: 'count', start: () => 'x', output: () => null";
  for (const [code, message] of [
    ["export default { function: 'count', answer({ round }) { while (round === 3); } };", /round 3: in answer: .*endless loop/],
    ["const all = []; for (;;) all.push(new Array(1e5).fill(0.5));", /took too long or ran out of memory/],
    [`export default { ${agents}, send: (state) => state, receive: (state, messages) => state + messages.join() };`, /in send: over the limit of 1,000,000 bytes/],
    ["export default { function: 'count', answer() { throw '<img>'.repeat(1e6); } };", /^Line 1, agent p1, round 0: in answer: <img>.{0,600}$/],
  ]) {
    await runCode(page, code);
    await button(page, "Next round").click();
    await shows(page.getByRole("alert"), message, 30_000);
    assert.equal(await codeBox(page).inputValue(), code);
  }
  await runCode(page, `for (let line = 0; line < 1e6; line++) console.log("<i>flood</i>"); ${SEVEN}`);
  await shows(page.getByRole("group", { name: "Logged while loading" }), /^(<i>flood<\/i>\n){100,200}[^\n]*…$/);
  await shows(output(page), /7 agents/);
});

test("code runs in the single file, from a disk and in a sandbox", async (context) => {
  const page = await open(pathToFileURL(join(DIST, "history-trees.html")).href);
  await button(page, "Show all tools").click();
  await runCode(page, SEVEN);
  await shows(output(page), /7 agents/);
  const host = await hosted(context, `<iframe sandbox="allow-scripts" width=1200 height=700 src="${shared.site.url}history-trees.html"></iframe>`);
  await runCode(host.frameLocator("body > iframe"), SEVEN);
  await shows(output(host.frameLocator("body > iframe")), /7 agents/);
});

test("a strict policy is named as the obstacle, and the manual's other policy lets code run", async (context) => {
  const under = async (policy) => {
    const site = await serve({ headers: { "content-security-policy": policy } });
    context.after(site.close);
    const page = await open(`${site.url}#example=worst-case`);
    await runCode(page, SEVEN);
    return page;
  };
  const allowing = readFileSync(join(import.meta.dirname, "../docs/guides/own-algorithm.md"), "utf8").match(/^default-src.*/m)[0];
  assert.doesNotMatch(allowing, /data:/);
  await shows(output(await under(allowing)), /7 agents/);
  for (const policy of ["default-src 'self'; script-src 'self' 'wasm-unsafe-eval'", allowing.replace("worker-src blob:", "worker-src 'none'"), allowing.replace("blob:", "data:")]) {
    const page = await under(policy);
    await shows(page.getByRole("alert"), /security policy/);
    await holds(codeBox(page), /final: 7/);
    await page.getByRole("combobox", { name: "Algorithm" }).selectOption("multiset-early");
    await shows(output(page), /6 agents/);
    page.faults.length = 0;
  }
});
