//! The second wasm module: the JavaScript API, and the dialogs that the page loads on demand.

mod api;
mod code;
mod dialogs;
mod marking;
mod options;
mod own;
mod page;
mod png;
mod qr_code;
mod sandbox;
mod searches;
mod sweep;
