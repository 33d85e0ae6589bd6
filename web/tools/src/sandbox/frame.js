
// The page's side of the sandbox: a frame with no origin, which may fetch nothing and only starts a worker.
// `cargo xtask finish-site` adds this to the tools module's script, where `frame.rs` finds it.

const FRAME_POLICY = "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval' blob:; worker-src blob:";
// A host's policy names this script by its hash, which docs/guides/own-algorithm.md gives. So it must never change.
const FRAME_SCRIPT = "onmessage=({source,data,ports:[own,port]})=>{if(source!==parent)return;own.postMessage('started');"
  + "const fail=()=>own.postMessage('forbidden');"
  + "try{const worker=new Worker(URL.createObjectURL(new Blob([data.worker])));worker.onerror=fail;worker.postMessage(data,[port])}catch{fail()}}";
const WORKER_SCRIPT = `onmessage = async ({ data, ports: [port] }) => {
  try {
    const tools = await import(URL.createObjectURL(new Blob([data.script], { type: "text/javascript" })));
    await tools.default({ module_or_path: data.wasm });
    tools.work(tools.doJob, data.request, port);
  } catch {
    port.postMessage({ kind: "forbidden" });
  }
};`;

/** Milliseconds that the frame may take to answer, the worker to start, and the code to give a sign of life. */
const PATIENCE = { frame: 3000, worker: 30_000, code: 2500 };

/** @type {Promise<{ script: string, wasm: ArrayBuffer }> | undefined} */
let ownFiles;

/** This module's two files, for a worker that cannot fetch them. The single-file build has them in the page. */
async function readOwnFiles() {
  const packed = document.getElementById("history-trees-web-tools-wasm");
  if (packed) {
    const text = atob(packed.textContent ?? "");
    const wasm = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index)).buffer;
    return { script: packed.nextElementSibling?.textContent ?? "", wasm };
  }
  const [script, wasm] = await Promise.all([fetch(import.meta.url), fetch(import.meta.url.replace(/\.js(?=\?|$)/, "_bg.wasm"))]);
  if (!script.ok || !wasm.ok) throw new Error("missing");
  return { script: await script.text(), wasm: await wasm.arrayBuffer() };
}

/** Starts a job, and returns the function that ends it. Any message but `progress` is the last.
 * @param {unknown} request What `work` takes. @param {(message: { kind: string }) => void} report */
export function startSandbox(request, report) {
  let [timer, isOver, close] = [0, false, () => {}];

  function stop() {
    isOver = true;
    clearTimeout(timer);
    close();
  }
  /** @param {{ kind: string }} message */
  function finish(message) {
    if (isOver) return;
    stop();
    report(message);
  }
  /** If the page itself was busy, a message may be waiting behind the timer. So it looks twice.
   * @param {number} patience @param {string} kind */
  function expectNews(patience, kind) {
    clearTimeout(timer);
    timer = setTimeout(() => (timer = setTimeout(() => finish({ kind }), 250)), patience);
  }
  /** @param {{ kind: string }} message */
  function hear(message) {
    if (isOver || message.kind !== "progress") return finish(message);
    expectNews(PATIENCE.code, "silent");
    report(message);
  }

  if (!globalThis.document) {
    finish({ kind: "pageless" });
    return stop;
  }
  (ownFiles ??= readOwnFiles()).then((files) => {
    if (!isOver) close = startFrame({ ...files, request }, hear, expectNews);
  }, () => {
    ownFiles = undefined;
    finish({ kind: "unreachable" });
  }).catch(() => finish({ kind: "forbidden" }));
  return stop;
}

/** Returns the function that removes the frame, and the worker with it.
 * @param {{ script: string, wasm: ArrayBuffer, request: unknown }} parts
 * @param {(message: { kind: string }) => void} hear @param {(patience: number, kind: string) => void} expectNews */
function startFrame(parts, hear, expectNews) {
  const [toFrame, toWorker] = [new MessageChannel(), new MessageChannel()];
  const frame = Object.assign(document.createElement("iframe"), { hidden: true, title: "Sandbox" });
  toFrame.port1.onmessage = ({ data }) => (data === "started" ? expectNews(PATIENCE.worker, "silent") : hear({ kind: "forbidden" }));
  toWorker.port1.onmessage = ({ data }) => {
    toFrame.port1.onmessage = null;
    hear(data);
  };
  frame.sandbox.add("allow-scripts");
  // The closing tag is in two parts, since this script stands in the single file's HTML.
  frame.srcdoc = `<meta http-equiv="Content-Security-Policy" content="${FRAME_POLICY}"><script>${FRAME_SCRIPT}<${"/"}script>`;
  frame.onload = () => {
    frame.onload = null;
    expectNews(PATIENCE.frame, "forbidden");
    frame.contentWindow?.postMessage({ ...parts, worker: WORKER_SCRIPT }, "*", [toFrame.port2, toWorker.port2]);
  };
  document.body.append(frame);
  return () => {
    toFrame.port1.close();
    toWorker.port1.close();
    frame.remove();
  };
}
