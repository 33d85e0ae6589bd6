//! Mends the library's MathML, and lets a long formula wrap.

const THIN_SPACE: &str = "<mspace width=\"0.1667em\" />";
const SCRIPTS: [&str; 6] = ["<msub>", "<msup>", "<msubsup>", "<munder>", "<mover>", "<munderover>"];
/// As in TeX, a line may end after these.
const BREAKS: [&str; 14] = ["=", "&lt;", "&gt;", "≤", "≥", "≠", "≈", "≡", "⊆", "→", "⇒", "⟹", "⟺", "+"];

/// What stands inside the `math` element.
pub fn mended(html: &str) -> String {
    let inside = html.split_once('>').and_then(|(_, rest)| rest.strip_suffix("</math>")).unwrap_or_default();
    let mut inside =
        inside.replace("><</", ">&lt;</").replace(">></", ">&gt;</").replace("><\u{338}", ">&lt;\u{338}");
    // In `n \log^2 n`, the library puts the space inside the script, where it would be taken for the base.
    for script in SCRIPTS {
        inside = inside.replace(&[script, THIN_SPACE].concat(), &[THIN_SPACE, script].concat());
    }
    // Few fonts can stretch these, so the page's styles draw a rule in their place.
    inside
        .replace(">‾</m", " class=\"over\">‾</m")
        .replace(">_</mo></munder>", " class=\"under\">_</mo></munder>")
}

/// A browser never breaks a line inside a `math` element, so each of these parts gets its own.
pub fn parts(inside: &str) -> Vec<&str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, _) in inside.match_indices('<') {
        let tag = inside[at..].split_inclusive('>').next().unwrap_or_default();
        if tag.starts_with("</") {
            depth -= 1;
        } else if !tag.ends_with("/>") {
            depth += 1;
        }
        let sign = inside[..at].rsplit('>').next().unwrap_or_default();
        let end = at + tag.len();
        if depth == 0 && tag == "</mo>" && BREAKS.contains(&sign) && end < inside.len() {
            parts.push(&inside[start..end]);
            start = end;
        }
    }
    parts.push(&inside[start..]);
    parts
}
