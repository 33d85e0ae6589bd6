# Functions that install what is missing. The other scripts source this file, which moves to the project's root.
cd "$(dirname "${BASH_SOURCE[0]}")/.."
# What we install goes in a folder of our own, so that it never replaces a program that the user installed.
cache=${XDG_CACHE_HOME:-$HOME/.cache}/history-trees
export PATH="$cache/bin:$cache/node/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
# By convention any value turns colours off, but Trunk accepts only "true" and "false".
if [ -n "${NO_COLOR:-}" ]; then export NO_COLOR=true; else unset NO_COLOR; fi

have() { command -v "$1" >/dev/null 2>&1; }

fail() {
  echo "error: $*" >&2
  exit 1
}

# Shown although a step hides its other output.
exec 3>&1
say() { echo "$*" >&3; }

is_windows() { [[ $(uname -s) =~ ^(MINGW|MSYS|CYGWIN) ]]; }

steps_done=0

# step TITLE COMMAND...: shows the command's output only if it fails. The calling script sets `steps`.
step() {
  local title=$1 log started=$SECONDS
  shift
  steps_done=$((steps_done + 1))
  printf '[%d/%d] %s ... ' "$steps_done" "$steps" "$title"
  log=$(mktemp)
  # A subshell of its own stops at the first error, which a command in a condition would not.
  set +e
  (set -e; "$@") >"$log" 2>&1
  local status=$?
  set -e
  if [ $status -eq 0 ]; then echo "done in $((SECONDS - started)) s"; else echo failed && cat "$log" >&2; fi
  rm -f "$log"
  return $status
}

