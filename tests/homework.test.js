// Homework from the lecturer's draft to the marks: nothing is lost, and nothing leaks.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { DIST, button, downloaded, eventually, fromMenu, holds, isAbsent, openFile, output, settled, shows, suite } from "./harness.js";

const shared = suite(test);
const { open, hosted } = shared;
const QUIZ = `lesson: Quiz
homework
# SECRET

page: ring
text: Seven stand in a ring.
view: example=cycle&n=7&round=1
ask: How many?
wrong: Two | SECRET
right: Three

page: bet
bet: classes
points: 2
`;
const MOODLE = readFileSync(join(import.meta.dirname, "fixtures/moodle.zip"));
const file = (name, contents) => ({ name, mimeType: "text/plain", buffer: Buffer.from(contents) });
const api = () => import(pathToFileURL(join(DIST, "history-trees.js")).href);
const editor = (page) => page.getByRole("dialog").getByRole("textbox");
const close = (page) => button(page.getByRole("dialog"), "Close").click();
const csv = async (page) => String(await downloaded(page, () => button(page, "Download CSV").click()));
const isChosen = (page, label) => page.getByRole("button", { name: label, exact: true, pressed: true }).waitFor();

async function openFiles(files, page) {
  page ??= await open();
  await page.locator(".app").waitFor();
  await page.locator("#open-file").setInputFiles(files);
  return page;
}

async function handIn(page, name) {
  await button(page, "Hand in").click();
  await page.getByLabel("Your name").fill(name);
  const json = String(await downloaded(page, () => page.getByLabel("Your name").press("Enter")));
  await close(page);
  return json;
}

test("a draft outlasts a look at another lesson, and its edits after Try it", async () => {
  const page = await open("#example=star&n=4");
  await fromMenu(page, "Add this view to a lesson");
  const mine = await holds(editor(page), /example=star/);
  await button(page, "Try it").click();
  await page.locator(".lesson-text").waitFor();
  await page.reload();
  await page.locator(".lesson-text").waitFor();
  await fromMenu(page, "Edit this lesson");
  await editor(page).fill(`${mine}ask: Later?`);
  await close(page);
  await shows(page.locator(".question"), /Later\?/);

  await page.evaluate(() => (location.hash = "lesson-src=lesson/homework.txt"));
  await button(page, "Hand in").waitFor();
  await fromMenu(page, "Edit this lesson");
  await holds(editor(page), /^lesson: Homework/);
  await editor(page).press("Space");
  await page.reload();
  await fromMenu(page, "Recent drawings");
  await eventually(async () => assert.equal(await page.locator(".draft").count(), 2));
  await button(page, "My lesson").click();
  await holds(editor(page), /ask: Later\?$/);
});

test("a shared link holds the students' copy, whose answers are kept, handed in, restored and cleared", async () => {
  const lecturer = await openFiles([file("quiz.txt", QUIZ)]);
  await button(lecturer, "Hand in").waitFor();
  await button(lecturer, "Share").click();
  const link = await holds(lecturer.getByRole("textbox", { name: "Link" }), /lesson-text=/);

  const page = await open(link);
  await shows(page.locator(".terms"), /^1 point\.$/);
  for (const name of ["Export", "Save"]) assert.equal(await button(page, name).getAttribute("aria-disabled"), "true");
  await button(page, "Share").click();
  await holds(page.getByRole("textbox", { name: "Link" }), /lesson-text=/);
  await isAbsent(page.getByLabel("Include the answers"));
  await close(page);
  await button(page, "Three").click();
  await button(page, "Next").click();
  const second = await page.context().newPage();
  await second.goto(link.replace("lesson=ring", "lesson=bet"));
  await second.getByLabel("Your bet").fill("3");
  await holds(page.getByLabel("Your bet"), /^3$/);
  await page.getByLabel("Your bet").fill("4");
  await button(page, "Back").click();
  await holds(second.getByLabel("Your bet"), /^4$/);
  await button(second, "Hand in").click();
  await button(second, "Download the hand-in").click();
  await shows(second.getByRole("alert"), /needs your name/);
  await close(second);
  const json = await handIn(second, "Student A");
  assert.doesNotMatch(json, /SECRET/);

  await button(page, "Start again").click();
  await button(page, "Clear them").click();
  await holds(second.getByLabel("Your bet"), /^$/);
  assert.doesNotMatch(await page.evaluate(() => JSON.stringify(localStorage)), /Student A|bet/);
  await openFile(page, "mine.json", json);
  await isChosen(page, "Three");
  await isAbsent(page.getByRole("dialog"));
  await openFiles([file("a.json", json), file("b.json", json)], page);
  await shows(page.getByRole("alert"), /students' copy/);

  const swapped = QUIZ.replace(/(wrong.*)\n(right.*)/, "$2\n$1");
  assert.match(await csv(await openFiles([file("quiz.txt", swapped), file("a.json", json)])), /\na.json,Student A,1,2,3,3,\n/);
  const marking = await openFiles([file("quiz.txt", QUIZ.replace("n=7", "n=9")), file("a.json", json)]);
  await shows(marking.locator(".remark"), /network has changed/);
  assert.match(await csv(marking), /\na.json,Student A,,,,3,.*network has changed/);
});

test("Share never gives the address of a lecturer's homework, and a students' copy opens in a second tab", async () => {
  const lecturer = await open("#lesson-src=lesson/homework.txt");
  await button(lecturer, "Hand in").waitFor();
  await button(lecturer, "Share").click();
  await holds(lecturer.getByRole("textbox", { name: "Link" }), /#lesson-text=/);
  const page = await openFiles([file("quiz.txt", (await api()).studentsCopy(QUIZ))]);
  await button(page, "Three").click();
  await eventually(() => assert.match(page.url(), /lesson=ring/));
  const second = await page.context().newPage();
  await second.goto(page.url());
  await isChosen(second, "Three");
});

test("Enter submits a bet and an exercise", async () => {
  const page = await openFiles([file("quiz.txt", QUIZ.replace("homework", ""))]);
  await button(page, "Next").click();
  await page.getByLabel("Your bet").fill("4");
  await page.keyboard.press("Enter");
  await shows(page.locator(".result"), /✓/);
  await page.evaluate(() => (location.hash = "example=star&n=5&practice=anonymities"));
  await page.getByLabel("Class B").fill("4");
  await page.keyboard.press("Enter");
  await shows(page.locator(".result"), /✓/);
});

test("two elements agree on an answer, keep the task's words, and link to a full page that works", async (context) => {
  const element = `<history-trees style="height: 520px; width: 700px"><script type="text/plain">\n${QUIZ.replace("lesson:", "Lesson :")}</script></history-trees>`;
  const page = await hosted(context, `<script src="${shared.site.url}embed.js"></script>${element}${element}`);
  const [one, other] = [0, 1].map((place) => page.locator("history-trees").nth(place).frameLocator("iframe"));
  await button(other, "Two").waitFor();
  await button(one, "Three").click();
  await isChosen(other, "Three");
  assert.ok(await one.getByText("Seven stand in a ring.").isVisible());
  const json = JSON.stringify({ format: "history-trees-hand-in", version: 1, lesson: "Quiz", answers: { ring: { choice: 0 } } });
  await button(one, "Hand in").click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(one, "Restore from a hand-in").click()]);
  await chooser.setFiles(file("mine.json", json));
  await button(one, "Use the hand-in's answers").click();
  await isChosen(other, "Two");
  const link = await one.getByRole("link", { name: "Full page" }).getAttribute("href");
  const full = await open(link);
  await shows(full.locator(".question"), /How many/);
  await fromMenu(full, "Edit your lesson");
  await holds(editor(full), /^lesson: My lesson\n$/);
});

