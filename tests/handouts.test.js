// One lesson file as a web page with variants, as an exam, and on the browser's paper.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { PROGRAM, button, downloaded, enter, fromMenu, holds, openFile, output, shows, suite } from "./harness.js";

const shared = suite(test);
const { open } = shared;
const FIXTURE = join(import.meta.dirname, "../toolkit/tests/fixtures/lesson-v1-variants.txt");
const QUIZ = readFileSync(FIXTURE, "utf8");
const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const command = (...words) => String(execFileSync(PROGRAM, words));

async function edit(text, address = "") {
  const page = await open(address);
  await page.locator(".app").waitFor();
  await openFile(page, "quiz.txt", text);
  await page.locator("header .title", { hasText: /Rings|Mine/ }).waitFor();
  await fromMenu(page, "Edit this lesson");
  return page;
}

test("a web page opens from a disk on the student's variant, which is handed in and marked", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), "history-trees-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const save = async (name, page) => {
    writeFileSync(join(folder, name), await downloaded(page, () => button(page, "Download as a web page").click()));
    return pathToFileURL(join(folder, name)).href;
  };
  // The second is made by the first, which has no site to fetch from.
  const first = await save("first.html", await edit("lesson: Mine\npage: a\nshow: none\ntext: </script>"));
  const student = await open(await save("quiz.html", await edit(QUIZ, first)));
  await enter(student.getByLabel("Your name"), "Bo");
  await student.locator(".lesson-title math").waitFor();
  await button(student, "Next").click();
  await student.getByText("Variant 3").waitFor();
  await enter(student.getByLabel("Your bet"), "2");
  await button(student, "Next").click();
  await student.getByLabel("Your answer").fill("<b>By</b>\nsymmetry");
  await student.waitForURL(/lesson=why/);
  await student.reload();
  await holds(student.getByLabel("Your answer"), /symmetry/);
  await button(student, "Hand in").click();
  const handIn = await downloaded(student, () => button(student, "Download the hand-in").click());
  writeFileSync(join(folder, "bo.json"), handIn);

  const lecturer = await open();
  await output(lecturer).waitFor();
  await lecturer.locator("#open-file").setInputFiles([file("quiz.txt", QUIZ), file("bo.json", handIn)]);
  await shows(lecturer.locator(".marks .written"), /^why: <b>By<\/b>\nsymmetry$/);
  const csv = String(await downloaded(lecturer, () => button(lecturer, "Download CSV").click()));
  assert.match(csv, /\nbo.json,Bo,3,1,,,4,.*"<b>By<\/b>\nsymmetry"\n$/);
  assert.equal(command("mark", FIXTURE, join(folder, "bo.json")).replace(`${folder}/`, ""), csv);
});

test("the page's LaTeX is the command line's", async () => {
  const page = await edit(QUIZ);
  await button(page, "Download as LaTeX").click();
  await page.getByLabel("Variant").selectOption("2");
  await page.getByLabel("Solutions").check();
  const latex = await downloaded(page, () => button(page, "Download").click());
  assert.equal(String(latex), command("lesson", FIXTURE, "--to", "latex", "--variant", "2", "--solutions"));
});

test("suggested variants go into the draft, and can be undone", async () => {
  const page = await edit("lesson: Mine\npage: a\nview: example=ring-and-fan&round=2&practice=classes\n");
  await button(page, "Suggest variants").click();
  await page.getByLabel("Suggestion 2").uncheck();
  await button(page, "Add 2 variants").click();
  await page.getByText("1 page in 3 variants, and no mistakes.").waitFor();
  await button(page.getByRole("dialog"), "Undo").click();
  await page.getByText("1 page, and no mistakes.").waitFor();
});

test("a printed lesson has all its pages and drawings before the browser goes on, and no secret", async () => {
  const page = await open("#lesson=1");
  await page.locator(".lesson-text").first().waitFor();
  const printed = await page.evaluate(async () => {
    dispatchEvent(new Event("beforeprint"));
    // The browser prints as soon as the microtasks are done.
    for (let turn = 0; turn < 100; turn++) await null;
    const pages = [...document.querySelectorAll(".printed-page")];
    return pages.map((each) => [...each.querySelectorAll(".stage svg:has(path)")].map((svg) => svg.ariaLabel));
  });
  const sections = readFileSync(join(import.meta.dirname, "../www/lesson.txt"), "utf8").split(/^page: /m).slice(1);
  assert.equal(printed.length, sections.length);
  sections.forEach((section, index) => {
    assert.ok((printed[index].length === 0) === /^show: none/m.test(section) && !(/^secret/m.test(section) && printed[index].includes("Network")), section);
  });
});
