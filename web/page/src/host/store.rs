//! The storage of the page around the element. Browsers often deny a frame from another site its own.

use super::parent::post;
use crate::autosave::{Store, StoreFault};
use serde_json::json;
use std::cell::RefCell;
use std::collections::HashMap;
use web_sys::Window;

pub struct HostStore {
    pub parent: Window,
    /// What the element has sent of it.
    pub items: RefCell<HashMap<String, String>>,
}

impl HostStore {
    fn send(&self, key: &str, value: Option<&str>) {
        post(&self.parent, "keep", json!({ "key": key, "value": value }));
    }
}

impl Store for HostStore {
    fn get(&self, key: &str) -> Option<String> {
        self.items.borrow().get(key).cloned()
    }

    /// If there is no room, the element says so afterwards.
    fn set(&self, key: &str, value: &str) -> Result<(), StoreFault> {
        self.items.borrow_mut().insert(key.to_owned(), value.to_owned());
        self.send(key, Some(value));
        Ok(())
    }

    fn remove(&self, key: &str) {
        self.items.borrow_mut().remove(key);
        self.send(key, None);
    }

    fn learn(&self, key: String, value: Option<String>) {
        match value {
            Some(value) => self.items.borrow_mut().insert(key, value),
            None => self.items.borrow_mut().remove(&key),
        };
    }

    fn keys(&self) -> Vec<String> {
        self.items.borrow().keys().cloned().collect()
    }
}
