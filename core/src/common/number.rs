//! Exact numbers, read from and written as text.

use super::limits;
use super::wording::{grouped, quoted};
use crate::common::prelude::*;
use core::ops::RangeInclusive;
use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// An exact fraction of any size, from the `num-rational` crate.
pub type Rational = num_rational::BigRational;

/// Longer decimals read better as fractions.
const MOST_PLACES: u32 = 20;

pub fn whole(value: u64) -> Rational {
    Rational::from_integer(value.into())
}

/// `*total += amount`, without the slow search for a common factor where both are whole.
pub fn add_to(total: &mut Rational, amount: &Rational) {
    if total.is_integer() && amount.is_integer() {
        *total = Rational::from_integer(total.numer() + amount.numer());
    } else {
        *total += amount;
    }
}

pub fn sum<'a>(amounts: impl Iterator<Item = &'a Rational>) -> Rational {
    let mut total = Rational::zero();
    for amount in amounts {
        add_to(&mut total, amount);
    }
    total
}

/// Reads `3`, `-2.50`, `1e-3` or `5/2`. Text that is no number gives `None`.
pub fn parse(text: &str) -> Result<Option<Rational>, Error> {
    let value = fraction(text, 2 * limits::DIGITS.most as usize)?;
    if let Some(value) = &value {
        limits::DIGITS.check_len(digits(value.numer()).max(digits(value.denom())))?;
    }
    Ok(value)
}

/// The same for what a program has computed, with room for every float from 5e-324 to 1e308.
pub fn parse_any_float(text: &str) -> Option<Rational> {
    fraction(text, 400).ok()?
}

/// The shortest decimal that gives this float, which is what a user means by it: 0.1 is a tenth.
pub fn of_float(float: f64) -> Option<Rational> {
    if f64::from(float as i32) == float {
        return Some(Rational::from_integer((float as i32).into()));
    }
    parse_any_float(&format!("{float:e}"))
}

fn fraction(text: &str, roomy: usize) -> Result<Option<Rational>, Error> {
    let Some((above, below)) = text.split_once('/') else { return decimal(text, roomy) };
    Ok(match (decimal(above, roomy)?, decimal(below, roomy)?) {
        (Some(above), Some(below)) if !below.is_zero() => Some(above / below),
        _ => None,
    })
}

/// Three decimal places, or three digits and an exponent where the places would say nothing.
pub fn approximately(value: &Rational) -> String {
    match value.to_f64() {
        Some(float) if float != 0.0 && !(0.001..1e15).contains(&float.abs()) => format!("{float:.2e}"),
        _ => rounded(value, 3),
    }
}

/// The nearest float to a decimal, unless that is infinite.
pub fn parse_float(text: &str) -> Option<f64> {
    text.trim().replace('−', "-").parse::<f64>().ok().filter(|number| number.is_finite())
}

const MARKS: [char; 7] = [',', '.', ' ', '\'', '\u{A0}', '\u{202F}', '’'];

/// Rewrites a number whose decimal mark is known, with a point and without grouped thousands. `None` if its other marks
/// do not group thousands. The digits are not checked.
pub fn ungrouped(text: &str, decimal: char) -> Option<String> {
    let (before, after) = text.split_once(decimal).unwrap_or((text, ""));
    let groups: Vec<&str> =
        before.splitn(40, before.chars().find(|letter| MARKS.contains(letter)).unwrap_or(decimal)).collect();
    let (first, others) = (split_sign(groups[0]).1, &groups[1..]);
    let leads_groups = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let is_grouped = others.is_empty()
        || (leads_groups && others.iter().all(|group| group.len() == 3 && all_digits(group)));
    let point = if before.len() < text.len() { "." } else { "" };
    (is_grouped && !after.contains(MARKS)).then(|| format!("{}{point}{after}", groups.concat()))
}

/// The same where the mark is not known, as in `2,5` or `1 234,5`. `None` if the text is no such number. `1,234` could be
/// either, and is refused.
pub fn with_decimal_point(text: &str) -> Result<Option<String>, Error> {
    let unsigned = split_sign(text).1;
    // An address or a version, such as 192.168.100.200. Nobody writes one of its parts with a leading zero.
    let is_address = unsigned.split('.').all(|part| part.parse::<u8>().is_ok() && !part.starts_with('0'));
    if is_address || !unsigned.split(MARKS).all(all_digits) {
        return Ok(None);
    }
    match ['.', ','].map(|decimal| ungrouped(text, decimal)) {
        [Some(joined), Some(pointed)] if text.contains(',') => {
            Err(Error::new(format!("{} could mean {joined} or {pointed}; write one of those", quoted(text))))
        }
        [with_point, with_comma] => Ok(with_point.or(with_comma).filter(|plain| plain != text)),
    }
}

/// With ASCII in place of the digits and signs that Japanese, Chinese, Arabic, Persian and Hindi keyboards type.
pub fn with_plain_digits(text: &str) -> String {
    let plain = |letter: char| {
        let shifted =
            |zero: char, plain_zero: u8| char::from(plain_zero + (letter as u32 - zero as u32) as u8);
        match letter {
            '＋'..='９' => shifted('＋', b'+'),
            '٠'..='٩' => shifted('٠', b'0'),
            '۰'..='۹' => shifted('۰', b'0'),
            '०'..='९' => shifted('०', b'0'),
            '。' | '٫' => '.',
            other => other,
        }
    };
    text.chars().map(plain).collect()
}

