// The manual's lines for the element, which `tsc --strict` must accept.
import { readFile } from "../www/history-trees.js";

const tree = document.querySelector("history-trees")!;
tree.load("example:lower-bound,n=7", { round: 9 });
tree.goTo(10, { agent: "p2" });
tree.addEventListener("practice", ({ detail }) => console.log(detail.correct));
tree.addEventListener("keydown", ({ key }) => console.log(key));
// @ts-expect-error: this event has no such detail.
tree.addEventListener("change", ({ detail }) => console.log(detail.correct));
tree.load(readFile(new ArrayBuffer(0), { repeatLast: true }).scenario);
