//! JSON values that remember where they stand, so that any error can name its line.
//!
//! serde_json checks the syntax once. Values stay unparsed slices of the file, which also keeps numbers exact.

use crate::common::text::line_at;
use crate::common::{number, prelude::*, wording};
use core::fmt::{self, Display};
use num_traits::{Signed, ToPrimitive};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

#[derive(Clone, Copy)]
pub struct Json<'a> {
    file: &'a str,
    text: &'a str,
}

pub struct Object<'a> {
    whole: Json<'a>,
    fields: Vec<(String, Json<'a>)>,
}

impl<'a> Json<'a> {
    pub fn parse(file: &'a str) -> Result<Self, Error> {
        let raw: &RawValue = serde_json::from_str(file).map_err(|error| {
            let message = error.to_string();
            let cause = match message.rsplit_once(" at line ") {
                _ if error.is_eof() => "the file ends too early",
                Some((cause, _)) => cause,
                None => &message,
            };
            Error::new(format!("not valid JSON at column {}: {cause}", error.column())).at_line(error.line())
        })?;
        Ok(Self { file, text: raw.get() })
    }

    /// Places an error at this value's line.
    pub fn blame(self, error: Error) -> Error {
        error.at_line(line_at(self.file.as_bytes(), self.text.as_ptr().addr() - self.file.as_ptr().addr()))
    }

    pub fn expected(self, what: impl Display) -> Error {
        let found = wording::printable(&wording::shortened(self.text, 30));
        self.blame(Error::new(format!("expected {what}, but found {found}")))
    }

    pub fn read<T: Deserialize<'a>>(self, what: &str) -> Result<T, Error> {
        serde_json::from_str(self.text).map_err(|_| self.expected(what))
    }

    /// The digits of a number, exactly as written.
    pub fn number_text(self) -> Option<&'a str> {
        Some(self.text).filter(|text| text.starts_with(|first: char| first == '-' || first.is_ascii_digit()))
    }

    pub fn whole_number(self) -> Result<u64, Error> {
        let spelled_otherwise = || {
            let value = number::parse(self.number_text()?).ok()??;
            (value.is_integer() && !value.is_negative()).then(|| value.to_integer().to_u64())?
        };
        self.text
            .parse()
            .ok()
            .or_else(spelled_otherwise)
            .ok_or_else(|| self.expected("a whole number, 0 or more"))
    }

    pub fn items(self) -> Result<impl ExactSizeIterator<Item = Self> + use<'a>, Error> {
        let items: Vec<&RawValue> = self.read("a list in [ ]")?;
        Ok(items.into_iter().map(move |raw| Self { text: raw.get(), ..self }))
    }

    pub fn object(self) -> Result<Object<'a>, Error> {
        let Fields(fields) = self.read("an object in { }")?;
        let fields = fields.into_iter().map(|(key, raw)| (key, Self { text: raw.get(), ..self }));
        Ok(Object { whole: self, fields: fields.collect() })
    }
}

impl<'a> Object<'a> {
    /// Refuses any other key, and any key that is given twice.
    pub fn only(self, keys: &[&str]) -> Result<Self, Error> {
        for (index, (key, value)) in self.fields.iter().enumerate() {
            if !keys.iter().any(|known| is_key(key, known)) {
                return Err(value.blame(wording::unknown("key", key, keys.iter().copied())));
            } else if self.fields[..index].iter().any(|(earlier, _)| is_key(earlier, key.trim())) {
                return Err(value.blame(Error::new(format!("the key \"{key}\" is given twice"))));
            }
        }
        Ok(self)
    }

    /// `None` if the key is missing or null. Errors name the key.
    pub fn get<T>(
        &self,
        key: &str,
        read: impl FnOnce(Json<'a>) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        let read = |value: Json<'a>| read(value).map_err(|error| value.blame(error).within(key));
        self.find(key).map(read).transpose()
    }

    /// The same for a key that must be there.
    pub fn need<T>(&self, key: &str, read: impl FnOnce(Json<'a>) -> Result<T, Error>) -> Result<T, Error> {
        let value = self.required(key)?;
        read(value).map_err(|error| value.blame(error).within(key))
    }

    pub fn has(&self, key: &str) -> bool {
        self.find(key).is_some()
    }

    pub fn required(&self, key: &str) -> Result<Json<'a>, Error> {
        self.find(key).ok_or_else(|| self.whole.blame(Error::new(format!("the key \"{key}\" is missing"))))
    }

    fn find(&self, key: &str) -> Option<Json<'a>> {
        self.fields
            .iter()
            .find(|(name, value)| is_key(name, key) && value.text != "null")
            .map(|field| field.1)
    }
}

fn is_key(written: &str, key: &str) -> bool {
    written.trim().eq_ignore_ascii_case(key)
}

/// An object's fields in order, duplicates included.
struct Fields<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Fields<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Fields<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(field) = map.next_entry()? {
            // No object has this many keys, so these are enough to report a wrong one.
            if self.0.len() < 100 {
                self.0.push(field);
            }
        }
        Ok(self)
    }
}
