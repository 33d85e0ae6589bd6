//! Walks through an XML file's elements.

use history_trees_core::Error;
use history_trees_core::common::limits;
use history_trees_core::common::wording::{self, quoted};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

/// Its name and the names of its attributes are in lower case.
#[derive(Default)]
pub struct Element {
    pub name: String,
    pub line: usize,
    pub text: String,
    attributes: Vec<(String, String)>,
    /// All elements within it, except nodes and edges, which a large file has too many of to keep.
    pub inner: Vec<Element>,
}

fn malformed(error: impl std::fmt::Display) -> Error {
    Error::new(format!("not valid XML: {}", wording::printable(&wording::shortened(&error.to_string(), 120))))
}

impl Element {
    fn new(start: &BytesStart<'_>, line: usize) -> Result<Self, Error> {
        let mut element =
            Self { name: start.local_name().as_ref().to_ascii_lowercase(), line, ..Self::default() };
        for attribute in start.attributes() {
            limits::COLUMNS.check_len(element.attributes.len())?;
            let attribute = attribute.map_err(malformed)?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?;
            element.attributes.push((attribute.key.as_ref().to_ascii_lowercase(), value.trim().to_owned()));
        }
        Ok(element)
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|(key, value)| key == name && !value.is_empty())
            .map(|pair| pair.1.as_str())
    }

    pub fn needs(&self, name: &str) -> Result<String, Error> {
        self.get(name)
            .map(str::to_owned)
            .ok_or_else(|| Error::new(format!("this {} has no {name}", self.name)))
    }

    pub fn all<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Self> {
        self.inner.iter().filter(move |element| element.name == name)
    }

    /// The text of the first such element within it.
    pub fn text_of(&self, name: &str) -> Option<String> {
        self.all(name).map(|element| element.text.trim().to_owned()).find(|text| !text.is_empty())
    }
}

/// Visits each element at its end, with those around it, the outermost first. `format` is the name of the root
/// element, as people write it. Errors get their line.
pub fn walk(
    text: &str,
    format: &str,
    mut visit: impl FnMut(&Element, &[Element]) -> Result<(), Error>,
) -> Result<(), Error> {
    let (mut reader, mut open, mut line) = (Reader::from_str(text), Vec::<Element>::new(), 1);
    reader.config_mut().expand_empty_elements = true;
    loop {
        let before = reader.buffer_position() as usize;
        let event = reader.read_event();
        let read = text.as_bytes().get(before..reader.buffer_position() as usize).unwrap_or_default();
        line += read.iter().filter(|&&byte| byte == b'\n').count();
        let here = |error: Error| error.at_line(line);
        match (event.map_err(malformed).map_err(here)?, open.last_mut()) {
            (Event::Start(start), parent) => {
                let element = Element::new(&start, line).map_err(here)?;
                if parent.is_none() && !element.name.eq_ignore_ascii_case(format) {
                    return Err(here(Error::new(format!(
                        "expected {format}, but this is XML that starts with {}",
                        quoted(&element.name)
                    ))));
                }
                limits::NESTING.check_len(open.len() + 1).map_err(here)?;
                open.push(element);
            }
            (Event::Text(piece), Some(parent)) => parent.text += &*piece,
            (Event::CData(piece), Some(parent)) => parent.text += &*piece,
            (Event::GeneralRef(name), Some(parent)) => {
                parent.text += &quick_xml::escape::unescape(&format!("&{};", &*name)).unwrap_or_default();
            }
            (Event::End(_), _) => {
                let mut element = open.pop().unwrap_or_default();
                visit(&element, &open).map_err(|error| error.at_line(element.line))?;
                if let Some(parent) =
                    open.last_mut().filter(|_| element.name != "node" && element.name != "edge")
                {
                    parent.inner.append(&mut element.inner);
                    parent.inner.push(element);
                }
            }
            (Event::Eof, None) => return Ok(()),
            (Event::Eof, _) => return Err(here(Error::new("the file ends too early"))),
            _ => {}
        }
    }
}
