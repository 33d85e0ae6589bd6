import assert from "node:assert/strict";
import test from "node:test";
import { CHEATS, HONEST, markEach, surprises } from "../cheats.js";
import { saidInWebKit } from "../other-browsers.js";

const SITE = "/courses/2026/trees/";

test("in WebKit, modules that import the API at once all run, and find it ready", async (context) => {
  const program = (n) => `import { run } from "${SITE}history-trees.js"; (window.counts ??= []).push(run("example:path,n=${n}").agents);`;
  const body = `<script type="module">Promise.all([import("/a.js"), import("/b.js"), import("/c.js")]).then(() => say(window.counts.sort()), say)</script>`;
  assert.equal(await saidInWebKit(context, body, { "/a.js": program(3), "/b.js": program(4), "/c.js": program(5) }), "3,4,5");
});

test("in WebKit, the element loads as a module, and its editor runs code and reports a verdict", async (context) => {
  const body = `<script type="module" src="${SITE}embed.js"></script>
    <history-trees example="path" code="export default { function: 'count', answer: () => ({ final: 99 }) }"></history-trees>
    <script>
      const tree = document.querySelector("history-trees");
      tree.addEventListener("verdict", ({ detail }) => say(detail.verdict + ": " + detail.explanation));
      (function press() {
        const button = tree.shadowRoot?.querySelector("iframe")?.contentDocument?.querySelector(".code-pane .primary + button");
        if (button) button.click();
        else setTimeout(press, 50);
      })();
    </script>`;
  assert.match(await saidInWebKit(context, body), /^wrong: A counterexample/);
});

test("in WebKit, no cheat earns a point, and honest code does", async (context) => {
  const entries = [...CHEATS, ...HONEST];
  const script = `(${markEach})(["${SITE}history-trees.js", ${JSON.stringify(entries)}]).then(JSON.stringify, JSON.stringify).then(say)`;
  assert.deepEqual(surprises(entries, JSON.parse(await saidInWebKit(context, `<body><script>${script}</script>`))), []);
});
