import assert from "node:assert/strict";
import test from "node:test";
import { SIZES, agentAt, button, centre, drag, drawing, enter, eventually, facts, holds, isAbsent, output, saved, settled, shows, slider, suite } from "./harness.js";

const shared = suite(test);
const { open } = shared;
const linksOf = async (page) => (await saved(page)).rounds.map((round) => round.links);
const packed = (page) => eventually(() => assert.match(page.url(), /&s=1/));

async function keys(page, ...names) {
  for (const name of names) await page.keyboard.press(name);
}

async function fingers(page) {
  const session = await page.context().newCDPSession(page);
  return (type, ...points) => session.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
}

test("by mouse: draw from blank, get the count, undo it all, redo it, and reload", async () => {
  const page = await open();
  await button(page, "New").click();
  await button(page, "Start from blank").click();
  await shows(facts(page), /^1 agent/);
  const [x, y] = await agentAt(page, "p1");
  for (const place of [[x + 120, y - 90], [x + 120, y + 90], [x - 130, y]]) await page.mouse.click(...place);
  await shows(facts(page), /4 agents.*not connected/);
  await shows(page.locator(".output"), /Add some agents and link them/);
  await button(page, "Link").click();
  for (const [from, to] of [["p1", "p2"], ["p2", "p3"], ["p1", "p4"], ["p1", "p4"]]) await drag(page, await agentAt(page, from), await agentAt(page, to));
  await drag(page, await agentAt(page, "p3"), [x, y + 140], await agentAt(page, "p3"));
  const drawn = [[[0, 1], [0, 3, 2], [1, 2], [2, 2]]];
  assert.deepEqual(await linksOf(page), drawn);
  await button(page, "Last round").click();
  await shows(output(page), /p1 says 4 agents ✓ decided/);

  for (let step = 0; step < 9; step++) await button(page, "Undo").click();
  await shows(page.locator("header"), /A ring and a fan/);
  await eventually(async () => assert.equal(await button(page, "Undo").getAttribute("aria-disabled"), "true"));
  for (let step = 0; step < 9; step++) await page.keyboard.press("Control+Shift+Z");
  await shows(output(page), /p1 says 4 agents ✓ decided/);
  await page.reload();
  await shows(output(page), /p1 says 4 agents ✓ decided/);
  assert.deepEqual(await linksOf(page), drawn);
});

test("by keyboard alone: draw from blank and get the count", async () => {
  const page = await open();
  await button(page, "New").press("Enter");
  await button(page, "Start from blank").press("Enter");
  await eventually(async () => assert.equal(await page.evaluate(() => document.activeElement.textContent), "New"));
  for (let tabs = 0; !(await drawing(page, "Network").evaluate((svg) => svg === document.activeElement)); tabs++) {
    assert.ok(tabs < 30, "Tab reaches the network");
    await keys(page, "Tab");
  }
  await keys(page, "Enter", "Enter", "l", "Enter", "ArrowLeft", "Enter", "Enter", "ArrowLeft", "Enter", "End");
  await shows(output(page), /3 agents ✓ decided/);
  await shows(page.locator("#narration"), /Selected p3, input 0\. Neighbours: p2\./);
  assert.deepEqual(await linksOf(page), [[[0, 1], [1, 2]]]);
});

test("by touch: draw, pinch, and interrupt a drag without harm", async () => {
  const page = await open("", { size: SIZES.phone, hasTouch: true, isMobile: true });
  await button(page, "More").tap();
  await button(page, "New").tap();
  await button(page, "Start from blank").tap();
  await shows(facts(page), /^1 agent/);
  const touch = await fingers(page);
  const lone = await agentAt(page, "p1");
  await page.touchscreen.tap(lone[0] + 110, lone[1]);
  await button(page, "Link").tap();
  await shows(page.locator(".stage-hint"), /Drag from agent/);
  const [first, second] = [await agentAt(page, "p1"), await agentAt(page, "p2")];
  for (const ending of ["touchCancel", "touchEnd"]) {
    await shows(facts(page), /^2 agents.*not connected/);
    await touch("touchStart", first);
    await touch("touchMove", second);
    await touch(ending);
  }
  await button(page, "Next round").tap();
  await settled(slider(page));
  await slider(page).fill(await slider(page).getAttribute("max"));
  await shows(output(page), /2 agents ✓ decided/);
  await shows(page.locator("#narration"), /Neighbours: p2\./);

  const [x, y] = await agentAt(page, "p1");
  await touch("touchStart", [x - 30, y + 40], [x + 30, y + 40]);
  await touch("touchMove", [x - 45, y + 40], [x + 45, y + 40]);
  await touch("touchEnd");
  await eventually(async () => assert.ok((await agentAt(page, "p2"))[0] - (await agentAt(page, "p1"))[0] > 140));
  for (const control of await page.locator("button:visible:not(.link)").all()) {
    const { width, height } = await control.boundingBox();
    assert.ok(Math.min(width, height) >= 44, await control.textContent());
  }
});

test("Escape drops a drag, a box selects several, and Erase removes links and agents", async () => {
  const page = await open("#example=path&n=4");
  const [p2, p3] = [await agentAt(page, "p2"), await agentAt(page, "p3")];
  await page.mouse.move(...p2);
  await page.mouse.down();
  await page.mouse.move(p2[0] + 50, p2[1] + 50, { steps: 3 });
  await keys(page, "Escape");
  await page.mouse.up();
  await settled(output(page));
  assert.equal(await button(page, "Undo").getAttribute("aria-disabled"), "true");
  await button(page, "Select several").click();
  await drag(page, [p2[0] - 50, p2[1] - 40], [p3[0] + 25, p3[1] + 25]);
  await shows(page.locator("#narration"), /Selected 2 agents: p2 and p3/);
  await button(page, "Erase").click();
  await page.mouse.click((p2[0] + p3[0]) / 2, (p2[1] + p3[1]) / 2);
  await page.mouse.click(...(await agentAt(page, "p4")));
  assert.deepEqual([await linksOf(page), (await saved(page)).agents.length], [[[[0, 1]]], 3]);
});

