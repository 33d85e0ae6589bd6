//! Explains what an engine words poorly: the sandbox's rules, and the characters that come with code pasted from slides,
//! PDFs and chat.

use crate::sandbox::Fault;

/// Adds to a fault what is wrong with its line, or finds the line.
pub fn explain(fault: &mut Fault, code: &str) {
    if let Some(rule) = broken_rule(&fault.text) {
        fault.text = format!("{}. {rule}", fault.text.trim_end_matches('.'));
        return;
    }
    if !["SyntaxError", "ReferenceError"].iter().any(|kind| fault.text.contains(kind)) {
        return;
    }
    for (number, line) in (1..).zip(code.lines()) {
        if fault.line.is_none_or(|faulty| faulty == number)
            && let Some((column, advice)) = first_suspect(line)
        {
            fault.text = format!("{}. Column {column} has {advice}", fault.text.trim_end_matches('.'));
            fault.line = Some(number);
            return;
        }
    }
}

fn broken_rule(error: &str) -> Option<&'static str> {
    let has_any = |words: &[&str]| words.iter().any(|word| error.contains(word));
    if has_any(&["ReferenceError"])
        && has_any(&[" Date", " performance", " setTimeout", " crypto", " structuredClone"])
    {
        Some("Agents have no clock, and none of the browser's functions")
    } else if has_any(&["TypeError"]) && has_any(&["not extensible", "read only", "read-only", "readonly"]) {
        Some("Built-in objects are frozen, since all agents share them")
    } else {
        None
    }
}

/// Its column, from 1. In a comment or in text any character is fine, unless the text is never closed.
fn first_suspect(line: &str) -> Option<(usize, String)> {
    let letters: Vec<char> = line.chars().collect();
    let mut place = 0;
    while let Some(&letter) = letters.get(place) {
        match letter {
            '/' if letters.get(place + 1) == Some(&'/') => return None,
            '"' | '\'' | '`' => place = closing_quote(&letters, place).unwrap_or(place),
            _ => {
                if let Some(advice) = advice_on(letter) {
                    return Some((place + 1, advice));
                }
            }
        }
        place += 1;
    }
    None
}

fn closing_quote(letters: &[char], opening: usize) -> Option<usize> {
    let mut place = opening + 1;
    while *letters.get(place)? != letters[opening] {
        place += if letters[place] == '\\' { 2 } else { 1 };
    }
    Some(place)
}

fn advice_on(letter: char) -> Option<String> {
    let (name, plain) = match letter {
        '“' | '”' | '„' => ("a curly quote", "\"".to_owned()),
        '‘' | '’' | '‚' => ("a curly quote", "'".to_owned()),
        '−' => ("a minus sign", "-".to_owned()),
        '\u{2010}'..='\u{2015}' => ("a dash", "-".to_owned()),
        '×' | '·' | '∗' => ("a multiplication sign", "*".to_owned()),
        '…' => ("an ellipsis", "...".to_owned()),
        '≤' => ("a mathematical sign", "<=".to_owned()),
        '≥' => ("a mathematical sign", ">=".to_owned()),
        '≠' => ("a mathematical sign", "!==".to_owned()),
        '！'..='～' => {
            ("a full-width character", char::from_u32(letter as u32 - '！' as u32 + '!' as u32)?.into())
        }
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' => {
            return Some(format!("an invisible character, U+{:04X}; delete it", letter as u32));
        }
        _ => return None,
    };
    Some(format!("{name}, {letter}, where JavaScript needs {plain}"))
}

#[cfg(test)]
#[test]
fn only_a_character_outside_text_and_comments_is_blamed() {
    let found =
        |line| first_suspect(line).map(|(column, advice)| format!("{column}: {advice}")).unwrap_or_default();
    assert_eq!(found("a = “b”"), "5: a curly quote, “, where JavaScript needs \"");
    assert_eq!(found("'a’, 1"), "3: a curly quote, ’, where JavaScript needs '");
    assert_eq!(found("'−\\'' + 2 − 1"), "11: a minus sign, −, where JavaScript needs -");
    assert_eq!(found("f（）"), "2: a full-width character, （, where JavaScript needs (");
    assert_eq!(found("ℓ\u{200B}"), "2: an invisible character, U+200B; delete it");
    assert_eq!(found("\"“\" ) // n − 1"), "");
}
