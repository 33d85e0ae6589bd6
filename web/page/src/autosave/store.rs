//! What the autosave needs of a browser, so that it can be tested without one.

pub trait Store {
    fn get(&self, key: &str) -> Option<String>;
    fn set(&self, key: &str, value: &str) -> Result<(), StoreFault>;
    fn remove(&self, key: &str);
    fn keys(&self) -> Vec<String>;
    /// Another tab has changed a key. Only a store that holds a copy needs to know.
    fn learn(&self, _key: String, _value: Option<String>) {}
}

pub trait Clock {
    /// Milliseconds since 1970.
    fn now(&self) -> f64;
    fn random(&self) -> u32;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StoreFault {
    Full,
    Blocked,
}

impl StoreFault {
    pub fn reason(self) -> String {
        match self {
            Self::Full => "this browser's storage is full",
            Self::Blocked => "this browser blocks storage",
        }
        .to_owned()
    }
}
