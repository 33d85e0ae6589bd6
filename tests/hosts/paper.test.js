import assert from "node:assert/strict";
import test from "node:test";
import { button, drawing, enter, output, shows, suite } from "../harness.js";
import { print } from "./tools.js";

const { open } = suite(test);

for (const colorScheme of ["light", "dark"]) {
  test(`the ${colorScheme} page prints every agent and level on A4`, async () => {
    const page = await open("#example=worst-case", { colorScheme });
    await shows(output(page), /6 agents ✓ decided/);
    const words = await print(page, `page, ${colorScheme}`);
    assert.deepEqual(["p1", "p2", "p3", "p4", "p5", "p6", "L0", "L15"].filter((word) => !words.includes(word)), []);
  });
}

test("the sample course prints every agent of each embed", async () => {
  const page = await open("lesson/");
  const names = [];
  // The lecture starts with its title, and the exam with a name and its rules.
  const [lecture, exam] = [0, 2].map((index) => page.locator("iframe").nth(index).contentFrame());
  await enter(exam.getByLabel("Your name"), "Bo");
  for (const embed of [lecture, exam]) await button(embed, "Next").click();
  for (const frame of await page.locator("iframe").all()) {
    const labels = drawing(frame.contentFrame(), "Network").getByText(/^p\d+$/);
    await labels.first().waitFor();
    names.push(...(await labels.allTextContents()));
  }
  assert.ok(names.length > 10);
  const words = await print(page, "lesson");
  const count = (list, name) => list.filter((each) => each === name).length;
  assert.deepEqual(names.filter((name) => count(words, name) < count(names, name)), []);
});
