//! The History Trees page and its JavaScript API. `docs/architecture.md` describes the parts.

mod api;
mod app;
mod browser;
#[cfg(all(test, target_arch = "wasm32"))]
mod browser_tests;
mod lesson;
mod model;
mod state;
mod view;
