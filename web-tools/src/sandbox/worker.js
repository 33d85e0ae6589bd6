
// The worker's side of the sandbox: it loads the user's code, and gives it to `doJob` in `job.rs`.
// `cargo xtask finish-site` adds this to the tools module's script.

/** Characters of one value, of what one call logs, and of a whole result. */
const MOST = { described: 2000, logged: 2000, result: 20_000_000 };
const CODE_NAME = "your-code.js";

let logged = "";
/** Outside a worker, nobody listens. @type {(step?: number) => void} */
let sendProgress = () => {};

/** Says that the work goes on, and perhaps how far it is. @param {number} [step] */
export function signOfLife(step) {
  sendProgress(step);
}

export function takeLog() {
  const text = logged;
  logged = "";
  return text;
}

/** A value as a console would show it, cut short. @param {unknown} value */
export function describe(value) {
  let text = "";
  /** @param {unknown} part @param {unknown[]} within */
  function add(part, within) {
    if (typeof part !== "object" || part === null || part instanceof Error) {
      text += typeof part === "string" ? JSON.stringify(part.slice(0, MOST.described)) : String(part).slice(0, MOST.described);
      return;
    } else if (within.includes(part) || within.length > 20) {
      text += "…";
      return;
    }
    const isList = Symbol.iterator in part;
    const name = part instanceof Map ? "Map " : part instanceof Set ? "Set " : "";
    let separator = "";
    text += isList ? `${name}[` : "{";
    // Only built-in lists are gone through, since reading any other could use it up.
    const isSafe = name || Array.isArray(part) || ArrayBuffer.isView(part);
    for (const item of isSafe ? /** @type {Iterable<any>} */ (part) : Object.keys(part)) {
      if (text.length > MOST.described) break;
      text += isSafe ? separator : `${separator}${item}: `;
      add(isSafe ? item : Object.getOwnPropertyDescriptor(part, item)?.value, [...within, part]);
      separator = ", ";
    }
    text += isList ? "]" : "}";
  }
  try {
    add(value, []);
  } catch {
    text += "…";
  }
  return text.length > MOST.described ? `${text.slice(0, MOST.described)}…` : text;
}

/** The line of the user's code that an exception comes from. @param {any} thrown @returns {number | undefined} */
export function lineOf(thrown) {
  if (!(thrown instanceof Error)) return undefined;
  const inStack = String(thrown.stack).match(/your-code\.js:(\d+):\d+/);
  if (inStack) return Number(inStack[1]);
  if (!(thrown instanceof SyntaxError)) return undefined;
  // A syntax error has no stack. Firefox and Safari put the line on it, and Chromium tells it only to a listener.
  let line = Reflect.get(thrown, "lineNumber") ?? Reflect.get(thrown, "line");
  addEventListener("error", (event) => (line ??= event.lineno), { once: true });
  reportError(thrown);
  return line || undefined;
}

/** @param {(algorithm: unknown, job: unknown) => unknown} doJob @param {string} code @param {unknown} job @param {MessagePort} port */
export async function work(doJob, code, job, port) {
  // The code may replace any built-in function, so these are taken before it runs.
  const [post, now] = [port.postMessage.bind(port), performance.now.bind(performance)];
  let [sentAt, step, sentSteps] = [now(), 0, 0];
  sendProgress = (next = step) => {
    // The first steps are all sent, so that the page can say in which one the code got stuck.
    const isDue = now() - sentAt > 100 || (next !== step && sentSteps++ < 200);
    step = typeof next === "number" ? next : step;
    if (!isDue) return;
    sentAt = now();
    post({ kind: "progress", step });
  };
  /** @param {unknown} result */
  function finish(result) {
    const json = JSON.stringify(result);
    post(typeof json === "string" && json.length <= MOST.result ? { kind: "done", json } : { kind: "large" });
  }

  for (const name of ["postMessage", "Worker"]) Reflect.set(globalThis, name, undefined);
  addEventListener("error", (event) => event.preventDefault());
  addEventListener("unhandledrejection", (event) => event.preventDefault());
  for (const name of Object.keys(console)) {
    Reflect.set(console, name, (/** @type {unknown[]} */ ...values) => {
      if (logged.length > MOST.logged) return;
      logged += `${values.map((value) => (typeof value === "string" ? value : describe(value))).join(" ")}\n`;
      if (logged.length > MOST.logged) logged = `${logged.slice(0, MOST.logged)}…\n`;
    });
  }

  post({ kind: "progress", step: null });
  try {
    const source = encodeURIComponent(`${code}\n//# sourceURL=`) + CODE_NAME;
    finish(doJob((await import(/* @vite-ignore */ `data:text/javascript;charset=utf-8,${source}`)).default, job));
  } catch (thrown) {
    const text = describe(thrown);
    finish({ kind: "outcome", fault: { text, line: lineOf(thrown) }, loading: takeLog() });
  }
}
