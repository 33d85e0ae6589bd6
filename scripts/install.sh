# Functions that install what is missing. The other scripts source this file, which moves to the project's root.
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export PATH="${CARGO_HOME:-$HOME/.cargo}/bin:$PATH"

have() { command -v "$1" >/dev/null 2>&1; }

fail() {
  echo "error: $*" >&2
  exit 1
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
  compgen -G "$(rustc --print target-libdir --target wasm32-unknown-unknown 2>/dev/null)/libstd-*" >/dev/null
}

need_rust() {
  have cc || debian_packages build-essential
  if ! have rustup && ! have cargo; then
    have curl || debian_packages curl ca-certificates
    echo "Installing Rust with rustup"
    curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path
  fi
  has_wasm_target && return
  have rustup || fail "this Rust has no wasm32-unknown-unknown target; add it, or install rustup"
  rustup target add wasm32-unknown-unknown && has_wasm_target && return
  echo "rustup could not fetch the wasm target, so it will be built from Debian's rustc-web."
  echo "That package replaces Debian's own rustc and rustup packages, if they are installed."
  scripts/wasm-toolchain
}

# Unoptimised, the tools build in half the time and run fast enough.
cargo_tool() {
  echo "Installing $1, which takes a few minutes"
  CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=0 cargo install --force "$@"
}

need_site_tools() {
  need_rust
  [[ "$(trunk --version 2>/dev/null)" == "trunk 0.2"[1-9].* ]] || cargo_tool trunk --version 0.21.14 --locked
  local bindgen
  bindgen=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $bindgen" ] || cargo_tool wasm-bindgen-cli --version "$bindgen"
}

need_node_packages() {
  have npm || debian_packages nodejs npm
  [ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --no-audit --no-fund
}

# CHROMIUM and FIREFOX name the browsers where they are not on the PATH.
need_browsers() {
  CHROMIUM=${CHROMIUM:-$(command -v chromium chromium-browser google-chrome | head -n 1 || true)}
  if [ -z "$CHROMIUM" ] || ! have chromedriver; then
    debian_packages chromium chromium-driver fonts-dejavu-core
    CHROMIUM=$(command -v chromium)
  fi
  FIREFOX=${FIREFOX:-$(command -v firefox-esr firefox | head -n 1 || true)}
  if [ -z "$FIREFOX" ]; then
    debian_packages firefox-esr
    FIREFOX=$(command -v firefox-esr)
  fi
  export CHROMIUM FIREFOX
}

need_linters() {
  { cargo clippy --version && cargo fmt --version; } >/dev/null 2>&1 || rustup component add clippy rustfmt
}
