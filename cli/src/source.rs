//! Where a scenario comes from.

use clap::Args;
use history_trees_core::{Error, Scenario, limits};
use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

#[derive(Args)]
pub struct Source {
    /// A file, `-` for standard input, or `example:ID,n=6`
    scenario: PathBuf,
}

impl Source {
    pub fn load(&self) -> Result<Scenario, Error> {
        let name = self.scenario.to_string_lossy();
        if let Some(example) = name.strip_prefix("example:") {
            return Scenario::example(example);
        }
        let (place, bytes) = match &*name {
            "-" => ("standard input", read(io::stdin())),
            path => (path, File::open(&self.scenario).and_then(read)),
        };
        let scenario =
            bytes.map_err(|error| Error::new(error.to_string())).and_then(|bytes| Scenario::read(&bytes));
        scenario.map_err(|error| Error::new(format!("{place}: {error}")))
    }
}

/// Stops one byte past the limit, which is enough to be refused.
fn read(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limits::FILE_BYTES.most + 1).read_to_end(&mut bytes).map(|_| bytes)
}
