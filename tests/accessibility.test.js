import assert from "node:assert/strict";
import test from "node:test";
import axe from "axe-core";
import { SIZES, button, openFile, output, settled, suite } from "./harness.js";

const { open } = suite(test);
const go = (fragment) => (page) => page.evaluate((hash) => (location.hash = hash), fragment);
const click = (...names) => async (page) => {
  for (const name of names) {
    // Whether a button is in the menu can be told only once the last click has had its effect.
    await settled(page.locator(".app"));
    if (!(await button(page, name).first().isVisible())) await button(page, "More").click();
    await button(page, name).last().click();
  }
};

const dialog = (selector) => (page) => page.locator(`dialog[open] ${selector}`);
const element = (selector) => (page) => page.locator(selector);

/** How to reach each screen from the one before, and what shows that it is there. */
const SCREENS = {
  start: [() => {}, output],
  editor: [click("Edit", "Link"), element(".stage.drawing")],
  gallery: [click("Examples"), dialog(".card")],
  export: [click("Close", "Export"), dialog("[role=img][aria-label=Preview]")],
  share: [click("Close", "Share"), dialog(".preview")],
  help: [click("Close", "Help"), element("dialog[open][aria-label=Help]")],
  code: [click("Close", "Algorithm", "Write your own"), element(".code-pane")],
  running: [click("Run"), element(".inspector pre")],
  import: [(page) => openFile(page, "trace.csv", "t,i,j\n1,a,b\n2,b,c\n"), dialog(":text('n = 3')")],
  stepper: [go("#example=worst-case&round=15&step=20"), element(".sentence")],
  sure: [go("#example=worst-case"), (page) => button(page, "Why not sooner?")],
  stopping: [click("Why not sooner?"), dialog(".stopping table[aria-busy=false]")],
  warnings: [go("#example=tau-unknown&side=2"), element(".app.paired")],
  lesson: [go("#lesson=10.2"), element(".tally")],
  game: [go("#lesson=1.4"), element(".game")],
  practice: [go("#example=worst-case&round=2&practice=vista"), (page) => button(page, "Check")],
  experiment: [go("#lab=experiment&lab-n=4,5"), dialog(":text('12 of 12 trials')")],
  base: [go("#example=minimum-base"), dialog(":text('Nodes in the view')")],
  embed: [go("#example=worst-case&embed=1"), element(".app.embed")],
};

for (const [name, size] of Object.entries(SIZES)) {
  for (const colorScheme of ["light", "dark"]) {
    test(`axe finds nothing, and nothing overflows: ${name}, ${colorScheme}`, async () => {
      const page = await open("", { size, colorScheme, hasTouch: name === "phone", reducedMotion: "reduce" });
      await output(page).waitFor();
      await page.evaluate(axe.source);
      const found = [];
      for (const [screen, [reach, sign]] of Object.entries(SCREENS)) {
        await reach(page);
        await sign(page).first().waitFor();
        await settled(page.locator(".app"));
        // Contrast is slow to check, and text in the drawings takes its colours from the same inks everywhere.
        const { violations } = await page.evaluate(() => window.axe.run({ exclude: ["svg g"] }, { iframes: false, resultTypes: ["violations"] }));
        found.push(...violations.map(({ id, nodes }) => `${screen}: ${id} at ${nodes[0].html.slice(0, 120)}`));
        const spilling = await page.evaluate(() => [...document.querySelectorAll(".app, header, .timeline, .tools, .tabs, .dialog-body")].filter((box) => box.scrollWidth > box.clientWidth + 1 || (box.matches(".app") && box.scrollHeight > box.clientHeight + 1)).map((box) => box.className || box.tagName));
        found.push(...spilling.map((box) => `${screen}: ${box} overflows`));
      }
      assert.deepEqual(found, []);
    });
  }
}
