// Data flows one way: in the core and the toolkit, no two modules import each other.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";

/** Each module's path, such as `run::plan`, with its code. Comments and unit tests do not count. */
function modulesOf(folder, path = []) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const name = entry.name.replace(/\.rs$/, "");
    if (entry.isDirectory()) return modulesOf(`${folder}/${name}`, [...path, name]);
    const code = readFileSync(`${folder}/${entry.name}`, "utf8").split("#[cfg(test)]\nmod tests {")[0].replace(/\/\/.*/g, "");
    return [[(["lib", "mod"].includes(name) ? path : [...path, name]).join("::"), code]];
  });
}

/** `a::{b, c::{d, e}}` as three paths. */
function flattened(tree) {
  const group = tree.match(/([\w:]*)\{([^{}]*)\}/);
  if (!group) return tree.split(",").filter(Boolean);
  const members = group[2].split(",").filter(Boolean);
  return flattened(tree.replace(group[0], members.map((member) => group[1] + member).join(",")));
}

/** What a module's statements of one kind name, as paths from the crate's root. */
function named(modules, module, pattern) {
  const here = module.split("::").filter(Boolean);
  const trees = [...modules.get(module).matchAll(pattern)].map((found) => found[1].replace(/ as \w+|\s/g, ""));
  return trees.flatMap(flattened).flatMap((path) => {
    const [first, ...rest] = path.split("::").filter((part) => part !== "self");
    if (first === "crate") return [rest];
    if (first === "super") return [[...here.slice(0, -1), ...rest]];
    return modules.has([...here, first].join("::")) ? [[...here, first, ...rest]] : [];
  });
}

/** The module that defines a name, however often it is passed on. */
function home(modules, path) {
  const module = path.slice(0, path.findLastIndex((_, last) => modules.has(path.slice(0, last + 1).join("::"))) + 1);
  const passedOn = module.length > 0 ? named(modules, module.join("::"), /^pub\S* use ([^;]*);/gm) : [];
  const source = passedOn.find((other) => other.at(-1) === path[module.length]);
  return source ? home(modules, source) : module;
}

for (const crate of ["core", "toolkit"]) {
  test(`in ${crate}, nothing comes through lib.rs, and no two modules import each other`, () => {
    const modules = new Map(modulesOf(`${crate}/src`));
    const imports = new Set();
    for (const module of [...modules.keys()].filter(Boolean)) {
      for (const path of [/^use ([^;]*);/gm, /\b(crate(?:::\w+)+)(?![\w:])/g].flatMap((kind) => named(modules, module, kind))) {
        const [from, to] = [module.split("::"), home(modules, path)];
        assert.notDeepEqual(to, [], `${module} imports ${path.join("::")} through lib.rs`);
        // Two files, and also the two neighbouring folders that they are in.
        const depth = from.findIndex((part, place) => part !== to[place]) + 1;
        imports.add(`${module} and ${to.join("::")}`);
        if (depth > 0 && depth <= to.length) imports.add([from, to].map((parts) => parts.slice(0, depth).join("::")).join(" and "));
      }
    }
    const isMutual = (pair) => pair.split(" and ").reduce((one, other) => one < other && imports.has(`${other} and ${one}`));
    assert.ok(imports.size > 300);
    assert.deepEqual([...imports].filter(isMutual), []);
  });
}

test("the core's source has at most 12 entries", () => {
  assert.ok(readdirSync("core/src").length <= 12);
});
