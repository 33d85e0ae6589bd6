//! From a file to text: gzip, and code pages.

use crate::documents::refuse_documents;
use crate::import::{ImportOption, Problem};
use encoding_rs::UTF_8;
use flate2::bufread::GzDecoder;
use history_trees_core::Error;
use history_trees_core::common::{limits, text, wording};
use std::borrow::Cow;
use std::io::Read;
use yore::code_pages::{CP437, CP850};

/// A code page, by its name. Only a byte-order mark tells what a file is written in, so otherwise the user must.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub &'static str);

impl Encoding {
    pub const ALL: [Self; 12] = [
        Self("windows-1252"),
        Self("windows-1250"),
        Self("windows-1251"),
        Self("windows-1253"),
        Self("windows-1254"),
        Self("cp437"),
        Self("cp850"),
        Self("shift_jis"),
        Self("gbk"),
        Self("euc-kr"),
        Self("utf-16le"),
        Self("utf-16be"),
    ];

    /// Any name that browsers know, or one of [`Self::ALL`].
    pub fn named(name: &str) -> Result<Self, Error> {
        match encoding_rs::Encoding::for_label_no_replacement(name.as_bytes()) {
            Some(known) => Ok(Self(known.name())),
            None => wording::pick("encoding", &name.to_ascii_lowercase(), &Self::ALL, |encoding| encoding.0),
        }
    }
}

/// Undoes gzip, within the limit on files. Any other file stays as it is.
pub(super) fn unpacked(file: &[u8]) -> Result<Cow<'_, [u8]>, Error> {
    limits::FILE_BYTES.check_len(file.len())?;
    refuse_documents(file)?;
    if !file.starts_with(&[0x1F, 0x8B]) {
        return Ok(file.into());
    }
    let (mut bytes, mut rest) = (Vec::new(), file);
    // Files may be joined together, and tape archives pad them with zeros.
    while rest.iter().any(|&byte| byte != 0) {
        let room = limits::FILE_BYTES.most + 1 - bytes.len() as u64;
        let read = GzDecoder::new(&mut rest).take(room).read_to_end(&mut bytes);
        read.map_err(|_| Error::new("the gzip data is cut short or damaged"))?;
        limits::FILE_BYTES.check_len(bytes.len()).map_err(|error| error.within("once unpacked"))?;
    }
    Ok(bytes.into())
}

pub fn decode(file: &[u8], encoding: Option<Encoding>) -> Result<String, Problem> {
    let bytes = unpacked(file)?;
    let text = match encoding.map_or("utf-8", |encoding| encoding.0) {
        // The code pages of DOS are not among those of the web.
        "cp437" => text::utf8(CP437.decode(&bytes).as_bytes()),
        "cp850" => text::utf8(CP850.decode(&bytes).as_bytes()),
        name => text::decode(&bytes, encoding_rs::Encoding::for_label(name.as_bytes()).unwrap_or(UTF_8)),
    };
    text.map_err(|error| ImportOption::Encoding.settles(error))
}

/// Undoes gzip and UTF-16, for the readers of lessons and hand-ins. What is no text is left for them to name.
pub fn as_utf8(file: &[u8]) -> Result<Vec<u8>, Error> {
    let bytes = unpacked(file)?;
    Ok(text::decode(&bytes, UTF_8).map_or_else(|_| bytes.into_owned(), String::into_bytes))
}
