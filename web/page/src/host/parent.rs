//! The page around an embed. Nobody else is listened to or told anything.

use crate::model::Model;
use gloo::utils::window;
use history_trees_web_shared::message::to_js;
use js_sys::Reflect;
use serde::Serialize;
use web_sys::Window;

pub const PREFIX: &str = "history-trees:";

pub fn parent(model: &Model) -> Option<Window> {
    window().parent().ok()?.filter(|parent| model.state.frame.embed && *parent != window())
}

/// `fields` is a struct or a JSON object.
pub fn post(parent: &Window, kind: &str, fields: impl Serialize) {
    if let Ok(message) = to_js(&fields) {
        _ = Reflect::set(&message, &"type".into(), &format!("{PREFIX}{kind}").into());
        // Any page may embed the playground, and sees nothing that is not on its own screen.
        _ = parent.post_message(&message, "*");
    }
}
