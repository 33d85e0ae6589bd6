// Documents and visits: nothing that the user made is lost or changed.
import assert from "node:assert/strict";
import test from "node:test";
import { SIZES, button, centre, codeBox, downloaded, drawing, enter, eventually, facts, fromMenu, holds, isAbsent, isInView, openFile, output, runCode, saved, settled, shows, slider, suite } from "./harness.js";

const shared = suite(test);
const { open, hosted } = shared;
const SEARCH = 120_000;
const AT_ONCE = "export default { function: 'count', answer: () => ({ final: 4 }) };";
const visit = (page) => page.getByRole("region", { name: "Visit" });
const wayBack = (page) => visit(page).getByRole("button", { name: /^Back/ });
const rows = (page) => page.locator(".draft:not(.deleted)");
const stored = (page) => page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes("draft")).length);

/** A path with one more agent. */
async function drawn(agents = 3, options = {}) {
  const page = await open(`#example=path&n=${agents}`, options);
  await output(page).waitFor();
  await page.keyboard.press("n");
  await shows(facts(page), new RegExp(`^${agents + 1} agents`));
  return page;
}

test("a saved file reopens with its algorithm, second network and code", async () => {
  const page = await open("#example=one-way-stop");
  await shows(output(page), /5 agents ✓/);
  const file = JSON.stringify(await saved(page));
  await page.evaluate(() => (location.hash = "example=lower-bound"));
  await runCode(page, AT_ONCE);
  const pair = JSON.stringify(await saved(page));
  await openFile(page, "one.json", file);
  await shows(output(page), /5 agents ✓/);
  await isAbsent(codeBox(page));
  await openFile(page, "pair.json", pair);
  await holds(codeBox(page), /final: 4/);
  await drawing(page, "Second network").waitFor();
  await page.getByText("It has not run yet.").waitFor();
  const fromApi = await page.evaluate(async (file) => {
    const { run, readFile } = await import(new URL("history-trees.js", location.href));
    return [run(file).algorithm, readFile(file).scenario.algorithm];
  }, file);
  assert.deepEqual(fromApi, Array(2).fill(JSON.parse(file).algorithm));
});

test("leaving the lesson, also after a reload, and Back both return to the drawing", async () => {
  const page = await drawn();
  for (const leave of [() => button(page, "Leave the lesson").click(), () => page.goBack()]) {
    await button(page, "Lesson").click();
    await button(page, "Next").click();
    await eventually(() => assert.match(page.url(), /lesson=(start|1)$/));
    await page.reload();
    await page.locator(".lesson-text").first().waitFor();
    await leave();
    await shows(facts(page), /^4 agents/);
  }
  await button(page, "Examples").click();
  await page.getByRole("button", { name: "Worst case", exact: true }).click();
  await shows(facts(page), /^6 agents/);
  await page.goBack();
  await shows(facts(page), /^4 agents/);
  await page.keyboard.press("n");
  await page.goForward();
  await shows(facts(page), /^6 agents/);
  await page.goBack();
  await shows(facts(page), /^5 agents/);
  assert.equal(await stored(page), 1);
});

test("a twin is a visit with a way back, and editing it makes a new document", async () => {
  const page = await open("#example=worst-case&round=5", { size: SIZES.phone });
  await button(page, "Why not stop now?").click();
  await shows(visit(page), /cannot tell your 6 agents from these 7/);
  await isInView(wayBack(page));
  await wayBack(page).click();
  await isAbsent(drawing(page, "Second network"));
  await page.goBack();
  await shows(visit(page), /these 7/);
  assert.equal(await stored(page), 0);
  await page.keyboard.press("n");
  await isAbsent(visit(page));
  await eventually(async () => assert.equal(await stored(page), 1));
});

test("a second counterexample takes the first one's place, and mended code comes back with the network", async () => {
  const page = await drawn(4);
  await page.keyboard.press("Control+z");
  await runCode(page, AT_ONCE);
  for (const answer of [4, 9]) {
    await codeBox(page).fill(AT_ONCE.replace("4", answer));
    await button(page, "Try to fool it").click();
    await shows(visit(page), /A counterexample/, SEARCH);
    await shows(output(page), new RegExp(`says ${answer} agents ✕ decided wrongly`));
  }
  await button(page, "Undo").click();
  await shows(output(page), /says 9 agents.*Truth: 4 agents/);
  await isAbsent(page.getByText("A counterexample"));
});

