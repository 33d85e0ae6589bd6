//! Makes a release's wasm smaller and faster with wasm-opt.

use crate::site::{MODULES, Module, Site};
use anyhow::{Context, Result, ensure};
use std::ffi::OsStr;
use std::process::Command;

const FEATURES: [&str; 7] = [
    "bulk-memory",
    "nontrapping-float-to-int",
    "sign-ext",
    "mutable-globals",
    "reference-types",
    "multivalue",
    "simd",
];

/// Inlining more than the smallest functions makes the compressed file larger. Sorting by name puts the copies of a
/// generic function side by side, where gzip sees how alike they are. A second -O2 finds what the first has laid bare.
const PAGE_PASSES: [&str; 5] = [
    "--one-caller-inline-max-function-size=15",
    "--always-inline-max-function-size=2",
    "-O2",
    "-O2",
    "--reorder-functions-by-name",
];
const TOOLS_PASSES: [&str; 2] = ["-O2", "--skip-pass=inlining-optimizing"];

/// `program` is the wasm-opt of npm's `binaryen`, which is JavaScript.
pub fn optimise(site: &Site, program: &OsStr) -> Result<()> {
    let [page, tools, maths] = &MODULES;
    run_wasm_opt(program, site, page, &PAGE_PASSES)?;
    run_wasm_opt(program, site, maths, &PAGE_PASSES)?;
    run_wasm_opt(program, site, tools, &TOOLS_PASSES)
}

fn run_wasm_opt(program: &OsStr, site: &Site, module: &Module, passes: &[&str]) -> Result<()> {
    let wasm = site.path(&module.wasm());
    let status = Command::new("node")
        .arg(program)
        .args(passes)
        .args(FEATURES.map(|feature| format!("--enable-{feature}")))
        .arg(&wasm)
        .arg("-o")
        .arg(&wasm)
        .status()
        .context("cannot start Node.js for wasm-opt")?;
    ensure!(status.success(), "wasm-opt failed on {}", module.wasm());
    Ok(())
}
