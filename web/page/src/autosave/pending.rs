//! Storage that remembers what it could not write, so that this tab goes on seeing it, and tries it again.

use super::{Autosave, StoreFault};

impl Autosave {
    pub(super) fn read(&self, key: &str) -> Option<String> {
        self.pending.get(key).cloned().or_else(|| self.store.get(key))
    }

    pub(super) fn put(&mut self, key: String, value: String) {
        self.pending.remove(&key);
        if let Err(fault) = self.store.set(&key, &value) {
            self.pending.insert(key, value);
            self.last_fault = Some(fault);
        }
    }

    pub(super) fn erase(&mut self, key: &str) {
        self.pending.remove(key);
        self.store.remove(key);
    }

    pub(super) fn keys_with(&self, prefix: &str) -> Vec<String> {
        let mut keys = self.store.keys();
        keys.retain(|key| !self.pending.contains_key(key));
        keys.extend(self.pending.keys().cloned());
        keys.retain(|key| key.starts_with(prefix));
        keys
    }

    pub(super) fn retry_pending(&mut self) {
        for (key, value) in std::mem::take(&mut self.pending) {
            self.put(key, value);
        }
    }

    /// Why a key with this prefix is not written.
    pub(super) fn fault_of(&self, prefix: &str) -> Option<String> {
        let is_pending = self.pending.keys().any(|key| key.starts_with(prefix));
        self.last_fault.filter(|_| is_pending).map(StoreFault::reason)
    }
}
