// The dialog that turns a trace into a network.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { button, downloaded, openFile, output, shows, suite } from "./harness.js";

const { open } = suite(test);

async function offered(name, text) {
  const page = await open();
  await openFile(page, name, text);
  return page.getByRole("dialog");
}

test("a trace is previewed, asked about where ambiguous, and imported only on request", async () => {
  const page = await open();
  await openFile(page, "ring.txt", "1 2 3\n2 3 1\n3 1 2\n");
  const dialog = page.getByRole("dialog");
  await shows(dialog.getByRole("alert"), /line 1: .*not clear which columns/);
  for (const [index, role] of ["t", "i", "j"].entries()) await dialog.getByLabel(`Column ${index + 1}`).selectOption(role);
  await dialog.getByLabel("Loop").check();
  await dialog.getByLabel("Leaders").fill("2");
  await shows(dialog, /n = 3, 3 rounds, 3 links, τ = 2/);
  await shows(page.locator(".output"), /Truth: 6 agents/);
  await button(dialog, "Import").click();
  await shows(output(page), /Truth: 3 agents/);
});

test("the dialog offers the readings of a doubtful table, with what each gives", async () => {
  const page = await open();
  await openFile(page, "spells.txt", "21 22 5000 5200\n21 23 5400 5500\n22 23 5100 5300\n23 24 5300 5400\n");
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("button", { name: "i,j,t,end: 4 agents, 9 rounds and 13 links" }).click();
  await shows(dialog, /n = 4, 9 rounds, 13 links/);
  await dialog.getByLabel("Without").fill("24");
  await shows(dialog, /n = 3,/);
});

test("a row is read back in words, and follows the units and the days chosen", async () => {
  const dialog = await offered("meetings.csv", 'Start,A,B,Duration (min)\n2024-03-18 09:00,"Lee, Ana",Ben,120\n2024-03-19 08:00,Ben,Cy,30\n');
  await dialog.getByLabel("Window").fill("1h");
  await shows(dialog, /Lee, Ana met Ben from 09:00 to 11:00 on 18 March 2024: rounds 1 and 2\./);
  await dialog.getByLabel("Unit of 4").selectOption("s");
  await shows(dialog, /from 09:00 to 09:02 on 18 March 2024: round 1\./);
  await dialog.getByLabel("Window").fill("");
  await dialog.getByLabel("Calendar days").check();
  await dialog.getByLabel("Leaders").fill("Lee, Ana");
  await shows(dialog, /n = 3, 2 rounds, 2 links/);
});

test("a header can be declared, and bad rows skipped", async () => {
  const names = await offered("names.csv", "wer,wen\nAna,Ben\nBen,Cy\n");
  await shows(names.getByRole("alert"), /may be a header/);
  await button(names, "a contact: 5 agents, 1 round and 3 links").click();
  await shows(names, /n = 5,/);
  await names.getByLabel("The first row is a header").check();
  await shows(names, /n = 3,/);

  const rows = await offered("rows.csv", "t,i,j\n1,a,b\nsoon,b,c\n2,a,c\n");
  await shows(rows.getByRole("alert"), /line 3: .*1 bad row of 3 could be skipped/);
  await rows.getByLabel("Skip the rows").check();
  await shows(rows, /Skipped 1 bad row of 3/);
});

test("a workbook asks for its sheet, and what was said of one sheet does not hold for another", async () => {
  const dialog = await offered("study.xlsx", readFileSync(join(import.meta.dirname, "../toolkit/tests/fixtures/workbooks/sheets.xlsx")));
  await dialog.getByRole("button", { name: /Week2/ }).click();
  await dialog.getByRole("button", { name: /^i,j,weight:/ }).click();
  await shows(dialog, /n = 3, 1 round, 2 links/);
  await dialog.getByRole("button", { name: /Week 1/ }).click();
  await shows(dialog, /Ana Lee met Ben from 09:00 to 11:00 on 18 March 2024/);
  assert.equal(await dialog.getByRole("button", { name: /^i,j,weight:/ }).count(), 0);
});

test("an unknown form of time is quoted, and can be described", async () => {
  const dialog = await offered("visits.csv", "Time;From;To\n2024年3月18日;Ana;Ben\n2024年3月19日;Ben;Cy\n");
  await shows(dialog.getByRole("alert"), /"2024年3月18日".*Time format/);
  await dialog.getByLabel("Time format").fill("%Y年%m月%d日");
  await shows(dialog, /Ana met Ben on 18 March 2024: round 1/);
});

test("a graph file's edges are shown as a table, and UTF-16 opens", async () => {
  const graph = { nodes: [{ id: "Zoë" }, { id: "Bo" }], links: [{ source: "Zoë", target: "Bo", date: "01/02/2024" }] };
  const dialog = await offered("graph.json", Buffer.from(`\uFEFF${JSON.stringify(graph)}`, "utf16le"));
  await dialog.getByRole("button", { name: /^month\/day/ }).click();
  await shows(dialog, /Zoë met Bo on 2 January 2024/);
  await dialog.getByLabel("Column 3").selectOption("skip");
  await shows(dialog, /Zoë is linked to Bo in every round/);
});

test("a downloaded table tells a spreadsheet that its names are UTF-8", async () => {
  const page = await open();
  await openFile(page, "pair.json", '{"agents": [{"name": "Zoë", "leader": true}, {}], "rounds": [{"links": [[0, 1]]}], "repeat": 1}');
  await shows(output(page), /Truth: 2 agents/);
  await button(page, "Export").click();
  await page.getByLabel("Figure").selectOption("chart");
  await page.getByLabel("Format").selectOption("csv");
  assert.match(String(await downloaded(page, () => button(page, "Download").click())), /^\uFEFFagent,.*\nZoë,/);
});
