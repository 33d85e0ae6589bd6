// Other keyboards, scripts and settings than ours.
import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { DIST, SIZES, button, drawing, eventually, holds, output, settled, shows, slider, suite } from "./harness.js";

const { open } = suite(test);
const { draw, makeLink, run } = await import(pathToFileURL(join(DIST, "history-trees.js")).href);
const path = (agents) => ({ agents, rounds: [{ links: agents.slice(1).map((_, agent) => [agent, agent + 1]) }], repeat: 1 });

test("shortcuts go by a key's place in other scripts, and by its letter on Latin layouts", async () => {
  const page = await open("#example=path&n=3");
  const press = (key, code, ctrlKey = false) => page.locator("body").dispatchEvent("keydown", { key, code, ctrlKey });
  const has = (agents) => shows(page.locator(".network .caption"), new RegExp(`^${agents} agents`));
  await has(3);
  for (const [n, z, place] of [["т", "я", "KeyZ"], ["ν", "ζ", "KeyZ"], ["מ", "ז", "KeyZ"], ["n", "z", "KeyY"], ["n", "z", "KeyW"]]) {
    await press(n, "KeyN");
    await has(4);
    await press(z, place, true);
    await has(3);
  }
  await press("ю", "Period");
  await page.locator(".sentence").waitFor();
});

test("full-width digits are numbers, and an address is text", async () => {
  const inputs = run(path(["１２", "192.168.100.200", "１，２３４"].map((input) => ({ input })))).outputs[0].changes.at(-1).value;
  assert.deepEqual(inputs.map(({ input }) => input), ["12", "192.168.100.200", "１，２３４"]);
  const page = await open("#example=path");
  await button(page, "New").click();
  await page.getByLabel("Agents, n").fill("１２");
  await button(page, "Generate").click();
  await shows(output(page), /Truth: 12 agents/);
});

test("wide names fit the chart, and stay different", () => {
  const names = ["第一観測所の親機", "第二観測所の子機", "第三観測所の子機"];
  for (const width of [6, 15]) {
    const labels = [...draw(path(names.map((name) => ({ name }))), { figure: "chart", width }).matchAll(/<text x="([\d.]+)"[^>]*>(第[^<]*)/g)];
    assert.equal(new Set(labels.map((label) => label[2])).size, 3);
    for (const [, end, name] of labels) assert.ok(10 * name.length <= Number(end) + 4, name);
  }
});

test("right-to-left text leaves the sentence around it in order", async () => {
  const scenario = path([{ leader: true, name: "אור", input: "אדום" }, { input: "ירוק" }, { input: "כחול" }, { input: "כחול" }]);
  const page = await open(makeLink(scenario, { function: "inputs", round: 12 }), { size: [1050, 700] });
  await shows(output(page), /decided/);
  const lefts = await page.locator(".says b").evaluate(({ firstChild: text }) => [...text.data.matchAll(/\d|[א-ת]+/g)].map(({ index, 0: word }) => {
    const range = new Range();
    range.setStart(text, index);
    range.setEnd(text, index + word.length);
    return range.getBoundingClientRect().left;
  }));
  assert.deepEqual([lefts.length, lefts], [6, lefts.toSorted((a, b) => a - b)]);
});

/** As a browser's translator does, it swaps each text node for an element, also those that come later. */
function translateForEver() {
  const translate = () => {
    const [walker, texts] = [document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), []];
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts.filter(({ parentElement: parent }) => parent.translate && !parent.closest("font, svg, script, textarea"))) {
      text.replaceWith(Object.assign(document.createElement("font"), { textContent: text.data }));
    }
  };
  new MutationObserver(translate).observe(document, { childList: true, subtree: true });
}

test("a translated page says what an untranslated one does", async () => {
  const click = (name) => (page) => button(page, name).first().click();
  const go = (fragment) => (page) => page.evaluate((hash) => (location.hash = hash), fragment);
  const steps = [
    click("Next round"), click("Last round"), click("Step through p1's reasoning"), click("Next step"), click("Edit"), click("New round"),
    click("Undo"), click("Practice"), click("Check"), go("example=lower-bound"), click("Next round"), go("example=no-such"), go("round=x"),
    go("lesson=1"), click("3"), click("4"), click("Next"), go("lesson=8"), click("Play round 1"), click("Play round 2"),
    go("example=star"), click("Export"), (page) => page.getByLabel("Figure").selectOption("chart"),
  ];
  const texts = async (before) => {
    const [page, seen] = [await open("#example=worst-case&n=5&round=3", { before }), []];
    for (const step of steps) {
      await settled(page.locator(".app"));
      await step(page);
      await settled(page.locator(".app"));
      seen.push(await page.evaluate(() => [...document.querySelectorAll("body *:not(svg *, font)")].map((element) => (element.querySelector(":not(font)") ? "" : element.textContent)).join("|")));
    }
    assert.equal((await page.locator("font").count()) > 50, before !== undefined);
    return seen;
  };
  const [plain, translated] = [await texts(), await texts(translateForEver)];
  for (const [step, text] of plain.entries()) assert.deepEqual(translated[step].split("|"), text.split("|"), `step ${step}`);
});

test("with forced colours, drawings keep their paper, and what is chosen or decided stands out", async () => {
  const page = await open("#example=worst-case&theme=light", { forcedColors: "active", colorScheme: "dark" });
  const background = (locator) => locator.first().evaluate((element) => getComputedStyle(element).backgroundColor);
  assert.equal(await background(drawing(page, "Network").locator("..")), "rgb(255, 255, 255)");
  assert.notEqual(await background(button(page, "Algorithm")), await background(button(page, "Edit")));
  assert.notEqual(await background(page.locator(".chip.none")), await background(page.locator(".chip.decided")));
});

test("on a touch screen no field is small enough for iOS to zoom, and centimetres get a decimal keypad", async () => {
  const page = await open("#example=path&n=3&round=2", { size: SIZES.phone, hasTouch: true });
  await holds(slider(page), /2/);
  for (const name of ["Edit", "Link", "More", "Export"]) await button(page, name).click();
  await page.getByLabel("Width in cm").fill("8,5");
  await shows(page.getByRole("dialog"), /8\.5 cm wide/);
  assert.equal(await page.getByLabel("Width in cm").getAttribute("inputmode"), "decimal");
  const sizes = () => page.locator("input[type=text], select, textarea").evaluateAll((fields) => fields.map((field) => getComputedStyle(field).fontSize));
  await eventually(async () => assert.deepEqual([...new Set(await sizes())], ["16px"]));
});
