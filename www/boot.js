// Starts the page, and says why if it cannot. A classic script, so that it runs even where modules are refused.
(async () => {
  const status = /** @type {HTMLElement} */ (document.getElementById("loading"));
  /** The build that this page belongs to, as a query. `cargo xtask finish-site` stamps it on the files. */
  const stamp = /** @type {HTMLScriptElement} */ (document.currentScript).src.replace(/^[^?]*/, "");
  /** The single file's own text, before the page has changed anything. */
  const ownText = document.getElementById("lesson-text") && `<!doctype html>\n${document.documentElement.outerHTML}\n`;
  const UPDATED = "History Trees has been updated, and this browser still holds parts of the older version";

  /** @param {string} reason @param {HTMLElement[]} remedies */
  function fail(reason, ...remedies) {
    status.setAttribute("role", "alert");
    status.replaceChildren(reason, ...remedies);
    document.body.prepend(status);
  }

  /** Streaming is faster, but needs the server to know the type. @param {URL} url */
  async function compile(url) {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status} for ${url.pathname}`);
    const streams = response.headers.get("content-type") === "application/wasm";
    return streams ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
  }

  /** @param {string} name */
  async function fetchModule(name) {
    const urls = [`${name}.js`, `${name}_bg.wasm`].map((file) => new URL(file + stamp, location.href));
    const [glue, wasm] = await Promise.all([import(urls[0].href), compile(urls[1])]);
    const builds = [glue.build, new TextDecoder().decode(WebAssembly.Module.customSections(wasm, "build")[0])];
    if (builds.some((build) => `?build=${build}` !== stamp)) {
      // Reloading the page would not refresh these.
      await Promise.allSettled(urls.map(async (url) => (await fetch(url, { cache: "reload" })).blob()));
      throw new Error(UPDATED);
    }
    await glue.default({ module_or_path: wasm });
    return glue;
  }

  /** Loads one of the wasm modules. The single-file build carries them all inside the page. @param {string} name */
  async function load(name) {
    const packed = document.getElementById(`${name}-wasm`)?.textContent;
    if (!packed) return fetchModule(name);
    if (!Reflect.has(globalThis, name)) {
      await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
    }
    const glue = Reflect.get(globalThis, name);
    const text = atob(packed);
    const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    await glue.default({ module_or_path: bytes });
    return glue;
  }

  async function loadLesson() {
    return document.getElementById("lesson-text")?.textContent || fetchFile(new URL(`lesson.txt${stamp}`, location.href));
  }

  async function loadWhole() {
    return ownText || new TextDecoder().decode(await fetchFile(new URL(`history-trees.html${stamp}`, location.href)));
  }

  /** A link may name any address, so only this site's are fetched. @param {URL} url */
  async function fetchFile(url) {
    if (url.origin !== location.origin) throw new Error("a lesson must be on the same site as the playground");
    const response = await fetch(url, { mode: "same-origin" });
    if (!response.ok) throw new Error(`the server answered ${response.status} for ${url.pathname}`);
    return response.arrayBuffer();
  }

  /** @type {Record<string, Promise<unknown>>} */
  const parts = {};
  /** A failure is not kept, so that the next use tries again. @param {"tools" | "maths" | "lesson" | "whole"} name @param {string} [address] */
  function loadPart(name, address) {
    if (address !== undefined) return fetchFile(new URL(address, location.href));
    parts[name] ??= (name === "lesson" ? loadLesson() : name === "whole" ? loadWhole() : load(`history-trees-web-${name}`)).catch(({ message }) => {
      delete parts[name];
      const unreached = `this part of the playground did not load; check the connection and try again: ${message}`;
      throw new Error(message === UPDATED ? `${UPDATED}. Reload the page` : unreached);
    });
    return parts[name];
  }

  /** @param {unknown} error */
  function explain(error) {
    const cause = error instanceof Error ? error.message : error;
    if (cause === UPDATED) {
      const reload = Object.assign(document.createElement("button"), { textContent: "Reload", className: "primary" });
      reload.addEventListener("click", () => location.reload());
      fail(`${UPDATED}.`, reload);
    } else if (origin === "null" && stamp) {
      // A page on a disk or in a sandbox has no origin, and so may not fetch its parts.
      const href = `history-trees.html${location.search}${location.hash}`;
      const link = Object.assign(document.createElement("a"), { href, textContent: "Open the single file", className: "button" });
      fail("History Trees could not load its parts. From a disk or in a sandbox, open history-trees.html instead.", link);
    } else {
      fail(`History Trees could not load: ${cause}.`);
    }
  }

  try {
    if (typeof WebAssembly !== "object") throw new Error("this browser has no WebAssembly, or has it turned off");
    (await load("history-trees-web")).start(document.getElementById("root"), loadPart);
    status.remove();
    addEventListener("error", (event) => {
      if (event.error instanceof WebAssembly.RuntimeError) fail(`History Trees has stopped (${event.message}). Reload the page to go on.`);
    });
  } catch (error) {
    explain(error);
  }
})();
