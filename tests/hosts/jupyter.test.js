import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { DIST, shows, suite } from "../harness.js";
import { photograph, project, recipe, start } from "./tools.js";

const shared = suite(test);

test("IFrame's arguments choose the network, from a server and from the single file", async (context) => {
  const sources = [shared.site, { url: "history-trees.html" }].map((site) => recipe("Jupyter", site)[0]);
  const cells = sources.map((source, id) => ({ id: `cell-${id}`, cell_type: "code", source, metadata: {}, outputs: [], execution_count: null }));
  const metadata = { kernelspec: { name: "python3", display_name: "Python 3" } };
  const cwd = project(context, {
    "lecture.ipynb": JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata, cells }),
    "history-trees.html": readFileSync(join(DIST, "history-trees.html")),
  });
  const token = crypto.randomUUID();
  const offline = ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly"];
  const args = ["--no-browser", "--ip=127.0.0.1", `--IdentityProvider.token=${token}`, ...offline, ...(process.getuid?.() === 0 ? ["--allow-root"] : [])];
  const address = await start(context, "python/bin/jupyter-notebook", args, { cwd, env: { ...process.env, HOME: cwd } });

  const page = await shared.open(`${address}notebooks/lecture.ipynb?token=${token}`, { size: [1200, 1400] });
  await page.locator(".jp-Toolbar-kernelName", { hasText: "Python 3" }).waitFor({ timeout: 60_000 });
  await page.locator(".jp-Notebook-ExecutionIndicator[data-status=idle]").waitFor({ state: "attached", timeout: 60_000 });
  await page.getByRole("menuitem", { name: "Run", exact: true }).click();
  await page.locator(".lm-Menu").getByText("Run All Cells", { exact: true }).click();
  for (const index of [0, 1]) await shows(page.locator("iframe").nth(index).contentFrame().locator(".title"), /Worst case, n = 5/, 30_000);
  await photograph(page, "jupyter");
  // Jupyter's own errors are not ours.
  page.faults = [];
});
