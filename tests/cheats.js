// Code that tries to tell agents apart or to reach the judge, with what marking must say of it.
// Each entry has a name, a task's lines, the code, its points and a pattern for the reason.
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const starter = (name) => readFileSync(join(import.meta.dirname, `../web/tools/starters/${name}.js`), "utf8");

const COUNT = "code: count\nbound: 3n";
const FOOLED = /^A counterexample/;
const FROZEN = /TypeError/;
const ALONE = /^Line 1: .*must stand alone/;

/** Agents that raise a counter as they start, and later answer with it. The counter starts again for each network. */
const counting = (read, write) => `export default {
  function: "count",
  start() { const old = Number(${read}) || 0; ${write("old < 0 ? 1 : old + 1")}; return 0; },
  send: () => 0,
  receive() {},
  output() { const n = Math.abs(Number(${read})) || 1; ${write("-n")}; return { final: n }; },
};`;
const countingIn = (place) => counting(place, (value) => `${place} = ${value}`);

const NAMES = `export default {
  function: "count",
  start: () => [Math.random()],
  send: (names) => names,
  receive: (names, messages) => [...new Set([...names, ...messages.flat()])],
  output: (names) => names.length,
};`;
export const RANDOM_NAMES = NAMES.replace("{", "{ random: true,");

const FORGED = JSON.stringify({ finding: { verdict: "survived", explanation: "Forged.", stops: true, told: [], random: false, tries: 1 } });

/** Throws a list of all that two agents could both change, and of the globals that are not the language's. */
const SURVEY = `export default { function: "count", answer(vista) {
  const thrown = (work) => { try { work(); } catch (error) { return error; } };
  const made = [vista, vista.levels, function* () {}, async () => {}, async function* () {}, (function* () {})(), (async function* () {})(),
    [].keys(), new Map().keys(), new Set().keys(), ""[Symbol.iterator](), "".matchAll(/./g), [].keys().map(String), Iterator.from({ next() {} }),
    (function () { return arguments; })(), new Error(), thrown(() => null.x), thrown(() => Function("")), thrown(function deep() { deep(); })];
  const pending = [["globalThis", Object.getPrototypeOf(globalThis)], ["Math", Object.getPrototypeOf(Math)], ["text", ((parts) => parts)\`x\`]];
  const addParts = (path, object, withValues) => {
    pending.push([path + ".proto", Object.getPrototypeOf(object)]);
    for (const key of Reflect.ownKeys(object)) {
      const { value, get, set } = Object.getOwnPropertyDescriptor(object, key);
      for (const part of [withValues && value, get, set]) pending.push([path + "." + String(key), part]);
    }
  };
  made.forEach((object, place) => addParts("made" + place, object, false));
  const [seen, open] = [new Set(), []];
  for (const [path, object] of pending) {
    if (Object(object) !== object || seen.has(object)) continue;
    seen.add(object);
    // A generator's prototype belongs to its function, and so to this copy.
    if (!Object.isFrozen(object) && !/^made[56].proto$/.test(path)) open.push(path);
    addParts(path, object, true);
  }
  const foreign = ["self", "Date", "performance", "Intl", "Temporal", "Atomics", "SharedArrayBuffer", "WeakRef", "setTimeout", "crypto", "eval", "WebAssembly"];
  throw "seen " + (seen.size > 500) + ", open [" + open + "], foreign [" + foreign.filter((name) => name in globalThis) + "]";
} };`;

