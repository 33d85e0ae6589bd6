// Fields take whole values, and keys and clicks do only what they were meant for.
import assert from "node:assert/strict";
import test from "node:test";
import { agentAt, button, drawing, enter, eventually, facts, fromMenu, holds, output, saved, settled, shows, slider, suite } from "./harness.js";

const shared = suite(test);
const { open } = shared;

async function retype(field, text) {
  await field.selectText();
  await field.pressSequentially(text);
}

test("an input is taken when it is complete, and a refused one changes nothing", async () => {
  const page = await open("#example=path&n=3&inputs=3&function=sum&round=9");
  await button(page, "Edit").click();
  const input = page.getByLabel("Input", { exact: true });
  for (const [text, key, shown] of [["-5", "Enter", /^-5$/], ["1/2", "Tab", /^0\.5$/], ["1,234", "Enter", /^1,234$/]]) {
    await retype(input, text);
    await page.keyboard.press(key);
    // The pane is redrawn a frame after an edit, which would drop a selection made before then.
    await holds(input, shown);
  }
  await shows(page.getByRole("alert"), /could mean 1234 or 1\.234/);
  const file = await saved(page);
  assert.deepEqual([file.agents[0].input, file.function], ["0.5", "sum"]);

  // A click on another agent completes the value, for the agent that it was typed for.
  await retype(input, "7");
  await page.mouse.click(...(await agentAt(page, "p3")));
  await holds(input, /^2$/);
  await retype(input, "8");
  await page.keyboard.press("Escape");
  await holds(input, /^2$/);
  assert.deepEqual((await saved(page)).agents.map((agent) => agent.input), ["7", "1", "2"]);

  await enter(page.getByLabel("Name"), " p1 ");
  await shows(page.getByRole("alert"), /another agent is called "p1"/);
});

test("a preview goes back to its value if the rest of the text is refused", async () => {
  const page = await open("#example=path&n=3&round=2");
  await button(page, "Export").click();
  await page.getByLabel("Width in cm").pressSequentially("9000");
  await shows(page.getByRole("alert"), /from 1 to 500/);
  await shows(page.getByRole("dialog"), /6\.2 cm wide/);
});

test("the function outlasts a walk through the algorithms", async () => {
  const page = await open("#example=path&n=3&inputs=3&function=sum");
  await page.getByRole("combobox", { name: "Algorithm" }).focus();
  for (const key of ["End", "Home"]) {
    await page.keyboard.press(key);
    for (let step = 0; step < 16; step++) await page.keyboard.press(key === "End" ? "ArrowUp" : "ArrowDown");
  }
  await page.getByRole("combobox", { name: "Algorithm" }).selectOption("multiset-early");
  await holds(page.getByLabel("Function"), /^sum$/);
});

test("the keyboard's cursor goes away with its tool", async () => {
  const page = await open("#example=path&n=3");
  await drawing(page, "Network").focus();
  for (const key of ["l", "ArrowRight"]) await page.keyboard.press(key);
  await page.locator(".stage.pointing").first().waitFor();
  await page.keyboard.press("v");
  await page.locator(".stage.pointing").first().waitFor({ state: "detached" });
});

test("the second click on Start from blank draws nothing, and a recent drawing has a size and a picture", async () => {
  const page = await open();
  await button(page, "New").click();
  const { x, y } = await button(page, "Start from blank").boundingBox();
  await page.mouse.move(x + 9, y + 9);
  for (const clickCount of [1, 2]) {
    await page.mouse.down({ clickCount });
    await page.mouse.up({ clickCount });
    await settled(facts(page));
  }
  await shows(facts(page), /^1 agent,/);
  await page.mouse.click(x + 9, y + 9);
  await shows(facts(page), /^2 agents,/);
  await fromMenu(page, "Recent drawings");
  await shows(page.locator(".draft"), /2 agents, 1 round/);
  assert.ok((await page.locator(".draft .thumbnail path").count()) > 0);
});

test("a key that has nothing left to do does not scroll the host", async (context) => {
  const gap = `<div style="height:2000px"></div>`;
  const page = await shared.hosted(context, `${gap}<iframe width=700 height=450 src="${shared.site.url}#example=worst-case&embed=1"></iframe>${gap}`);
  const embed = page.frameLocator("iframe");
  await page.locator("iframe").scrollIntoViewIfNeeded();
  await shows(output(embed), /decided/);
  await drawing(embed, "Network").focus();
  await drawing(embed, "Network").evaluate(() => {
    window.left = [];
    addEventListener("keydown", (event) => event.defaultPrevented || window.left.push(event.key));
  });
  for (const key of ["End", "End", "Home", "Home", "ArrowUp"]) await page.keyboard.press(key);
  await holds(slider(embed), /^0$/);
  assert.deepEqual(await drawing(embed, "Network").evaluate(() => window.left), []);
});

test("the laboratory keeps its plot, in its link too, and its legend has titles", async () => {
  const page = await open("#lab=experiment&lab-n=4,5&lab-algorithms=multiset-early,multiset-optimal&lab-families=path");
  const plot = page.getByRole("combobox", { name: "Plot" });
  await plot.selectOption("message");
  for (const tab of ["Hard networks", "Experiments"]) await button(page, tab).click();
  await holds(page.getByRole("textbox", { name: "Link" }), /lab-plot=message/);
  await eventually(() => assert.match(page.url(), /lab-plot=message/));
  await page.reload();
  await holds(plot, /^message$/);
  await shows(drawing(page, "Plot of the experiment"), /Path \(Count, stop early\)/);
});
