//! Users' text in TeX.

use history_trees_core::Scenario;
use history_trees_core::common::wording::printable;

const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "circ",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

/// Text that pdflatex prints as it is. A letter that its default fonts lack is spelled as a code point.
pub fn escaped(text: &str) -> String {
    let command = |name: &str| format!("\\{name}{{}}");
    let math = |name: &str| format!("$\\{name}$");
    let escape = |letter: char| match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
        '\\' => command("textbackslash"),
        '^' => command("textasciicircum"),
        '~' => command("textasciitilde"),
        '<' => command("textless"),
        '>' => command("textgreater"),
        '|' => command("textbar"),
        '"' => command("textquotedbl"),
        '…' => command("dots"),
        // Braces stop ligatures such as -- and !`.
        '-' | '`' | '\'' => format!("{{{letter}}}"),
        '−' => "$-$".to_owned(),
        '²' => "$^2$".to_owned(),
        '³' => "$^3$".to_owned(),
        '⁴' => "$^4$".to_owned(),
        '⁵' => "$^5$".to_owned(),
        '×' => math("times"),
        '≤' => math("le"),
        '↑' => math("uparrow"),
        '→' => math("rightarrow"),
        'ℓ' => math("ell"),
        'α'..='ω' => math(GREEK[letter as usize - 'α' as usize]),
        ' '..='~' | 'À'..='ž' if !"ÐÞðþĄąĘęĐđĮįŲųĦħĸĿŀŉŊŋŦŧ".contains(letter) => {
            letter.to_string()
        }
        _ => format!("[U+{:04X}]", letter as u32),
    };
    printable(text).chars().map(escape).collect::<String>().replace("\\textquotedbl{}", "\\texttt{\\char34}")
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
