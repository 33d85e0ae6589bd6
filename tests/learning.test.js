import assert from "node:assert/strict";
import test from "node:test";
import { agentAt, button, downloaded, drag, drawing, eventually, holds, output, settled, shows, slider, suite } from "./harness.js";

const { open } = suite(test);

test("the lesson checks answers, and remembers its place", async () => {
  const page = await open("#lesson=1");
  await button(page, "3").click();
  await shows(page.locator(".result"), /✕ After round 2, the agents form 4 classes/);
  await button(page, "4").click();
  await shows(page.locator(".result"), /✓.*p4 hears only the leader/);
  await button(page, "Next").click();
  await button(page, "Leave the lesson").click();
  await button(page, "Lesson").click();
  await shows(page.locator(".question"), /Keep p2 and p4 in one class/);
});

test("the lesson builds a twin, and its game is drawn on the network, undone, and kept over a reload", async () => {
  const page = await open("#lesson=5");
  await button(page, "Build a twin").click();
  await button(page, "No").click();
  await shows(page.locator(".result"), /✓ Whatever p1 says/);
  await page.evaluate(() => (location.hash = "lesson=8"));
  await button(page, "Erase").click();
  await drag(page, await agentAt(page, "p1"), await agentAt(page, "p2"));
  await button(page, "Play round 1").click();
  await shows(page.getByRole("alert"), /no path leads from p1 to p2/);
  await button(page, "Link").click();
  for (const name of ["p1", "p2"]) await page.mouse.click(...(await agentAt(page, name)));
  for (const round of [1, 2]) await button(page, `Play round ${round}`).click();
  await page.keyboard.press("Control+z");
  await button(page, "Play round 2").waitFor();
  await page.reload();
  await shows(page.locator(".result"), /After round 1, p1 cannot tell your 5 agents/);
  await drawing(page, "Second network").waitFor();
});

test("the early rule is worked by hand, the truth comes after the answer, and the end leads to the editor", async () => {
  const page = await open("#lesson=9.7");
  const check = async (sizes) => {
    for (const [place, size] of sizes.entries()) await page.getByLabel("ABC"[place], { exact: true }).fill(size);
    await button(page, "Check").click();
  };
  await check(["1", "1", "2"]);
  await shows(page.locator(".result"), /✕ B is not 1: 3 messages came from it/);
  assert.deepEqual((await drawing(page, "History tree").textContent()).match(/L\d/g), ["L0", "L1", "L2", "L3", "L4", "L5"]);
  await check(["1", "2", "2"]);
  await shows(page.locator(".result"), /✓/);

  await page.evaluate(() => (location.hash = "lesson=5.2"));
  await shows(page.locator(".question"), /safe to stop with 5/);
  assert.doesNotMatch((await page.title()) + (await page.locator(".app").innerText()), /21/);
  await button(page, "Yes").click();
  await shows(drawing(page, "Network"), /p21/);

  await page.evaluate(() => (location.hash = "lesson=11.2"));
  await button(page, "Go to Practice").click();
  await button(page, "Check").waitFor();
  await page.goBack();
  await button(page, "Write your own rule").click();
  await holds(page.getByRole("textbox", { name: "Code" }), /Stop as soon as one flat level/);
});

test("no page of the lesson's main path scrolls in an embed on a phone", async () => {
  const page = await open("#lesson=1&embed=1", { size: [374, 450], hasTouch: true });
  const excess = [];
  for (;;) {
    await settled(page.locator(".lesson"));
    excess.push(await page.locator(".side-pane").evaluate((pane) => pane.scrollHeight - pane.clientHeight));
    if (await button(page, "Finish").count()) break;
    await button(page, "Next").click();
  }
  assert.ok(excess.length > 20 && excess.every((pixels) => pixels <= 1), `pixels too many, by page: ${excess}`);
});

test("the legend has the marks in view and no others, and the agent's view has no truth", async () => {
  const page = await open("#example=ring-and-fan&round=11&step=12", { size: [700, 450] });
  await shows(page.locator(".keys"), /thought to be at most 2.*weight.*marked/);
  assert.doesNotMatch((await page.locator(".keys").textContent()) + (await output(page).textContent()), /class of two|no news|Truth|Guaranteed/);
  await page.evaluate(() => (location.hash = "example=never-connected&round=2"));
  await shows(page.locator(".keys"), /^L1after round 2/);
  assert.doesNotMatch(await page.locator(".keys").textContent(), /weight|marked|locked/);
});

