//! Autosaved drawings. Each has a key of its own, so tabs and opened links never overwrite one another.
//!
//! Version 1 of a draft is four lines: `1`, the time in milliseconds, the share link's fragment, and the title.

use super::{Clock, Store, StoreFault};
use history_trees_core::common::sorting;
use history_trees_toolkit::link;

const PREFIX: &str = "history-trees:draft:";

#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    pub key: String,
    pub saved: f64,
    pub link: String,
    pub title: String,
}

impl Draft {
    pub fn new_key(clock: &dyn Clock) -> String {
        format!("{PREFIX}{}-{}", clock.now() as u64, clock.random())
    }

    pub fn parse(key: &str, text: &str) -> Option<Self> {
        let ["1", saved, link, title] = text.splitn(4, '\n').collect::<Vec<_>>()[..] else { return None };
        Some(Self {
            key: key.to_owned(),
            saved: saved.parse::<u64>().ok()? as f64,
            link: link.to_owned(),
            title: title.to_owned(),
        })
    }

    pub fn load(store: &dyn Store, key: &str) -> Option<Self> {
        Self::parse(key, &store.get(key)?)
    }

    /// Newest first.
    pub fn all(store: &dyn Store) -> Vec<Self> {
        let keys = store.keys().into_iter().filter(|key| key.starts_with(PREFIX));
        let mut drafts: Vec<Self> = keys.filter_map(|key| Self::load(store, &key)).collect();
        sorting::sort_by(&mut drafts, |a, b| b.saved.total_cmp(&a.saved));
        drafts
    }

    pub fn store(&self, store: &dyn Store) -> Result<(), StoreFault> {
        store.set(&self.key, &format!("1\n{}\n{}\n{}", self.saved as u64, self.link, self.title))
    }

    pub fn has_code(&self) -> bool {
        link::work_in(&self.link).iter().any(|parameter| parameter.starts_with("code="))
    }
}

#[cfg(test)]
#[test]
fn a_version_1_draft_opens_whole() {
    let draft = Draft::parse("key", include_str!("../../fixtures/draft-v1.txt")).unwrap();
    let view = link::read(&draft.link).unwrap().view;
    assert_eq!((draft.saved, draft.title.trim_end()), (1_797_000_000_000.0, "Three agents"));
    assert_eq!(
        (view.round, view.scenario().name(1), view.scenario().stored_rounds()),
        (7, "Zoë".to_owned(), 2)
    );
}

#[cfg(test)]
#[test]
fn a_version_1_draft_with_code_opens_whole() {
    let draft = Draft::parse("key", include_str!("../../fixtures/draft-v1-code.txt")).unwrap();
    let view = link::read(&draft.link).unwrap().view;
    assert_eq!(
        (view.code.as_deref(), view.scenario().agent_count()),
        (Some("// ℓ & <b>\nexport default {};\n"), 3)
    );
}
