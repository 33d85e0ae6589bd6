// Every link within the manual leads to a file, and to a heading if it names one.
import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "node:test";
import { DIST, SIZES, button, shows, suite } from "./harness.js";

const { open } = suite(test);
const root = join(import.meta.dirname, "..");
const PAGES = ["README.md", "CHANGELOG.md", ...readdirSync(join(root, "docs"), { recursive: true }).map((name) => `docs/${name}`)].filter((name) => name.endsWith(".md"));
const prose = (page) => readFileSync(join(root, page), "utf8").replace(/^(`{3,}).*?^\1$/gms, "");

/** As GitHub names them. */
function anchors(page) {
  const headings = [...prose(page).matchAll(/^#+ (.*)/gm)].map((found) => found[1].toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-"));
  const earlier = (place) => headings.slice(0, place).filter((other) => other === headings[place]).length;
  return headings.map((heading, place) => (earlier(place) ? `${heading}-${earlier(place)}` : heading));
}

test("the manual has no dead links", () => {
  const links = PAGES.flatMap((page) => [...prose(page).replace(/`[^`\n]*`/g, "").matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g)].map((found) => [page, ...found.slice(1)]));
  const isDead = ([page, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(join(root, target)) || (anchor && !anchors(target).includes(decodeURIComponent(anchor)));
  };
  assert.ok(links.length > 100);
  assert.deepEqual(links.filter(isDead), []);
});

test("nor have its pages in the site", () => {
  const pages = readdirSync(join(DIST, "manual"), { recursive: true }).filter((name) => name.endsWith(".html")).map((name) => join(DIST, "manual", name));
  const links = pages.flatMap((page) => [...readFileSync(page, "utf8").matchAll(/<\w+ [^>]*?(?:href|src)="(?!\w+:)([^"#]*)#?([^"]*)"/g)].map((found) => [page, ...found.slice(1)]));
  const isDead = ([page, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor && !readFileSync(target, "utf8").includes(`id="${decodeURIComponent(anchor)}"`));
  };
  assert.equal(pages.length, PAGES.length - 2);
  assert.ok(links.length > 100);
  assert.deepEqual(links.filter(isDead), []);
});

test("Help leads to the manual, which fits a phone, and to the sample lecture", async () => {
  const page = await open("#example=path", { size: SIZES.phone });
  await button(page, "More").click();
  await button(page, "Help").click();
  const follow = async (name) => (await Promise.all([page.context().waitForEvent("page"), page.getByRole("link", { name }).click()]))[0];
  const manual = await follow("The manual");
  await manual.getByRole("link", { name: "Algorithms", exact: true }).click();
  await shows(manual.locator("h1"), /^Algorithms$/);
  assert.ok(await manual.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await (await follow("A sample lecture")).getByRole("heading", { name: "The lecture" }).waitFor();
});
