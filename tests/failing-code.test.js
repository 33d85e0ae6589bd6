// A fault in the user's code leads to its place and names its cause.
import assert from "node:assert/strict";
import test from "node:test";
import { button, drawing, eventually, facts, openFile, output, runCode, shows, slider, suite } from "./harness.js";

const { open } = suite(test);
const SLOW = 120_000;
const rule = (body) => `export default { function: 'count',\n answer(vista) { ${body} } };`;
const agents = (send, receive = "state") => `export default { function: 'count', start: (input) => input.value,\n send: (state) => ${send},\n receive(state) { return ${receive}; },\n output: (state) => state };`;

test("an endless loop names its function, agent and round, early or late, and keeps the outputs and logs", async () => {
  const page = await open("#example=path&n=30&inputs=30");
  for (const round of [3, 90]) {
    await runCode(page, agents("(console.log('sending'), 0)", `(() => { while (state === ${100 * (round - 1) + 2}); return state + 100; })()`));
    await shows(page.getByRole("alert"), new RegExp(`^Line 3, agent p3, round ${round}: in receive: .*endless loop`), SLOW);
    await shows(page.getByRole("group", { name: "Logged", exact: true }), /sending/);
    await slider(page).fill(String(round - 1));
    await shows(output(page), new RegExp(`p3 says ${100 * (round - 1) + 2} agents`));
    await drawing(page, "Chart of every agent's answer over time").locator("path").first().waitFor({ state: "attached" });
  }
});

test("a search that hangs opens the network on which it did", async () => {
  const page = await open("#example=path&n=4");
  await runCode(page, rule("while (vista.round > 1 && vista.ratios?.length === 2 && vista.ratios[1].amount === 2);"));
  await button(page, "Try to fool it").click();
  await shows(page.getByRole("region", { name: "Visit" }), /Too slow to judge: the code did not return/, SLOW);
  await shows(page.getByRole("alert"), /^Line 2, agent p\d, round \d+: in answer: .*endless loop/, SLOW);
});

test("a fault without a line gets that of its function, however it is written", async () => {
  const page = await open("#example=path&n=4");
  for (const [code, line] of [
    ["/* answer(vista) may hang */\nexport default { function: 'count',\n answer (v) { for (;;); } };", 3],
    ["// const answer = (v) => NaN;\n/*\nanswer: (v) => NaN\n*/\nconst answer = (v) => NaN;\nexport default { function: 'count', answer };", 5],
    ["export default { function: 'count', start: () => [[]],\n send: (s) => s,\n receive() {},\n output: (s) => s };", 4],
  ]) {
    await runCode(page, code);
    await shows(page.getByRole("alert"), new RegExp(`^Line ${line}, agent p1, round 0`), SLOW);
  }
});

test("the agent that throws is selected, also when a search opens the same network again", async () => {
  const page = await open("#example=path&n=4");
  await runCode(page, rule("if (vista.round === 2 && !vista.levels[2][0].input.leader) throw new Error('x');"));
  for (let search = 0; search < 2; search++) {
    await button(page, "Try to fool it").click();
    await button(page, "Try to fool it").waitFor();
    await shows(page.getByRole("region", { name: "Visit" }), /fails on this network/, SLOW);
    await eventually(async () => {
      const [, agent] = (await page.getByRole("alert").textContent()).match(/agent (p[2-9]), round 2/);
      assert.match(await page.locator("#narration").textContent(), new RegExp(`^Round 2. Selected ${agent}`));
    });
  }
});

test("a throw in a false memory selects the agent that was to get it", async () => {
  const page = await open("#example=path&n=4");
  const remember = { scenario: { agents: [{ input: 5 }, { input: 2 }], rounds: [{ links: [[0, 1]] }], repeat: 1 }, round: 3, agents: [0] };
  const network = { version: 2, agents: [{}, {}, {}, {}], rounds: [{ links: [[0, 1], [1, 2], [2, 3]] }], repeat: 1, faults: [{ round: 3, agents: [2], remember }] };
  await output(page).waitFor();
  await openFile(page, "lie.json", JSON.stringify(network));
  await shows(facts(page), /0 leaders/);
  await runCode(page, agents("state === 2 ? null.x : 0"));
  await shows(page.getByRole("alert"), /agent p3, round 3: in its false memory/);
  await shows(page.locator("#narration"), /^Round 3. Selected p3/);
});

test("promises, pasted characters and typed arrays are named", async () => {
  const page = await open("#example=path&n=4");
  for (const [code, message] of [
    [rule("throw 1;").replace(" answer", " async answer"), /^Line 2.*in answer: .*async/],
    [rule("Promise.reject(new Error('broken'));"), /^Line 2: A promise was rejected.*broken/],
    [rule("return “4”;"), /^Line 2: SyntaxError.*Column 25 has a curly quote/],
    [rule("return 5 − 1;"), /^Line 2: .*a minus sign/],
    [rule("return 4\u200b;"), /^Line 2: .*U\+200B/],
    [rule("return Date.now();"), /^Line 2.*Date.*Agents have no clock/],
    [rule("Math.calls = 1;"), /^Line 2.*Built-in objects are frozen/],
    [rule("").slice(0, -3), /^Line 2: SyntaxError/],
    [agents("({ data: new Uint8Array(2) })"), /^Line 2.*in send: .*no Uint8Array/],
  ]) {
    await runCode(page, code);
    await shows(page.getByRole("alert"), message);
  }
});

test("a tiny number is not 0, and a million parallel links replay", async () => {
  const page = await open("#example=path&n=4");
  for (const tiny of ["2e-90", "1.2345678901234567e-300"]) {
    await runCode(page, rule(`return ${tiny};`).replace("count", "mean"));
    await shows(output(page), new RegExp(`mean (≈ )?${tiny.slice(0, 1)}[.\\d]*e-${tiny.split("-")[1]} ✕ wrong`));
  }
  const links = [1, 2, 3, 4, 5, 6].map((leaf) => [0, leaf, 1_000_000]);
  await openFile(page, "heavy.json", JSON.stringify({ agents: [{ leader: true }, {}, {}, {}, {}, {}, {}], rounds: [{ links }], repeat: 1 }));
  await runCode(page, rule("return vista.round === 1 ? { final: 7 } : null;"));
  await shows(output(page), /7 agents ✓ decided/);
});
