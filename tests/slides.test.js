// A lesson as slides: its formulas, its fit, the clicker, and the QR code.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import jsQR from "jsqr";
import { button, codeBox, eventually, facts, fromMenu, holds, isAbsent, isInView, openFile, output, settled, shows, slider, suite } from "./harness.js";

const requests = [];
const shared = suite(test, { onRequest: (url) => requests.push(url.pathname) });
const { open } = shared;
const read = (path) => readFileSync(join(import.meta.dirname, "../www", path), "utf8");
const LECTURE = "#lesson-src=lesson/lecture.txt";
const number = (page) => page.locator(".lesson-head .hint");

async function openLesson(text, options) {
  const page = await open("", options);
  await output(page).waitFor();
  await openFile(page, "lesson.txt", text);
  await page.locator(".lesson-head").waitFor();
  return page;
}

test("formulas are MathML, whose module is fetched only for a lesson that has some", async () => {
  const plain = await open("#lesson-src=lesson/homework.txt");
  await settled(plain.locator(".lesson-text"));
  assert.ok(!requests.some((path) => /maths|tools/.test(path)));

  const page = await openLesson(String.raw`lesson: A
page: a
show: none
text: $5 and $10 for $n<m$, [a](https://example.org/) and [b](javascript:alert(1)) $\operatorname{<img src=x>}$
right: $\frac12$ | As $n^2$.`);
  await page.locator(".lesson-text math").first().waitFor();
  await shows(page.locator(".lesson-text"), /^\$5 and \$10 for n<m, a and \[b\]\(javascript:alert\(1\)\) \$\\operatorname/);
  assert.deepEqual(await page.locator(".lesson a, .lesson img").evaluateAll((all) => all.map((each) => each.href)), ["https://example.org/"]);
  await shows(page.locator(".mistakes"), /line 4: the formula/);
  await page.locator("button:has(mfrac)").click();
  await page.locator(".result msup").waitFor();
  await isAbsent(page.locator(".stage"));
  await fromMenu(page, "Edit this lesson");
  await button(page, "Download the students' copy").click();
  await page.getByText(/Nothing was downloaded.*line 4/).waitFor();
});

for (const size of [[1024, 768], [1920, 1080]]) {
  test(`every slide fits ${size.join(" × ")} with its reply, in large type`, async () => {
    const page = await open(`${LECTURE}&present=1`, { size });
    for (const file of ["lesson/lecture.txt", "lesson/homework.txt", "lesson.txt"]) {
      for (const [, id] of read(file).matchAll(/^page: (.*)/gm)) {
        await page.evaluate((hash) => (location.hash = hash), `lesson-src=${file}&lesson=${id}&present=1`);
        await settled(page.locator(".lesson-head"));
        for (const choice of await page.locator(".task > .row > button[aria-pressed]:not(.game *)").all()) {
          await choice.click();
          await isInView(page.locator(".question"));
        }
        await eventually(async () => {
          const [excess, type, heading] = await page.locator(".side-pane").evaluate((pane) => {
            const sizes = (selector) => [...pane.querySelectorAll(selector)].map((each) => parseFloat(getComputedStyle(each).fontSize));
            return [Math.max(pane.scrollHeight - pane.clientHeight, pane.scrollWidth - pane.clientWidth), Math.min(...sizes(".lesson-text, .question, .recipe li")), ...sizes("h2.slide-title")];
          });
          assert.ok(excess <= 0 && type >= size[1] / 45 && !(heading <= type), `${file} ${id}: ${[excess, type, heading]}`);
        });
      }
    }
  });
}

test("a clicker works whatever has the focus", async () => {
  const page = await open(`${LECTURE}&lesson=model`);
  await page.getByLabel("Chapter").press("F5");
  await page.locator(".presenting").waitFor();
  await isAbsent(page.locator(".toolbar, .timeline select"));
  await button(page, "Tools").click();
  await page.getByLabel("Speed").press("ArrowRight");
  await shows(page.locator(".network h2"), /round 2/);
  await slider(page).press("PageDown");
  await shows(page.locator(".network h2"), /round 3/);
  await button(page, "Back").press("Space");
  await shows(number(page), /^3 of/);
  for (const key of [".", "b"]) {
    await page.keyboard.press(key);
    await isInView(button(page, "Show the slide"));
    await page.keyboard.press("PageDown");
    await isAbsent(button(page, "Show the slide"));
  }
  await shows(number(page), /^3 of/);

  await page.evaluate(() => (location.hash = "lesson-src=lesson/homework.txt&lesson=rule&present=1"));
  await codeBox(page).pressSequentially("b. ");
  await holds(codeBox(page), /b\. /);
  await codeBox(page).press("PageUp");
  await shows(number(page), /^4 of/);
});

test("an edit on a slide survives a reload, until it is reset", async () => {
  const page = await open(`${LECTURE}&lesson=model&present=1`);
  await shows(facts(page), /^6 agents/);
  await page.keyboard.press("n");
  await shows(facts(page), /^7 agents/);
  await page.reload();
  await shows(facts(page), /^7 agents/);
  await button(page, "Reset the slide").click();
  await page.reload();
  await shows(facts(page), /^6 agents/);
});

test("the QR code of a lecturer's file leads to that slide, without its answer", async () => {
  const page = await openLesson(read("lesson/lecture.txt"));
  await page.getByLabel("Chapter").selectOption("equations");
  await page.keyboard.press("F5");
  await button(page, "QR code").click();
  const pixels = await page.getByRole("img", { name: "QR code" }).evaluate((svg) => {
    const side = 3 * svg.viewBox.baseVal.width;
    const pen = new OffscreenCanvas(side, side).getContext("2d");
    pen.scale(3, 3);
    for (const path of svg.children) {
      pen.fillStyle = path.getAttribute("fill") ?? "#000";
      pen.fill(new Path2D(path.getAttribute("d")));
    }
    return [...pen.getImageData(0, 0, side, side).data];
  });
  const side = Math.sqrt(pixels.length / 4);
  const phone = await open(jsQR(Uint8ClampedArray.from(pixels), side, side).data);
  await button(phone, "1").click();
  await shows(phone.locator(".result"), /^Your answer is noted.$/);
});
