# shellcheck shell=bash
# Sourced by the other scripts. Each need_* function installs what is missing, and says so.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

CACHE="${XDG_CACHE_HOME:-$HOME/.cache}"
TOOLS="$CACHE/hemoplan/tools"
DEBIAN="$TOOLS/debian"
WASM=wasm32-unknown-unknown
PATH="$TOOLS/bin:$PWD/node_modules/.bin:$PATH"

say() { printf '==> %s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
has() { command -v "$1" >/dev/null; }

has cargo || fail "Rust is needed. Install it from https://rustup.rs and run this again."
has npm || fail "Node.js 20 or later is needed. Install it from https://nodejs.org and run this again."

# Asks before it uses sudo, unless HEMOPLAN_SUDO=yes has answered already.
apt_install() {
  has apt-get || fail "Install these with your system's package manager and run this again: $*"
  local root=(env DEBIAN_FRONTEND=noninteractive) answer="${HEMOPLAN_SUDO:-}"
  if [ "$(id -u)" != 0 ]; then
    if [ -z "$answer" ] && [ -t 0 ]; then
      read -r -p "These packages are needed: $*. Install them with sudo? [y/N] " answer || true
    fi
    [[ "$answer" == [yY]* ]] || fail "Install them with 'sudo apt-get install $*' and run this again."
    root=(sudo "${root[@]}")
  fi
  say "Installing Debian packages: $*"
  "${root[@]}" apt-get update -qq
  "${root[@]}" apt-get install -y -qq --no-install-recommends "$@"
}

has_version() { [[ "$("$1" --version 2>/dev/null) " == *" $2 "* ]]; }

# need_tool COMMAND CRATE VERSION [FLAG...]: takes that version from PATH, from Cargo or from
# Trunk's downloads, and compiles it only if none of them has it.
need_tool() {
  has_version "$1" "$3" && return
  local found
  while read -r found; do
    if has_version "$found" "$3"; then
      say "Using $found"
      mkdir -p "$TOOLS/bin"
      ln -sf "$found" "$TOOLS/bin/$1"
      hash -r
      return
    fi
  done < <(type -ap "$1"; printf '%s\n' "${CARGO_HOME:-$HOME/.cargo}/bin/$1" "$CACHE/trunk/$1-$3/$1")
  say "Installing $2 $3 in $TOOLS. This takes a few minutes, once."
  # Optimising a tool would take minutes, and save only seconds in a build.
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=false CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    cargo install --root "$TOOLS" --force --no-default-features --bin "$1" "$2" --version "$3" "${@:4}"
  hash -r
}

need_node_packages() {
  [ node_modules/.package-lock.json -nt package-lock.json ] && return
  say "Installing the npm packages of package.json in node_modules"
  npm ci --no-audit --no-fund
}

has_wasm_target() { [ -d "$(rustc --print target-libdir --target "$WASM")" ]; }

has_debian_rust() {
  [ -x /usr/bin/cargo-clippy ] && [ -x /usr/bin/cargo ] &&
    [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library" ]
}

# Builds the WebAssembly standard library from Debian's source, once for every checkout and profile.
build_debian_sysroot() {
  local scratch libraries="$DEBIAN/lib/rustlib/$WASM/lib"
  scratch="$(mktemp -d)"
  rm -rf "$DEBIAN"
  mkdir -p "$DEBIAN/bin" "$libraries" "$scratch/src"
  ln -s /usr/bin/{cargo,rustc,cargo-clippy,clippy-driver} "$DEBIAN/bin"
  printf '[package]\nname = "empty"\nedition = "2024"\n' >"$scratch/Cargo.toml"
  touch "$scratch/src/lib.rs"
  (
    cd "$scratch" &&
      PATH="$DEBIAN/bin:$PATH" CARGO_TARGET_DIR=target RUSTC_BOOTSTRAP=1 \
        CARGO_PROFILE_RELEASE_PANIC=abort CARGO_PROFILE_RELEASE_OPT_LEVEL=s \
        RUSTFLAGS="-Cembed-bitcode=yes" \
        cargo build --release --target "$WASM" -Zbuild-std=std,panic_abort,test
  )
  find "$scratch/target/$WASM" -name 'lib*-*.r*' ! -name 'libempty*' -exec cp {} "$libraries" \;
  rm -rf "$scratch"
  /usr/bin/rustc --version >"$DEBIAN/version"
}

need_wasm_compiler() {
  has_wasm_target && return
  has_debian_rust && /usr/bin/rustc --version | cmp -s - "$DEBIAN/version" && return
  say "Adding the $WASM target with rustup"
  has rustup && rustup target add "$WASM" && return
  say "rustup could not add it, so Debian's Rust will build the standard library in $DEBIAN"
  has_debian_rust || apt_install rustc-web cargo-web rust-web-src rust-web-clippy
  build_debian_sysroot
}

# Runs a command with a cargo that can compile to WebAssembly.
with_wasm() {
  if has_wasm_target; then
    "$@"
  else
    local linker
    linker="$(rustc --print target-libdir)/../bin/rust-lld"
    PATH="$DEBIAN/bin:$PATH" CARGO_TARGET_DIR="$PWD/target/debian" \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot=$DEBIAN" \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER="$linker" "$@"
  fi
}

need_rust_linters() {
  cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1 && return
  say "Adding rustfmt and clippy with rustup"
  rustup component add rustfmt clippy
}

need_build_tools() {
  need_wasm_compiler
  need_tool trunk trunk 0.21.14 --locked
  # Its lock file names a version that some registries lack, so it is not --locked.
  need_tool wasm-bindgen wasm-bindgen-cli 0.2.130
  need_node_packages
  # Trunk runs offline, so that it never downloads a tool, and then it cannot fetch crates either.
  cargo fetch --locked
}

# need_browser VARIABLE DEBIAN_PACKAGE OTHER_NAME...: sets the variable to the program, unless it is set.
need_browser() {
  local name
  for name in "${!1:-}" "${@:2}"; do
    if has "$name"; then
      export "$1=$(command -v "$name")"
      return
    fi
  done
  apt_install "$2"
  export "$1=/usr/bin/$2"
}

need_chromium() {
  need_browser CHROMIUM chromium chromium-browser google-chrome \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
}

need_firefox() {
  need_browser FIREFOX firefox-esr firefox /Applications/Firefox.app/Contents/MacOS/firefox
}

need_mps_solvers() {
  has cbc && has glpsol && return
  apt_install coinor-cbc glpk-utils
}

need_libreoffice() {
  has soffice || apt_install libreoffice-calc
}

# Puts a Python with the packages of scripts/requirements.txt first on PATH.
need_python() {
  local home="$TOOLS/python"
  if ! cmp -s scripts/requirements.txt "$home/requirements.txt"; then
    say "Installing the Python packages of scripts/requirements.txt in $home"
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
    python3 -m venv "$home"
    "$home/bin/pip" install --quiet --requirement scripts/requirements.txt
    cp scripts/requirements.txt "$home"
  fi
  PATH="$home/bin:$PATH"
}
