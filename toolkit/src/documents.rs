//! The files of word processors, which people save in place of plain text.

use history_trees_core::Error;

pub fn is_zip(file: &[u8]) -> bool {
    file.starts_with(b"PK\x03\x04")
}

/// What the file is, if a word processor made it. Their containers list the names of their parts unpacked.
pub fn document_kind(file: &[u8]) -> Option<&'static str> {
    let has = |name: &[u8]| file.windows(name.len()).any(|bytes| bytes == name);
    // A zip archive of hand-ins may hold a Word file, so only the name of its own first part counts.
    let starts_with_part =
        |name: &[u8]| is_zip(file) && file.get(30..).is_some_and(|rest| rest.starts_with(name));
    let is_office =
        [&b"[Content_Types].xml"[..], b"_rels/", b"word/", b"docProps/"].into_iter().any(starts_with_part);
    let is_old_office = file.starts_with(b"\xD0\xCF\x11\xE0");
    if file.starts_with(b"{\\rtf") {
        Some("rich text")
    } else if (is_office && has(b"word/")) || (is_old_office && has(b"W\0o\0r\0d\0D\0o\0c\0")) {
        Some("a Word file")
    } else if starts_with_part(b"mimetypeapplication/vnd.oasis.opendocument.text") {
        Some("an OpenDocument text")
    } else if file.starts_with(b"%PDF-") {
        Some("a PDF file")
    } else {
        None
    }
}

pub fn refuse_documents(file: &[u8]) -> Result<(), Error> {
    match document_kind(file) {
        Some(kind) => Err(Error::new(format!("this is {kind}; save it as plain text"))),
        None => Ok(()),
    }
}
