import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { centre, drawing, eventually, output, serve, shows, suite } from "../harness.js";
import { HOSTS, photograph, print, recipe } from "./tools.js";

const shared = suite(test);
const part = (name) => readFileSync(join(HOSTS, "node_modules/reveal.js/dist", name));

/** Slides with an embed on the second. The server has a copy of the playground too. */
async function slides(context, slide, { suffix, hostname = "127.0.0.1" }) {
  const page = `<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="reveal.css">
    <div class="reveal"><div class="slides"><section>Before</section>${slide}<section>After</section></div></div>
    <script src="reveal.js"></script><script>Reveal.initialize({ transition: "none" })</script>`;
  const host = await serve({ pages: { "/index.html": page, "/reveal.css": part("reveal.css"), "/reveal.js": part("reveal.js") } });
  context.after(host.close);
  return shared.open(`${host.origin.replace("127.0.0.1", hostname)}/${suffix}`);
}

const KINDS = {
  "an iframe of another origin": () => recipe("reveal.js", shared.site)[0],
  "an iframe of the same origin": () => recipe("reveal.js", { url: new URL(shared.site.url).pathname })[0],
  "the element": () => `<section><script src="${shared.site.url}embed.js"></script><history-trees example="worst-case"></history-trees></section>`,
};

for (const [kind, slide] of Object.entries(KINDS)) {
  test(`after a click in ${kind}, the clicker turns one slide and n edits nothing`, async (context) => {
    const page = await slides(context, slide(), { suffix: "#/1", hostname: "localhost" });
    const embed = page.frameLocator("iframe");
    const isOn = (index) => eventually(async () => assert.equal(await page.evaluate("Reveal.getIndices().h"), index));
    for (const [key, index, back] of [["PageDown", 2, "ArrowLeft"], ["PageUp", 0, "ArrowRight"]]) {
      await shows(output(embed), /6 agents ✓ decided/);
      await page.mouse.click(...(await centre(drawing(embed, "Network"))));
      for (const pressed of ["n", key]) await page.keyboard.press(pressed);
      await isOn(index);
      await page.keyboard.press(back);
      await isOn(1);
      await shows(embed.locator(".title"), /^Worst case, n = 6$/);
      await embed.locator("html").evaluate(() => location.reload());
    }
    await shows(output(embed), /6 agents ✓ decided/);
    await photograph(page, `reveal, ${kind}`);
  });

  test(`${kind} is in the printed slides`, async (context) => {
    const page = await slides(context, slide(), { suffix: "?print-pdf" });
    await page.locator(".pdf-page").first().waitFor();
    await shows(output(page.frameLocator("iframe")), /6 agents ✓ decided/);
    const words = await print(page, `reveal, ${kind}`, { preferCSSPageSize: true });
    assert.deepEqual(["p1", "p2", "p3", "p4", "p5", "p6", "After"].filter((word) => !words.includes(word)), []);
  });
}
