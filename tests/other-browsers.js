// Playwright cannot drive a plain Firefox or WebKit, so a page there reports by itself.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serve } from "./harness.js";

export const FIREFOX = { skip: process.env.FIREFOX === "" && "no usable Firefox was found; FIREFOX can name one" };

/** Opens a page with this body, and gives what it first passes to `say`. `start` starts the browser. */
async function saidIn(context, body, pages, start) {
  let report;
  const reported = new Promise((resolve) => (report = resolve));
  const page = `<!doctype html><meta charset="utf-8"><script>const say = (words) => fetch("/said?" + encodeURIComponent(words))</script>${body}`;
  const onRequest = (url) => url.pathname === "/said" && report(decodeURIComponent(url.search.slice(1)));
  const host = await serve({ pages: { ...pages, "/index.html": page }, onRequest });
  const profile = mkdtempSync(join(tmpdir(), "history-trees-"));
  const browser = start(`${host.origin}/`, profile);
  const exited = new Promise((resolve) => browser.on("exit", () => resolve("the browser exited")));
  const timer = setTimeout(report, 300_000, "no report in five minutes");
  context.after(async () => {
    clearTimeout(timer);
    if (browser.exitCode === null) process.kill(-browser.pid);
    await exited;
    host.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  });
  return Promise.race([reported, exited]);
}

export function saidInFirefox(context, body) {
  return saidIn(context, body, {}, (url, profile) => {
    // A proxy on loopback that goes nowhere keeps Firefox's own background requests on this machine.
    const port = Number(new URL(url).port);
    const preferences = { type: 1, http: "127.0.0.1", ssl: "127.0.0.1", http_port: port, ssl_port: port, failover_direct: false, allow_bypass: false };
    writeFileSync(join(profile, "user.js"), Object.entries(preferences).map(([name, value]) => `user_pref("network.proxy.${name}", ${JSON.stringify(value)});\n`).join(""));
    return spawn(process.env.FIREFOX ?? "firefox-esr", ["--headless", "--no-remote", "--profile", profile, url], { stdio: "ignore", detached: true });
  });
}

/** `WEBKIT` names WebKitGTK's MiniBrowser. */
export function saidInWebKit(context, body, pages = {}) {
  return saidIn(context, body, pages, (url, HOME) => spawn("xvfb-run", ["-a", process.env.WEBKIT, url], { stdio: "ignore", detached: true, env: { ...process.env, HOME } }));
}
