// Which network an embed shows, and how it gets on with its page.
import assert from "node:assert/strict";
import test from "node:test";
import { gzipSync } from "node:zlib";
import { PAIR, agentAt, button, centre, drawing, eventually, holds, output, serve, settled, shows, slider, suite } from "./harness.js";

const shared = suite(test);
const { hosted } = shared;
const SIX = /p1 says 6 agents ✓ decided/;

/** A course page with the element's script. `heard` collects the events of the first element. */
const withElements = (context, body, options) =>
  hosted(context, `<script src="${shared.site.url}embed.js"></script>${body}<script>
    const heard = [], element = document.querySelector("history-trees");
    for (const kind of ["change", "error", "practice"]) element?.addEventListener(kind, ({ detail }) => heard.push({ kind, ...detail }));
  </script>`, options);
const inside = (page, index = 0) => page.locator("history-trees").nth(index).frameLocator("iframe");
const isAt = (embed, title, round) =>
  eventually(async () => assert.deepEqual([await embed.locator(".title").textContent(), await slider(embed).inputValue()], [title, String(round)]));

test("an embed leaves its page's scrolling, focus and history alone", async (context) => {
  const page = await hosted(context, `<input autofocus><iframe width=700 height=450 src="${shared.site.url}#example=worst-case&embed=1"></iframe><div style="height:3000px"></div>`);
  const embed = page.frameLocator("iframe");
  await shows(output(embed), SIX);
  assert.equal(await page.evaluate(() => document.activeElement.tagName), "INPUT");
  const entries = await page.evaluate(() => history.length);
  await page.mouse.click(...(await agentAt(embed, "p2")));
  await page.keyboard.press("n");
  await page.mouse.move(...(await centre(drawing(embed, "History tree"))));
  await page.mouse.wheel(0, 100);
  await eventually(async () => assert.equal(await page.evaluate(() => scrollY), 100));
  await page.keyboard.press("PageDown");
  await eventually(async () => assert.ok((await page.evaluate(() => scrollY)) > 400));
  assert.equal(await page.evaluate(() => history.length), entries);
});

test("elements take an example, a link, a URL or inline JSON, obey their page and report to it", async (context) => {
  const page = await hosted(context, `<script src="${shared.site.url}embed.js"></script>
    <history-trees example="worst-case,n=5"></history-trees>
    <history-trees link="#example=worst-case&n=4&round=1" round="9" readonly></history-trees>
    <history-trees src="pair.json" round="4"></history-trees>
    <history-trees practice="classes"><script type="application/json">${JSON.stringify(PAIR)}</script></history-trees>
    <history-trees src="missing.json"></history-trees>
    <script>
      const heard = [], all = document.querySelectorAll("history-trees");
      all.forEach((element, index) => ["change", "practice", "error"].forEach((kind) => element.addEventListener(kind, ({ detail }) => heard.push({ index, kind, ...detail }))));
    </script>`);
  const embed = (index) => page.locator("history-trees").nth(index).frameLocator("iframe");
  const heard = (expected) => eventually(async () => assert.ok((await page.evaluate("heard")).some((event) => Object.entries(expected).every(([key, value]) => event[key] === value))));
  for (const [index, count] of [5, 4, 2].entries()) await shows(output(embed(index)), new RegExp(`says ${count} agents`));
  await shows(embed(4).getByRole("alert"), /Could not fetch missing\.json: the server answered 404/);
  await page.evaluate("all[0].goTo(3); all[1].load('example:star,n=3', { round: 8 }); all[2].load('{')");
  await heard({ index: 0, kind: "change", round: 3, output: null });
  await heard({ index: 1, kind: "change", round: 8, output: "3 agents" });
  await heard({ index: 2, kind: "error", message: "line 1: not valid JSON at column 1: the file ends too early" });
  await button(embed(3), "Check").click();
  await heard({ index: 3, kind: "practice", exercise: "classes", correct: true });
});

