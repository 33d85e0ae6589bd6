//! From bytes to text with `\n` line endings, for every format.

use super::limits;
use crate::common::prelude::*;
use alloc::borrow::Cow;
use encoding_rs::Encoding;

/// A byte-order mark outranks `encoding`.
pub fn decode(file: &[u8], encoding: &'static Encoding) -> Result<String, Error> {
    limits::FILE_BYTES.check_len(file.len())?;
    let (text, used, is_malformed) = encoding.decode(file);
    tidy(text.into_owned(), is_malformed.then(|| used.name()))
}

/// For the page, which has no room for the tables of [`decode`], and leaves other files to its tools.
pub fn utf8(file: &[u8]) -> Result<String, Error> {
    limits::FILE_BYTES.check_len(file.len())?;
    let text = String::from_utf8_lossy(file);
    let is_malformed = matches!(text, Cow::Owned(_));
    tidy(text.into_owned(), is_malformed.then_some("UTF-8"))
}

/// Drops byte-order marks and the old end-of-file mark, and unifies line endings. `broken` names the encoding, if the
/// bytes did not follow it.
fn tidy(mut text: String, broken: Option<&str>) -> Result<String, Error> {
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    }
    text.truncate(text.trim_end_matches('\u{1A}').len());
    text.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
    let (at, cause) = if let Some(at) = text.find('\0') {
        (at, "this is not a text file, or it is UTF-32, or UTF-16 without a byte-order mark".to_owned())
    } else if let Some(encoding) = broken {
        (text.find('\u{FFFD}').unwrap_or(0), format!("a letter here is not {encoding}"))
    } else {
        return Ok(text);
    };
    Err(Error::new(cause).with_advice("save the file as UTF-8").at_line(line_at(text.as_bytes(), at)))
}

/// The line, from 1, that holds this byte.
pub fn line_at(text: &[u8], offset: usize) -> usize {
    1 + text[..offset].iter().filter(|&&byte| byte == b'\n').count()
}

/// The lines that are not blank, trimmed, with their numbers.
pub fn filled_lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty())
}
