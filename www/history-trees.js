// The JavaScript API. history-trees.d.ts documents it.
import init from "./history-trees-web.js";

export { draw, makeLink, readLink, run } from "./history-trees-web.js";

const wasm = new URL("history-trees-web_bg.wasm", import.meta.url);
// Node.js cannot fetch a file. The name is a variable so that bundlers leave the import alone.
const files = "node:fs/promises";
await init({ module_or_path: wasm.protocol === "file:" ? await (await import(files)).readFile(wasm) : wasm });
