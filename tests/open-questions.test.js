// Agents that sleep, small messages, and experiments on an algorithm of one's own.
import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { starter } from "./cheats.js";
import { DIST, button, downloaded, eventually, isAbsent, output, runCode, saved, shows, slider, suite } from "./harness.js";

const { open } = suite(test);
const { draw, makeLink, run, search, studentsCopy, sweep, twin } = await import(pathToFileURL(join(DIST, "history-trees.js")).href);
const imported = async (code) => (await import(`data:text/javascript,${encodeURIComponent(code)}`)).default;
const LONG = 120_000;

/** Right only if everyone agrees on which rounds are odd. */
const BY_THE_CLOCK = `export default {
  function: "maximum", sleeps: true, bound: (n, tau) => 4 * tau * n,
  start: (input) => ({ round: 0, largest: Number(input.value) }),
  send: (state) => state,
  receive: (state, messages) => ({
    round: state.round + 1,
    largest: Math.max(state.largest, ...messages.filter((other) => other.round === state.round).map((other) => other.largest)),
  }),
  output: (state) => state.largest,
};`;

test("an agent is put to sleep, the refusal leads to an algorithm that copes, and undo and autosave keep up", async () => {
  const page = await open("#example=path&n=4&round=2&agent=p3");
  await button(page, "Edit").click();
  await page.getByLabel("Sleep in this round").check();
  await shows(page.locator(".network .aside"), /p3.? sleeps/);
  await shows(page.locator(".refusal"), /needs a clock/);
  await button(page, "Use “Count, with sleep”").click();
  await shows(page.locator(".tree h2"), /What .?p3.? believes/);
  await button(page, "Last round").click();
  await shows(output(page), /4 agents.*right/);
  const file = await saved(page);
  assert.deepEqual([file.version, file.rounds.map((round) => round.asleep)], [3, [undefined, [2], undefined]]);

  await eventually(() => assert.match(page.url(), /multiset-sleeping&s=/));
  await page.goto(page.url().split("#")[0]);
  await shows(output(page), /4 agents.*right/);
  assert.deepEqual(await saved(page), file);
});

test("the stepper shows a sleeper's strands, and exercises and twins say why they need a clock", async () => {
  const page = await open("#example=sleep&agent=p3&round=7&step=1");
  await shows(page.locator(".sentence"), /sleeps through this round/);
  await button(page, "Follow the strands").click();
  await shows(page.locator(".sentence"), /has no clock.*strands/);
  await button(page, "Practice").click();
  await page.getByText("here some sleep").waitFor();
  assert.throws(() => twin("example:sleep", { round: 3 }), /p3 sleeps through round 1/);
  assert.throws(() => twin("example:small-messages", { round: 3 }), /only small messages/);
});

