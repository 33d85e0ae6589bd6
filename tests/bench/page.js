// Measures the built page in Chromium. Run scripts/release first, then `node tests/bench/page.js`.
// Arguments pick some of the measures: download, picture, decision, edits, tasks, frames, scripts, marking, core.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { starter } from "../cheats.js";
import { DIST, button, launch, runCode, serve, visit } from "../harness.js";

const [site, browser] = await Promise.all([serve(), launch()]);
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const show = (name, value, unit) => console.log(name.padEnd(64), value.toFixed(1).padStart(9), unit);

/** Runs `work` in a page that has opened this fragment and has finished computing. */
async function inPage(fragment, work, argument) {
  const page = await visit(browser, site.url + fragment);
  await page.waitForSelector(".stage text");
  await page.waitForSelector(".progress", { state: "detached", timeout: 300_000 });
  await page.waitForTimeout(1000);
  const result = await page.evaluate(work, argument);
  await page.context().close();
  return result;
}

/** Milliseconds from a key that clears a round's links, or undoes that, until the new tree is laid out. */
async function edits() {
  const tree = document.querySelector("[aria-label='History tree']");
  const times = [];
  for (let edit = 0; edit < 12; edit++) {
    const [before, start] = [tree.innerHTML, performance.now()];
    const redrawn = new Promise((resolve) => new MutationObserver(resolve).observe(tree, { subtree: true, attributes: true }));
    document.dispatchEvent(new KeyboardEvent("keydown", edit % 2 ? { key: "z", ctrlKey: true } : { key: "c" }));
    await redrawn;
    tree.getBBox();
    times.push(performance.now() - start);
    if (tree.innerHTML === before) throw new Error("the edit changed nothing");
    do await new Promise((resolve) => setTimeout(resolve, 600));
    while (document.querySelector(".progress"));
  }
  return times;
}

/** Frames a second, with one input in every frame. */
async function frameRates() {
  const [tree, slider] = ["[aria-label='History tree']", "[aria-label=Round]"].map((selector) => document.querySelector(selector));
  const { x, y, width, height } = tree.getBoundingClientRect();
  const wheel = (options) => tree.dispatchEvent(new WheelEvent("wheel", { clientX: x + width / 2, clientY: y + height / 2, cancelable: true, ...options }));
  const inputs = {
    scrubbing: (frame) => Object.assign(slider, { value: 2 * frame }).dispatchEvent(new Event("input", { bubbles: true })),
    panning: () => wheel({ deltaX: 15, deltaY: -25 }),
    zooming: (frame) => wheel({ deltaY: frame < 60 ? 7 : -7, ctrlKey: true }),
  };
  const rates = {};
  for (const [name, input] of Object.entries(inputs)) {
    const start = performance.now();
    for (let frame = 0; frame < 120; frame++) {
      input(frame);
      await new Promise(requestAnimationFrame);
    }
    rates[name] = 120_000 / (performance.now() - start);
  }
  return rates;
}

/** While the terminating count is computed: the longest gap between timer ticks, which no main-thread task can exceed. */
async function longestTask() {
  let [longest, last] = [0, performance.now()];
  const list = Object.assign(document.querySelector("select[aria-label=Algorithm]"), { value: "multiset-terminating" });
  list.dispatchEvent(new Event("change", { bubbles: true }));
  for (const start = last; last - start < 1000 || document.querySelector(".progress"); ) {
    await new Promise((resolve) => setTimeout(resolve));
    [longest, last] = [Math.max(longest, performance.now() - last), performance.now()];
  }
  return longest;
}

async function coreTimes(example) {
  const { run } = await import(new URL("history-trees.js", location.href));
  return [0, 1, 2, 3, 4].map(() => {
    const start = performance.now();
    run(example);
    return performance.now() - start;
  });
}

/** Seconds from opening a lesson with a hand-in for each of these codes until the table is complete. */
async function timeToMark(task, codes) {
  const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  const handIn = (code) => JSON.stringify({ format: "history-trees-hand-in", version: 1, lesson: "A", answers: { rule: { code } } });
  const lesson = file("lesson.txt", `lesson: A\npage: rule\nview: example=path\n${task}`);
  const page = await visit(browser, site.url);
  await page.waitForSelector(".stage text");
  const start = performance.now();
  await page.locator("#open-file").setInputFiles([lesson, ...codes.map((code, place) => file(`${place}.json`, handIn(code)))]);
  await button(page, "Download CSV").waitFor({ timeout: 600_000 });
  const seconds = (performance.now() - start) / 1000;
  if ((await page.locator("td.won").count()) !== codes.length) throw new Error("a right rule did not pass");
  await page.context().close();
  return seconds;
}

