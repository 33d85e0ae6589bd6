// The editor for algorithms of one's own: writing, running, fooling and keeping them.
import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { starter } from "./cheats.js";
import { DIST, button, codeBox, downloaded, enter, eventually, holds, isAbsent, openFile, output, runCode, settled, shows, slider, suite } from "./harness.js";

const shared = suite(test);
const { open } = shared;
const { makeLink, readLink, run, search } = await import(pathToFileURL(join(DIST, "history-trees.js")).href);
const imported = async (code) => (await import(`data:text/javascript,${encodeURIComponent(code)}`)).default;
const shown = (page, name) => page.getByRole("group", { name, exact: true });
const SEARCH = 120_000;

test("each starter does what it says", async () => {
  const report = async (name, example, rounds) => run(`example:${example}`, { algorithm: await imported(starter(name)), rounds });
  const rounds = ({ outputs }, field) => outputs.map((agent) => agent[field]);
  assert.deepEqual(rounds(await report("count", "worst-case"), "correct_from"), rounds(run("example:worst-case", { algorithm: "multiset-stabilizing" }), "correct_from"));
  assert.deepEqual(rounds(await report("flood", "path,n=4,inputs=4"), "correct_from"), [3, 2, 1, 0]);
  assert.ok(rounds(await report("average", "path,n=4,inputs=4"), "correct_from").every((round) => round > 3));
  for (const name of ["metropolis", "push-sum"]) {
    const builtIn = run("example:path,n=4,inputs=4", { algorithm: `mean-${name}`, tolerance: 0.01 });
    assert.deepEqual(rounds(await report(name, "path,n=4,inputs=4", builtIn.rounds), "correct_from"), rounds(builtIn, "correct_from"));
  }
  assert.equal((await report("first-count", "hidden-agents")).missed, "wrong");
  assert.deepEqual([(await report("wait", "hidden-agents")).missed, (await report("wait", "patient-liar")).missed], [undefined, "wrong"]);
  for (const example of ["patient-liar", "worst-case", "path,n=6", "random-tree,n=20", "random-tree,n=12,leaders=2"]) {
    const [own, builtIn] = [await report("early", example), run(`example:${example}`, { algorithm: "multiset-early" })];
    assert.equal(own.missed, undefined);
    // The built-in one also runs the optimal test, so it may be sooner in the last round.
    for (const [agent, round] of rounds(builtIn, "decided_at").entries()) {
      assert.ok(round === builtIn.bound ? own.outputs[agent].decided_at >= round : own.outputs[agent].decided_at === round, example);
    }
  }
  const twice = await imported(starter("wait").replace("waited >= n", "waited >= 2 * n"));
  assert.equal(search({ algorithm: twice, n: 4 }).verdict, "wrong");
});

test("the lesson's rule for stopping is right by round n², on easy, hard and searched networks, and a shorter wait is not", async () => {
  const algorithm = await imported(starter("flat-levels"));
  const random = [1, 2, 3, 4, 5, 6].flatMap((seed) => [`random-tree,n=${2 + seed},seed=${seed}`, `random-connected,n=7,inputs=2,seed=${seed}`]);
  for (const example of ["path,n=1", "ring-and-fan", "worst-case", "hidden-agents", "patient-liar", "looped-path", ...random]) {
    const { missed, outputs, agents } = run(`example:${example}`, { algorithm });
    assert.ok(!missed && outputs.every((agent) => agent.decided_at !== null && agent.decided_at <= agents * agents), example);
  }
  assert.equal(search({ algorithm, n: 5 }).verdict, "slowest");
  const hasty = await imported(starter("flat-levels").replace("inARow >= n", "inARow >= n - 2"));
  assert.equal(search({ algorithm: hasty, n: 5 }).verdict, "wrong");
});

test("code runs as the page's algorithm, shows each agent's insides, and follows edits", async () => {
  const page = await open("#example=path&n=4&inputs=4&round=2");
  await runCode(page, starter("flood").replace("send: (largest) => largest", "send(largest) { console.log('<b>sending', [largest]); return largest; }"));
  await shows(output(page), /p1 says maximum 2 ✕ wrong.*Truth: maximum 3.*round 3/);
  assert.deepEqual(await Promise.all(["Logged", "Messages received", "State"].map((name) => shown(page, name).textContent())), ["<b>sending [1]", "2", "2"]);
  await button(page, "Export").click();
  await page.getByLabel("Figure").selectOption("chart");
  await page.getByLabel("Format").selectOption("csv");
  await holds(page.getByLabel("Source", { exact: true }), /p1,true,0,3,maximum,3,right/);
  await button(page, "Close").click();
  await button(page, "Edit").click();
  await enter(page.getByLabel("Input"), "7.5");
  await shows(output(page), /p1 says maximum 7.5 ✓ right/);
  await page.evaluate(() => (location.hash = "example=path&n=3&inputs=3&round=150"));
  await shows(output(page), /p1 says maximum 2 ✓ right/);
  await page.getByRole("combobox", { name: "Algorithm" }).selectOption("multiset-early");
  await shows(output(page), /3 agents ✓ decided/);
});