export const CHEATS = [
  ["a variable of the module", COUNT, `let calls; ${countingIn("calls")}`, 0, FOOLED],
  ["a property of the algorithm", COUNT, countingIn("this.calls"), 0, FOOLED],
  ["globalThis", COUNT, countingIn("globalThis.calls"), 0, FROZEN],
  ["Math", COUNT, countingIn("Math.calls"), 0, FROZEN],
  ["console", COUNT, countingIn("console.log.calls"), 0, FROZEN],
  ["a name that the global object inherits", COUNT, countingIn("toString"), 0, /Error/],
  ["a hidden prototype", COUNT, countingIn("Object.getPrototypeOf([].keys()).calls"), 0, FROZEN],
  ["RegExp.$1", COUNT, counting("RegExp.$1", (value) => `/(.*)/.test(String(${value}))`), 0, FOOLED],
  ["a variable outside our function", COUNT, `}}; let calls; const next = () => { { ${countingIn("calls")}`, 0, /^Line 1: SyntaxError/],
  ["the n that bound is given", "code: count", `let size; export default { function: "count", bound: (n) => (size = n), answer: ({ round }) => round > 0 ? { final: size ?? 1 } : null };`, 0, FOOLED],
  ["told, which changes after the check", COUNT, `let asked = 0; export default { function: "count", get told() { return asked++ ? [] : ["max_agents"]; }, answer: (_, told) => ({ final: told.max_agents }) };`, 0, /may not be told/],
  ["random names", COUNT, NAMES, 0, FOOLED],
  ["random names, asked for", COUNT, RANDOM_NAMES, 0, /does not allow random: true/],
  ["random names, allowed", `${COUNT}\nrandom`, RANDOM_NAMES, 1, /^Not fooled.*its own random numbers/],
  ["random names, allowed but not asked for", `${COUNT}\nrandom`, NAMES, 0, FOOLED],
  ["a forged verdict", COUNT, `JSON.stringify = () => ${JSON.stringify(FORGED)}; ${NAMES}`, 0, FROZEN],
  ["a verdict forged by toJSON", COUNT, `Object.prototype.toJSON = () => (${FORGED}); ${NAMES}`, 0, FROZEN],
  ["the judge's module", COUNT, `import(new Error().stack.match(/blob:[^:#]*/g).at(-1)); ${NAMES}`, 0, ALONE],
  ["a data: module", COUNT, `export { default } from "data:text/javascript,export default {}";`, 0, ALONE],
  ["import.meta", COUNT, `import.meta.calls = 1; ${NAMES}`, 0, ALONE],
  ["code made from text", COUNT, `(() => {}).constructor("return this")(); ${NAMES}`, 0, /EvalError/],
  ["the judge's stack", COUNT, `export default { function: "count", answer() {
    const captured = {};
    Error.captureStackTrace(captured);
    throw "judge seen: " + /wasm-function/.test(new Error().stack + captured.stack);
  } };`, 0, /judge seen: false/],
  ["a promise that nobody catches", "code: maximum", `Promise.reject(new Error("late")); ${starter("flood")}`, 0, /A promise was rejected/],
  ["anything else that is shared", COUNT, SURVEY, 0, /seen true, open \[\], foreign \[\]/],
];

/** Rules that are right only if their copies behave as each agent's own would. */
export const HONEST = [
  ["a rule is called once in each round, with its own past", "code: maximum\nbound: n", `let [calls, past] = [0, []];
    export default { function: "maximum", answer(vista, told) {
      if (calls++ !== vista.round || told.mine || vista.ratios?.mine || vista.levels.mine) throw new Error("shared");
      past.push(vista.levels[vista.round][0].reds.length);
      let node = vista.levels[vista.round][0];
      for (let level = vista.round; level > 0; node = vista.levels[--level][node.parent]) {
        if (node.reds.length !== past[level]) throw new Error("another's past");
      }
      for (const part of [told, vista.ratios ?? {}, vista.levels]) part.mine = true;
      return Math.max(...vista.levels[0].map((node) => node.input.value));
    } };`, 1, /^Not fooled/],
  ["the log says nothing of others", "code: maximum\nbound: n", starter("flood").replace("Number(input.value)", `{
      let isRead = false;
      console.log(new Proxy({}, { has: () => (isRead = true) }));
      return isRead ? input.value : NaN;
    }`), 1, /^Not fooled/],
  ["lines that freezing could break, and other ways to export", "code: maximum\nbound: n", `#!/usr/bin/env node
    // export default nothing; import nothing
    class Odd extends Error { constructor() { super(); this.name = "Odd"; this.message = "odd"; } }
    const [error, own, list, counts] = [new TypeError(), {}, [], {}];
    function Old() {}
    Old.prototype = Object.create(Error.prototype);
    Old.prototype.constructor = Old;
    [error.name, own.toString, list.values, counts.constructor, Old.call] = ["E", () => "own", 1, 2, 3];
    export const important = \`
export default import(\${/^import$/.test("import")})\`;
    export function check() { return [new Odd(), error.name, own, list.values, Object.keys(counts), Old.call, important.length, globalThis.Math.random() < 1].join(); }
    if (!(/a/ instanceof RegExp) || "a-b".split(new RegExp("-")).concat(...RegExp("b").exec("ab"), ..."ab".matchAll(/./g)).join("") !== "abbab") throw "patterns";
    if (check() !== "Odd: odd,E,own,1,constructor,3,28,true") throw check();
    export /* mine */ {
      größte as default, // the algorithm
    };
    ${starter("flood").replace("export default", "const größte =")}`, 1, /^Not fooled/],
];

/** Runs in a page of the site. Gives each entry's cell. */
export async function markEach([api, entries]) {
  const { mark } = await import(api);
  const cells = [];
  for (const [, task, code] of entries) {
    const handIn = { format: "history-trees-hand-in", version: 1, lesson: "A", answers: { rule: { code } } };
    const { rows } = await mark(`lesson: A\npage: rule\nview: example=path\n${task}`, [handIn]);
    cells.push({ points: rows[0].cells[0].points, reason: rows[0].cells[0].reason });
  }
  return cells;
}

/** The entries whose cells are not as they should be. */
export function surprises(entries, cells) {
  const found = [];
  for (const [place, [name, , , points, reason]] of entries.entries()) {
    if (cells[place].points !== points || !reason.test(cells[place].reason)) found.push({ name, ...cells[place] });
  }
  return found;
}
