//! A network on its way from one wasm module to another. It is not compressed, and the limits on links do not apply.

use super::packed;
use crate::gallery;
use crate::view::Source;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_bytes::ByteBuf;

#[derive(Serialize, Deserialize)]
enum Handover {
    Example(String),
    Drawn(ByteBuf),
}

impl Serialize for Source {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let handover = match &self.example {
            Some(example) => Handover::Example(example.to_string()),
            None => Handover::Drawn(packed::to_bytes(&self.scenario).into()),
        };
        handover.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Source {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let source = match Handover::deserialize(deserializer)? {
            Handover::Example(example) => example.parse().and_then(gallery::source),
            Handover::Drawn(bytes) => packed::from_bytes(&bytes).map(Self::from),
        };
        source.map_err(de::Error::custom)
    }
}
