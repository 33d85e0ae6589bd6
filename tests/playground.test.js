import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import test from "node:test";
import { agentAt, button, centre, drawing, enter, holds, isAbsent, openFile, output, saved, serve, settled, shows, slider, suite } from "./harness.js";

const shared = suite(test);
const { open } = shared;
const samples = { skip: !process.env.SAMPLES && "needs SAMPLES" };
const fixture = (path) => readFile(new URL(`../${path}`, import.meta.url));

test("from a sub-path, the opening example plays until the leader has counted", async () => {
  const page = await open();
  await shows(output(page), /p1 says not sure yet.*Truth: 6 agents.*round 16/);
  await page.getByLabel("Speed").selectOption("20");
  await button(page, "Play").click();
  await shows(output(page), /p1 says 6 agents ✓ decided/);
  await button(page, "Play").waitFor();
  await holds(slider(page), /^11$/);
});

test("an agent, a node and a cell of the chart each select", async () => {
  const page = await open("#example=worst-case&round=3");
  await page.mouse.click(...(await agentAt(page, "p6")));
  await shows(output(page), /^p6 says/);
  await page.mouse.click(...(await centre(drawing(page, "History tree").getByText("3", { exact: true }))));
  await shows(page.locator("#narration"), /Round 2\. Selected 3 agents: p2, p3 and p4/);
  const chart = page.getByRole("img", { name: "Chart" });
  const [[x], [, y]] = await Promise.all(["9", "p5"].map((text) => centre(chart.getByText(text, { exact: true }))));
  await page.mouse.click(x, y);
  await shows(page.locator("#narration"), /Round 9\. Selected p5, input 0\. Neighbours: p4 and p6/);
});

test("a network that ends too soon says so, and offers to repeat", async () => {
  const page = await open();
  await openFile(page, "short.json", JSON.stringify({ agents: [{ leader: true }, {}], rounds: [{ links: [[0, 1]] }] }));
  await shows(page.locator(".warning"), /ends too soon: after round 1/);
  await button(page, "Repeat the last round").click();
  await shows(page.locator(".timeline"), /of 3/);
});

test("the algorithm, the function and what agents are told all change the output", async () => {
  const page = await open("#example=worst-case&round=15");
  await page.getByRole("combobox", { name: "Algorithm" }).selectOption("multiset-stabilizing");
  await page.getByText("For experts").click();
  await enter(page.getByLabel("Number of leaders"), "2");
  await shows(output(page), /12 agents ✕ wrong/);
  await shows(page.locator(".warning"), /told ℓ = 2, but the network has 1 leader/);
  await page.getByRole("combobox", { name: "Algorithm" }).selectOption("frequency-stabilizing");
  await page.getByLabel("Function").selectOption("inputs");
  await shows(output(page), /1\/6 leaders and 5\/6 others ✓ right/);
});

