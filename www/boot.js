// Starts the page, and says why if it cannot. A classic script, so that it runs even where modules are refused.
(async () => {
  const status = /** @type {HTMLElement} */ (document.getElementById("loading"));

  /** @param {string} reason */
  function fail(reason) {
    status.setAttribute("role", "alert");
    status.textContent = reason;
    document.body.prepend(status);
  }

  /** The single-file build carries both parts inside the page. */
  async function load() {
    const packed = document.getElementById("wasm")?.textContent;
    if (!packed) {
      const glue = await import(new URL("history-trees-web.js", location.href).href);
      await glue.default();
      return glue;
    }
    await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
    const glue = Reflect.get(globalThis, "historyTreesGlue");
    const text = atob(packed);
    const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    await glue.default({ module_or_path: bytes });
    return glue;
  }

  try {
    if (typeof WebAssembly !== "object") throw new Error("this browser has no WebAssembly, or has it turned off");
    (await load()).start(document.getElementById("root"));
    status.remove();
    addEventListener("error", (event) => {
      if (event.error instanceof WebAssembly.RuntimeError) fail(`History Trees has stopped (${event.message}). Reload the page to go on.`);
    });
  } catch (error) {
    const advice = location.protocol === "file:" ? " From a disk, open history-trees.html instead." : "";
    fail(`History Trees could not load: ${error instanceof Error ? error.message : error}.${advice}`);
  }
})();