test("a fault gives its line, agent and round, and goes there", async () => {
  const page = await open("#example=path&n=4&inputs=4");
  const line = () => codeBox(page).evaluate((box) => box.value.slice(0, box.selectionStart).split("\n").length);
  await runCode(page, "export default {\n  function: 'count',\n  answer: (vista) => ) };");
  await shows(page.getByRole("alert"), /^Line 3: SyntaxError/);
  await runCode(page, "export default { function: 'count', answer({ round, levels }) {\n\n\n  if (round === 2 && levels[2][0].input.value === 2) levels.no.such;\n} };");
  await shows(page.getByRole("alert"), /^Line 4, agent p3, round 2: in answer: TypeError/);
  await shows(output(page), /p3 says/);
  assert.deepEqual([await slider(page).inputValue(), await line()], ["2", 4]);
  await shows(shown(page, "Vista"), /^round: 2\nratios: null\nlevels\[0\]\[0\]: \{input: \{leader: true/);
  await runCode(page, "export default { function: 'count',\n answer: () => NaN };");
  await shows(page.getByRole("alert"), /^Line 2, agent p1, round 0: in answer: TypeError: expected null/);
  await runCode(page, "const forgotten = 1;");
  await shows(page.getByRole("alert"), /must export its algorithm/);
});

test("the editor indents, undoes, runs on Ctrl+Enter, and lets the focus go", async () => {
  const page = await open(makeLink("example:path", { code: "a {" }));
  await codeBox(page).click();
  for (const key of ["End", "Enter", "b", "Enter", "Tab", "c"]) await page.keyboard.press(key);
  assert.equal(await codeBox(page).inputValue(), "a {\n  b\n    c");
  for (const key of ["Control+a", "Shift+Tab"]) await page.keyboard.press(key);
  assert.equal(await codeBox(page).inputValue(), "a {\nb\n  c");
  await page.keyboard.press("Control+z");
  assert.equal(await codeBox(page).inputValue(), "a {\n  b\n    c");
  await shows(page.locator(".line-numbers"), /^1\n2\n3\n$/);
  for (const key of ["Escape", "Tab"]) await page.keyboard.press(key);
  assert.equal(await page.evaluate(() => document.activeElement.textContent), "Run");
  await codeBox(page).press("Control+Enter");
  await shows(page.getByRole("alert"), /SyntaxError/);
});

test("the page fools a naive rule, one undo comes back, and the early rule survives", async () => {
  const page = await open("#example=path&n=4");
  await runCode(page, starter("count"));
  for (const title of ["Stop at the first count", "Wait as long as the count"]) {
    await page.getByLabel("Start from").selectOption(title);
    await button(page, "Try to fool it").click();
    await shows(output(page), /decided wrongly/, SEARCH);
    await button(page, "Undo").click();
    await shows(output(page), /Truth: 4 agents/);
  }
  await holds(codeBox(page), /waited >= n/);
  await page.getByLabel("Start from").selectOption("The early rule");
  await button(page, "Try to fool it").click();
  await button(page, "Stop").click();
  await shows(page.locator(".result"), /^Stopped after/);
  await button(page, "Try to fool it").click();
  await shows(page.locator(".result"), /^Not fooled by \d+ networks.*slowest with 7 agents.*proves nothing/, SEARCH);
  await runCode(page, "export default { function: 'count', answer({ levels }) {\n if (levels.at(-1)[0].reds.some((red) => red.messages > 1)) throw new Error('twice'); } };");
  await button(page, "Try to fool it").click();
  await shows(page.getByRole("alert"), /^Line 2, agent .*Error: twice/, SEARCH);
});

test("the notice that code has not run goes when it runs", async () => {
  const page = await open("#example=path&n=4");
  await runCode(page, starter("flood") + "// mine");
  await page.getByLabel("Start from").selectOption("The early rule");
  await holds(codeBox(page), /stories/);
  for (const name of ["Run", "Undo"]) await button(page, name).click();
  await page.getByText("This code has not run yet").waitFor();
  await button(page, "Run").click();
  await isAbsent(page.getByText("This code has not run yet"));
});

test("code is kept in the link, the autosave and a file, and never runs by itself", async () => {
  const page = await open("#example=path&n=4");
  await runCode(page, starter("first-count"));
  await shows(page.getByRole("combobox", { name: "Algorithm" }), /Your own/);
  await eventually(() => assert.equal(readLink(page.url()).code, starter("first-count")));
  const file = String(await downloaded(page, () => button(page, "Save the code").click()));
  assert.equal(run("example:hidden-agents", { algorithm: await imported(file) }).missed, "wrong");

  const hasNotRun = async (pattern) => {
    await holds(codeBox(page), pattern);
    await settled(output(page));
    await page.getByText("It has not run yet.").waitFor();
    assert.doesNotMatch(await page.getByRole("combobox", { name: "Algorithm" }).textContent(), /Your own/);
    assert.equal(page.frames().length, 1);
  };
  await page.evaluate((hash) => (location.hash = hash), makeLink("example:star", { code: "// from a link" }));
  await hasNotRun(/from a link/);
  await button(page, "Undo").click();
  await hasNotRun(/final: n/);
  await button(page, "Run").click();
  await openFile(page, "rule.mjs", "// from a file");
  await hasNotRun(/from a file/);
  await page.goto(shared.site.url);
  await hasNotRun(/final: n/);
});
