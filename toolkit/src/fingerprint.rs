//! A short name for some texts.

use std::hash::Hasher;

/// It is in hand-ins and in keys of storage, so it must stay the same in every release.
pub fn fingerprint(parts: &[&str]) -> String {
    let mut hasher = fnv::FnvHasher::default();
    for part in parts {
        hasher.write(part.as_bytes());
        hasher.write_u8(0);
    }
    format!("{:016x}", hasher.finish())
}
