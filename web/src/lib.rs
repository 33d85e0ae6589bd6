//! The History Trees page. `docs/architecture.md` describes the parts.

mod app;
mod browser;
#[cfg(all(test, target_arch = "wasm32"))]
mod browser_tests;
mod host;
mod lesson;
mod model;
mod state;
mod view;

/// Mounts the page. Only the boot script calls this. `load_tools` returns a promise of the tools module.
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn start(root: web_sys::Element, load_tools: js_sys::Function) {
    browser::tools::set_loader(load_tools);
    yew::Renderer::<app::App>::with_root_and_props(root, app::Props { link: None }).render();
}
