//! The words of a column's heading.

/// In lower case. `fromNode_2` has three.
pub fn all_words(heading: &str) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    for letter in heading.chars() {
        if (last.is_lowercase() && letter.is_uppercase()) || last.is_numeric() != letter.is_numeric() {
            spaced.push(' ');
        }
        spaced.push(if letter.is_alphanumeric() { letter.to_ascii_lowercase() } else { ' ' });
        last = letter;
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

pub fn names_dates(heading: &str) -> bool {
    heading.to_ascii_lowercase().contains("date")
}
