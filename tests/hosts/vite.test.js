import { cpSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { DIST, shows, suite } from "../harness.js";
import { project, recipe, run, start } from "./tools.js";

const shared = suite(test);
const VITE = "node_modules/.bin/vite";

test("the API draws in development and in a build", async (context) => {
  const [program] = recipe("Vite", shared.site);
  const cwd = project(context, {
    "package.json": `{ "type": "module" }`,
    "index.html": `<!doctype html><meta charset="utf-8"><script type="module" src="/src/main.js"></script>`,
    "src/main.js": program,
  });
  cpSync(DIST, join(cwd, "src/trees"), { recursive: true });
  run(VITE, ["build"], cwd);
  for (const mode of ["dev", "preview"]) {
    const address = await start(context, VITE, [mode, "--host", "127.0.0.1"], { cwd, env: { ...process.env, NO_COLOR: "1" } });
    await shows((await shared.open(address)).locator("svg"), /L7/);
  }
});