debian_packages() {
  have apt-get || fail "please install what Debian calls: $*"
  if [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$@" 2>/dev/null | grep -c '^installed$')" -ne $# ]; then
    echo "Installing $*"
    local as_root=()
    [ "$(id -u)" -eq 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
  fi
}

has_wasm_target() {
  (cd "$(rustc --print target-libdir --target wasm32-unknown-unknown)" && compgen -G 'libstd-*') >/dev/null 2>&1
}

need_rust() {
  have cc || is_windows || debian_packages build-essential
  if ! have rustup && ! have cargo; then
    have curl || debian_packages curl ca-certificates
    echo "Installing Rust with rustup"
    curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path
  fi
  has_wasm_target && return
  have rustup || fail "this Rust has no wasm32-unknown-unknown target; add it, or install rustup"
  rustup target add wasm32-unknown-unknown && has_wasm_target && return
  say "rustup could not fetch the wasm target, so it will be built from Debian's rustc-web."
  say "That package replaces Debian's own rustc and rustup packages, if they are installed."
  scripts/wasm-toolchain
}

# Unoptimised, the tools build in half the time and run fast enough.
compile_tool() {
  CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=0 cargo install --force --root "$cache" "$@"
}

# The platform, as the tools' authors name it in their releases.
platform() {
  local processor
  processor=$(uname -m | sed s/arm64/aarch64/)
  if is_windows; then
    echo "$processor-pc-windows-msvc"
  elif [ "$(uname -s)" = Darwin ]; then
    echo "$processor-apple-darwin"
  else
    echo "$processor-unknown-linux-musl"
  fi
}

fetch_release() {
  curl -sSfL --connect-timeout 5 --max-time 300 "${RELEASES:-https://github.com}/$1"
}

sha256() {
  if have sha256sum; then sha256sum; else shasum -a 256; fi | cut -c 1-64
}

# download_tool PROGRAM ARCHIVE CHECKSUM-ENDING: installs a program from a release archive of its authors.
# Fails if the archive cannot be had, if it does not match the SHA-256 published beside it, or if it does not run.
# Callers test the result, which turns off `set -e`, so each command is checked here.
download_tool() (
  local program=$1 archive=$2 folder published found
  if is_windows; then program=$program.exe; fi
  folder=$(mktemp -d) && cd "$folder" || exit
  trap 'cd / && rm -rf "$folder"' EXIT

  fetch_release "$archive" >archive && published=$(fetch_release "$archive$3") || exit
  if [ "$(sha256 <archive)" != "${published:0:64}" ]; then
    say "${archive##*/} does not match its published SHA-256, so it is not used."
    exit 1
  fi
  if [[ $archive == *.zip ]]; then unzip -q archive; else tar -xzf archive; fi || exit
  found=$(find . -type f -name "$program" | head -n 1)
  [ -n "$found" ] && "$found" --version && mkdir -p "$cache/bin" && mv "$found" "$cache/bin/$program"
)

need_trunk() {
  local version=0.21.14 packing=tar.gz
  if is_windows; then packing=zip; fi
  [[ "$(trunk --version 2>/dev/null)" == "trunk 0.2"[1-9].* ]] ||
    download_tool trunk "trunk-rs/trunk/releases/download/v$version/trunk-$(platform).$packing" .sha256 ||
    compile_tool trunk --version $version --locked
}

# One of wasm-bindgen's programs. It must have the version of the library.
need_bindgen() {
  local version archive
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  archive=wasm-bindgen/wasm-bindgen/releases/download/$version/wasm-bindgen-$version-$(platform).tar.gz
  # Compiling a second program reuses the work for the first.
  [ "$("$1" --version 2>/dev/null)" = "$1 $version" ] ||
    download_tool "$1" "$archive" .sha256sum ||
    compile_tool wasm-bindgen-cli --version "$version" --bin "$1" --target-dir "$cache/bindgen"
}

# Three steps.
need_site_tools() {
  step "Rust and its wasm target (up to 2 minutes the first time)" need_rust
  step "Trunk (seconds to download, or about 5 minutes to compile)" need_trunk
  step "wasm-bindgen (seconds to download, or about 3 minutes to compile)" need_bindgen wasm-bindgen
}

# Playwright needs Node.js 20, and the tests need `import.meta.dirname`, which came in 20.11.
has_recent_node() {
  node -e 'const [major, minor] = process.versions.node.split(".").map(Number);
    process.exit(major > 20 || (major === 20 && minor >= 11) ? 0 : 1)' 2>/dev/null
}

need_node() {
  have npm || debian_packages nodejs npm
  has_recent_node && return
  say "Node.js $(node --version) is too old, so Node.js 22 is installed in $cache/node."
  # Debian's npm runs only on Debian's Node.js, so the new one gets an npm of its own.
  mkdir -p "$cache/node"
  npm install --no-audit --no-fund --prefix "$cache/node" node@22 npm@10
  hash -r
  has_recent_node || fail "please install Node.js 20.11 or later"
}

need_node_packages() {
  need_node
  [ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --no-audit --no-fund
}

# Ubuntu's Firefox is a snap, which cannot read a profile in the temporary folder. Its /usr/bin/firefox is a
# script that starts the snap.
is_snap() {
  [[ $1 == /snap/* ]] || grep -qsI /snap/bin/ "$1"
}

# CHROMIUM and FIREFOX name the browsers where they are not on the PATH. FIREFOX stays empty if none will do.
find_browsers() {
  CHROMIUM=${CHROMIUM:-$(command -v chromium-headless-shell chromium chromium-browser google-chrome | head -n 1 || true)}
  if [ -z "${FIREFOX:-}" ]; then
    FIREFOX=$(command -v firefox-esr firefox | head -n 1 || true)
    if is_snap "$FIREFOX"; then FIREFOX=; fi
  fi
  export CHROMIUM FIREFOX
}

need_firefox() {
  find_browsers
  [ -n "$FIREFOX" ] || (debian_packages firefox-esr) ||
    say "No usable Firefox was found, and firefox-esr could not be installed, so its tests will be skipped."
}

need_browsers() {
  # Without a window's bars and pop-ups, a page opens in less than half the time. Only Debian has this package.
  [ -n "${CHROMIUM:-}" ] || have chromium-headless-shell || (debian_packages chromium-headless-shell) || true
  find_browsers
  { [ -n "$CHROMIUM" ] && have chromedriver; } || debian_packages chromium chromium-driver fonts-dejavu-core
  need_firefox
}

need_linters() {
  { cargo clippy --version && cargo fmt --version; } >/dev/null 2>&1 || rustup component add clippy rustfmt
}

# The site as it is published.
build_release() {
  WASM_OPT=node_modules/binaryen/bin/wasm-opt trunk build --release "$@"
}
