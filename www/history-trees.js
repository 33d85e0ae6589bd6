// The JavaScript API. history-trees.d.ts documents it.
import * as tools from "./history-trees-web-tools.js";

export const { draw, makeLink, readFile, readLink, run, search, twin } = tools;

const url = new URL("history-trees-web-tools_bg.wasm", import.meta.url);
// Node.js cannot fetch a file. The name is a variable so that bundlers leave the import alone.
const files = "node:fs/promises";

/** The wasm, if it was built with this script. After an upgrade, a cache may hold another. @param {RequestCache} cache */
async function matchingWasm(cache) {
  const response = url.protocol === "file:" ? new Response(await (await import(/* @vite-ignore */ files)).readFile(url)) : await fetch(url, { cache });
  if (!response.ok) throw new Error(`History Trees could not load: the server answered ${response.status} for ${url}`);
  const wasm = await WebAssembly.compile(await response.arrayBuffer());
  return new TextDecoder().decode(WebAssembly.Module.customSections(wasm, "build")[0]) === tools.build ? wasm : undefined;
}

const wasm = (await matchingWasm("default")) ?? (await matchingWasm("reload"));
if (!wasm) throw new Error("History Trees has been updated, and its script and wasm are of different versions. Reload the page without the cache.");
await tools.default({ module_or_path: wasm });