test("a step marks the edges that skip levels once, as the dashed arrows that they are", () => {
  const figure = draw("#example=sleep&step=4", { figure: "vista" });
  const boldReds = figure.match(/<path [^>]*stroke="#d0302f" stroke-width="2[^>]*>/g);
  assert.equal(boldReds.join("").match(/M/g).length, 2);
  for (const path of boldReds) assert.match(path, /stroke-dasharray/);
});

test("figures show who sleeps, and the virtual tree with its names", () => {
  const round = (format) => draw("example:sleep", { figure: "network", round: 1, format });
  assert.match(round("svg"), /stroke-dasharray/);
  assert.match(round("tikz"), /\\path\[faded link\] \(p2\) -- \(p3\)/);
  assert.match(round("dot"), /r1a2 \[.*asleep.*r1a1 -> r1a2 \[dir=none, style=dashed/s);
  assert.match(draw("example:sleep", { figure: "tree", round: 3 }), /if all had clocks/);
  const names = [...draw("example:small-messages", { figure: "vista", round: 41, format: "dot" }).matchAll(/\[(\d+)\]"/g)];
  assert.deepEqual(names.map((found) => found[1]), ["0", "1", "2", "3", "5"]);
});

test("a lesson can show either, but has no game or exercise among sleepers", () => {
  const lesson = (view, task) => `lesson: T\n\npage: one\ntext: Words.\nview: example=${view}\n${task}\n`;
  for (const id of ["sleep", "small-messages"]) assert.match(studentsCopy(lesson(id, "")), /Words/);
  assert.throws(() => studentsCopy(lesson("sleep", "adversary: keep p2 and p3 alike through round 9")), /sleeps through round 1/);
  assert.throws(() => studentsCopy(lesson("sleep&practice=classes", "")), /here some sleep/);
});

test("with small messages, the page says what is sent, and jumps between epochs and levels", async () => {
  const page = await open("#example=small-messages&round=2&agent=p2");
  await shows(page.locator(".sending"), /Someone named 1 heard 1 message from class 0/);
  await shows(page.locator(".tree h2"), /virtual tree/);
  await shows(page.locator(".step-text"), /^Gather.*It hears “Someone named 0.*No more edges/);
  await button(page, "Next epoch or level").click();
  await eventually(async () => assert.equal(await slider(page).inputValue(), "7"));
  await page.getByRole("combobox", { name: "Epoch and level" }).selectOption({ label: "epoch 1, level 5" });
  await button(page, "Next round").click();
  await shows(output(page), /3 agents/);
  assert.equal(await page.locator(".notches line").count(), 7);

  await shows((await open("#example=path&n=40&algorithm=count-congested")).locator(".output"), /at least .* over the limit of 200,000 rounds/);
  await isAbsent((await open("#example=path")).locator(".milestones"));
});

test("the legend explains the agents' names, and does not take a lesson's letters for them", async () => {
  await shows((await open("#example=small-messages&round=20")).locator(".keys"), /name/);
  const keys = (await open("#lesson=10.2")).locator(".keys");
  await shows(keys, /supposed/);
  assert.doesNotMatch(await keys.textContent(), /name/);
});

test("code that declares sleeps is attacked with sleep", async () => {
  const [algorithm, flood] = await Promise.all([BY_THE_CLOCK, starter("flood")].map(imported));
  assert.equal(search({ algorithm, n: 3, tau: 2, sleep: false, tries: 300 }).verdict, "slowest");
  const found = search({ algorithm, n: 3, tries: 300 });
  assert.ok(found.verdict === "late" && found.scenario.rounds.some((round) => round.asleep));
  assert.equal(search({ algorithm: flood, n: 4, tau: 3, tries: 300 }).verdict, "slowest");
  assert.throws(() => run("example:sleep", { algorithm: { function: "mean", answer: () => 0 } }), /needs a clock/);

  const page = await open("#example=path&n=3");
  await runCode(page, BY_THE_CLOCK);
  await button(page, "Try to fool it").click();
  await shows(page.locator(".visit"), /A counterexample/, LONG);
  assert.ok((await saved(page)).rounds.some((round) => round.asleep));
});

test("the laboratory measures code only once it is ticked, and as sweep does", async () => {
  const settings = "lab=experiment&lab-families=path&lab-algorithms=multiset-optimal&lab-n=5&lab-tau=1..3";
  const page = await open(makeLink("example:path", { code: starter("flood") }).replace("#", `#${settings}&`));
  const dialog = page.getByRole("dialog");
  await shows(dialog, /3 of 3 trials/);
  await dialog.getByLabel("Your own").check();
  await shows(dialog, /6 of 6 trials/, LONG);
  await shows(dialog.locator(".plot"), /Rounds to connect, τ/);

  const options = { families: ["path"], algorithms: ["multiset-optimal"], algorithm: await imported(starter("flood")), n: 5, tau: "1..3" };
  const csv = String(await downloaded(page, () => button(page, "Download CSV").click())).replace("\uFEFF", "");
  assert.equal(csv, sweep({ ...options, format: "csv" }));
  const own = sweep(options).filter((row) => row.algorithm === "own");
  assert.deepEqual(own.map((row) => [row.tau, row.rounds, row.bound]), [[1, 4, 4], [2, 4, 8], [3, 4, 12]]);
  assert.match(sweep({ ...options, format: "svg" }), /Your own/);

  await dialog.getByText("The points, as a list").click();
  await button(page, "τ = 2: 4").click();
  await shows(output(page), /maximum 1/, LONG);
});

test("code that throws stops its trials, and leaves the others", async () => {
  const code = starter("flood").replace("send: (largest) => largest", "send: () => missing");
  const page = await open(makeLink("example:path", { code }).replace("#", "#lab=experiment&lab-families=path&lab-n=4,5&"));
  await page.getByRole("dialog").getByLabel("Your own").check();
  await shows(page.getByRole("dialog"), /2 of 4 trials.*Your code stopped. Line \d+.*missing is not defined/, LONG);
  const algorithm = await imported(code);
  assert.throws(() => sweep({ algorithm, n: 4 }), /n = 4: agent p1.*missing/);
  assert.throws(() => sweep({ algorithms: [algorithm] }), /option algorithm/);
  assert.throws(() => sweep({ n: "9..4" }), /runs backward/);
});
