import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { DIST, PAIR, button, downloaded, drawing, eventually, holds, output, serve, settled, shows, suite } from "./harness.js";
import { FIREFOX, saidInFirefox } from "./other-browsers.js";

const shared = suite(test);
const { open, hosted } = shared;
const SIX = /p1 says 6 agents ✓ decided/;

test("the address reproduces the screen, and editing it takes effect", async () => {
  const page = await open("#example=looped-path&n=3&round=4");
  await settled(output(page));
  for (const key of ["k", "k", "ArrowRight", ".", "."]) await page.keyboard.press(key);
  await eventually(() => assert.match(page.url(), /agent=p2&step=2&versus-agent=p1&versus=looped-path,n=4&algorithm=multiset-stabilizing&s=1\w+$/));
  await settled(output(page));
  const [url, before] = [page.url(), await page.locator(".side").textContent()];
  const fresh = await open(`${url}).`);
  await eventually(async () => assert.equal(await fresh.locator(".side").textContent(), before));
  await fresh.evaluate(() => (location.hash = "#example=worst-case"));
  await shows(output(fresh), SIX);
  await fresh.evaluate((cut) => (location.href = cut), url.slice(0, -9));
  await shows(fresh.getByRole("alert"), /cut or damaged/);
  await shows(output(fresh), SIX);
});

test("an address typed just before the page updates its own is not overwritten", async () => {
  const page = await open("#example=looped-path&n=3");
  await output(page).waitFor();
  // The page writes its address when it is hidden. Here that comes before the event that announces the new one.
  await page.evaluate(async () => {
    const held = new Promise((resolve) => addEventListener("popstate", (event) => resolve(event.stopImmediatePropagation()), { capture: true, once: true }));
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "Home", bubbles: true }));
    location.hash = "#example=worst-case";
    await held;
    document.dispatchEvent(new Event("visibilitychange"));
    await new Promise(requestAnimationFrame);
    dispatchEvent(new PopStateEvent("popstate"));
  });
  await shows(output(page), SIX);
});

