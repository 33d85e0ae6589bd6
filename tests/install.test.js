// scripts/install.sh, against a mirror of the releases in a folder, and with stand-ins for the system's programs.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";

const INSTALL = join(import.meta.dirname, "../scripts/install.sh");
const ARCHIVE = "mirror/trunk-rs/trunk/releases/download/v0.21.14/trunk-x86_64-unknown-linux-musl.tar.gz";

/** A Linux machine whose user has an old Trunk, and whose `cargo` only says what it was asked. */
function machine(context) {
  const home = mkdtempSync(join(tmpdir(), "history-trees-"));
  context.after(() => rmSync(home, { recursive: true }));
  const path = (name) => join(home, name);
  const write = (name, text) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text, { mode: 0o755 });
  };
  const program = (name, code) => write(name, `#!/bin/sh\n${code}\n`);
  program("bin/uname", `[ "$1" = -m ] && echo x86_64 || echo "\${SYSTEM:-Linux}"`);
  program("bin/trunk", "echo trunk 0.17.0");
  program("bin/cargo", `echo "cargo $*"`);
  const run = (commands, variables = {}) => {
    const env = { HOME: home, PATH: `${path("bin")}:/usr/bin:/bin`, RELEASES: pathToFileURL(path("mirror")).href, ...variables };
    const { status, stdout, stderr } = spawnSync("bash", ["-c", `set -euo pipefail; . "$0"; ${commands}`, INSTALL], { env, encoding: "utf8" });
    assert.equal(status, 0, stderr);
    return stdout;
  };
  /** Publishes a Trunk that leaves a mark when it is run, and gives the archive's SHA-256. */
  const publish = () => {
    program("packed/trunk", `touch "$HOME/ran"; echo trunk 0.21.14`);
    write(ARCHIVE, execFileSync("tar", ["-czf", "-", "-C", path("packed"), "trunk"]));
    return createHash("sha256").update(readFileSync(path(ARCHIVE))).digest("hex");
  };
  return { path, write, program, run, publish };
}

test("a download is installed in the project's folder, and the user's Trunk stays", (context) => {
  const { path, write, run, publish } = machine(context);
  write(`${ARCHIVE}.sha256`, `${publish()}\n`);
  assert.equal(run("need_trunk >/dev/null; hash -r; command -v trunk").trim(), path(".cache/history-trees/bin/trunk"));
  assert.match(readFileSync(path("bin/trunk"), "utf8"), /0\.17\.0/);
});

for (const [fault, checksum] of [["a wrong", "0".repeat(64)], ["an empty", ""], ["no", null]]) {
  test(`an archive with ${fault} SHA-256 is never run, and the tool is compiled`, (context) => {
    const { path, write, run, publish } = machine(context);
    publish();
    if (checksum !== null) write(`${ARCHIVE}.sha256`, checksum);
    assert.ok(run("need_trunk").includes(`cargo install --force --root ${path(".cache/history-trees")} trunk`));
    assert.deepEqual([existsSync(path("ran")), existsSync(path(".cache/history-trees/bin/trunk"))], [false, false]);
  });
}

test("Git Bash asks for the Windows archives", (context) => {
  const asked = machine(context).run(`download_tool() { echo "$2$3"; }; need_trunk; need_bindgen wasm-bindgen`, { SYSTEM: "MINGW64_NT-10.0" });
  assert.match(asked, /trunk-x86_64-pc-windows-msvc\.zip\.sha256\n.*-x86_64-pc-windows-msvc\.tar\.gz\.sha256sum\n/);
});

test("with only Ubuntu's snap of Firefox, its tests are skipped aloud", (context) => {
  const { program, run } = machine(context);
  program("bin/firefox-esr", `exec /snap/bin/firefox "$@"`);
  const said = run(`debian_packages() { exit 100; }; need_firefox; echo "[$FIREFOX]"`);
  assert.match(said, /its tests will be skipped\.\n\[\]\n$/);
});

test("Trunk is given NO_COLOR in a form that it accepts", (context) => {
  const seen = (NO_COLOR) => machine(context).run('echo "${NO_COLOR-unset}"', { NO_COLOR });
  assert.deepEqual([seen("1"), seen("")], ["true\n", "unset\n"]);
});