test("a file opens by button or by drop, a bad one changes nothing, and Save gives it back", async () => {
  const page = await open();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open").click()]);
  await chooser.setFiles({ name: "Network.txt", mimeType: "text/plain", buffer: await fixture("core/tests/fixtures/Network.txt") });
  await shows(output(page), /Truth: 3 agents/);
  await page.getByRole("combobox", { name: "Algorithm" }).selectOption("multiset-terminating");
  await button(page, "Show round 2").first().click();
  await shows(page.locator("#narration"), /Round 2\. Selected 2 agents: p3 and p2/);
  await settled(output(page));
  // Round 2 is not strongly connected, so the one-way algorithms would not help.
  assert.equal(await button(page, "Use “Count, one-way”").count(), 0);

  const before = await saved(page);
  await openFile(page, "bad.json", '{"agents": [{}],\n"rounds": [{"links": [[0, 4]]}]}');
  await shows(page.getByRole("alert"), /bad\.json: line 2: round 1: links: there is no agent 4/);
  assert.deepEqual(await saved(page), before);

  const dataTransfer = await page.evaluateHandle((text) => {
    const data = new DataTransfer();
    data.items.add(new File([text], "awkward.json"));
    return data;
  }, String(await fixture("core/tests/fixtures/awkward-text.json")));
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await shows(output(page), /^<b>&" says/);
  assert.equal((await saved(page)).agents[1].name, "50%_$\\");
});

test("the page says that it is loading, and why it could not", async () => {
  const broken = await serve({ pages: { "/courses/2026/trees/history-trees-web_bg.wasm": "not wasm" } });
  assert.match(await (await fetch(broken.url)).text(), /Loading History Trees/);
  await shows((await open(broken.url)).getByRole("alert"), /could not load: .*magic/);
  broken.close();
});

test("long work shows progress, can be cancelled, and never shows over newer work", async () => {
  const page = await open("#example=worst-case&n=200&algorithm=multiset-terminating-as-printed");
  await button(page, "Cancel").click();
  await shows(page.locator(".progress"), /Cancelled at round/);
  await button(page, "Resume").click();
  await page.evaluate(() => (location.hash = "#example=worst-case&n=4"));
  await shows(output(page), /4 agents ✓ decided/);
  await isAbsent(page.locator(".progress"));
});

test("a hundred thousand rounds open, scrub and fold", async () => {
  const page = await open("#example=random-tree&n=3&rounds=100000&round=100000");
  await shows(output(page), /3 agents ✓ decided/, 60_000);
  await slider(page).fill("50000");
  await shows(drawing(page, "History tree"), /L50000/);
  await page.keyboard.press("f");
  await page.keyboard.press("t");
  await shows(drawing(page, "History tree"), /L0.*L100000/);
});

test("the simulator's worst case shows every agent counting 10 in round 27", samples, async () => {
  const page = await open();
  await page.locator("#open-file").setInputFiles(`${process.env.SAMPLES}/networks/TerminatingWorstCase.txt`);
  await shows(output(page), /Truth: 10 agents/);
  for (const [round, says] of [["26", "not sure yet"], ["27", "10 agents ✓ decided"]]) {
    await slider(page).fill(round);
    for (let agent = 1; agent <= 10; agent++) {
      await shows(output(page), new RegExp(`^p${agent} says ${says}`));
      await drawing(page, "Network").press("ArrowRight");
    }
  }
});

test("in the office trace, looped in one-day windows, leader 492 counts 92 from round 29", samples, async () => {
  const page = await open();
  await page.locator("#open-file").setInputFiles(`${process.env.SAMPLES}/traces/tij_InVS.dat`);
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Window").fill("1d");
  await dialog.getByLabel("Loop").check();
  await dialog.getByLabel("Leaders").fill("492");
  await shows(dialog, /n = 92, 12 rounds, 1,462 links, τ = 12/);
  await button(dialog, "Import").click();
  const algorithm = page.getByRole("combobox", { name: "Algorithm" });
  await isAbsent(dialog);
  await holds(algorithm, /^multiset-terminating$/);
  await algorithm.selectOption("multiset-stabilizing");
  await shows(page.locator(".timeline"), /of 37/);
  await slider(page).fill("28");
  await shows(output(page), /^492 says .* wrong/);
  await slider(page).fill("29");
  await shows(output(page), /^492 says 92 agents ✓ right/);
});

test("results are drawn when the work ends just as the page comes to rest", async () => {
  // Slices run out of time at once, and pause once the progress bar is up. Then the longer timers fire, with all
  // the time that they need.
  const before = () => {
    const [clear, later, clock] = [clearTimeout, [], { time: 0, step: 10 }];
    window.clearTimeout = (timer) => (timer > 1e6 ? delete later[timer - 1e6 - 1] : clear(timer));
    window.rest = () => ((clock.step = 0), later.forEach((task) => task()));
    performance.now = () => (clock.time += clock.step);
    window.setTimeout = (task, delay) => {
      if (delay) return later.push(task) + 1e6;
      // Yew's own timers are held too, so none may be lost.
      const held = setInterval(() => {
        if (clock.step > 0 && document.querySelector(".progress")) return;
        clearInterval(held);
        task();
      });
      return held;
    };
  };
  const page = await open("#example=random-tree&n=60&rounds=180&agent=", { before });
  await page.locator(".progress").waitFor();
  await page.evaluate("rest()");
  await page.locator(".progress").waitFor({ state: "detached" });
});
