// Starts the page, and says why if it cannot. A classic script, so that it runs even where modules are refused.
(async () => {
  const status = /** @type {HTMLElement} */ (document.getElementById("loading"));

  /** @param {string} reason */
  function fail(reason) {
    status.setAttribute("role", "alert");
    status.textContent = reason;
    document.body.prepend(status);
  }

  /** Loads one of the two wasm modules. The single-file build carries both inside the page. @param {string} name */
  async function load(name) {
    const packed = document.getElementById(`${name}-wasm`)?.textContent;
    if (!packed) {
      const glue = await import(new URL(`${name}.js`, location.href).href);
      await glue.default();
      return glue;
    }
    if (!Reflect.has(globalThis, name)) {
      await new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
    }
    const glue = Reflect.get(globalThis, name);
    const text = atob(packed);
    const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
    await glue.default({ module_or_path: bytes });
    return glue;
  }

  /** @type {Promise<unknown> | undefined} */
  let tools;

  /** A failure is not kept, so that the next use tries again. */
  function loadTools() {
    tools ??= load("history-trees-web-tools");
    tools.catch(() => (tools = undefined));
    return tools;
  }

  try {
    if (typeof WebAssembly !== "object") throw new Error("this browser has no WebAssembly, or has it turned off");
    (await load("history-trees-web")).start(document.getElementById("root"), loadTools);
    status.remove();
    addEventListener("error", (event) => {
      if (event.error instanceof WebAssembly.RuntimeError) fail(`History Trees has stopped (${event.message}). Reload the page to go on.`);
    });
  } catch (error) {
    const advice = location.protocol === "file:" ? " From a disk, open history-trees.html instead." : "";
    fail(`History Trees could not load: ${error instanceof Error ? error.message : error}.${advice}`);
  }
})();
