//! From a file to text: gzip, and the code pages that the core leaves out.

use crate::documents::refuse_documents;
use crate::import::{ImportOption, Problem};
use flate2::bufread::GzDecoder;
use history_trees_core::Error;
use history_trees_core::common::{limits, text, wording};
use std::borrow::Cow;
use std::io::Read;
use yore::code_pages::{CP437, CP850, CP1250, CP1251, CP1252, CP1253, CP1254};

/// A legacy code page. Nothing in a file tells them apart, so the user must.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub &'static str);

impl Encoding {
    pub const ALL: [Self; 10] = [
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
    ];

    pub fn named(name: &str) -> Result<Self, Error> {
        let name =
            name.to_ascii_lowercase().replace("cp125", "windows-125").replace("shift-jis", "shift_jis");
        let name = if matches!(&*name, "iso-8859-1" | "latin1" | "latin-1" | "us-ascii") {
            Self::ALL[0].0
        } else {
            &name
        };
        wording::pick("encoding", name, &Self::ALL, |encoding| encoding.0)
    }

    fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match self.0 {
            "windows-1250" => CP1250.decode(bytes),
            "windows-1251" => CP1251.decode(bytes),
            "windows-1253" => CP1253.decode_lossy(bytes),
            "windows-1254" => CP1254.decode(bytes),
            "cp437" => CP437.decode(bytes),
            "cp850" => CP850.decode(bytes),
            "shift_jis" | "gbk" | "euc-kr" => east_asian(self.0, bytes).into(),
            _ => CP1252.decode(bytes),
        }
    }

    /// What an XML declaration says.
    fn declared(bytes: &[u8]) -> Option<Self> {
        let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
        let (_, rest) = head.strip_prefix("<?xml")?.split("?>").next()?.split_once("encoding")?;
        Self::named(rest.split(['"', '\'']).nth(1)?).ok()
    }
}

#[cfg(not(target_arch = "wasm32"))]
fn east_asian(label: &str, bytes: &[u8]) -> String {
    encoding_rs::Encoding::for_label(label.as_bytes())
        .map(|encoding| encoding.decode(bytes).0.into_owned())
        .unwrap_or_default()
}

/// The tables are large, and the browser has them already.
#[cfg(target_arch = "wasm32")]
fn east_asian(label: &str, bytes: &[u8]) -> String {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen]
    extern "C" {
        type TextDecoder;

        #[wasm_bindgen(constructor, catch)]
        fn new(label: &str) -> Result<TextDecoder, JsValue>;

        #[wasm_bindgen(method)]
        fn decode(this: &TextDecoder, bytes: &[u8]) -> String;
    }
    TextDecoder::new(label).map(|decoder| decoder.decode(bytes)).unwrap_or_default()
}

/// Undoes gzip, within the limit on files. Any other file stays as it is.
pub fn unpacked(file: &[u8]) -> Result<Cow<'_, [u8]>, Error> {
    limits::FILE_BYTES.check_len(file.len())?;
    refuse_documents(file)?;
    match file {
        [0x1F, 0x8B, ..] => {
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
        [b'P', b'K', 3, 4, ..] => {
            Err(Error::new("this is a zip archive or a spreadsheet; unpack it, or save it as CSV"))
        }
        [0xD0, 0xCF, 0x11, 0xE0, ..] => Err(Error::new("this is an Excel workbook (.xls); save it as CSV")),
        _ => Ok(file.into()),
    }
}

pub fn decode(file: &[u8], encoding: Option<Encoding>) -> Result<String, Problem> {
    let bytes = unpacked(file)?;
    // Zero bytes mean UTF-16, or no text at all.
    let legacy = !bytes.contains(&0) && std::str::from_utf8(&bytes).is_err();
    match encoding.or_else(|| Encoding::declared(&bytes)) {
        Some(encoding) if legacy => Ok(text::tidy(encoding.decode(&bytes).into_owned())?),
        _ => text::decode(&bytes)
            .map_err(|error| Problem { remedy: legacy.then_some(ImportOption::Encoding), ..error.into() }),
    }
}