const measures = {
  download() {
    const size = (pattern) => readdirSync(DIST).filter((name) => pattern.test(name))
      .reduce((sum, name) => sum + gzipSync(readFileSync(join(DIST, name)), { level: 9 }).length, 0) / 1000;
    show("download, gzipped", size(/^(index\.html|boot\.js|icon\.svg|.*\.css|history-trees-web(\.js|_bg\.wasm))$/), "KB");
    show("the module for formulas, gzipped", size(/^history-trees-web-maths(\.js|_bg\.wasm)$/), "KB");
    show("the tools module, gzipped", size(/^history-trees-web-tools(\.js|_bg\.wasm)$/), "KB");
  },
  async picture() {
    const before = () => {
      const look = () => (document.querySelector(".stage path") ? (window.drawnAt = performance.now()) : requestAnimationFrame(look));
      look();
    };
    const times = [];
    for (let load = 0; load < 7; load++) {
      const page = await visit(browser, site.url, { before });
      times.push(await (await page.waitForFunction("window.drawnAt")).jsonValue());
      await page.context().close();
    }
    show("first picture", median(times), "ms");
  },
  async decision() {
    const times = [];
    for (let load = 0; load < 3; load++) {
      const page = await visit(browser, `${site.url}#example=cycle&n=100&round=199`);
      times.push(await (await page.waitForFunction("document.querySelector('.says .decided') && performance.now()")).jsonValue());
      await page.context().close();
    }
    show("opening cycle n=100 until it shows the decision", median(times), "ms");
  },
  async edits() {
    for (const size of ["n=6&rounds=250", "n=30&rounds=90", "n=100&rounds=300"]) {
      show(`edit in round 2 to redrawn tree, ${size}`, median(await inPage(`#example=random-tree&${size}&round=2`, edits)), "ms");
    }
  },
  async tasks() {
    for (const example of ["random-tree", "worst-case"]) {
      show(`longest task, ${example} n=100`, await inPage(`#example=${example}&n=100&round=1&algorithm=frequency-stabilizing`, longestTask), "ms");
    }
    const before = () => new PerformanceObserver((tasks) => (window.tasks ??= []).push(...tasks.getEntries())).observe({ type: "longtask" });
    const page = await visit(browser, site.url, { before });
    await page.waitForTimeout(1000);
    await page.evaluate(() => ([window.tasks, location.hash] = [[], "example=random-tree&n=100&versus=random-tree,n=101"]));
    await page.waitForTimeout(5000);
    show("longest task over 50 ms, comparing two random trees, n=100", await page.evaluate(() => Math.max(0, ...window.tasks.map((task) => task.duration))), "ms");
    await page.context().close();
  },
  async frames() {
    const rates = await inPage("#example=random-tree&n=1000&rounds=300", frameRates);
    for (const [name, rate] of Object.entries(rates)) show(`${name}, n=1000&rounds=300`, rate, "frames/s");
  },
  async scripts() {
    const { run } = await import(pathToFileURL(join(DIST, "history-trees.js")).href);
    const rules = {
      "reads ratios": ({ ratios }) => ratios?.length,
      "walks every level": ({ levels }) => levels.reduce((sum, level) => level.reduce((sum, node) => sum + node.reds.length, sum), 0),
    };
    for (const example of ["path,n=40", "random-tree,n=40"]) {
      for (const [name, answer] of Object.entries(rules)) {
        const start = performance.now();
        run(`example:${example}`, { algorithm: { function: "count", answer } });
        show(`a JavaScript rule that ${name}, ${example}`, performance.now() - start, "ms");
      }
    }
  },
  async marking() {
    const [stopping, mean] = ["code: count\ntold: leaders\nbound: 3n\nstop", "code: mean\ntolerance: 0.01"];
    for (const [name, task] of [["early", stopping], ["count", "code: count\ntold: leaders"], ["flood", "code: maximum"], ["metropolis", mean], ["push-sum", mean]]) {
      show(`marking the starter ${name}`, await timeToMark(task, [starter(name)]), "s");
    }
    const different = Array.from({ length: 60 }, (_, student) => `${starter("early")}// ${student}`);
    show("marking 60 early rules, no two equal", await timeToMark(stopping, different), "s");

    const page = await visit(browser, `${site.url}#example=path&n=3`);
    await runCode(page, starter("wait").replace("waited >= n", "vista.round >= 200"));
    const start = performance.now();
    await button(page, "Try to fool it").click();
    await page.getByText("decides wrongly in round 200").first().waitFor({ timeout: 120_000 });
    show("fooling a rule that waits until round 200", (performance.now() - start) / 1000, "s");
    await page.context().close();
  },
  async core() {
    show("the core in wasm: report on random-tree,n=300", median(await inPage("", coreTimes, "example:random-tree,n=300")), "ms");
  },
};
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(measures)) await measures[name]();

await browser.close();
site.close();
