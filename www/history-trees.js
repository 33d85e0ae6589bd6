// The JavaScript API. history-trees.d.ts documents it.
import init from "./history-trees-web-tools.js";

export { draw, makeLink, readFile, readLink, run, search, twin } from "./history-trees-web-tools.js";

const wasm = new URL("history-trees-web-tools_bg.wasm", import.meta.url);
// Node.js cannot fetch a file. The name is a variable so that bundlers leave the import alone.
const files = "node:fs/promises";
await init({ module_or_path: wasm.protocol === "file:" ? await (await import(files)).readFile(wasm) : wasm });