test("Share gives text, copes with a blocked clipboard, warns of long links, and its snippet works", async (context) => {
  const page = await open("#example=worst-case", { before: () => delete Navigator.prototype.clipboard });
  await button(page, "Share").click();
  await holds(page.getByRole("textbox", { name: "Link" }), /trees\/#example=worst-case&n=6&round=15&/);
  await button(page, "Copy link").click();
  await shows(page.getByRole("dialog"), /clipboard is blocked/);
  await page.getByLabel("Read-only").check();
  await page.getByRole("checkbox", { name: "Network" }).uncheck();
  await shows(output(page.frameLocator(".preview")), SIX);
  const snippet = await holds(page.getByRole("textbox", { name: "Snippet" }), /panels=/);
  const embed = (await hosted(context, snippet)).frameLocator("iframe");
  await shows(output(embed), SIX);
  assert.deepEqual([await drawing(embed, "Network").count(), await button(embed, "Edit").count()], [0, 0]);
  assert.doesNotMatch(await embed.getByRole("link", { name: "Full page" }).getAttribute("href"), /embed/);

  const large = await open("#example=random-tree&n=40");
  await output(large).waitFor();
  await large.keyboard.press("k");
  await button(large, "Share").click();
  await shows(large.getByRole("dialog"), /too long for chat and mail/);
});

test("where frames and scripts are stripped, every snippet leaves a link, and one a picture", async (context) => {
  const page = await open("#example=worst-case");
  await button(page, "Share").click();
  const snippets = [];
  for (const [label, start] of [["iframe", /^<iframe/], ["<history-trees> element", /^<script/], ["Picture with a link", /<img/]]) {
    await page.getByRole("combobox", { name: "As" }).selectOption({ label });
    snippets.push(await holds(page.getByRole("textbox", { name: "Snippet" }), start));
  }
  assert.match(String(await downloaded(page, () => button(page, "Download the picture").click())), /^.PNG/);
  assert.doesNotMatch(snippets[0], /lazy/);
  const host = await hosted(context, snippets.join("").replaceAll(/<(iframe|script).*?<\/\1>/g, ""));
  assert.equal(await host.getByRole("link", { name: "Open in History Trees: Worst case" }).count(), 3);
  await eventually(async () => assert.ok(await host.getByRole("img").evaluate((image) => image.naturalWidth > 1000)));
  await host.getByRole("img").click();
  await shows(output(host), SIX);
});

test("a chart that is chosen before its run is cut short ends where the run does", async () => {
  const page = await open("#example=random-tree&n=40&tau=2&inputs=2&algorithm=frequency-finite-state");
  await button(page, "Export").click();
  await page.getByRole("combobox", { name: "Figure" }).selectOption({ label: "Chart of outputs" });
  await page.getByRole("dialog").getByRole("img", { name: "Preview" }).waitFor({ timeout: 90_000 });
  const warning = await page.getByText(/is cut short after round/).first().textContent({ timeout: 90_000 });
  assert.equal(await page.getByLabel("Through round").inputValue(), warning.match(/round (\d+)/)[1]);
});

test("Export fits a pair to a column, or says what width it needs; the laboratory gives TikZ", async () => {
  const page = await open("#example=looped-path");
  await button(page, "Export").click();
  const choose = (name, label) => page.getByRole("combobox", { name }).selectOption({ label });
  for (const choice of [["Network", "A and B"], ["Figure", "Vista of p1"], ["Format", "TikZ"], ["Style", "Black and white"]]) await choose(...choice);
  await page.getByLabel("From level").fill("2");
  await page.getByLabel("Width in cm").fill("3");
  await shows(page.getByRole("dialog").getByRole("alert"), /needs a width of 4\.4 cm/);
  await page.getByLabel("Width in cm").fill("9");
  await shows(page.getByRole("dialog"), /9 cm wide/);
  const source = await holds(page.getByLabel("Source", { exact: true }), /dash pattern.*\(A-L2-1\).*\(B-L6-1\)/s);
  assert.doesNotMatch(source, /-L1-/);

  const lab = await open("#lab=experiment&lab-n=4,6");
  await shows(lab.getByRole("dialog"), /12 of 12 trials/);
  await lab.getByText("Size and style").click();
  await lab.getByLabel("Width in cm").fill("8.5");
  await settled(lab.getByRole("dialog"));
  assert.match(String(await downloaded(lab, () => button(lab, "Download TikZ").click())), /rectangle \(8\.5,.*Worst case/s);
});

test("the single file works from a disk and in a sandbox, and fetches nothing", async (context) => {
  await shows(output(await open(`${pathToFileURL(join(DIST, "history-trees.html"))}#example=worst-case`)), SIX);
  const requests = [];
  const site = await serve({ onRequest: (url) => requests.push(url.pathname) });
  context.after(site.close);
  const embed = (await hosted(context, `<iframe sandbox="allow-scripts" width=1200 height=700 src="${site.url}history-trees.html"></iframe>`)).frameLocator("iframe");
  await button(embed, "Last round").click();
  await shows(output(embed), SIX);
  await button(embed, "Export").click();
  await holds(embed.getByLabel("Source", { exact: true }), /^<svg/);
  assert.deepEqual(requests, ["/courses/2026/trees/history-trees.html"]);
});

test("the tools are fetched only when a dialog needs them, and a failure to fetch them is said", async (context) => {
  const requests = [];
  const site = await serve({ onRequest: (url) => requests.push(url.pathname) });
  context.after(site.close);
  const page = await open(`${site.url}#example=worst-case`);
  await shows(output(page), SIX);
  await settled(output(page));
  assert.deepEqual(requests.filter((path) => path.includes("tools")), []);
  await page.route("**/*tools_bg.wasm*", (route) => route.abort(), { times: 1 });
  await button(page, "Export").click();
  await shows(page.getByRole("alert"), /did not load; check the connection/);
  await button(page, "Export").click();
  await holds(page.getByLabel("Source", { exact: true }), /^<svg/);
});

test("under a strict policy and a wrong MIME type, the page runs and exports", async (context) => {
  const policy = { "content-security-policy": "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'" };
  const site = await serve({ headers: (path) => (path.endsWith(".wasm") ? { ...policy, "content-type": "text/plain" } : policy) });
  context.after(site.close);
  const page = await open(`${site.url}#example=worst-case`);
  await shows(output(page), SIX);
  await button(page, "Export").click();
  for (const [format, start] of [["svg", /^<svg/], ["tex", /^% Worst case/], ["dot", /^digraph/], ["png", /^.PNG/]]) {
    await page.getByLabel("Format").selectOption(format);
    await settled(page.getByRole("dialog"));
    assert.match(String(await downloaded(page, () => button(page, "Download").click())), start);
  }
  const lesson = await open(`${site.url}lesson/`);
  const lecture = lesson.locator("history-trees").first().frameLocator("iframe");
  await button(lecture, "Next").click();
  await lecture.locator("math").first().waitFor();
  await drawing(lecture, "Network").waitFor();
});

test("the module runs, draws and makes links, in a page and in Node.js", async () => {
  const page = await open();
  const result = await page.evaluate(async (pair) => {
    const { run, draw, makeLink, readLink } = await import(new URL("history-trees.js", location.href));
    const thrown = [() => run({ agents: [{}], rounds: [], repaet: 1 }), () => run(pair, { round: 1 }), () => draw(7)].map((call) => {
      try {
        return call();
      } catch (error) {
        return error instanceof Error && error.message.split(";")[0];
      }
    });
    return { report: run(pair), svg: draw(pair, { figure: "network" }), opened: readLink(makeLink(pair, { round: 3, base: "https://example.org/" })), thrown };
  }, PAIR);
  assert.deepEqual([result.report.agents, result.report.outputs[1].changes[0].value[1]], [2, { leader: false, input: "0", amount: "1" }]);
  assert.match(result.svg, /^<svg.*>p2</s);
  assert.deepEqual([result.opened.round, result.opened.example, result.opened.scenario.rounds], [3, null, PAIR.rounds]);
  assert.deepEqual(result.thrown.slice(0, 2), ['line 1: unknown key "repaet"', 'unknown option "round"']);
  assert.match(result.thrown[2], /^expected a scenario/);
  const script = `import { run } from "${pathToFileURL(join(DIST, "history-trees.js"))}"; console.log(run("example:worst-case").bound)`;
  assert.equal(String(execFileSync(process.execPath, ["--input-type=module", "-e", script])), "16\n");
});

test("Firefox runs an embed", FIREFOX, async (context) => {
  const body = `<script src="${shared.site.url}embed.js"></script><history-trees example="worst-case"></history-trees>
    <script>document.querySelector("history-trees").addEventListener("change", ({ detail }) => detail.output && say(detail.output))</script>`;
  assert.equal(await saidInFirefox(context, body), "6 agents");
});
