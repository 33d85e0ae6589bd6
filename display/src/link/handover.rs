//! A view on its way from one wasm module to another.

use super::{NetworkInLink, packed, read::read_with, write_with};
use crate::view::{Frame, Source, View};
use history_trees_core::Error;

/// A link whose networks travel beside it, uncompressed, so that the limit on links does not apply.
pub struct Handover {
    pub link: String,
    pub networks: Vec<Vec<u8>>,
}

impl Handover {
    pub fn new(view: &View) -> Result<Self, Error> {
        let mut networks = Vec::new();
        let link = write_with(view, &Frame::default(), |source: &Source| {
            Ok(source.example.clone().map(NetworkInLink::Example).unwrap_or_else(|| {
                networks.push(packed::to_bytes(&source.scenario));
                NetworkInLink::Packed((networks.len() - 1).to_string())
            }))
        })?;
        Ok(Self { link, networks })
    }

    pub fn view(&self) -> Result<View, Error> {
        let unpack = |place: &str| {
            let bytes = place.parse().ok().and_then(|place: usize| self.networks.get(place));
            packed::from_bytes(bytes.ok_or(Error::new("a network is missing"))?)
        };
        read_with(&self.link, &unpack).map(|link| link.view)
    }
}
