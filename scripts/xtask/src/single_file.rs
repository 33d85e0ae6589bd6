//! Writes `history-trees.html`, the whole product in one file.

use crate::site::{MODULES, Module, Site};
use crate::styles;
use anyhow::{Context, Result};
use base64::prelude::{BASE64_STANDARD, Engine};

pub fn write(site: &Site) -> Result<()> {
    let index = site.text("index.html")?;
    let (head, body) = index.split_once("</head>").context("index.html has no </head>")?;
    let (body, _) = body.split_once("<script").context("the body of index.html has no script")?;

    let mut page = String::new();
    for line in head.lines() {
        if !line.contains("<link ") && !line.contains("<!--") {
            page += line;
            page += "\n";
        }
    }
    // "Download as a web page" puts a lesson here.
    page += "<meta name=\"lesson\" content=\"\">\n";
    let styles = site.text(styles::JOINED)?;
    let icon = BASE64_STANDARD.encode(site.bytes("icon.svg")?);
    page += &format!("<link rel=\"icon\" href=\"data:image/svg+xml;base64,{icon}\">\n");
    page += &format!("<style>\n{styles}</style>\n</head>{body}");
    page +=
        &format!("<script id=\"lesson-text\" type=\"text/plain\">{}</script>\n", site.text("lesson.txt")?);
    for module in &MODULES {
        page += &inline(site, module)?;
    }
    page += &format!("<script>\n{}</script></body></html>\n", site.text("boot.js")?);
    site.write("history-trees.html", page)
}

/// A module's wasm and script, where `boot.js` looks for them.
fn inline(site: &Site, module: &Module) -> Result<String> {
    let Module { name, exports } = module;
    let wasm = BASE64_STANDARD.encode(site.bytes(&module.wasm())?);
    let script = site.text(&module.script())?;
    Ok(format!(
        "<script id=\"{name}-wasm\" type=\"text/plain\">{wasm}</script>\n\
         <script type=\"module\">\n{script}globalThis[\"{name}\"] = {{ default: __wbg_init, {exports} }};</script>\n"
    ))
}
