// Lessons as files: writing one, presenting it, handing it in and marking it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { DIST, button, bystander, codeBox, downloaded, drawing, eventually, facts, fromMenu, holds, isAbsent, isInView, openFile, output, runCode, settled, shows, suite } from "./harness.js";

const shared = suite(test);
const { open, hosted } = shared;
const read = (path) => readFileSync(join(import.meta.dirname, "..", path), "utf8");
const HOMEWORK = read("www/lesson/homework.txt");
const HAND_IN = JSON.parse(read("toolkit/tests/fixtures/hand-in-v2.json"));
const EARLY = read("web/tools/starters/early.js");
const SEARCH = 120_000;
const withCode = (student, code) => ({ ...HAND_IN, student, answers: { ...HAND_IN.answers, rule: { code } } });
const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const api = () => import(pathToFileURL(join(DIST, "history-trees.js")).href);

test("a view becomes a page, a mistake names its line, and words stay text", async () => {
  const page = await open("#example=star&n=4&round=2");
  await fromMenu(page, "Add this view to a lesson");
  const box = page.getByRole("dialog").getByRole("textbox");
  const draft = await holds(box, /view: example=star&n=4&round=2/);
  await box.fill(`${draft}marks: p7@1`);
  await shows(page.getByRole("alert"), /line 6: .*no class p7@1/);
  await box.fill(`${draft}ask: <img src=x> *here*?\nright: Yes\nwrong: No`);
  assert.match(String(await downloaded(page, () => button(page, "Download the students' copy").click())), /choice: Yes\nchoice: No/);
  await button(page, "Try it").click();
  await button(page, "Yes").click();
  await shows(page.locator(".result"), /✓/);
  await page.reload();
  await shows(page.locator(".question"), /^<img src=x> here\?$/);
  await shows(page.locator(".result"), /✓/);
  await openFile(page, "bad.txt", "lesson: A\npage: 1\nview: example=no");
  await shows(page.getByRole("alert"), /bad.txt: line 3: unknown example/);
});

