//! The History Trees page. `docs/contributing/architecture.md` describes the parts.

mod app;
mod autosave;
mod browser;
#[cfg(all(test, target_arch = "wasm32"))]
mod browser_tests;
mod host;
mod model;
mod state;
mod view;

/// Mounts the page. Only the boot script calls this. `load_part` returns a promise of another module or a lesson.
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn start(root: web_sys::Element, load_part: js_sys::Function) {
    browser::tools::set_loader(load_part);
    yew::Renderer::<app::App>::with_root_and_props(root, app::Props { link: None }).render();
}
