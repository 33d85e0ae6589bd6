//! Writes `history-trees.js`, the JavaScript API, with its wasm inside it.
//!
//! The API must be ready as soon as it is imported. Fetching the wasm would take a top-level `await`, and WebKit mishandles
//! such a module when two others import it at once (its bug 242740).

use crate::site::{MODULES, Site};
use anyhow::Result;
use base64::prelude::{BASE64_STANDARD, Engine};

const FUNCTIONS: &str =
    "bounds, draw, makeLink, mark, readFile, readLink, run, search, studentsCopy, sweep, twin";
/// Chromium compiles no more than this without waiting. Only a debug build is larger.
const MOST_BYTES_AT_ONCE: usize = 8_000_000;

pub fn write(site: &Site) -> Result<()> {
    let [_, tools, _] = &MODULES;
    let mut script = "// The JavaScript API of History Trees. history-trees.d.ts documents it.\n".to_owned();
    for line in site.text(&tools.script())?.lines() {
        // Bundlers would look for the file that this names, and for the module's own types.
        if !line.starts_with("export {") && !line.contains("new URL(") && !line.contains("@ts-self-types") {
            script += line.strip_prefix("export ").unwrap_or(line);
            script += "\n";
        }
    }
    let wasm = site.bytes(&tools.wasm())?;
    let start = if wasm.len() <= MOST_BYTES_AT_ONCE {
        "initSync({ module: bytes })"
    } else {
        "await __wbg_init({ module_or_path: bytes })"
    };
    script += &format!(
        "const decode = (base64) => {{\n  const text = atob(base64);\n  \
         return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));\n}};\n\
         const bytes = decode(\"{}\");\n\
         {start};\n\
         // The sandbox for students' code runs a second copy of this module.\n\
         ownFiles = Promise.resolve({{ script: new TextDecoder().decode(decode(\"{}\")), wasm: bytes.buffer }});\n\
         export {{ {FUNCTIONS} }};\n",
        BASE64_STANDARD.encode(&wasm),
        BASE64_STANDARD.encode(site.bytes(&tools.script())?)
    );
    site.write("history-trees.js", script)
}
