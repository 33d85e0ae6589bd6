import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { DIST, output, shows, suite } from "../harness.js";
import { project, recipe } from "./tools.js";

const shared = suite(test);

function converted(context, markdown, files = {}) {
  const cwd = project(context, { "notes.md": `---\ntitle: Notes\n---\n\n${markdown}`, ...files });
  // Before 2.19, the option had another name.
  const option = String(execFileSync("pandoc", ["--help"])).includes("--embed-resources") ? "--embed-resources" : "--self-contained";
  return String(execFileSync("pandoc", ["-s", option, "notes.md"], { cwd, maxBuffer: 1e8 }));
}

test("the frame, the single file and the element survive embedding resources", async (context) => {
  const [lines] = recipe("pandoc and Quarto", shared.site);
  const page = await shared.hosted(context, converted(context, `${lines}\n${lines.split("\n")[0].replace("#", "history-trees.html#")}`));
  for (const frame of [0, 1]) await shows(output(page.locator("body iframe[data-external], body > iframe, p > iframe").nth(frame).contentFrame()), /6 agents/);
  await shows(output(page.locator("history-trees").frameLocator("iframe")), /4 agents/);
});

test("an element whose script was copied in says what to do", async (context) => {
  const files = { "embed.js": readFileSync(join(DIST, "embed.js")) };
  const page = await shared.hosted(context, converted(context, `<script src="embed.js"></script>\n<history-trees></history-trees>`, files));
  await page.getByText(/add data-external="1"/).waitFor();
});