test("a result of the laboratory runs under its own algorithm, and the laboratory keeps its work", async () => {
  const page = await open("#example=path&n=4");
  await runCode(page, AT_ONCE);
  await button(page, "Laboratory").click();
  await enter(page.getByLabel("Agents, n"), "5");
  await shows(page.getByRole("dialog"), /6 of 6 trials/);
  for (const tab of ["Hard networks", "Experiments"]) await button(page, tab).click();
  await holds(page.getByLabel("Agents, n"), /^5$/);
  await page.getByText("The points, as a list").click();
  await button(page, "n = 5: 12").first().click();
  await shows(output(page), /5 agents ✓ decided/);
  await shows(visit(page), /Measured under “Count, then stop”/);
  await button(page, "Back to the laboratory").click();
  await holds(page.getByLabel("Agents, n"), /^5$/);
  await button(page, "Close").click();
  await shows(page.getByRole("combobox", { name: "Algorithm" }), /Your own/);
});

test("a starter needs Enter, and leaves the student's code in its row and one undo away", async () => {
  const page = await open("#example=path");
  await runCode(page, AT_ONCE);
  const list = page.getByLabel("Start from");
  for (const key of ["ArrowDown", "ArrowDown"]) await list.press(key);
  await page.getByText("Press Enter").waitFor();
  await holds(codeBox(page), /final: 4/);
  await list.press("Enter");
  await holds(codeBox(page), /largest/);
  await codeBox(page).pressSequentially("//");
  await fromMenu(page, "Recent drawings");
  await eventually(async () => assert.deepEqual(await rows(page).locator(".chip").allTextContents(), ["code", "code"]));
  await page.keyboard.press("Escape");
  await button(page, "Undo").click();
  await holds(codeBox(page), /final: 4/);
});

test("code is saved before it runs, outlasts a closed editor and a reload, and is not shared unseen", async () => {
  const page = await open("#example=path");
  await runCode(page, AT_ONCE);
  await page.getByText("Your own").waitFor({ state: "attached" });
  assert.equal(await stored(page), 1);
  await button(page, "Close the editor").click();
  await button(page, "Write your own").waitFor();
  await page.reload();
  await button(page, "Share").click();
  assert.doesNotMatch(await holds(page.getByRole("textbox", { name: "Link" }), /example=path/), /code=/);
  await button(page, "Close").click();
  await button(page, "Write your own").click();
  await holds(codeBox(page), /final: 4/);
});

test("each exercise keeps its own code, and can be started again", async (context) => {
  const element = `<history-trees example="path" code="// given" readonly style="width: 700px"></history-trees>`;
  const page = await hosted(context, `<script src="${shared.site.url}embed.js"></script>${element}${element}`);
  const [first, second] = [0, 1].map((index) => page.locator("history-trees").nth(index).frameLocator("iframe"));
  await holds(codeBox(first), /given/);
  await codeBox(first).fill(AT_ONCE);
  await button(first, "Try to fool it").click();
  await isInView(wayBack(first));
  for (const restart of [() => page.evaluate(() => document.body.prepend(document.querySelector("history-trees"))), () => page.reload()]) {
    await restart();
    await holds(codeBox(first), /final: 4/);
    await holds(codeBox(second), /given/);
    await isAbsent(visit(first));
  }
  await button(first, "Start again").click();
  await holds(codeBox(first), /given/);
  await page.reload();
  await holds(codeBox(first), /given/);
});

test("a double click deletes one drawing, which can be brought back, and the open one stays deleted", async () => {
  const page = await drawn();
  await page.evaluate(() => (location.hash = "example=cycle&n=7"));
  await shows(facts(page), /^7 agents/);
  await page.keyboard.press("n");
  await fromMenu(page, "Recent drawings");
  const [x, y] = await centre(rows(page).first().getByRole("button").last());
  await page.mouse.dblclick(x, y + 14);
  await settled(page.getByRole("dialog"));
  assert.equal(await stored(page), 1);
  await page.getByRole("button", { name: /^Undo deleting/ }).click();
  await eventually(async () => assert.equal(await stored(page), 2));
  for (const title of ["Path, n = 3", "Cycle, n = 7"]) await button(page, `Delete ${title} (edited)`).click();
  await page.evaluate(() => document.activeElement.blur());
  for (const key of ["n", "Escape"]) await page.keyboard.press(key);
  await button(page, "Next round").click();
  await eventually(() => assert.match(page.url(), /round=2/));
  await page.reload();
  await shows(facts(page), /^8 agents/);
  assert.equal(await stored(page), 0);
});

