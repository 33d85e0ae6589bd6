// The rule of docs/architecture.md that no compiler checks: within a crate, modules import each other one way only.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";

const ROOT = join(import.meta.dirname, "..");

/** For each top-level module of a crate, the others that it names. */
function imports(crate) {
  const folder = join(ROOT, crate, "src");
  const files = readdirSync(folder, { recursive: true }).filter((file) => /(?<!tests|^lib|^main)\.rs$/.test(file));
  const moduleOf = (file) => file.split(/[/.]/)[0];
  const graph = new Map(files.map((file) => [moduleOf(file), new Set()]));
  // Items that the crate's root passes on from a module.
  const root = readFileSync(join(folder, crate === "cli" ? "main.rs" : "lib.rs"), "utf8");
  const homes = new Map([...root.matchAll(/^pub use (\w+)::([^;]+);/gm)].flatMap(([, home, items]) => items.match(/\b[A-Z]\w+/g)?.map((item) => [item, home]) ?? []));
  for (const file of files) {
    const code = readFileSync(join(folder, file), "utf8").replace(/\/\/.*/g, "");
    const paths = [...code.matchAll(/\bcrate::(?:\{([^;]+)\};|(\w+))/g)].flatMap(([, list, one]) => one ?? list.replace(/\{[^}]*\}/g, "").split(","));
    for (const name of paths.map((path) => path.trim().split("::")[0])) {
      const other = graph.has(name) ? name : homes.get(name);
      if (other && other !== moduleOf(file)) graph.get(moduleOf(file)).add(other);
    }
  }
  return graph;
}

for (const crate of ["core", "display", "cli", "web", "web-shared", "web-tools"]) {
  test(`no modules of ${crate} import each other`, () => {
    const graph = imports(crate);
    assert.ok([...graph.values()].some((others) => others.size > 0));
    const visit = (path) => {
      for (const next of graph.get(path.at(-1))) {
        assert.ok(!path.includes(next), [...path, next].join(" imports "));
        visit([...path, next]);
      }
    };
    for (const start of graph.keys()) visit([start]);
  });
}
