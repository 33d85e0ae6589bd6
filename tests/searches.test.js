// Twins and hard networks on the page.
import assert from "node:assert/strict";
import test from "node:test";
import { button, downloaded, eventually, isAbsent, output, shows, suite } from "./harness.js";

const { open } = suite(test);

test("one press opens a twin beside the network, and the address keeps it", async () => {
  const page = await open("#example=worst-case&round=5");
  await button(page, "Why not stop now?").click();
  await shows(page.locator(".equality"), /p1 cannot tell your 6 agents from these 7/);
  await eventually(() => assert.match(page.url(), /versus-s=/));
  await button(page, "When could they have stopped?").click();
  await page.locator(".stopping table[aria-busy=false]").waitFor();
  await shows((await open(page.url())).locator(".equality"), /from these 7/);
});

test("without a twin it says how far it searched, and can mark the last twins", async () => {
  const page = await open("#example=worst-case&round=6");
  await button(page, "Why not stop now?").click();
  await shows(page.getByRole("dialog"), /up to 14 agents.*waits 9 more rounds/);
  await button(page, "Mark the last twins in the chart").click();
  await shows(page.locator(".chart-legend"), /last twin/);
  await button(page, "Why not stop now?").click();
  await button(page, "Unmark the last twins").click();
  await eventually(async () => assert.doesNotMatch(await page.locator(".chart-legend").textContent(), /last twin/));
});

test("it says what twins need, and is not offered to an agent that is sure", async () => {
  const page = await open("#example=path&tau=2&round=3");
  await button(page, "Why not stop now?").click();
  await shows(page.getByRole("dialog"), /τ = 1/);
  const later = await open("#example=worst-case&round=15");
  await shows(output(later), /decided/);
  await isAbsent(button(later, "Why not stop now?"));
});

test("the laboratory finds the printed listing's flaw, and opens it", async () => {
  const page = await open("#lab=search&lab-algorithm=multiset-terminating-as-printed&lab-n=4");
  await shows(page.getByRole("dialog"), /A counterexample/);
  await button(page, "Open the network").click();
  await shows(page.locator(".warning"), /The bound is missed/);
});

test("a search that is still running opens its record", async () => {
  const page = await open("#lab=search&lab-n=4&lab-tries=900000000");
  await shows(page.getByRole("dialog"), /Slowest so far: 9 rounds/);
  await button(page, "Open the network").click();
  await shows(page.locator("header"), /Slowest found, n = 4/);
});

test("a table says when each agent could have stopped", async () => {
  const page = await open("#example=worst-case");
  await button(page, "Why not sooner?").click();
  const leader = page.locator(".stopping table[aria-busy=false] tr").nth(1);
  await eventually(async () => assert.deepEqual((await leader.locator("td").allTextContents()).slice(0, 4), ["5", "10", "11", "15"]));
});

test("a cell of the exact bounds opens its two networks, and the table downloads", async () => {
  const page = await open("#lab=bounds&lab-n=5");
  const dialog = page.getByRole("dialog"), cell = dialog.getByRole("row").nth(5).getByRole("button").nth(3);
  await shows(cell, /^7$/);
  await shows(dialog.getByRole("row").nth(5).getByRole("button").nth(4), /^5$/);
  assert.match(String(await downloaded(page, () => button(page, "Download CSV").click())), /^5,4,false,stop,7,6,/m);
  await cell.click();
  await shows(page.locator(".equality"), /cannot tell/);
});
