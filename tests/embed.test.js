// Which network an embed shows, and how it gets on with its page.
import assert from "node:assert/strict";
import test from "node:test";
import { PAIR, agentAt, button, centre, drawing, eventually, output, shows, suite } from "./harness.js";

const shared = suite(test);
const { hosted } = shared;
const SIX = /p1 says 6 agents ✓ decided/;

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
