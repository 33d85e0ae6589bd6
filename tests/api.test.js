// The JavaScript API with algorithms of the user's own, and the guide's programs.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { DIST } from "./harness.js";

const api = pathToFileURL(join(DIST, "history-trees.js")).href;
const { draw, makeLink, readFile, run, search, twin } = await import(api);
const source = (path) => readFileSync(join(import.meta.dirname, "..", path), "utf8");
const blocks = (language) => [...source("docs/guides/own-algorithm.md").matchAll(new RegExp("```" + language + "\\n(.*?)```", "gs"))].map((block) => block[1]);

const flooding = {
  function: "maximum",
  start: (input) => input.value,
  send: (largest) => largest,
  receive: (largest, messages) => Math.max(largest, ...messages),
  output: (largest) => largest,
};

test("the guide's JavaScript prints what its comments say", () => {
  const program = blocks("js").join("\n").replaceAll("./history-trees.js", api);
  const promised = [...program.matchAll(/^\/\/ prints: (.*)$/gm)].map((line) => line[1]);
  assert.ok(promised.length >= 2);
  assert.deepEqual(String(execFileSync(process.execPath, ["--input-type=module", "-e", program])).trim().split("\n"), promised);
});

test("the types name the real algorithms, functions and options of a figure", () => {
  const types = source("www/history-trees.d.ts");
  const choices = (start) => types.match(new RegExp(`${start}([^;]+);`))[1].match(/(?<=")[\w-]+(?=")/g);
  const fields = (name) => types.match(new RegExp(`interface ${name} [^}]+`))[0].match(/\w+(?=\?:)/g);
  for (const [options, declared] of [
    [{ algorithm: "?" }, choices("type Algorithm =")],
    [{ function: "?" }, choices("type FunctionName =").filter((name) => name !== "custom")],
    ...["figure", "format", "theme"].map((option) => [{ [option]: "?" }, choices(`${option}\\?:`)]),
    [{ "?": 1 }, [...fields("ViewOptions"), ...fields("DrawOptions")]],
  ]) {
    assert.throws(() => draw("example:path", options), ({ message }) => {
      assert.deepEqual(message.split("expected one of: ")[1].split(", ").sort(), declared.sort());
      return true;
    });
  }
});

test("a figure takes a size and a range of levels", () => {
  assert.deepEqual(draw("example:worst-case", { width: 12.7, levels: [2, 4] }).match(/width="480" h|>L\d+/g), ['width="480" h', 'width="480" h', ">L2", ">L3", ">L4"]);
  assert.throws(() => draw("example:worst-case", { width: -1 }), /width: expected centimetres/);
  assert.throws(() => draw("example:worst-case", { levels: [4, 2] }), /levels: the first level, 4, comes after/);
});

test("an own algorithm gets the usual report, and a chart", () => {
  const report = run("example:path,n=3,inputs=3", { algorithm: { ...flooding, name: "flood", bound: (n) => n - 2 }, rounds: 4 });
  assert.deepEqual([report.algorithm, report.function, report.rounds, report.bound, report.missed], ["flood", "maximum", 4, 1, "late"]);
  assert.deepEqual(report.outputs[0].changes.map(({ round, answer }) => [round, answer]), [[0, "0"], [1, "1"], [2, "2"]]);
  const chart = (format) => draw("example:path,n=3,inputs=3", { algorithm: flooding, figure: "chart", format, round: 4 });
  assert.match(chart("svg"), />wrong<.*>right</s);
  assert.match(chart("csv"), /^p1,true,0,1,maximum,1,wrong\np1,true,0,2,maximum,2,right$/m);
});

test("a vista comes as plain data, with only what the agent has heard of", () => {
  const seen = [];
  const answer = (vista, told) => {
    if (vista.round === 2 && vista.levels[2][0].input.leader) seen.push(vista, told);
    return vista.ratios && { final: vista.ratios };
  };
  const report = run("example:star,n=3", { algorithm: { function: "inputs", told: ["leaders"], answer } });
  assert.deepEqual(seen[0].levels[1][0], { input: { leader: true, value: 0 }, parent: 0, children: [0], reds: [{ from: 1, messages: 2 }], outdegree: null });
  assert.deepEqual(seen[1], { leaders: 1, tau: null, max_agents: null, diameter: null });
  assert.equal(report.outputs[0].correct_from, 2);
});

test("a vista can be read after the call, is the rule's to write on, and has the nodes of agents that have decided", () => {
  const kept = [];
  const answer = (vista) => {
    kept.push(vista);
    return vista.round === 0 && vista.levels[0][0].input.leader ? { final: 3 } : null;
  };
  run("example:path,n=3", { algorithm: { function: "count", answer }, rounds: 3 });
  run("example:star,n=9", { algorithm: { function: "count", answer: () => null }, rounds: 3 });
  const [middle, end] = kept.filter((vista) => vista.round === 3).sort((a, b) => b.levels[3][0].reds.length - a.levels[3][0].reds.length);
  assert.deepEqual([middle, end].map(({ levels }) => levels.map((level) => level.length)), [[2, 3, 3, 1], [2, 3, 2, 1]]);
  middle.levels[0][0].input.mark = 1;
  assert.deepEqual([middle.levels[0][0].input.mark, end.levels[0][0].input.mark], [1, undefined]);
  assert.deepEqual(Object.keys(JSON.parse(JSON.stringify(end))), ["round", "levels", "ratios"]);
  assert.deepEqual(structuredClone(end), { ...end });
  end.levels = end.levels.slice(1);
  assert.deepEqual([end.levels.length, Object.keys(end)], [3, ["round", "levels", "ratios"]]);
});

