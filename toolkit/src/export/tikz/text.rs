//! Users' text in TeX.

use history_trees_core::Scenario;
use history_trees_core::common::wording::printable;

/// From α to ω, and then from Α to Ω. Those that look like a Latin letter have no command.
const GREEK: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho
    \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P \Sigma
    \Sigma T \Upsilon \Phi X \Psi \Omega";
/// Each sign, with what makes it in a formula of plain LaTeX.
const SIGNS: &str = r"−- ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁿ^n ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ×\times ÷\div ·\cdot ⋅\cdot ±\pm ≤\le ≥\ge ≠\ne ≈\approx
    ≡\equiv ∈\in ∉\notin ⊂\subset ⊆\subseteq ∪\cup ∩\cap ∅\emptyset ∀\forall ∃\exists ¬\neg ∧\wedge ∨\vee ∞\infty ∑\sum
    √\surd ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil ⟨\langle ⟩\rangle ↑\uparrow ↓\downarrow →\rightarrow ←\leftarrow
    ↔\leftrightarrow ⇒\Rightarrow ⇔\Leftrightarrow ℓ\ell ′\prime";
/// LaTeX reads these as they are, in any font.
const PUNCTUATION: &str = "‘’“”–—§¡¿°£€•\u{A0}";

/// What makes this sign in a formula, if it is one that only a formula has.
pub fn symbol(letter: char) -> Option<&'static str> {
    match letter {
        _ if letter.is_ascii() => None,
        'α'..='ω' => GREEK.split_whitespace().nth(letter as usize - 'α' as usize),
        'Α'..='Ω' => GREEK.split_whitespace().nth(25 + letter as usize - 'Α' as usize),
        _ => SIGNS.split_whitespace().find_map(|sign| sign.strip_prefix(letter)),
    }
}

/// Text that pdflatex prints as it is. A letter that its default fonts lack is spelled as a code point.
pub fn escaped(text: &str) -> String {
    let command = |name: &str| format!("\\{name}{{}}");
    let escape = |letter: char| match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
        '\\' => command("textbackslash"),
        '^' => command("textasciicircum"),
        '~' => command("textasciitilde"),
        '<' => command("textless"),
        '>' => command("textgreater"),
        '|' => command("textbar"),
        '"' => "\\texttt{\\char34}".to_owned(),
        '…' => command("dots"),
        '\u{2009}' | '\u{202F}' => "\\,".to_owned(),
        // Braces stop ligatures such as -- and !`.
        '-' | '`' | '\'' => format!("{{{letter}}}"),
        _ if PUNCTUATION.contains(letter) => letter.to_string(),
        ' '..='~' | 'À'..='ž' if !"×÷ÐÞðþĄąĘęĐđĮįŲųĦħĸĿŀŉŊŋŦŧ".contains(letter) => {
            letter.to_string()
        }
        _ => match symbol(letter) {
            Some(symbol) => format!("${symbol}$"),
            None => format!("[U+{:04X}]", letter as u32),
        },
    };
    printable(text).chars().map(escape).collect()
}

/// The same for a label. The usual names of levels and agents, such as L0 and p1, are set as mathematics.
pub fn typeset(label: &str) -> String {
    let word = |word: &str| match word.split_at_checked(1) {
        Some((letter @ ("L" | "p"), number))
            if !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit()) =>
        {
            format!("${letter}_{{{number}}}$")
        }
        _ => escaped(word),
    };
    let phrase = |phrase: &str| phrase.split(' ').map(word).collect::<Vec<_>>().join(" ");
    label.split(", ").map(phrase).collect::<Vec<_>>().join(", ")
}

/// Spelled as code points, a name would not fit its agent. So such an agent gets its number, and a line of the comment
/// that is returned.
pub fn with_printable_names(scenario: &Scenario) -> (Scenario, String) {
    let (mut renamed, mut comment) = (scenario.clone(), String::new());
    for agent in 0..scenario.agent_count() {
        if let Some(name) =
            renamed.participants_mut()[agent].name.take_if(|name| escaped(name).contains("[U+"))
        {
            comment += &format!("% {} stands for {}\n", renamed.name(agent), printable(&name));
        }
    }
    (renamed, comment)
}
