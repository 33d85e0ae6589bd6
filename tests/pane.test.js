// Exports and the editor's Vista box show what the tree pane shows.
import assert from "node:assert/strict";
import test from "node:test";
import { button, drawing, enter, eventually, holds, isAbsent, runCode, settled, shows, suite } from "./harness.js";

const { open } = suite(test);

/** The words of a drawing, and the colours of its shapes. */
function contents(svg) {
  return svg.evaluate((svg) => {
    // The page says these beside the drawing.
    const caption = /^(as believed|one level per)/;
    const words = [...svg.querySelectorAll("text")].map((text) => text.textContent).filter((text) => !caption.test(text));
    const style = (path) => ["fill", "stroke"].map((name) => getComputedStyle(path)[name]).join();
    return { words: words.sort(), styles: [...new Set([...svg.querySelectorAll("path")].map(style))].sort() };
  });
}

async function exportsThePane(page) {
  await settled(drawing(page, "History tree"));
  const pane = await contents(drawing(page, "History tree"));
  await button(page, "Export").click();
  await eventually(async () => {
    const { words, styles } = await contents(drawing(page, "Preview"));
    assert.deepEqual(words, pane.words);
    assert.deepEqual(styles.filter((style) => !pane.styles.includes(style)), []);
  });
  await page.keyboard.press("Escape");
  await isAbsent(page.getByRole("dialog"));
  return pane.words;
}

const TALL = { size: [1440, 1400] };

test("Export starts on the tree pane, with its tags, steps, marks and beliefs", async () => {
  for (const [link, word] of [
    ["#example=ring-and-fan&round=4", "≤2"],
    ["#example=ring-and-fan&round=3&agent=", "L3"],
    ["#example=ring-and-fan&round=6&step=9", "≤2 w1"],
    ["#example=never-connected&round=9", "L3"],
    ["#example=false-memory&round=14", "L7"],
    ["#example=false-memory&round=5&as-agent=0", "L5"],
    ["#example=first-tree&round=3&practice=anonymities", "A"],
  ]) {
    assert.ok((await exportsThePane(await open(link, TALL))).includes(word), link);
  }
});

test("Export folds, draws later rounds, and labels members", async () => {
  const page = await open("#example=worst-case&round=2", TALL);
  await settled(drawing(page, "History tree"));
  for (const key of "tf") await page.keyboard.press(key);
  const words = await exportsThePane(page);
  assert.ok(words.includes("L15") && !words.includes("L9"));
  await button(page, "Export").click();
  await page.getByLabel("Labels").selectOption("members");
  await enter(page.getByLabel("Marks"), "p2@1=Q");
  await holds(page.getByLabel("Source", { exact: true }), /(?=.*>Q<)(?=.*>p2, p3<)/s);
  await enter(page.getByLabel("Marks"), "p9@1");
  await shows(page.getByRole("alert"), /no class p9@1/);
});

test("the editor's Vista box and the pane show what the rule was given", async () => {
  const page = await open("#example=false-memory&round=14");
  const answer = "answer(vista) { console.log(`round: ${vista.round}`, JSON.stringify(vista.levels.map((level) => level.length))); return 1; }";
  await runCode(page, `export default { function: "count", selfStabilizing: true, ${answer} };`);
  const logged = page.getByRole("group", { name: "Logged", exact: true });
  await shows(logged, /^round: 7 /);
  const box = await page.getByRole("group", { name: "Vista", exact: true }).textContent();
  const widths = JSON.parse((await logged.textContent()).match(/\[.*\]/)[0]);
  assert.match(box, /^round: 7\n/);
  assert.deepEqual(widths.map((_, level) => box.split(`\nlevels[${level}]`).length - 1), widths);
  await shows(page.locator(".tree h2"), /What p1 believes/);
  assert.ok(!(await exportsThePane(page)).includes("L8"));
});
