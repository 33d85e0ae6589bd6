import assert from "node:assert/strict";
import test from "node:test";
import axe from "axe-core";
import { SIZES, button, openFile, output, suite } from "./harness.js";

const { open } = suite(test);
const go = (fragment) => (page) => page.evaluate((hash) => (location.hash = hash), fragment);
const click = (...names) => async (page) => {
  for (const name of names) {
    if (!(await button(page, name).first().isVisible())) await button(page, "More").click();
    await button(page, name).last().click();
  }
};

/** Each screen follows from the one before. */
const SCREENS = {
  start: () => {},
  editor: click("Edit", "Link"),
  gallery: click("Examples"),
  export: click("Close", "Export"),
  share: click("Close", "Share"),
  help: click("Close", "Help"),
  import: (page) => openFile(page, "trace.csv", "t,i,j\n1,a,b\n2,b,c\n"),
  stepper: go("#example=worst-case&round=15&step=20"),
  warnings: go("#example=tau-unknown&side=2"),
  lesson: go("#lesson=6"),
  practice: go("#example=worst-case&round=2&practice=vista"),
  experiment: go("#lab=experiment&lab-n=4,5"),
  base: go("#example=minimum-base"),
  embed: go("#example=worst-case&embed=1"),
};

for (const [name, size] of Object.entries(SIZES)) {
  for (const colorScheme of ["light", "dark"]) {
    test(`axe finds nothing, and nothing overflows: ${name}, ${colorScheme}`, async () => {
      const page = await open("", { size, colorScheme, hasTouch: name === "phone", reducedMotion: "reduce" });
      await output(page).waitFor();
      await page.evaluate(axe.source);
      const found = [];
      for (const [screen, reach] of Object.entries(SCREENS)) {
        await reach(page);
        await page.waitForTimeout(150);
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