test("inline JSON counts without its type, without its tags, and when it comes late", async (context) => {
  const json = JSON.stringify(PAIR);
  const page = await withElements(context, `<history-trees round="2"><script type="text/plain">${json}</script></history-trees>
    <history-trees round="2"><a href="#">Open</a>${json}</history-trees><history-trees round="2"></history-trees>`);
  await isAt(inside(page, 2), "Worst case, n = 6", 2);
  await page.evaluate((json) => document.querySelectorAll("history-trees")[2].append(json), json);
  for (const index of [0, 1, 2]) await isAt(inside(page, index), "Pair", 2);
});

test("a network given by load() and its round outlast a move, a reload and every change of the frame", async (context) => {
  const page = await withElements(context, `<history-trees example="worst-case"></history-trees><div></div>`);
  const embed = inside(page);
  await shows(output(embed), SIX);
  await page.evaluate(`element.load(${JSON.stringify(PAIR)}, { round: 2 })`);
  await isAt(embed, "Pair", 2);
  await button(embed, "Next round").click();
  await eventually(async () => assert.equal(await page.evaluate("heard.at(-1).round"), 3));
  await page.evaluate("heard.length = 0; element.setAttribute('theme', 'dark'); element.toggleAttribute('readonly')");
  await embed.locator("html[data-theme=dark]").waitFor();
  for (const restart of [() => page.evaluate("document.querySelector('div').append(element)"), () => embed.locator("html").evaluate(() => location.reload())]) {
    await page.evaluate("heard.length = 0");
    await restart();
    await eventually(async () => assert.notEqual(await page.evaluate("heard.length"), 0));
    await isAt(embed, "Pair", 3);
    assert.deepEqual(await page.evaluate("[...new Set(heard.map(({ round }) => round))]"), [3]);
    assert.deepEqual([await embed.locator("html").getAttribute("data-theme"), await button(embed, "Edit").count()], ["dark", 0]);
  }
  await page.evaluate("element.setAttribute('practice', 'vista')");
  await button(embed, "Check").waitFor();
  await isAt(embed, "Pair", 3);
});

test("a slow src shows nothing meanwhile, and gives way to load() and goTo()", async (context) => {
  const page = await withElements(context, "<history-trees></history-trees><history-trees></history-trees>", {
    files: { "/pair.json.gz": gzipSync(JSON.stringify(PAIR)) },
  });
  const held = [];
  await page.route("**/pair.json*", (route) => held.push(route));
  await page.evaluate(() => document.querySelectorAll("history-trees").forEach((each) => each.setAttribute("src", "pair.json.gz")));
  await shows(inside(page).getByRole("status"), /Loading the network/);
  await eventually(() => assert.equal(held.length, 2));
  await page.evaluate("element.goTo(4); element.nextSibling.load('example:star,n=3', { round: 2 })");
  await Promise.all(held.map((route) => route.continue()));
  await isAt(inside(page), "Pair", 4);
  await isAt(inside(page, 1), "Star, n = 3", 2);
  assert.equal(await button(inside(page), "Undo").count(), 0);
  await inside(page).locator("html").evaluate(() => (document.querySelector(".title").remove(), location.reload()));
  await isAt(inside(page), "Pair", 4);
});

test("an embed whose network cannot be had says why, and draws no other", async (context) => {
  const page = await withElements(context, `<history-trees src="missing.json"></history-trees><history-trees example="wurst-case"></history-trees>
    <history-trees scenario="{"></history-trees><history-trees src="" round="2"></history-trees>
    <history-trees round="2"><script>"agents"</script></history-trees><iframe src="${shared.site.url}#embed=1&round=2&s=1abc"></iframe>`);
  const embeds = [...[0, 1, 2, 3, 4].map((index) => inside(page, index)), page.locator("body > iframe").contentFrame()];
  for (const [index, cause] of [/404/, /wurst-case/, /not valid JSON/, /src names no network/, /not a JSON object/, /cut or damaged/].entries()) {
    await shows(embeds[index].getByRole("alert"), cause);
    assert.equal(await embeds[index].locator("svg").count(), 0);
  }
  await eventually(async () => assert.deepEqual(await page.evaluate("heard.map(({ kind }) => kind)"), ["error"]));
});

