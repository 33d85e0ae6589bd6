//! From key events to the names that the table of commands uses.

use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent};

/// Such as `A`, `Shift+←` or `Ctrl+Z`. Keys with Alt belong to the browser, unless AltGr types a character.
pub fn name(event: &KeyboardEvent) -> Option<String> {
    let has_alt_graph = event.get_modifier_state("AltGraph");
    if (event.alt_key() && !has_alt_graph) || event.is_composing() || event.default_prevented() {
        return None;
    }
    let key = typed(event);
    let key = match key.as_str() {
        " " => "Space",
        "ArrowLeft" => "←",
        "ArrowRight" => "→",
        "ArrowUp" => "↑",
        "ArrowDown" => "↓",
        other => other,
    };
    let control = (event.ctrl_key() || event.meta_key()) && !has_alt_graph;
    let shift = event.shift_key() && (control || key.len() > 1);
    let key = if key.len() == 1 { key.to_ascii_uppercase() } else { key.to_owned() };
    Some(format!("{}{}{key}", if control { "Ctrl+" } else { "" }, if shift { "Shift+" } else { "" }))
}

/// A key that types a letter of another script stands for what a US keyboard has in its place. On any Latin layout, a key
/// stands for what it types.
pub fn typed(event: &KeyboardEvent) -> String {
    const LAST_LATIN_LETTER: char = '\u{24F}';
    let (key, code) = (event.key(), event.code());
    let code = code.as_str();
    let is_other_script = key.starts_with(|letter: char| letter > LAST_LATIN_LETTER);
    // Hebrew has an apostrophe among its letters.
    if !is_other_script && (key.as_str(), code) != ("'", "KeyW") {
        return key;
    }
    match code {
        "Comma" => ",",
        "Period" => ".",
        "BracketLeft" => "[",
        "BracketRight" => "]",
        _ => code.strip_prefix("Key").or(code.strip_prefix("Digit")).unwrap_or(&key),
    }
    .to_owned()
}

/// Whether the key was pressed in an element that fits the selector.
pub fn is_within(event: &KeyboardEvent, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| target.closest(selector).is_ok_and(|found| found.is_some()))
}

/// The key's name, unless it is typing. A clicker must work wherever the last click has left the focus.
pub fn of_clicker(event: &KeyboardEvent) -> Option<String> {
    let key = name(event)?;
    let is_typing = is_within(event, "textarea, input:not([type=range], [type=checkbox])")
        || (key == "Space" && is_within(event, "dialog, [type=checkbox]"));
    (!is_typing || key.starts_with("Page") || key.ends_with("F5")).then_some(key)
}

/// The key's name, unless the focused element has its own use for it.
pub fn shortcut(event: &KeyboardEvent) -> Option<String> {
    let key = name(event)?;
    let within = |selector: &str| is_within(event, selector);
    let taken = within("dialog, textarea, input:not([type=range], [type=checkbox])")
        || (within("select") && !key.starts_with("Ctrl+"))
        || (key == "Space" && within("button, a, summary, [type=checkbox]"))
        || (matches!(&*key, "←" | "→" | "↑" | "↓" | "Home" | "End")
            && within("[type=range], [role=separator], .scroll:focus"));
    (!taken).then_some(key)
}
