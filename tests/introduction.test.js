// The first screen.
import assert from "node:assert/strict";
import test from "node:test";
import { SIZES, button, centre, drawing, holds, isAbsent, isInView, output, settled, shows, slider, suite } from "./harness.js";

const shared = suite(test);
const { open } = shared;
const chart = (page) => page.getByRole("img", { name: "Chart" });

test("a first visit opens in round 0 with one thing to press, and the rest comes with its sentence", async () => {
  const page = await open("", { isNew: true });
  await shows(page.locator(".scene"), /two classes.*The agents see neither/);
  await shows(page.locator(".keys"), /^2class of twoleader$/);
  assert.deepEqual(await page.locator(".primary:visible").allTextContents(), ["Play"]);
  assert.ok((await page.locator(":is(button, input, select, summary):visible").count()) <= 16);
  await button(page, "Play").click();
  await button(page, "Pause").click();
  await slider(page).fill("5");
  await shows(page.locator(".scene"), /1\+1\+2\+2=6.*not sure yet/);
  await isAbsent(chart(page));
  await button(page, "Play").click();
  await shows(page.locator(".scene"), /stops with 6.*6 agents ✓ decided/, 30_000);
  await chart(page).waitFor();
  await button(page, "Show all tools").click();
  await shows(output(page), /decided.*Truth: 6 agents/);
});

test("it outlasts a reload and a look at the lesson, and later visits and links open as ever", async () => {
  const page = await open("", { isNew: true });
  await button(page, "Next round").click();
  await page.waitForURL(/round=1/);
  await page.reload();
  await button(page, "Start the lesson").click();
  await page.locator(".lesson-head").waitFor();
  await page.goBack();
  await shows(page.locator(".scene"), /p2 and p6 heard the leader/);
  const later = await page.context().newPage();
  await later.goto(shared.site.url);
  await holds(slider(later), /^4$/);
  await button(later, "Help").click();
  await button(later, "Watch the introduction").click();
  await holds(slider(later), /^0$/);

  const linked = await open("#example=ring-and-fan&round=0", { isNew: true });
  await button(linked, "Link").waitFor();
  await isAbsent(linked.locator(".scene"));
});

test("on a phone, both drawings are in view and stay put", async () => {
  const page = await open("", { isNew: true, size: SIZES.phone, hasTouch: true, isMobile: true });
  const first = await centre(drawing(page, "Network"));
  for (let round = 1; round <= 7; round++) {
    await button(page, "Next round").tap();
    assert.deepEqual(await centre(drawing(page, "Network")), first);
    await isInView(page.locator(".scene"));
    await isInView(drawing(page, "History tree"));
  }
});

test("a click on the slider above a column of the chart goes to that column's round", async () => {
  for (const size of Object.values(SIZES)) {
    const page = await open("#example=random-tree&n=30&algorithm=multiset-early", { size });
    await settled(chart(page));
    assert.ok(Number(await slider(page).getAttribute("max")) < 16);
    for (const round of ["0", "10"]) {
      const [[x], [, y]] = [await centre(chart(page).getByText(round, { exact: true }).last()), await centre(slider(page))];
      await page.mouse.click(x, y);
      await holds(slider(page), new RegExp(`^${round}$`));
    }
  }
});
