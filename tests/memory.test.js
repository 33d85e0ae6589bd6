// Faults, finite memory and elections, on the page and in the JavaScript API.
import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { DIST, button, output, runCode, saved, settled, shows, slider, suite } from "./harness.js";

const { run, search } = await import(pathToFileURL(join(DIST, "history-trees.js")).href);
const { open } = suite(test);
const treePane = (page) => page.locator(".pane.tree");

test("a planted lie is believed for ever, is forgotten by agents that recover, and survives undo and a reload", async () => {
  const page = await open("#example=path&n=4&round=3&algorithm=multiset-stabilizing");
  await button(page, "Edit").click();
  await button(page, "Select all").click();
  await page.getByRole("combobox", { name: "Plant a false memory" }).selectOption("One agent of each kind");
  await shows(treePane(page), /What p1 believes.*never happened/s);
  await slider(page).press("End");
  await shows(output(page), /p1 says 2 agents.*wrong/);

  await button(page, "Use “Count, recover”").first().click();
  await shows(output(page), /by round 15/);
  await settled(page.locator(".app"));
  await slider(page).press("End");
  await shows(output(page), /p1 says 4 agents.*right/);
  await page.reload();
  assert.equal((await saved(page)).faults[0].remember.round, 3);

  await button(page, "Edit").click();
  await button(page, "Remove the fault of round 3").click();
  assert.equal((await saved(page)).faults, undefined);
  await page.keyboard.press("Control+z");
  assert.equal((await saved(page)).faults.length, 1);
});

test("the lesson's lie is won by telling it to everyone", async () => {
  const page = await open("#lesson=13");
  await button(page, "One agent of each kind").click();
  for (const name of ["p1", "p2", "p3", "p4"]) await button(page, name).click();
  await shows(page.locator(".app"), /p1 still says 2/);
  await shows(treePane(page), /What p1 believes/);
});

const flooding = { start: (input) => input.value, send: (most) => most, receive: (most, heard) => Math.max(most, ...heard), output: (most) => most };

test("code on the page is judged by its own judge", async () => {
  const page = await open("#example=path&n=4&inputs=4&round=3");
  await runCode(page, `export default { judge: (outputs) => new Set(outputs).size === 1, start: (input) => input.value,
    send: (most) => most, receive: (most, heard) => Math.max(most, ...heard), output: (most) => most };`);
  await shows(output(page), /p1 says 3.*✓ right/);
  await slider(page).press("ArrowLeft");
  await shows(output(page), /p1 says 2.*✕ wrong/);
});

test("an algorithm that claims to recover is attacked with faults", () => {
  const algorithm = { ...flooding, function: "maximum", bound: (n) => n };
  assert.equal(search({ algorithm, n: 3, leaders: 0, tries: 600 }).verdict, "slowest");
  const fooled = search({ algorithm: { ...algorithm, selfStabilizing: true }, n: 3, leaders: 0, tries: 600 });
  assert.deepEqual([fooled.verdict, fooled.scenario.faults.length], ["late", 1]);
});

test("a rule of the vista sees a false memory, and forgets it if it claims to recover", () => {
  const answer = ({ ratios }) => ratios && ratios.reduce((sum, { amount }) => sum + amount, 0);
  const last = (more) => run("example:false-memory", { algorithm: { function: "count", answer, ...more } }).outputs[0].changes.at(-1).answer;
  assert.deepEqual([last({}), last({ selfStabilizing: true })], ["2", "4"]);
});

test("agents can elect, halt, and learn their degree before they send", () => {
  const middle = { function: "election", knowsDegree: true, start: () => null, send: (_, degree) => degree,
    receive: (_, heard, degree) => heard.every((other) => other < degree), output: (claim) => (claim === null ? null : { final: claim }) };
  const elected = run("example:path,n=3,leaders=0", { algorithm: middle });
  assert.deepEqual(elected.outputs.map(({ changes, correct_from }) => [changes[0].answer, correct_from]), [["false", 1], ["true", 1], ["false", 1]]);

  const listener = { function: "count", start: ({ leader }) => (leader ? 0 : null), send: () => 0, receive: (_, heard) => heard.length,
    output: (heard) => (heard === null ? null : { final: heard }) };
  const heardBySecond = (halts) => run("example:path,n=3", { algorithm: { ...listener, halts } }).outputs[1].changes[0].answer;
  assert.deepEqual([heardBySecond(false), heardBySecond(true)], ["2", "1"]);
});

test("a judge that throws ends the run with its round", () => {
  const judge = () => { throw new Error("no idea"); };
  assert.throws(() => run("example:path,n=3", { algorithm: { ...flooding, judge } }), /round 0: in judge: Error: no idea/);
});
