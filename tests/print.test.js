import assert from "node:assert/strict";
import test from "node:test";
import { drawing, eventually, output, settled, suite } from "./harness.js";

const shared = suite(test);
const { open } = shared;

/** The words that are drawn wholly within the drawing's pane. */
const wordsInView = (svg) =>
  svg.evaluate((svg) => {
    const pane = svg.parentElement.getBoundingClientRect();
    const isInside = (box) => box.left >= pane.left && box.right <= Math.min(pane.right, innerWidth) && box.top >= pane.top && box.bottom <= pane.bottom;
    return [...svg.querySelectorAll("text")].filter((text) => isInside(text.getBoundingClientRect())).map((text) => text.textContent);
  });

test("on paper, a dark page is light, and has every agent and level", async () => {
  // A browser lays a page out for paper without telling its resize observers.
  const page = await open("#example=worst-case", { size: [1440, 600], colorScheme: "dark", before: () => (ResizeObserver.prototype.observe = () => {}) });
  await output(page).getByText("decided").first().waitFor();
  const [network, tree] = [drawing(page, "Network"), drawing(page, "History tree")];
  const ink = () => network.locator("g[stroke]").first().getAttribute("stroke");
  await settled(network);
  const onScreen = await ink();
  assert.ok(!(await wordsInView(tree)).includes("L0"));

  await page.emulateMedia({ media: "print" });
  await page.addStyleTag({ content: "html { width: 700px }" });
  await eventually(async () => assert.equal(await ink(), "#1e232b"));
  await settled(network);
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).color), "rgb(30, 35, 43)");
  assert.deepEqual((await wordsInView(network)).sort(), ["p1", "p2", "p3", "p4", "p5", "p6"]);
  assert.equal((await wordsInView(tree)).filter((word) => /^L\d/.test(word)).length, 16);

  await page.emulateMedia({ media: "screen" });
  await eventually(async () => assert.equal(await ink(), onScreen));
});

test("an embed from a wide window fills its place on paper", async (context) => {
  const body = `<iframe style="width: 100%; height: 450px" src="${shared.site.url}#example=worst-case&embed=1"></iframe>`;
  const page = await shared.hosted(context, body, { size: [1920, 900], before: () => (ResizeObserver.prototype.observe = () => {}) });
  const embed = page.frameLocator("iframe");
  await output(embed).getByText("decided").first().waitFor();
  await page.emulateMedia({ media: "print" });
  await eventually(async () => {
    const [, , width, height] = (await drawing(embed, "Network").getAttribute("viewBox")).split(" ");
    assert.ok(width / height < 1.6, `${width} by ${height}`);
  });
});