test("a link names a lesson on this site only", async () => {
  const page = await open("#lesson-src=lesson/lecture.txt&lesson=vista");
  await shows(page.locator(".lesson-text").first(), /An agent's vista/);
  await page.evaluate(() => (location.hash = `lesson-src=${location.origin.replace("127.0.0.1", "localhost")}/a.txt`));
  await shows(page.getByRole("alert"), /same site/);
});

test("a clicker goes through rounds and slides, and the network can be changed live", async () => {
  const page = await open("#lesson-src=lesson/lecture.txt&lesson=model", { size: [1920, 1080] });
  await button(page, "Present").click();
  await page.locator(".presenting").waitFor();
  assert.ok(await page.locator(".lesson-text").first().evaluate((text) => parseFloat(getComputedStyle(text).fontSize) >= 32));
  await page.keyboard.press("PageDown");
  await shows(page.locator(".network h2"), /round 2/);
  await page.keyboard.press("n");
  await shows(facts(page), /^7 agents/);
  for (let press = 0; press < 4; press++) await page.keyboard.press("PageDown");
  await shows(page.locator(".result"), /the agents form 4 classes/);
  for (let press = 0; press < 2; press++) await page.keyboard.press("PageUp");
  await button(page, "Keep this network").click();
  await isAbsent(page.locator(".presenting"));
  await shows(facts(page), /^7 agents/);
});

test("the element takes a lesson inline, and keeps its page and answers when it is moved", async (context) => {
  const body = `<script src="${shared.site.url}embed.js"></script><history-trees lesson="stopping" readonly>
    <script type="text/plain">\n${HOMEWORK.replace(/^/gm, "      ")}</script></history-trees>`;
  const page = await hosted(context, body);
  const embed = page.locator("history-trees").frameLocator("iframe");
  await button(embed, "Nothing final").click();
  await shows(embed.locator(".result"), /noted/);
  await button(embed, "Next").click();
  await button(embed, "Play round 1").click();
  await button(embed, "Play round 2").waitFor();
  await settled(embed.locator(".app"));
  await page.evaluate(() => document.body.prepend(document.querySelector("history-trees")));
  await button(embed, "Play round 2").waitFor();
});

test("a code task tells its host of a failure and of a pass", async (context) => {
  const body = `<script src="${shared.site.url}embed.js"></script>
    <history-trees lesson="rule"><script type="text/plain">\n${HOMEWORK}</script></history-trees>
    <script>window.heard = []; document.querySelector("history-trees").addEventListener("practice", ({ detail }) => heard.push(detail))</script>`;
  const page = await hosted(context, body);
  const embed = page.locator("history-trees").frameLocator("iframe");
  const hears = (pattern) => eventually(async () => {
    assert.match(await page.evaluate("heard.map((each) => [each.exercise, each.correct, each.explanation]).join('|')"), pattern);
  }, SEARCH);
  await holds(codeBox(embed), /final: n/);
  await button(embed, "Try to fool it").click();
  await hears(/^lesson-rule,false,A counterexample[^|]*$/);
  await codeBox(embed).fill(EARLY);
  await button(embed, "Try to fool it").click();
  await hears(/\|lesson-rule,true,Your rule passes/);
});

test("a read-only exercise has no way to the algorithm's answer", async () => {
  const page = await open("#example=path&practice=anonymities&embed=1&readonly=1");
  await button(page, "Check").waitFor();
  await isAbsent(button(page, "Algorithm"));
});

test("a student's code is held to the task, handed in, and marked afresh beside files that fail alone", async () => {
  const page = await open("#lesson-src=lesson/homework.txt&lesson=rule", { size: [1280, 800] });
  await holds(codeBox(page), /final: n/);
  await shows(output(page), /^p1 says nothing yet/);
  await isAbsent(page.getByLabel("Start from"));
  await button(page, "Try to fool it").click();
  await shows(page.locator(".result.wrong"), /A counterexample/, SEARCH);
  await shows(output(page), /decided wrongly/);
  await isInView(page.locator(".result.wrong"));
  await runCode(page, "export default { function: 'count', told: ['max_agents'], answer: (_, told) => ({ final: told.max_agents }) };");
  await shows(page.locator(".fault"), /may not be told "max_agents"/);
  await codeBox(page).fill(EARLY);
  await button(page, "Try to fool it").click();
  await shows(page.locator(".result.right"), /Your rule passes/, SEARCH);
  await isInView(page.locator(".result.right"));
  await button(page, "Hand in").click();
  await page.getByLabel("Your name").fill("Ada");
  await settled(page.getByRole("dialog"));
  const own = await downloaded(page, () => button(page, "Download the hand-in").click());
  assert.deepEqual(JSON.parse(own), { ...HAND_IN, student: "Ada", answers: { rule: { code: EARLY } } });

  const lecturer = await open();
  await output(lecturer).waitFor();
  const endless = JSON.stringify(withCode("Bo", "for (;;);"));
  await lecturer.locator("#open-file").setInputFiles([file("a.json", own), file("homework.txt", HOMEWORK), file("b.json", endless), file("c.json", endless.slice(0, 99))]);
  await button(lecturer, "Download CSV").waitFor({ timeout: SEARCH });
  const csv = String(await downloaded(lecturer, () => button(lecturer, "Download CSV").click()));
  assert.match(csv, /\na.json,Ada,0,0,0,0,3,3,8,\nb.json,Bo,1,1,1,2,,,8,.*Too slow to judge.*\nc.json,.*Not marked/);
  await button(lecturer, "3").click();
  await shows(lecturer.locator(".remark").first(), /Not fooled by \d+ networks.*slowest.*round \d+.*export default/s);
});

test("marking can be cancelled and taken up again, and equal code is judged once", async () => {
  // No sandbox answers until the test lets it.
  const before = () => {
    const append = Element.prototype.append;
    window.sandboxes = 0;
    Element.prototype.append = function (part) {
      if (part.title === "Sandbox") window.sandboxes++;
      if (part.title !== "Sandbox" || window.isLetGo) append.apply(this, arguments);
    };
  };
  const page = await open("", { before });
  await output(page).waitFor();
  const handIns = ["b", "c", "d", "e"].map((name) => file(`${name}.json`, JSON.stringify(withCode(name, EARLY))));
  await page.locator("#open-file").setInputFiles([file("homework.txt", HOMEWORK), file("a.json", JSON.stringify({ ...HAND_IN, answers: {} })), ...handIns]);
  await page.getByText("Marked 1 of 5").waitFor();
  await page.waitForFunction("window.sandboxes === 1");
  await button(page, "Cancel").click();
  const csv = async () => String(await downloaded(page, () => button(page, "Download CSV").click()));
  assert.match(await csv(), /\na.json,.*,0,8,\nb.json,b,,,,,,,8,Not marked: marking was cancelled.\nc.json/);
  await page.evaluate(() => (window.isLetGo = true));
  await button(page, "Mark the rest").click();
  await page.getByText("5 hand-ins of").waitFor({ timeout: SEARCH });
  assert.equal((await csv()).match(/,1,1,1,2,3,8,8,\n/g).length, 4);
  assert.deepEqual([await page.evaluate("window.sandboxes"), page.frames().length], [2, 1]);
});

test("in Node.js the API marks all but code, which it never runs", async (context) => {
  const { mark, studentsCopy } = await api();
  const { origin, requests } = await bystander(context);
  const dialling = `import { connect } from "node:net"; connect(${new URL(origin).port}, "127.0.0.1").end("GET /out HTTP/1.0\\r\\n\\r\\n"); export default {};`;
  const escaping = `export { default } from "data:text/javascript;base64,${btoa(dialling)}";`;
  const { rows, csv } = await mark(HOMEWORK, [withCode("A", escaping), withCode("B", EARLY), { name: "c", file: "{" }, { ...HAND_IN, answers: {} }]);
  assert.deepEqual(rows.map((row) => row.total), [null, null, null, 0]);
  assert.deepEqual(rows[1].cells.map((cell) => cell.points), [1, 1, 1, 2, null]);
  assert.match(rows[0].cells[4].reason, /only in a browser.*playground's page/);
  assert.match(csv, /\n2,B,1,1,1,2,,,8,.*rule.* is not marked. Code runs only in a browser/);
  assert.deepEqual(requests, []);
  assert.doesNotMatch(studentsCopy(HOMEWORK), /^right:/m);
});

test("a long fixed wait is fooled by a network of the size that it needs", async () => {
  const page = await open("#example=path&n=3");
  await runCode(page, `export default { function: "count", answer({ round, ratios }) {
    const leader = ratios?.find((entry) => entry.leader);
    const n = leader && ratios.reduce((sum, entry) => sum + entry.amount / leader.amount, 0);
    return n && round >= 95 ? { final: n } : n;
  } };`);
  await button(page, "Try to fool it").click();
  await shows(page.getByRole("region", { name: "Visit" }), /after \d+ networks: p\d+ decides wrongly in round 9\d/, SEARCH);
  await eventually(async () => assert.match(await output(page).textContent(), /decided wrongly/), SEARCH);
  await drawing(page, "Network").waitFor();
});