test("a floating-point answer is right within a tolerance", () => {
  const thirds = { agents: [{ input: 1 }, {}, {}], rounds: [{ links: [[0, 1], [1, 2]] }], repeat: 1 };
  const missed = (final, more) => run(thirds, { algorithm: { function: "mean", answer: () => ({ final }), ...more } }).missed;
  assert.deepEqual([missed(1 / 3), missed(0.3333), missed(0.3333, { tolerance: 1e-3 }), missed(1 / 3, { tolerance: 0 })], [undefined, "wrong", undefined, "wrong"]);
  assert.throws(() => missed(1, { tolerance: -1 }), /tolerance must be/);
  const averaging = { ...flooding, function: "mean", receive: (own, messages) => messages.reduce((sum, other) => sum + (other - own) / 3, own) };
  assert.ok(run(thirds, { algorithm: averaging }).outputs.every((agent) => agent.correct_from > 0));
  const aroundZero = { ...thirds, agents: [{ input: 1 }, {}, { input: -1 }] };
  assert.ok(run(aroundZero, { algorithm: averaging, rounds: 2000 }).outputs[0].correct_from < 100);
});

test("a fault in an own algorithm comes back with the agent and the round", () => {
  const cause = new RangeError("too large");
  const receive = (largest, messages) => {
    if (largest === 1 && messages.includes(2) && messages.length === 1) throw cause;
    return Math.max(largest, ...messages);
  };
  const running = (changes) => () => run("example:path,n=3,inputs=3", { algorithm: { ...flooding, ...changes } });
  assert.throws(running({ receive }), { message: "agent p1, round 2: in receive: RangeError: too large", cause });
  assert.throws(running({ send: (largest) => (largest === 2 ? new Set() : 0) }), /agent p3, round 1: in send: TypeError: a message must be JSON data/);
  assert.throws(running({ output: () => NaN }), /agent p1, round 0: in output: TypeError: expected null, a finite number/);
  assert.throws(running({ answer: (vista) => vista.levels[1].length }), /agent p1, round 0: in answer: TypeError/);
  assert.throws(running({ send: undefined }), /algorithm: it needs the functions .* send is missing/);
  assert.throws(running({ function: undefined }), /algorithm: name the function/);
  assert.throws(() => makeLink("example:path", { algorithm: flooding }), /give its source as the option code/);
  assert.equal(running({})().outputs[0].correct_from, 2);
});

test("an option is never passed over in silence", () => {
  const rounds = (options) => run("example:path,n=4", options).rounds;
  const getter = new (class { get rounds() { return 3; } describe() {} })();
  assert.deepEqual([{ rounds: "3" }, Object.create({ rounds: 3 }), getter].map(rounds), [3, 3, 3]);
  assert.equal(rounds({ rounds: null }), rounds());
  for (const value of [NaN, Infinity, new Date(NaN), () => 3]) assert.throws(() => rounds({ rounds: value }), /^Error: rounds: /);
  assert.throws(() => readFile("t,i,j\n0,1,2\n10,2,3\n", { window: NaN }), /NaN/);
  assert.throws(() => rounds({ round: 3 }), /unknown option "round"/);
});

test("no two agents share a message", () => {
  const meddling = { ...flooding, start: ({ value }) => ({ value }), receive: (_, messages) => messages.forEach((message) => (message.value = 9)), output: ({ value }) => value };
  assert.equal(run("example:path,n=3", { algorithm: meddling }).outputs[1].changes.length, 1);
});

test("traces and gzip are read", () => {
  const trace = "time,from,to\n0,a,b\n10,b,c\n";
  assert.equal(run(gzipSync(trace)).agents, 3);
  const { scenario } = readFile(trace, { window: 10, loop: true, leaders: ["b"] });
  assert.deepEqual([scenario.repeat, run(scenario).leaders, run(scenario).tau], [2, 1, 2]);
  assert.equal(readFile(new TextEncoder().encode(trace).buffer, { window: 10, repeatLast: true }).scenario.repeat, 1);
  assert.throws(() => run("1 2 3\n2 3 1\n3 1 2\n"), /use readFile with the option columns: .*t,i,j gives 3 agents/);
  assert.equal(readFile(trace, { without: ["c"] }).scenario.agents.length, 2);
});

test("both searches give scenarios that run", () => {
  const found = twin("example:worst-case", { agent: "p1", round: 5 });
  assert.deepEqual([found.verdict, found.max_agents, found.agent, run(found.scenario).agents], ["twin", 14, "p1", 7]);
  assert.deepEqual(twin("example:worst-case", { round: 6, maxAgents: 9 }), { verdict: "none", max_agents: 9, scenario: null, agent: null });
  assert.throws(() => twin("example:worst-case"), /say which round/);
  assert.match(draw("example:worst-case", { figure: "chart", twins: true }), /last twin/);

  const flaw = search({ algorithm: "multiset-terminating-as-printed", n: 4 });
  assert.deepEqual([flaw.verdict, flaw.bound, run(flaw.scenario, { algorithm: "multiset-terminating-as-printed" }).missed], ["late", 10, "late"]);
  assert.equal(search({ algorithm: { ...flooding, bound: (n) => n - 2 }, n: 4 }).verdict, "late");
  const { verdict, rounds } = search({ algorithm: { ...flooding, bound: (n) => n - 1 }, n: 4, tries: 300 });
  assert.deepEqual([verdict, rounds], ["slowest", 3]);
  assert.throws(() => search({ algorithm: { ...flooding, send: () => JSON.parse("{") }, n: 3 }), /agent p1, round 1: in send/);
});
