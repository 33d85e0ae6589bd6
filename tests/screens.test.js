// What must be in view on small screens, in large type and on paper.
import assert from "node:assert/strict";
import test from "node:test";
import { SIZES, agentAt, button, centre, codeBox, drawing, eventually, isAbsent, isInView, openFile, output, runCode, settled, shows, suite } from "./harness.js";

const shared = suite(test);
const { open, hosted } = shared;
const PHONE = { size: SIZES.phone, hasTouch: true, isMobile: true };

test("on a phone, drawing says what it changes, warns in view, and keeps its room", async () => {
  const page = await open("#example=path&n=4&round=3", PHONE);
  await button(page, "Link").tap();
  await shows(page.locator(".stage-hint"), /Round 3 repeats round 1/);
  await page.getByLabel("One-way").check();
  for (const name of ["p1", "p3"]) await page.touchscreen.tap(...(await agentAt(page, name)));
  await isInView(page.getByRole("button", { name: /warning/ }));
  await button(page, "Edit").tap();
  await eventually(async () => assert.ok((await drawing(page, "Network").boundingBox()).height >= 170));
});

test("a fault in the code is in view at every size, and the Edit tab has only its own fields", async () => {
  for (const options of [PHONE, { size: SIZES.embed }, { size: [1100, 650] }]) {
    const page = await open("#example=path", options);
    await runCode(page, "export default { function: 'count', answer: () => null.aPropertyWithALongName };");
    await isInView(page.locator(".fault"));
    await isInView(button(page, "Run"));
    await button(page, "Edit").click();
    await isInView(page.getByLabel("Name"));
    await isAbsent(codeBox(page));
  }
});

test("the link options cover no agent", async () => {
  const page = await open("#example=cycle&n=8", { size: [1100, 650] });
  await button(page, "Link").click();
  const [, y] = await agentAt(page, "p3");
  const options = await page.locator(".link-options").boundingBox();
  assert.ok(y - 15 > options.y + options.height);
});

test("a swipe past an embed scrolls the page and leaves the drawing", async (context) => {
  const body = `<iframe width=374 height=450 src="${shared.site.url}#example=worst-case&embed=1"></iframe><div style="height: 3000px"></div>`;
  const page = await hosted(context, body, { size: [390, 844], hasTouch: true });
  const embed = page.frameLocator("iframe");
  const [[x, y], before] = [await centre(drawing(embed, "Network")), await drawing(embed, "Network").innerHTML()];
  const session = await page.context().newCDPSession(page);
  for (const [step, type] of ["touchStart", "touchMove", "touchMove", "touchMove", "touchMove"].entries()) {
    await session.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x, y: y - 18 * step }] });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await eventually(async () => assert.ok((await page.evaluate(() => scrollY)) > 0));
  await settled(drawing(embed, "Network"));
  assert.equal(await drawing(embed, "Network").innerHTML(), before);
});

test("words and drawings follow the browser's font size, and clicks still land", async () => {
  const page = await open("#example=worst-case");
  const heights = () => Promise.all([output(page).locator("b"), drawing(page, "Network").getByText("p2")].map(async (words) => (await words.boundingBox()).height));
  await agentAt(page, "p2");
  const usual = await heights();
  await (await page.context().newCDPSession(page)).send("Page.setFontSizes", { fontSizes: { standard: 20 } });
  await page.reload();
  await page.mouse.click(...(await agentAt(page, "p2")));
  await shows(output(page), /p2 says/);
  for (const [place, height] of (await heights()).entries()) assert.ok(height > 1.15 * usual[place], `${height} against ${usual[place]}`);
});

test("on paper, all the code is there", async () => {
  const page = await open("#example=path");
  await runCode(page, `${"// a line\n".repeat(120)}// ${"long ".repeat(80)}end\nexport default { function: 'count', answer: () => null };`);
  await page.emulateMedia({ media: "print" });
  const { height, isCut } = await page.locator(".printed-code").evaluate((code) => ({
    height: code.offsetHeight,
    isCut: code.scrollWidth > code.clientWidth || code.getBoundingClientRect().bottom > document.documentElement.offsetHeight,
  }));
  assert.ok(height > 120 * 15 && !isCut);
});

test("on a phone, upright or on its side, the agents stay put as warnings come and go", async () => {
  for (const size of [SIZES.phone, [640, 360]]) {
    for (const tab of size === SIZES.phone ? ["Network", "Edit"] : ["Drawings", "Edit"]) {
      const page = await open("#example=path&n=4&round=1", { ...PHONE, size });
      await button(page, tab).tap();
      const before = await agentAt(page, "p2");
      await page.keyboard.press("c");
      await page.locator(".output :is(.refusal, .unfinished)").waitFor();
      assert.deepEqual(await agentAt(page, "p2"), before);
      await openFile(page, "broken.json", "{");
      await page.getByRole("alert").waitFor();
      assert.deepEqual(await agentAt(page, "p2"), before);
      assert.ok((await drawing(page, "Network").boundingBox()).height >= 180);
    }
  }
});
