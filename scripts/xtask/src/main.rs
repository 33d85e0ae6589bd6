//! Build chores that Trunk runs before and after each build. They need no shell, so they work on Windows too.

mod api;
mod manual;
mod optimise;
mod single_file;
mod site;
mod stamp;
mod styles;
mod wasm_target;

use anyhow::{Context, Result, bail};
use site::Site;
use std::env;
use std::process::ExitCode;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<()> {
    match env::args().nth(1).as_deref() {
        Some("add-wasm-target") => wasm_target::add_if_missing(),
        Some("finish-site") => finish_site(),
        _ => bail!("usage: cargo xtask add-wasm-target | finish-site"),
    }
}

fn finish_site() -> Result<()> {
    let folder =
        env::var_os("TRUNK_STAGING_DIR").context("TRUNK_STAGING_DIR is not set; run `trunk build`")?;
    let site = Site::new(folder.into());
    if let Some(program) = env::var_os("WASM_OPT") {
        optimise::optimise(&site, &program)?;
    }
    // wasm-bindgen would put a crate's own JavaScript in files of their own, which the single file cannot have.
    for script in [
        include_str!("../../../web/tools/src/own/values.js"),
        include_str!("../../../web/tools/src/own/vista.js"),
        include_str!("../../../web/tools/src/sandbox/copies.js"),
        include_str!("../../../web/tools/src/sandbox/frame.js"),
        include_str!("../../../web/tools/src/sandbox/lockdown.js"),
        include_str!("../../../web/tools/src/sandbox/worker.js"),
    ] {
        // They become one module, so they need not import each other.
        let lines = script.split_inclusive('\n').filter(|line| !line.starts_with("import {"));
        site.append("history-trees-web-tools.js", lines.collect::<String>())?;
    }
    styles::join(&site)?;
    stamp::stamp(&site)?;
    api::write(&site)?;
    manual::write(&site)?;
    if env::var("TRUNK_PROFILE").as_deref() == Ok("release") {
        single_file::write(&site)?;
    }
    Ok(())
}
