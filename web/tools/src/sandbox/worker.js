
// The worker's side of the sandbox: it loads the user's code, and gives it to `doJob` in `job.rs`.
// `cargo xtask finish-site` adds this to the tools module's script.

/** Characters of one value, of what one call logs, and of a whole result. */
const MOST = { described: 2000, logged: 2000, result: 20_000_000 };
const CODE_NAME = "your-code.js";

let logged = "";

/** Where the work stands. `Heartbeat` in `watch.rs` explains the fields.
 * @type {{ step?: number, calls: number, isWatched: boolean, isInCall: boolean, network?: string }} */
const heartbeat = { calls: 0, isWatched: false, isInCall: false };
/** `Watch` in the same file. @type {{ from: number, until: number, hungCall?: number | null }} */
let watch = { from: 0, until: 0 };
/** Outside a worker, nobody listens. @type {(isUrgent: boolean) => void} */
let sendHeartbeat = () => {};
let seed = 0;

/** Says that the work goes on, and perhaps how far it is. @param {number} [step] */
export function signOfLife(step = heartbeat.step) {
  heartbeat.step = step;
  sendHeartbeat(false);
}

export function beginCall() {
  const wasWatched = heartbeat.isWatched;
  heartbeat.isWatched = heartbeat.calls >= watch.from && heartbeat.calls < watch.until;
  heartbeat.isInCall = true;
  sendHeartbeat(heartbeat.isWatched || wasWatched);
  return heartbeat.calls !== watch.hungCall;
}

export function endCall() {
  heartbeat.isInCall = false;
  heartbeat.calls++;
  if (heartbeat.isWatched) sendHeartbeat(true);
}

/** @param {string} [network] */
export function announceNetwork(network) {
  heartbeat.network = network;
  sendHeartbeat(true);
}

export function restartRandom() {
  seed = 0;
}

/** A counter, mixed by the last steps of MurmurHash3. Every run gets the same numbers, so that it can be repeated. */
function seededRandom() {
  seed = (seed + 0x9e3779b9) | 0;
  let bits = Math.imul(seed ^ (seed >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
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

/**
 * @param {(algorithm: unknown, job: unknown) => { fault: unknown }} doJob
 * @param {{ code: string, job: unknown, watch: typeof watch }} request
 * @param {MessagePort} port
 */
export async function work(doJob, request, port) {
  // The code may replace any built-in function, so these are taken before it runs.
  const [post, now, later] = [port.postMessage.bind(port), performance.now.bind(performance), setTimeout];
  let sentAt = now();
  watch = request.watch;
  sendHeartbeat = (isUrgent) => {
    if (!isUrgent && now() - sentAt < 100) return;
    sentAt = now();
    post({ kind: "progress", ...heartbeat });
  };
  /** @param {unknown} result */
  function finish(result) {
    const json = JSON.stringify(result);
    post(typeof json === "string" && json.length <= MOST.result ? { kind: "done", json } : { kind: "large" });
  }

  for (const name of ["postMessage", "Worker"]) Reflect.set(globalThis, name, undefined);
  addEventListener("error", (event) => event.preventDefault());
  /** @type {unknown} */
  let rejection;
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    rejection ??= { text: `A promise was rejected, and nothing caught it: ${describe(event.reason)}`, line: lineOf(event.reason) };
  });
  Math.random = seededRandom;
  for (const name of Object.keys(console)) {
    Reflect.set(console, name, (/** @type {unknown[]} */ ...values) => {
      if (logged.length > MOST.logged) return;
      logged += `${values.map((value) => (typeof value === "string" ? value : describe(value))).join(" ")}\n`;
      if (logged.length > MOST.logged) logged = `${logged.slice(0, MOST.logged)}…\n`;
    });
  }

  sendHeartbeat(true);
  try {
    const source = new Blob([`${request.code}\n//# sourceURL=${CODE_NAME}`], { type: "text/javascript" });
    const address = `${URL.createObjectURL(source)}#${CODE_NAME}`;
    const outcome = doJob((await import(/* @vite-ignore */ address)).default, request.job);
    // The browser tells of a rejection in a task of its own, which may come after the first timer's.
    for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => later(resolve));
    finish({ ...outcome, fault: outcome.fault ?? rejection });
  } catch (thrown) {
    const text = describe(thrown);
    finish({ fault: { text, line: lineOf(thrown) }, loading: takeLog() });
  }
}
