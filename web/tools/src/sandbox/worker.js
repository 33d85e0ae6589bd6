
// The worker's side of the sandbox: it loads the user's code, and gives it to `doJob` in `job.rs`.
// `cargo xtask finish-site` adds this to the tools module's script.
import { compile, syntaxErrorOf } from "./copies.js";
import { lockDown, stackOf } from "./lockdown.js";

/** Characters of one value, of what one call logs, and of a whole result. */
const MOST = { described: 2000, logged: 2000, result: 20_000_000 };
const STANDS_ALONE = "SyntaxError: the code must stand alone, with no import, no export … from, and no await outside a function";

let logged = "";

/** Where the work stands. `Heartbeat` in `watch.rs` explains the fields.
 * @type {{ step?: number, calls: number, isWatched: boolean, isInCall: boolean, network?: string }} */
const heartbeat = { calls: 0, isWatched: false, isInCall: false };
/** `Watch` in the same file. @type {{ from: number, until: number, hungCall?: number | null }} */
let watch = { from: 0, until: 0 };
/** Outside a worker, nobody listens. @type {(isUrgent: boolean) => void} */
let sendHeartbeat = () => {};
/** The worker's clock, which only the judge may read. */
let now = () => 0;
/** The line of a syntax error, in a browser that does not put it on the error. @type {(error: Error) => number | undefined} */
let reportedLine = () => undefined;

export function milliseconds() {
  return now();
}

/** Says that the work goes on, and perhaps how far it is. @param {number} [step] */
export function signOfLife(step = heartbeat.step) {
  heartbeat.step = step;
  sendHeartbeat(false);
}

export function beginCall() {
  // Whether the log is full would tell one agent of another.
  logged = "";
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
  const inStack = stackOf(thrown).match(/your-code\.js:(\d+):\d+/);
  if (inStack) return Number(inStack[1]);
  if (!(thrown instanceof SyntaxError)) return undefined;
  // A syntax error has no stack. Firefox and Safari put the line on it, and Chromium tells it only to a listener.
  return (Reflect.get(thrown, "lineNumber") ?? Reflect.get(thrown, "line") ?? reportedLine(thrown)) || undefined;
}

/** @param {unknown[]} values */
function log(...values) {
  if (logged.length > MOST.logged) return;
  logged += `${values.map((value) => (typeof value === "string" ? value : describe(value))).join(" ")}\n`;
  if (logged.length > MOST.logged) logged = `${logged.slice(0, MOST.logged)}…\n`;
}

/** Keeps what we need of the browser, before the lockdown removes it. @param {MessagePort} port */
function keepTools(port) {
  const [clock, report] = [performance, reportError.bind(globalThis)];
  now = () => clock.now();
  let sentAt = now();
  sendHeartbeat = (isUrgent) => {
    if (!isUrgent && now() - sentAt < 100) return;
    sentAt = now();
    port.postMessage({ kind: "progress", ...heartbeat });
  };
  let line = 0;
  addEventListener("error", (event) => {
    event.preventDefault();
    line = event.lineno;
  });
  reportedLine = (error) => {
    report(error);
    return line;
  };
}

/** @typedef {(makeCopy: (seed: number) => unknown, job: unknown) => { fault?: unknown }} DoJob */

/** @param {DoJob} doJob @param {string} code @param {unknown} job */
async function outcomeOf(doJob, code, job) {
  let makeCopy;
  try {
    makeCopy = await compile(code);
  } catch (thrown) {
    const own = await syntaxErrorOf(code);
    // A missing brace is noticed only after the last line.
    const line = lineOf(own ?? thrown);
    return { fault: { text: own ? describe(own) : STANDS_ALONE, line: line && Math.min(line, code.split("\n").length) } };
  }
  try {
    return doJob(makeCopy, job);
  } catch (thrown) {
    return { fault: { text: describe(thrown), line: lineOf(thrown) }, loading: takeLog() };
  }
}

/** @param {DoJob} doJob @param {{ code: string, job: unknown, watch: typeof watch }} request @param {MessagePort} port */
export async function work(doJob, request, port) {
  const later = setTimeout.bind(globalThis);
  watch = request.watch;
  keepTools(port);
  /** @type {unknown} */
  let rejection;
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    rejection ??= { text: `A promise was rejected, and nothing caught it: ${describe(event.reason)}`, line: lineOf(event.reason) };
  });
  try {
    lockDown(Object.fromEntries(Object.keys(console).map((name) => [name, log])));
  } catch {
    return port.postMessage({ kind: "unsealed" });
  }

  sendHeartbeat(true);
  const outcome = await outcomeOf(doJob, request.code.replace(/^#!/, "//"), request.job);
  // The browser tells of a rejection in a task of its own, which may come after the first timer's.
  for (let turn = 0; turn < 2; turn++) await new Promise((resolve) => later(resolve));
  const json = JSON.stringify({ ...outcome, fault: outcome.fault ?? rejection });
  port.postMessage(json.length <= MOST.result ? { kind: "done", json } : { kind: "large" });
}
