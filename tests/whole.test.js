// Every way out of the product and back in keeps a document whole, and the page, the command line and the API agree on it.
// A new way out belongs in `waysOutOfPage` or `checkPrograms`, and a new key of the file in `fixtures/everything.json`.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { DIST, PROGRAM, PAIR, button, downloaded, eventually, facts, fromMenu, holds, isAbsent, openFile, output, saved, shows, suite } from "./harness.js";

const shared = suite(test);
const api = await import(pathToFileURL(join(DIST, "history-trees.js")).href);
const root = join(import.meta.dirname, "..");
const EVERYTHING = readFileSync(join(root, "tests/fixtures/everything.json"), "utf8");

// The native tests have built it.
const command = (words, input) => execFileSync(PROGRAM, words, { input, encoding: "utf8", stdio: "pipe" });
const fileOf = (source) => command(["convert", "-", "--to", "json"], source);
const reportOf = (source) => JSON.parse(command(["run", "-", "--json"], source));
const EXAMPLES = command(["examples"]).trim().split("\n").slice(1).map((row) => row.split(" ")[0]);

/** No link holds the code of a closed editor. */
function withoutHiddenCode(file) {
  const document = JSON.parse(file);
  return document.editor === false ? fileOf(JSON.stringify({ ...document, code: undefined, editor: undefined })) : file;
}

/** Gives the file and the report, on which all programs agree. */
function checkPrograms(source) {
  const [file, report] = [fileOf(source), reportOf(source)];
  const links = [command(["convert", "-", "--to", "link"], file), api.makeLink(source)];
  links.push(JSON.stringify(api.readLink(api.makeLink(file)).scenario));
  const read = JSON.stringify(api.readFile(file).scenario);
  assert.equal(fileOf(read), file);
  for (const link of links) assert.equal(fileOf(link), withoutHiddenCode(file));
  for (const way of [source, file, read, ...links]) assert.deepEqual(api.run(way), report);
  assert.deepEqual(reportOf(file), report);
  const round = JSON.parse(file).round ?? 1;
  for (const figure of ["vista", "chart"]) {
    const labels = figure === "vista" ? "deductions" : "none";
    const drawn = command(["draw", "-", "--figure", figure, "--round", round, "--labels", labels], file);
    assert.equal(api.draw(source, { figure, round, labels }), drawn);
  }
  return { file, report };
}

const dialogOf = (page) => page.getByRole("dialog");
const choose = (page, name, value) => dialogOf(page).getByRole("combobox", { name }).selectOption(value);

async function close(page) {
  await page.keyboard.press("Escape");
  await isAbsent(dialogOf(page));
}

