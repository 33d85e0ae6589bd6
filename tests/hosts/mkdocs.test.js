import assert from "node:assert/strict";
import { join } from "node:path";
import test from "node:test";
import { eventually, serve, shows, slider, suite } from "../harness.js";
import { photograph, project, recipe, run } from "./tools.js";

const shared = suite(test);

test("inline JSON survives instant navigation, there and back", async (context) => {
  const [settings, element] = recipe("MkDocs", shared.site);
  const folder = project(context, {
    "mkdocs.yml": `site_name: Course\nsite_url: !ENV SITE\ntheme: {name: material, font: false, features: [navigation.instant]}\n${settings}`,
    "docs/index.md": `# Start\n\n[To the lecture](lecture.md)\n\n<history-trees example="star,n=3"></history-trees>`,
    "docs/lecture.md": `# Lecture\n\n${element}`,
  });
  const course = await serve({ folder: join(folder, "site") });
  context.after(course.close);
  process.env.SITE = course.url;
  run("python/bin/mkdocs", ["build"], folder);

  const page = await shared.open(course.url);
  const embed = page.frameLocator("history-trees iframe");
  await page.evaluate("window.isSameDocument = true");
  for (let visit = 0; visit < 2; visit++) {
    await shows(embed.locator(".title"), /Star, n = 3/);
    await page.getByRole("link", { name: "To the lecture" }).click();
    await shows(embed.locator(".title"), /Two agents/);
    await eventually(async () => assert.equal(await slider(embed).inputValue(), "2"));
    await photograph(page, "mkdocs");
    await page.goBack();
  }
  assert.ok(await page.evaluate("window.isSameDocument"));
  // MkDocs tries to run the JSON as a script.
  page.faults = page.faults.filter((fault) => !fault.includes("replaceWith"));
});