/// Reads a whole number that someone typed.
pub fn parse_whole(text: &str, range: RangeInclusive<u64>) -> Result<u64, Error> {
    // "1.000" is a thousand to many people, so only a plain number will do.
    let value = with_plain_digits(text).trim().parse::<u64>().ok().filter(|value| range.contains(value));
    value.ok_or_else(|| {
        let [least, most] = [*range.start(), *range.end()].map(grouped);
        Error::new(format!(
            "expected a whole number from {least} to the limit of {most}, but found {}",
            quoted(text)
        ))
    })
}

fn digits(number: &BigInt) -> usize {
    number.magnitude().to_string().len()
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '−']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn all_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A mantissa or an exponent past `roomy` is refused before any arithmetic, which would be slow.
fn decimal(text: &str, roomy: usize) -> Result<Option<Rational>, Error> {
    let (negative, text) = split_sign(text.trim());
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (small, exponent) = split_sign(exponent);
    let (before, after) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let mantissa = format!("{before}{after}");
    if !all_digits(&mantissa) || !all_digits(exponent) {
        return Ok(None);
    }
    let exponent = exponent.parse::<u32>().ok().filter(|&power| power as usize <= roomy);
    let (Some(exponent), true) = (exponent, mantissa.len() <= roomy) else {
        return Err(limits::DIGITS.exceeded());
    };
    let ten = BigInt::from(10);
    let (up, down) = if small { (0, exponent) } else { (exponent, 0) };
    Ok(mantissa.parse::<BigInt>().ok().map(|mantissa| {
        let value = Rational::new(mantissa * ten.pow(up), ten.pow(down + after.len() as u32));
        if negative { -value } else { value }
    }))
}

/// `3` or `2.5` where that is exact and short, otherwise a fraction such as `1/3`.
pub fn format(value: &Rational) -> String {
    let mut scale = BigInt::one();
    for places in 0..=MOST_PLACES {
        if (&scale % value.denom()).is_zero() {
            return rounded(value, places);
        }
        scale *= 10;
    }
    value.to_string()
}

/// The same for a result. What came from a float stays a decimal, however many places it has.
pub fn format_result(value: &Rational) -> String {
    let text = format(value);
    match value.to_f64() {
        Some(float) if text.contains('/') && of_float(float).as_ref() == Some(value) => {
            if float.abs() < 1e-9 { format!("{float:e}") } else { float.to_string() }
        }
        _ => text,
    }
}

/// A decimal with so many significant digits, without zeros at its end.
pub fn significant(value: &Rational, digits: usize) -> String {
    let short = value.to_f64().and_then(|float| parse_any_float(&format!("{float:.*e}", digits - 1)));
    format_result(short.as_ref().unwrap_or(value))
}

/// A decimal with exactly this many places.
pub fn rounded(value: &Rational, places: u32) -> String {
    let scaled = (value * BigInt::from(10).pow(places)).round().to_integer();
    let places = places as usize;
    let mut text = format!("{:0>width$}", scaled.magnitude().to_string(), width = places + 1);
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
    if scaled.is_negative() { format!("-{text}") } else { text }
}

/// For serde: a fraction as text such as `1/3`.
pub mod as_text {
    use super::{Rational, String, parse_any_float};
    use serde::{Deserialize, Deserializer, Serializer, de::Error};

    pub fn serialize<S: Serializer>(number: &Rational, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(number)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Rational, D::Error> {
        parse_any_float(&String::deserialize(deserializer)?).ok_or_else(|| Error::custom("expected a number"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn canonical(text: &str) -> Option<String> {
        parse(text).unwrap().map(|value| format(&value))
    }

    #[test]
    fn spellings_of_one_value_are_one_number() {
        for text in ["2.5", "2.50", "5/2", " +25e-1 ", "0.25E1", "-5/-2", "10 / 4"] {
            assert_eq!(canonical(text).as_deref(), Some("2.5"), "{text}");
        }
        assert_eq!(canonical("-.05").as_deref(), Some("-0.05"));
        assert_eq!(canonical("2/6").as_deref(), Some("1/3"));
        assert_eq!(canonical("-0").as_deref(), Some("0"));
    }

    #[test]
    fn other_text_is_no_number() {
        for text in ["", "red", ".", "1/0", "1/2/3", "e5", "1e", "1_000", "NaN", "1.2.3", "--1"] {
            assert_eq!(canonical(text), None, "{text}");
        }
    }

    #[test]
    fn commas_and_groups_are_read_unless_ambiguous() {
        for (text, plain) in [
            ("2,5", "2.5"),
            ("-0,125", "-0.125"),
            ("1 234,5", "1234.5"),
            ("1,234.5", "1234.5"),
            ("1.234.567", "1234567"),
            ("1'000", "1000"),
        ] {
            assert_eq!(with_decimal_point(text).unwrap().as_deref(), Some(plain));
        }
        for text in ["2.5", "7", "red, blue", "1,2,3", "10.0.0.1", "192.168.100.200", "10.100.200", "1 2", ""]
        {
            assert_eq!(with_decimal_point(text), Ok(None));
        }
        assert!(with_decimal_point("1,234").unwrap_err().to_string().contains("1234 or 1.234"));
    }

    #[test]
    fn digits_of_other_keyboards_are_read() {
        for twelve in ["１２", "　＋１２", "١٢", "۱۲", "१२"] {
            assert_eq!(parse_whole(twelve, 0..=20), Ok(12));
        }
        assert_eq!(with_plain_digits("－２．５／３"), "-2.5/3");
    }

    #[test]
    fn long_numbers_are_refused() {
        assert!(parse(&"9".repeat(100)).is_ok());
        for text in ["9".repeat(101), "1e999999999999".into(), "1e-100".into()] {
            assert!(parse(&text).unwrap_err().to_string().contains("100 digits"));
        }
    }
}