test("the divider drags, and pan, zoom and fit move the tree", async () => {
  const page = await open("#example=worst-case&round=3");
  const level = () => centre(drawing(page, "History tree").getByText("L3", { exact: true }));
  await button(page, "Fit the tree").click();
  const [fitted, middle] = [await level(), await centre(drawing(page, "History tree"))];
  await drag(page, middle, [middle[0], middle[1] + 60]);
  await eventually(async () => assert.ok(Math.abs((await level())[1] - fitted[1] - 60) < 2));
  await button(page, "Zoom out of the tree").click();
  await button(page, "Fit the tree").click();
  await eventually(async () => assert.deepEqual(await level(), fitted));
  const [x, y] = await centre(page.getByRole("separator"));
  await drag(page, [x, y], [x - 100, y]);
  await eventually(async () => assert.ok(Math.abs((await centre(page.getByRole("separator")))[0] - x + 100) < 3));
});

test("after many redraws the drawings are just as when freshly opened", async () => {
  const contents = (page) =>
    page.locator(".stage > svg").evaluateAll((drawings) =>
      drawings.map(({ children: [shapes, labels] }) => {
        const spelt = (element) => [element.parentNode, element].flatMap((each) => [...each.attributes].map(({ name, value }) => `${name}=${value}`).sort()) + element.textContent;
        return [[...shapes.querySelectorAll("path")].map(spelt), [...labels.querySelectorAll("text")].map(spelt).sort()];
      }),
    );
  const address = "#example=first-tree&round=3";
  const first = await open(address, { colorScheme: "dark" });
  await drawing(first, "Network").getByText("p7").waitFor();
  await settled(output(first));
  const fresh = await contents(first);
  const page = await open("#example=random-tree&n=30&rounds=12");
  await output(page).waitFor();
  for (const key of ["c", "End", "ArrowRight", ".", "."]) await page.keyboard.press(key);
  await page.evaluate((hash) => (location.hash = hash), address);
  await shows(output(page), /Truth: 7/);
  await settled(output(page));
  for (const key of ["r", "r", "r", "b", "b", "ArrowDown", "ArrowUp"]) await page.keyboard.press(key);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.keyboard.press("c");
  await page.keyboard.press("Control+z");
  await eventually(async () => assert.deepEqual(await contents(page), fresh));
});

test("after every edit the rest of the page catches up with the drawings", async () => {
  const page = await open("#example=random-tree&n=30&rounds=90&round=2");
  await output(page).waitFor();
  for (const [key, tau] of Array(3).fill([["c", 2], ["Control+z", 1]]).flat()) {
    await page.keyboard.press(key);
    await shows(facts(page), new RegExp({ 1: "in every round", none: "not connected" }[tau] ?? `τ = ${tau}`));
    await isAbsent(page.locator(".progress"));
  }
});

test("keys and clicks that come faster than the page can draw all count", async () => {
  const page = await open("#example=worst-case&round=1");
  await output(page).waitFor();
  await button(page, "Next round").evaluate((next) => {
    for (const key of ["ArrowDown", "ArrowDown"]) document.dispatchEvent(new KeyboardEvent("keydown", { key }));
    next.click();
    next.click();
  });
  await holds(slider(page), /^5$/);
});

test("typing takes no shortcuts, and bad text keeps the last good network", async () => {
  const page = await open("#example=path&n=3");
  await button(page, "Edit").click();
  await page.getByLabel("Name").pressSequentially("nick x");
  await enter(page.getByLabel("Input", { exact: true }), "2,5");
  await shows(page.locator("#narration"), /Selected nick x, input 2\.5 \(leader\)/);
  await button(page, "Edit as text").click();
  const text = page.getByRole("dialog").getByRole("textbox");
  await text.fill('{"agents": [{}, {}],\n"rounds": []}');
  await text.fill('{"agents": [{}],\n"rounds": [], "repeat": 7}');
  await shows(page.getByRole("dialog").getByRole("alert"), /line 2: repeat/);
  await keys(page, "Escape");
  await shows(facts(page), /^2 agent/);
});

test("autosave keeps each tab's work, whatever is opened later", async () => {
  const page = await open("#example=path&n=3");
  const other = await page.context().newPage();
  await other.goto(`${shared.site.url}#example=cycle&n=7`);
  for (const tab of [page, other]) {
    await output(tab).waitFor();
    await keys(tab, "n");
    await packed(tab);
  }
  await page.evaluate(() => (location.hash = "#example=star&n=9"));
  await shows(facts(page), /^9 agent/);
  await page.goto(shared.site.url);
  await shows(facts(page), /^4 agent/);
  await button(page, "More").click();
  await button(page, "Recent drawings").click();
  await button(page, "Cycle, n = 7 (edited)").click();
  await shows(facts(page), /^8 agent/);
});

test("with storage denied and history refused, editing works and the address catches up", async () => {
  const before = () => {
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get: () => { throw new DOMException("denied", "SecurityError"); } });
    const replace = history.replaceState.bind(history);
    history.replaceState = () => {
      history.replaceState = replace;
      throw new DOMException("too many", "SecurityError");
    };
  };
  const page = await open("", { before });
  await output(page).waitFor();
  await keys(page, "n");
  await shows(facts(page), /^7 agent/);
  await packed(page);
  await shows(page.getByRole("alert"), /not autosaved: this browser blocks storage/);
});
