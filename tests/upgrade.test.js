// After an upgrade, a cache may mix the files of two builds.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { DIST, button, output, serve, shows, suite } from "./harness.js";

const { open } = suite(test);
const read = (file) => readFileSync(join(DIST, file), "latin1");
const build = read("index.html").match(/\?build=(\w+)/)[1];

/** A site that serves one file as of another build, until `site.mend()`. */
async function withStale(context, file) {
  const path = `/courses/2026/trees/${file}`;
  const pages = { [path]: Buffer.from(read(file).replaceAll(build, "00000000"), "latin1") };
  const site = await serve({ pages });
  context.after(site.close);
  return { ...site, mend: () => delete pages[path] };
}

test("every script, style and module is asked for by its build", async (context) => {
  const requests = [];
  const site = await serve({ onRequest: (url) => requests.push(url) });
  context.after(site.close);
  const page = await open(site.url);
  await button(page, "Export").click();
  await page.getByRole("dialog").waitFor();
  const parts = requests.filter(({ pathname }) => /\.(js|css|wasm)$/.test(pathname));
  assert.deepEqual([...new Set(parts.map(({ search }) => search))], [`?build=${build}`]);
  assert.equal(parts.filter(({ pathname }) => pathname.endsWith(".wasm")).length, 2);
});

for (const file of ["index.html", "history-trees-web.js", "history-trees-web_bg.wasm"]) {
  test(`a stale ${file} asks for a reload, which mends it`, async (context) => {
    const site = await withStale(context, file);
    const page = await open(site.url);
    await shows(page.getByRole("alert"), /has been updated/);
    site.mend();
    await button(page, "Reload").click();
    await output(page).waitFor();
  });
}

test("newer tools leave an open page working, and the API needs no other file", async (context) => {
  const page = await open((await withStale(context, "history-trees-web-tools_bg.wasm")).url);
  await button(page, "Export").click();
  await shows(page.getByRole("alert"), /has been updated.*Reload the page/);
  await output(page).waitFor();
  assert.equal(await page.evaluate(async () => (await import(new URL("history-trees.js", location.href))).run("example:path,n=3").agents), 3);
});
