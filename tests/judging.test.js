// No code can cheat, and the verdict on honest code is fair and always the same.
import assert from "node:assert/strict";
import test from "node:test";
import { CHEATS, HONEST, markEach, starter, surprises } from "./cheats.js";
import { button, codeBox, eventually, output, runCode, shows, suite } from "./harness.js";
import { FIREFOX, saidInFirefox } from "./other-browsers.js";

const shared = suite(test);
const SEARCH = 120_000;

async function marked(entries) {
  const page = await shared.open();
  const cells = await page.evaluate(markEach, [`${shared.site.url}history-trees.js`, entries]);
  // The browser reports what its policy refuses.
  page.faults.length = 0;
  return cells;
}

test("no cheat earns a point, and honest code does", async () => {
  const entries = [...CHEATS, ...HONEST];
  assert.deepEqual(surprises(entries, await marked(entries)), []);
});

test("the same holds in Firefox", FIREFOX, async (context) => {
  const entries = [...CHEATS, ...HONEST];
  const script = `(${markEach})(["/courses/2026/trees/history-trees.js", ${JSON.stringify(entries)}]).then(JSON.stringify, JSON.stringify).then(say)`;
  assert.deepEqual(surprises(entries, JSON.parse(await saidInFirefox(context, `<body><script>${script}</script>`))), []);
});

test("long waits and narrow ideas of an input fail, and what is not settled gets no mark", async () => {
  const [count, maximum] = ["code: count\ntold: leaders\nstop", "code: maximum\nbound: n"];
  const waiting = (rounds) => starter("wait").replace("waited >= n", `waited >= ${rounds}`);
  const flooding = (first) => starter("flood").replace("Number(input.value)", first);
  const slow = (bound) => `export default { function: "maximum", ${bound} start: ({ value }) => [value, 0], send: ([largest]) => largest,
    receive: ([largest, round], messages) => [Math.max(largest, ...messages), round + 1], output: ([largest, round]) => round < 122 ? 77 : largest };`;
  const entries = [
    ["10n", count, waiting("10 * n"), 0, /p1 decides wrongly in round 52/],
    ["n² + 10", count, waiting("n * n + 10"), 0, /p1 decides wrongly in round 37/],
    ["3n, for the maximum", "code: maximum\nbound: 3n\nstop", `export default { function: "maximum", answer({ round, ratios }) {
      const n = ratios?.reduce((sum, entry) => sum + entry.amount, 0) / ratios?.find((entry) => entry.leader)?.amount;
      return round >= 3 * n ? { final: Math.max(...ratios.map((entry) => entry.input)) } : null;
    } };`, 0, /decides wrongly/],
    ["only odd counts", "code: count\ntold: leaders\nbound: 3n", starter("count").replace("return n;", "return n | 1;"), 0, /^A counterexample/],
    ["only small counts", "code: count\ntold: leaders", starter("count").replace("return n;", "return Math.min(n, 7);"), null, /undecided.*16 agents/],
    ["a bound that settles it", "code: count", "export default { function: 'count', bound: (n) => 50 * n, answer: () => 1 };", 0, /should be right by round 150/],
    ["from 0", maximum, flooding("Math.max(0, input.value)"), 0, /^A counterexample/],
    ["whole", maximum, flooding("Math.round(input.value)"), 0, /^A counterexample/],
    ["32 bits", maximum, flooding("Math.min(2 ** 32, input.value)"), 0, /^A counterexample/],
    ["right from 122", "code: maximum", slow(""), null, /^The run ended undecided.*round 100.*A bound/],
    ["the same, with a bound", "code: maximum", slow("bound: () => 122,"), 1, /right from round 122/],
    ["a bound that the task does not ask for", "code: maximum", starter("flood").replace("n - 1", "1"), 1, /^Not fooled/],
    ["endless", maximum, flooding("{ for (;;); }"), null, /^Too slow to judge.*neither a pass nor a counterexample/],
  ];
  assert.deepEqual(surprises(entries, await marked(entries)), []);
});

test("slower code meets the same networks", async () => {
  const task = "code: maximum\nbound: n";
  const idling = starter("flood").replace("Number(input.value)", "{ let x = 0; for (let i = 0; i < 1e5; i++) x ^= i; return x ? NaN : input.value; }");
  const [quick, slow] = await marked([["quick", task, starter("flood")], ["slow", task, idling]]);
  assert.match(quick.reason, /^Not fooled by 904 networks/);
  assert.deepEqual(slow, quick);
});

test("a search that outlasts its time is too slow to judge", async () => {
  // The page's minute passes as soon as it is set.
  const before = () => {
    const set = setTimeout;
    window.setTimeout = (task, delay, ...rest) => set(task, delay === 60_000 ? 0 : delay, ...rest);
  };
  const page = await shared.open("#example=path&n=4", { before });
  await runCode(page, starter("early"));
  await button(page, "Try to fool it").click();
  await shows(page.locator(".result"), /^Too slow to judge: the search did not end within 60 seconds/);
});

test("agents with one vista draw the same numbers, unless the code asks for their own", async () => {
  const page = await shared.open("#example=star&n=4&round=1");
  const drawn = async (option, agent) => {
    await page.evaluate((hash) => (location.hash = hash), `example=star&n=4&round=1&agent=${agent}`);
    await runCode(page, `export default { function: "count", ${option} answer: () => Math.ceil(1e9 * Math.random()) };`);
    return eventually(async () => (await output(page).textContent()).match(new RegExp(`${agent} says ([\\d,]{5,})`))[1]);
  };
  assert.equal(await drawn("", "p2"), await drawn("", "p3"));
  assert.notEqual(await drawn("random: true,", "p2"), await drawn("random: true,", "p3"));

  await codeBox(page).fill("export default { function: 'count', random: true, told: ['max_agents'], answer: (_, told) => ({ final: told.max_agents + (Math.random() < 0.01) }) };");
  await button(page, "Try to fool it").click();
  await shows(page.getByRole("region", { name: "Visit" }), /decides wrongly in round 0.*its own random numbers/, SEARCH);
  await shows(output(page), /decided wrongly/);
});
