//! Storage that remembers what it could not write, so that this tab goes on seeing it, and tries it again.

use super::Autosave;

impl Autosave {
    pub(super) fn read(&self, key: &str) -> Option<String> {
        self.pending.get(key).map(|(value, _)| value.clone()).or_else(|| self.store.get(key))
    }

    pub(super) fn put(&mut self, key: String, value: String) {
        match self.store.set(&key, &value) {
            Ok(()) => self.pending.remove(&key),
            Err(fault) => self.pending.insert(key, (value, fault)),
        };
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
        for (key, (value, _)) in std::mem::take(&mut self.pending) {
            self.put(key, value);
        }
    }

    /// Why a key with this prefix is not written.
    pub(super) fn fault_of(&self, prefix: &str) -> Option<String> {
        let (_, (_, fault)) = self.pending.iter().find(|(key, _)| key.starts_with(prefix))?;
        Some(fault.reason())
    }
}