test("side by side, equal vistas are drawn alike", async () => {
  const page = await open("#example=lower-bound");
  await shows(page.locator(".equality"), /equal through round/);
  const words = (name) => drawing(page, name).locator("text").allTextContents();
  await eventually(async () => assert.deepEqual((await words("History tree")).sort(), (await words("Second history tree")).sort()));
});

test("the stepper scrubs and brings its nodes into view", async () => {
  const page = await open("#example=worst-case&n=12");
  await shows(drawing(page, "History tree"), /L33/);
  await button(page, "Step through p1's reasoning").click();
  await page.getByRole("slider", { name: "Step" }).fill("5");
  await shows(page.locator(".sentence"), /class has size 1 in every level/);
  await settled(drawing(page, "History tree"));
  assert.doesNotMatch(await drawing(page, "History tree").textContent(), /L33/);
  await shows(page.locator(".stepper"), /size: the number of agents in a class/);
});

test("the gallery takes parameters, and Table 1 opens a pair", async () => {
  const page = await open();
  await button(page, "Examples").click();
  await page.getByLabel("Search").fill("Figure 8");
  const card = page.locator(".card", { hasText: "Worst case" });
  await card.getByText("Parameters").click();
  await card.getByLabel("Agents").fill("8");
  await card.getByRole("button").click();
  await shows(output(page), /8 agents ✓ decided/);
  await button(page, "Examples").click();
  await button(page, "τ(2n−ℓ−3)").click();
  await shows(page.locator(".equality"), /equal through round 7/);
  await shows(page.locator(".output > :first-child"), /^Lower bound: 8 rounds/);
  await button(page, "They differ in round 8").click();
  await holds(slider(page), /^8$/);
});

test("in a pair, the second network has a chart and can be exported", async () => {
  const page = await open("#example=no-bound");
  await shows(page.locator(".chart-legend"), /decided wrongly/);
  await shows(page.locator(".side"), /B's agents are told the true τ and N = 3/);
  await drawing(page, "Chart of the second network's answers").click({ position: { x: 60, y: 2 } });
  await shows(output(page), /B: p1 says not sure yet/);
  await button(page, "Export").click();
  await page.getByRole("combobox", { name: "Network" }).selectOption("B");
  await page.getByRole("combobox", { name: "Figure" }).selectOption("network");
  await shows(drawing(page, "Preview"), /p11/);
});

test("any network can be compared with an edited copy of itself", async () => {
  const page = await open("#example=path&n=5");
  await button(page, "More").click();
  await button(page, "Compare with another network").click();
  await button(page, "A copy of this one").click();
  await shows(page.locator(".equality"), /equal for ever/);
  await button(page, "Link").click();
  for (let tap = 0; tap < 2; tap++) await page.mouse.click(...(await agentAt(page, "p5")));
  await shows(page.locator(".equality"), /equal through round 4/);
});

test("practice explains a wrong answer and accepts the right one", async () => {
  const page = await open("#example=worst-case&n=4&round=1&practice=classes");
  await button(page, "Check").click();
  await shows(page.locator(".result"), /p2 hears 1 message and p4 hears 2/);
  await settled(drawing(page, "History tree"));
  assert.doesNotMatch(await drawing(page, "History tree").textContent(), /L1/);
  await page.mouse.click(...(await agentAt(page, "p4")));
  await button(page, "Check").click();
  await shows(page.locator(".result"), /Right: L1 has 3 classes/);
});

test("an experiment runs from its link, exports, and opens the network of a point", async () => {
  const page = await open("#lab=experiment&lab-families=worst-case&lab-n=4..8:2");
  const dialog = page.getByRole("dialog");
  await shows(dialog, /3 of 3 trials/);
  assert.match(String(await downloaded(page, () => button(page, "Download CSV").click())), /\nworst-case,multiset-terminating,8,1,1,,1,7,21,22,12,/);
  const plot = dialog.getByRole("img");
  await settled(plot);
  const dots = await plot.locator("path[fill='#2450c8']").getAttribute("d");
  const [x, y] = dots.split("M")[1].split(/[ a]/).map(Number);
  await plot.click({ position: { x: x + 4, y } });
  await shows(output(page), /4 agents ✓ decided/);
});

test("the laboratory draws the minimum base", async () => {
  const page = await open("#example=minimum-base");
  await page.getByLabel("Depth").fill("100");
  await shows(page.getByRole("dialog"), /At L1, with 2 nodes.*Nodes in the view: about \d\.\d\de43\. The vista says the same with 200 nodes/);
});
