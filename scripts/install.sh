# Functions that install what is missing. The other scripts source this file, which moves to the project's root.
cd "$(dirname "${BASH_SOURCE[0]}")/.."
tools=${CARGO_HOME:-$HOME/.cargo}/bin
export PATH="$tools:$PATH"

have() { command -v "$1" >/dev/null 2>&1; }

fail() {
  echo "error: $*" >&2
  exit 1
}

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
  (set -e; "$@") 3>&1 >"$log" 2>&1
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
  # This is shown although the step's other output is not.
  echo "rustup could not fetch the wasm target, so it will be built from Debian's rustc-web." >&3
  echo "That package replaces Debian's own rustc and rustup packages, if they are installed." >&3
  scripts/wasm-toolchain
}

# Unoptimised, the tools build in half the time and run fast enough.
compile_tool() {
  CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=0 cargo install --force "$@"
}

# The platform, as the tools' authors name it in their releases.
platform() {
  local processor
  processor=$(uname -m | sed s/arm64/aarch64/)
  case $(uname -s) in
    Darwin) echo "$processor-apple-darwin" ;;
    *) echo "$processor-unknown-linux-musl" ;;
  esac
}

# download_tool PROGRAM PATH: installs a program from a release archive of its authors, if that can be had and runs.
download_tool() {
  local folder found
  folder=$(mktemp -d)
  have curl && curl -sSfL --connect-timeout 5 --max-time 300 "${RELEASES:-https://github.com}/$2" | tar -xz -C "$folder" &&
    found=$(find "$folder" -type f -name "$1" | head -n 1) && "$found" --version &&
    mkdir -p "$tools" && mv "$found" "$tools/$1"
  local status=$?
  rm -rf "$folder"
  return $status
}

need_trunk() {
  local version=0.21.14
  [[ "$(trunk --version 2>/dev/null)" == "trunk 0.2"[1-9].* ]] ||
    download_tool trunk "trunk-rs/trunk/releases/download/v$version/trunk-$(platform).tar.gz" ||
    compile_tool trunk --version $version --locked
}

# One of wasm-bindgen's programs. It must have the version of the library.
need_bindgen() {
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  # Compiling a second program reuses the work for the first.
  [ "$("$1" --version 2>/dev/null)" = "$1 $version" ] ||
    download_tool "$1" "wasm-bindgen/wasm-bindgen/releases/download/$version/wasm-bindgen-$version-$(platform).tar.gz" ||
    compile_tool wasm-bindgen-cli --version "$version" --bin "$1" --target-dir "${XDG_CACHE_HOME:-$HOME/.cache}/history-trees/bindgen"
}

# Three steps.
need_site_tools() {
  step "Rust and its wasm target (up to 2 minutes the first time)" need_rust
  step "Trunk (seconds to download, or about 5 minutes to compile)" need_trunk
  step "wasm-bindgen (seconds to download, or about 3 minutes to compile)" need_bindgen wasm-bindgen
}

need_node_packages() {
  have npm || debian_packages nodejs npm
  [ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --no-audit --no-fund
}

# CHROMIUM and FIREFOX name the browsers where they are not on the PATH.
find_browsers() {
  CHROMIUM=${CHROMIUM:-$(command -v chromium chromium-browser google-chrome | head -n 1 || true)}
  FIREFOX=${FIREFOX:-$(command -v firefox-esr firefox | head -n 1 || true)}
  export CHROMIUM FIREFOX
}

need_browsers() {
  find_browsers
  { [ -n "$CHROMIUM" ] && have chromedriver; } || debian_packages chromium chromium-driver fonts-dejavu-core
  [ -n "$FIREFOX" ] || debian_packages firefox-esr
}

need_linters() {
  { cargo clippy --version && cargo fmt --version; } >/dev/null 2>&1 || rustup component add clippy rustfmt
}
