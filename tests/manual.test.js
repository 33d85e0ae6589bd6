// Every link within the manual leads to a file, and to a heading if it names one.
import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import test from "node:test";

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