test("a course system's zip is marked, on the page and by the API, and so are its folders when dropped", async (context) => {
  const rows = /Student A,1,2,3,3,Version 1.*\n.*Student B,0,0,0,3,Version 1.*\n$/;
  assert.match(await csv(await openFiles([file("quiz.txt", QUIZ), file("all.zip", MOODLE)])), rows);
  assert.match((await (await api()).mark(QUIZ, MOODLE)).csv, rows);

  const folder = mkdtempSync(join(tmpdir(), "class-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const json = JSON.stringify({ format: "history-trees-hand-in", version: 1, lesson: "Quiz", answers: { ring: { choice: 1 } } });
  writeFileSync(join(folder, "quiz.txt"), QUIZ);
  // A browser lists a folder in batches of a hundred.
  for (let number = 1; number <= 120; number++) {
    const own = join(folder, `Student ${number}_${number}_assignsubmission_file`);
    mkdirSync(own);
    for (const [name, text] of [["a.json", json], [".DS_Store", "\0"]]) writeFileSync(join(own, name), text);
  }
  const page = await open();
  await settled(output(page));
  const browser = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await browser.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data: { items: [], files: [folder], dragOperationsMask: 1 } });
  }
  assert.equal((await csv(page)).match(/,Student \d+,1,0,1,3,/g).length, 120);
});

test("a lesson in UTF-16 opens, and marks hand-ins", async () => {
  const wide = Buffer.from(`\uFEFF${QUIZ.replace("Seven", "Renée and six")}`, "utf16le");
  const page = await openFiles([file("quiz.txt", wide)]);
  await shows(page.locator(".lesson-text"), /^Renée/);
  await openFiles([file("quiz.txt", wide), file("all.zip", MOODLE)], page);
  assert.match(await csv(page), /Student A,1,2,3/);
});

test("a lesson in a legacy code page opens and marks once that is chosen, and rich text is named", async () => {
  const legacy = Buffer.from(QUIZ.replace("Seven", "Renée and six"), "latin1");
  const page = await openFiles([file("quiz.txt", legacy)]);
  await button(page, "Open the lesson").click();
  await shows(page.locator(".lesson-text"), /^Renée/);
  await openFiles([file("quiz.txt", legacy), file("all.zip", MOODLE)], page);
  await button(page, "Open the lesson").click();
  assert.match(await csv(page), /Student A,1,2,3/);
  await close(page);
  await openFile(page, "quiz.rtf", "{\\rtf1\\ansi lesson: Quiz}");
  await shows(page.getByRole("alert"), /quiz.rtf: this is rich text/);
  const { studentsCopy } = await api();
  assert.throws(() => studentsCopy(legacy), /not UTF-8.*encoding/);
  assert.match(studentsCopy(legacy, { encoding: "windows-1252" }), /Renée/);
});

test("a lesson with a mistake opens and lists it, but gives no students' copy", async () => {
  const page = await openFiles([file("quiz.txt", QUIZ.replace("Two | ", "Two|"))]);
  await shows(page.locator(".mistakes"), /line 9: students would see this reply/);
  await button(page, "Share").click();
  await shows(page.getByRole("alert"), /no link.*line 9/);
  await close(page);
  await fromMenu(page, "Edit this lesson");
  await button(page, "Download the students' copy").click();
  await page.getByText(/Nothing was downloaded.*line 9/).waitFor();
});