/** The files and the link that the page gives, and its outputs as a table. */
async function waysOutOfPage(page) {
  const ways = [String(await downloaded(page, () => button(page, "Save").click()))];
  await fromMenu(page, "Edit as text");
  ways.push(await dialogOf(page).getByRole("textbox").inputValue());
  await close(page);

  await button(page, "Share").click();
  const link = dialogOf(page).getByLabel("Link", { exact: true });
  await link.waitFor();
  for (const box of await page.getByLabel("Include my code").all()) await box.check();
  ways.push(await link.inputValue());
  await close(page);

  await button(page, "Export").click();
  await choose(page, "Figure", "scenario");
  ways.push(await holds(page.getByLabel("Source", { exact: true }), /^\{/));
  for (const side of await dialogOf(page).getByRole("combobox", { name: "Network" }).all()) await side.selectOption("A");
  await choose(page, "Figure", "chart");
  await choose(page, "Format", "csv");
  const outputs = String(await downloaded(page, () => button(page, "Download").click())).replace("\uFEFF", "");
  const lastRound = await page.getByLabel("Through round").inputValue();
  await close(page);
  return { ways, outputs, lastRound };
}

/** Share opens the editor on code that it includes. */
const withOpenEditor = (file) => ({ ...JSON.parse(file), editor: undefined });

async function checkPage(page, file) {
  const { ways, outputs, lastRound } = await waysOutOfPage(page);
  const [fromSave, asText, link, exported] = ways;
  assert.deepEqual([fromSave, asText, exported], [file, file, file]);
  assert.deepEqual(withOpenEditor(fileOf(link)), withOpenEditor(file));
  assert.equal(outputs, command(["draw", "-", "--figure", "chart", "--to", "csv", "--round", lastRound], file));
}

test("every example is the same on the page, on the command line and in the API", async () => {
  const page = await shared.open();
  for (const id of EXAMPLES) {
    const link = `#example=${id}&lab=none`;
    const { file, report } = checkPrograms(link);
    assert.deepEqual([JSON.parse(command(["run", `example:${id}`, "--json"])), api.run(`example:${id}`)].map((it) => [it.algorithm, it.outputs]), Array(2).fill([report.algorithm, report.outputs]), id);
    await page.evaluate((link) => (location.hash = link), link);
    await eventually(async () => assert.equal(await page.locator(".title").textContent(), JSON.parse(file).title));
    await checkPage(page, file);
  }
});

test("a document with everything in it stays whole, and its hidden code stays out of addresses", async () => {
  const types = readFileSync(join(root, "www/history-trees.d.ts"), "utf8");
  const keys = [...types.match(/interface Scenario \{(.*?)\n\}/s)[1].matchAll(/^ {2}(\w+)\??:/gm)].map((match) => match[1]);
  const { file } = checkPrograms(EVERYTHING);
  assert.deepEqual(Object.keys(JSON.parse(file)), keys);
  checkPrograms(JSON.stringify(withOpenEditor(file)));
  const path = { ...PAIR, version: 2, code: "// Hidden.", editor: false };
  assert.doesNotMatch(command(["twin", "-", "--round", 1], JSON.stringify(path)), /code=/);

  const page = await shared.open();
  await openFile(page, "everything.json", EVERYTHING);
  await shows(output(page), /variance/);
  await checkPage(page, file);
  await button(page, "Share").click();
  const withoutCode = { ...withOpenEditor(file), code: undefined };
  for (const link of [await holds(dialogOf(page).getByLabel("Link", { exact: true }), /&s=/), page.url()]) {
    assert.deepEqual({ ...withOpenEditor(fileOf(link)), code: api.readLink(link).code }, withoutCode);
  }
  await page.reload();
  await shows(output(page), /variance/);
  await checkPage(page, file);

  // The text of the file changes all of the document, and one undo takes that back.
  await fromMenu(page, "Edit as text");
  const changed = { ...JSON.parse(file), algorithm: "multiset-optimal", function: "sum", versus: undefined, code: "// Another." };
  await dialogOf(page).getByRole("textbox").fill(JSON.stringify(changed));
  await close(page);
  await checkPage(page, fileOf(JSON.stringify(changed)));
  await button(page, "Undo").click();
  await checkPage(page, file);
});

test("a drawing with sleep, and one with small messages, stay whole through a reload", async () => {
  const sleeping = readFileSync(join(root, "toolkit/tests/fixtures/scenario-v3.json"), "utf8");
  const congested = { ...PAIR, version: 2, rounds: [{ links: [[0, 1, 2], [1, 1]] }], algorithm: "count-congested", round: 15 };
  for (const source of [sleeping, JSON.stringify(congested)]) {
    const { file } = checkPrograms(source);
    const page = await shared.open();
    await openFile(page, "network.json", source);
    await shows(page.locator(".title"), new RegExp(JSON.parse(file).title));
    await checkPage(page, file);
    await page.reload();
    await shows(page.locator(".title"), new RegExp(JSON.parse(file).title));
    await checkPage(page, file);
  }
});

test("a link that brings hidden code does not leave it in the address", async () => {
  const page = await shared.open(api.makeLink(withOpenEditor(EVERYTHING)).replace("#", "#editor=0&"));
  await shows(output(page), /variance/);
  await eventually(() => assert.doesNotMatch(page.url(), /code=/));
  assert.equal(String(await downloaded(page, () => button(page, "Save").click())), fileOf(EVERYTHING));
});

test("a file that is pasted as text leaves the document with the code in the list", async () => {
  const page = await shared.open();
  await openFile(page, "everything.json", EVERYTHING);
  await fromMenu(page, "Edit as text");
  const text = dialogOf(page).getByRole("textbox");
  await text.fill(EVERYTHING.replace("at once", "and more"));
  for (const code of ["// Another", "// Another rule"]) await text.fill(JSON.stringify({ ...PAIR, version: 2, code }));
  await close(page);
  await page.reload();
  await fromMenu(page, "Recent drawings");
  await button(page, "Everything and more").waitFor();
  assert.equal(await page.locator(".draft").count(), 2);
  await button(page, "Everything and more").click();
  assert.match((await saved(page)).code, /model solution/);
});

test("in a lesson, Save writes the page's network, and the lesson goes on", async () => {
  const page = await shared.open("#lesson=4");
  await shows(facts(page), /^5 agents/);
  assert.deepEqual(await saved(page), JSON.parse(fileOf("#lesson=4")));
  assert.match(page.url(), /lesson=4/);
});
