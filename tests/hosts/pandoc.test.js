import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { DIST, output, serve, shows, suite } from "../harness.js";
import { photograph, project, recipe } from "./tools.js";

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

const noQuarto = spawnSync("quarto", ["--version"]).status !== 0 && "quarto is not on the PATH";

test("a Quarto site with embedded resources shows the frame and the element from its own copy", { skip: noQuarto }, async (context) => {
  const [lines] = recipe("pandoc and Quarto", { url: "trees/" });
  const cwd = project(context, {
    "_quarto.yml": "project:\n  type: website\n  resources: [trees]\nformat:\n  html:\n    embed-resources: true\n",
    "index.qmd": `---\ntitle: Notes\n---\n\n\`\`\`{=html}\n${lines}\`\`\`\n`,
  });
  cpSync(DIST, join(cwd, "trees"), { recursive: true });
  execFileSync("quarto", ["render"], { cwd, stdio: "pipe" });
  const site = await serve({ folder: join(cwd, "_site") });
  context.after(site.close);
  const page = await shared.open(site.url);
  await shows(output(page.locator("main > iframe").contentFrame()), /6 agents/);
  await shows(output(page.locator("history-trees").frameLocator("iframe")), /4 agents/);
  await photograph(page, "quarto");
});
