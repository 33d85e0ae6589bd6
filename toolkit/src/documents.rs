//! The files of word processors and spreadsheets, which people save in place of plain text.

use history_trees_core::Error;

const OLD_OFFICE: &[u8] = b"\xD0\xCF\x11\xE0";

fn is_zip(file: &[u8]) -> bool {
    file.starts_with(b"PK\x03\x04")
}

/// Office programs write zip archives too. One of hand-ins may hold their files, so only its own first part counts.
fn is_office(file: &[u8]) -> bool {
    let parts = [
        "[Content_Types].xml",
        "_rels/",
        "word/",
        "xl/",
        "docProps/",
        "mimetype",
        "META-INF/",
        "Configurations2/",
    ];
    is_zip(file)
        && file.get(30..).is_some_and(|name| parts.iter().any(|part| name.starts_with(part.as_bytes())))
}

/// Whether it is a zip archive of files.
pub fn is_archive(file: &[u8]) -> bool {
    is_zip(file) && !is_office(file)
}

/// What the file is, if a word processor made it. Their containers list the names of their parts unpacked.
pub fn document_kind(file: &[u8]) -> Option<&'static str> {
    let has = |name: &[u8]| file.windows(name.len()).any(|bytes| bytes == name);
    let is_old_office = file.starts_with(OLD_OFFICE);
    if file.starts_with(b"{\\rtf") {
        Some("rich text")
    } else if (is_office(file) && has(b"word/")) || (is_old_office && has(b"W\0o\0r\0d\0D\0o\0c\0")) {
        Some("a Word file")
    } else if is_office(file) && has(b"mimetypeapplication/vnd.oasis.opendocument.text") {
        Some("an OpenDocument text")
    } else if file.starts_with(b"%PDF-") {
        Some("a PDF file")
    } else {
        None
    }
}

/// Whether a spreadsheet made it.
pub fn is_workbook(file: &[u8]) -> bool {
    (is_office(file) || file.starts_with(OLD_OFFICE)) && document_kind(file).is_none()
}

pub fn refuse_documents(file: &[u8]) -> Result<(), Error> {
    match document_kind(file) {
        Some(kind) => Err(Error::new(format!("this is {kind}; save it as plain text"))),
        None => Ok(()),
    }
}
