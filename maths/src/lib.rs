//! A lesson's formulas. One that is accepted here is safe as HTML, and means the same to LaTeX.
//!
//! This is a crate of its own so that the page can fetch it alone, and only for a lesson that has formulas.

mod markup;

use pulldown_latex::config::DisplayMode;
use pulldown_latex::event::{Content, Event};
use pulldown_latex::{Parser, RenderConfig, Storage, push_mathml};
use std::convert::Infallible;

/// What both pulldown-latex and LaTeX know, with mathtools and amssymb. None defines a macro or reads a file.
const COMMANDS: &str = include_str!("commands.txt");
/// Those that may stand within a formula.
const ENVIRONMENTS: [&str; 12] = [
    "aligned",
    "array",
    "Bmatrix",
    "bmatrix",
    "cases",
    "dcases",
    "gathered",
    "matrix",
    "pmatrix",
    "smallmatrix",
    "Vmatrix",
    "vmatrix",
];
const TAKE_WORDS: [&str; 7] = ["text", "textbf", "textit", "textrm", "textsf", "texttt", "operatorname"];

/// One or more `math` elements, to stand side by side. Fails with the reason, as part of a sentence.
pub fn mathml(tex: &str, is_display: bool) -> Result<String, String> {
    check_commands(tex)?;
    let storage = Storage::new();
    let mut events = Vec::new();
    for event in Parser::new(tex, &storage) {
        let mut event = event.map_err(|error| reason_in(&error.to_string()))?;
        // A negative space would get a style attribute, which a strict Content-Security-Policy forbids.
        if let Event::Space { width: Some(width), .. } = &mut event {
            width.value = width.value.max(0.0);
        }
        events.push(event);
    }
    let display_mode = if is_display { DisplayMode::Block } else { DisplayMode::Inline };
    let (mut html, events) = (String::new(), events.into_iter().map(Ok::<_, Infallible>));
    push_mathml(&mut html, events, RenderConfig { display_mode, ..RenderConfig::default() })
        .map_err(|error| error.to_string())?;
    let (inside, mut html) = (markup::mended(&html), String::new());
    for part in markup::parts(&inside) {
        html += &format!("<math displaystyle=\"{is_display}\">{part}</math>");
    }
    Ok(html)
}

/// The library's later lines draw the place of the error.
fn reason_in(message: &str) -> String {
    match message.lines().next().unwrap_or_default().trim_start_matches("parsing error: ") {
        "expected a token" | "expected an argument" => "a command, _ or ^ lacks its argument".to_owned(),
        reason if reason.ends_with("not allowed in current environment") => {
            "& and \\\\ need an environment with room for them, such as aligned".to_owned()
        }
        reason => reason.to_owned(),
    }
}

/// The library accepts more than LaTeX does, and passes over comments and the bodies of macros, which LaTeX would obey.
fn check_commands(tex: &str) -> Result<(), String> {
    if tex.contains("^^") {
        return Err("it has ^^".to_owned());
    }
    let mut rest = tex;
    while let Some(start) = rest.find(['\\', '%']) {
        let Some(command) = rest[start..].strip_prefix('\\') else {
            return Err("% would start a comment; write \\%".to_owned());
        };
        let length = command.find(|letter: char| !letter.is_ascii_alphabetic()).unwrap_or(command.len());
        if length == 0 {
            rest = command
                .strip_prefix(|sign| " ,:;>!{}|#%&$_\\".contains(sign))
                .ok_or_else(|| format!("unknown command \\{}", command.chars().next().unwrap_or(' ')))?;
            continue;
        }
        let (name, after) = command.split_at(length);
        if !COMMANDS.split_whitespace().any(|known| known == name) {
            return Err(format!("unknown command \\{name}"));
        }
        if rest[..start].trim_end().ends_with(['_', '^']) && needs_braces(name) {
            return Err(format!("write {{\\{name}}}, since LaTeX needs braces here"));
        }
        check_argument(name, after)?;
        rest = after;
    }
    Ok(())
}

/// As `\max` does in `d_{\max}`.
fn needs_braces(command: &str) -> bool {
    let (tex, storage) = (format!("\\{command}"), Storage::new());
    let first = Parser::new(&tex, &storage).next();
    command.contains("dots")
        || matches!(first, Some(Ok(Event::Content(Content::Function(_) | Content::LargeOp { .. }))))
}

/// The library copies words without reading them, and does not escape the name of an operator.
fn check_argument(command: &str, after: &str) -> Result<(), String> {
    let argument = after.trim_start().strip_prefix('{').and_then(|rest| Some(rest.split_once('}')?.0));
    let is_plain = |words: &str| {
        !words
            .contains(|sign| "\\{$#&_^~".contains(sign) || (command == "operatorname" && "<>".contains(sign)))
    };
    if command == "begin" && !argument.is_some_and(|name| ENVIRONMENTS.contains(&name)) {
        Err(format!("\\begin takes one of {}", ENVIRONMENTS.join(", ")))
    } else if TAKE_WORDS.contains(&command) && !argument.is_some_and(is_plain) {
        Err(format!("\\{command} takes plain words in braces"))
    } else {
        Ok(())
    }
}