test("with full storage or too much code, the warning stays until the work is kept", async () => {
  const before = () => {
    const set = Storage.prototype.setItem;
    Storage.prototype.setItem = function (...item) {
      if (!window.hasRoom) throw new DOMException("full", "QuotaExceededError");
      set.apply(this, item);
    };
  };
  const page = await drawn(3, { before });
  await shows(page.getByRole("alert"), /storage is full/);
  await fromMenu(page, "Recent drawings");
  await shows(rows(page), /not saved/);
  await page.keyboard.press("Escape");
  await page.reload();
  await shows(page.getByRole("alert"), /storage is full/);
  await page.evaluate(() => (window.hasRoom = true));
  await button(page, "Next round").click();
  await isAbsent(page.getByRole("alert"));
  await runCode(page, `${AT_ONCE}//${"x".repeat(100_000)}`);
  await shows(output(page), /says 4 agents/);
  await shows(page.getByRole("alert"), /not autosaved.*100,000 bytes of code/);
  assert.ok((await downloaded(page, () => button(page, "Save the code").click())).length > 100_000);
});

test("a lesson that does not load can be tried again or left", async () => {
  const page = await drawn();
  await page.route("**/lesson.txt*", (route) => route.abort(), { times: 3 });
  await button(page, "Lesson").click();
  await button(page, "Try again").click();
  await shows(page.getByRole("alert"), /did not load/);
  await button(page, "Leave the lesson").click();
  await shows(facts(page), /^4 agents/);
  await button(page, "Lesson").click();
  await button(page, "Try again").click();
  await page.locator(".lesson-text").first().waitFor();
});

test("by keyboard, a list that edits waits for Enter, and a bad number opens nothing", async () => {
  const page = await open("#example=path&n=5");
  await button(page, "Edit").click();
  await button(page, "Link").click();
  for (const name of ["New link to", "Fill with a shape", "Spread each round over"]) {
    for (const key of ["ArrowDown", "ArrowDown"]) await page.getByRole("combobox", { name }).press(key);
  }
  await settled(slider(page));
  assert.equal(await button(page, "Undo").getAttribute("aria-disabled"), "true");
  await page.keyboard.press("Enter");
  await shows(facts(page), /τ = 3/);
  await button(page, "New").click();
  await page.getByLabel("Agents, n").fill("");
  await page.getByLabel("Agents, n").pressSequentially("3000");
  await button(page, "Generate").click();
  await settled(slider(page));
  await shows(page.getByRole("dialog").getByRole("alert"), /3000/);
  await shows(facts(page), /^5 agents/);
});

test("a reload shows this tab's drawing although another tab has edited it, and the address follows Back", async () => {
  const page = await drawn();
  await eventually(async () => assert.equal(await stored(page), 1));
  const other = await page.context().newPage();
  await other.goto(shared.site.url);
  await shows(facts(other), /^4 agents/);
  await other.keyboard.press("n");
  await fromMenu(other, "Recent drawings");
  await page.reload();
  await shows(facts(page), /^4 agents/);

  await button(page, "Lesson").click();
  await button(page, "Leave the lesson").click();
  await page.keyboard.press("n");
  await page.keyboard.press("n");
  await page.evaluate(() => history.go(-2));
  await eventually(async () => {
    await other.goto(page.url());
    assert.match(await facts(other).textContent(), /^6 agents/);
  });
});

test("text that has the focus does not follow Back into another document, nor undo into other code", async () => {
  const page = await drawn();
  await page.evaluate(() => (location.hash = "example=star"));
  await shows(page.locator(".title"), /Star/);
  await button(page, "Edit").click();
  await page.getByLabel("Notes").fill("of the star");
  await page.goBack();
  await shows(facts(page), /^4 agents/);
  await holds(page.getByLabel("Notes"), /^(?!of the star)/);

  await runCode(page, AT_ONCE);
  await codeBox(page).pressSequentially("// mine");
  await codeBox(page).press("Backspace");
  await page.getByLabel("Start from").selectOption({ index: 2 });
  const starter = await holds(codeBox(page), /largest/);
  for (let press = 0; press < 3; press++) await codeBox(page).press("Control+z");
  assert.equal(await codeBox(page).inputValue(), starter);
});