test("parameters after ? open a network, and do not linger in its links", async () => {
  const page = await shared.open("?example=star&n=4&round=2");
  await isAt(page, "Star, n = 4", 2);
  await button(page, "Next round").click();
  await eventually(() => assert.match(page.url(), /trees\/#example=star&n=4&round=3&/));
});

test("the element shows a chapter of the lesson, and reports its answers", async (context) => {
  const page = await withElements(context, `<history-trees lesson="2"></history-trees>`);
  await shows(inside(page).locator(".lesson"), /history tree has a row/);
  while ((await inside(page).locator(".question").count()) === 0) {
    await button(inside(page), "Next").click();
    await settled(inside(page).locator(".lesson"));
  }
  await inside(page).locator(".question ~ .row button").first().click();
  await eventually(async () => assert.match(await page.evaluate("heard.find(({ kind }) => kind === 'practice').exercise"), /^lesson-2/));
});

test("an embed gives a presenter's keys to its host, and edits only once a tool is chosen", async (context) => {
  const page = await withElements(context, `<history-trees example="worst-case"></history-trees>
    <script>const keys = []; document.addEventListener("keydown", ({ key, keyCode }) => keys.push([key, keyCode]))</script>`);
  const embed = inside(page);
  await shows(output(embed), SIX);
  for (const key of ["PageDown", "PageUp", "Escape"]) {
    await slider(embed).focus();
    for (const pressed of ["n", "x", key]) await page.keyboard.press(pressed);
    await eventually(async () => assert.equal(await page.evaluate("document.activeElement.tagName"), "BODY"));
  }
  await eventually(async () => assert.deepEqual(await page.evaluate("keys"), [["PageDown", 34], ["PageUp", 33], ["Escape", 27]]));
  await isAt(embed, "Worst case, n = 6", 15);
  await button(embed, "Link").click();
  for (const key of ["n", "Escape"]) await page.keyboard.press(key);
  await shows(embed.locator(".caption").first(), /7 agents/);
  assert.equal(await page.evaluate("keys.length"), 3);
});

test("no embed takes the focus, even as a dialog opens or closes", async (context) => {
  const page = await withElements(context, `<input autofocus><history-trees link="#lab=bounds"></history-trees>
    <iframe src="${shared.site.url}#lab=static"></iframe>`);
  for (const embed of [inside(page), page.locator("body > iframe").contentFrame()]) await embed.getByRole("dialog").waitFor();
  await page.evaluate("element.load('example:star,n=3')");
  await isAt(inside(page), "Star, n = 3", 1);
  await settled(inside(page).locator(".app"));
  await page.keyboard.type("mine");
  assert.equal(await page.locator("body > input").inputValue(), "mine");
});

test("on a phone, the network keeps its room", async (context) => {
  const body = `<iframe width=374 height=450 src="${shared.site.url}#example=worst-case&embed=1"></iframe>`;
  const embed = (await hosted(context, body, { size: [390, 844], hasTouch: true })).frameLocator("iframe");
  await shows(output(embed), SIX);
  await eventually(async () => assert.ok((await drawing(embed, "Network").boundingBox()).height >= 180));
  for (const name of ["Edit", "Link"]) await button(embed, name).click();
  await eventually(async () => assert.ok((await drawing(embed, "Network").boundingBox()).height >= 150));
});

test("in a sandbox, Full page, Save and Download offer their text, and the element still gets its network", async (context) => {
  const sandboxed = async (address) => (await hosted(context, `<iframe sandbox="allow-scripts" width=1200 height=800 src="${address}"></iframe>`)).frameLocator("iframe");
  const text = (embed, name, pattern) => holds(embed.getByRole("textbox", { name }), pattern);
  const embed = await sandboxed(`${shared.site.url}#example=worst-case&embed=1`);
  await embed.getByRole("link", { name: "Open the single file" }).click();
  await embed.getByRole("link", { name: "Full page" }).click();
  await text(embed, "Link", /history-trees\.html#example=worst-case&n=6/);

  const whole = await sandboxed(`${shared.site.url}history-trees.html#lab=experiment&lab-n=4`);
  await shows(whole.getByRole("dialog"), /6 of 6 trials/);
  await button(whole, "Download CSV").click();
  await text(whole, "File", /^family,/);
  for (const name of ["Close", "Save"]) await button(whole, name).click();
  assert.equal(JSON.parse(await text(whole, "File", /^\{/)).agents.length, 6);

  const page = `<script src="/courses/2026/trees/embed.js"></script><history-trees>${JSON.stringify(PAIR)}</history-trees>`;
  const open = await serve({ headers: { "access-control-allow-origin": "*" }, pages: { "/index.html": page } });
  context.after(open.close);
  await isAt((await sandboxed(open.origin)).frameLocator("iframe"), "Pair", 1);
});

test("Full page opens a tab where it may", async (context) => {
  const page = await withElements(context, `<history-trees example="worst-case"></history-trees>`);
  const [tab] = await Promise.all([page.context().waitForEvent("page"), inside(page).getByRole("link", { name: "Full page" }).click()]);
  await shows(output(tab), SIX);
  assert.equal(await tab.evaluate(() => opener), null);
});

test("a tab that inherits a sandbox offers the file's text", async (context) => {
  const page = await hosted(context, `<iframe sandbox="allow-scripts allow-same-origin allow-popups" width=700 height=450 src="${shared.site.url}#example=worst-case&embed=1"></iframe>`);
  const [tab] = await Promise.all([page.context().waitForEvent("page"), page.frameLocator("iframe").getByRole("link", { name: "Full page" }).click()]);
  await button(tab, "Save").click();
  assert.equal(JSON.parse(await tab.getByRole("textbox", { name: "File" }).inputValue()).agents.length, 6);
});

test("on a phone, nothing covers a lesson's answers, and the next page starts at its top", async (context) => {
  const body = `<iframe width=374 height=450 src="${shared.site.url}#lesson=3&embed=1"></iframe>`;
  const embed = (await hosted(context, body, { size: [390, 844], hasTouch: true })).frameLocator("iframe");
  await settled(embed.locator(".lesson"));
  const [answer, next] = [await button(embed, "Not yet").boundingBox(), await button(embed, "Next").boundingBox()];
  assert.ok(answer.y + answer.height <= next.y);
  await button(embed, "Next").click();
  await eventually(async () => assert.equal(await embed.locator(".side-pane").evaluate((pane) => pane.scrollTop), 0));
});

test("the element loads as a module, and names a mistyped attribute as one", async (context) => {
  const elements = ['example="worst-case,n=4"', 'example="worst-cas"', 'example="path" round="x"', 'link="#example=path" agent="q"', 'example="path" theme="drak"', 'link="#s=1eNp"'];
  const body = `<script type="module" src="/courses/2026/trees/embed.js"></script>${elements.map((attributes) => `<history-trees ${attributes}></history-trees>`).join("")}`;
  const page = await hosted(context, body);
  const frame = (index) => page.locator("history-trees").nth(index).frameLocator("iframe");
  await shows(output(frame(0)), /4 agents/);
  for (const [index, cause] of [[1, "worst-cas"], [2, "round"], [3, '"q"'], [4, "drak"]]) {
    await shows(frame(index).getByRole("alert"), new RegExp(`^An attribute of <history-trees> is wrong: .*${cause}`));
  }
  await shows(frame(5).getByRole("alert"), /link is cut/);
});
