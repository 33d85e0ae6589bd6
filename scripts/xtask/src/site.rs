//! The files that Trunk has built.

use anyhow::{Context, Result};
use std::fs;
use std::path::PathBuf;

/// A wasm module with the script that loads it.
pub struct Module {
    pub name: &'static str,
    /// The functions that the page calls.
    pub exports: &'static str,
}

pub const MODULES: [Module; 3] = [
    Module { name: "history-trees-web", exports: "start" },
    Module { name: "history-trees-web-tools", exports: "asUtf8, openCode, openDialog, openFile, qrCode" },
    Module { name: "history-trees-web-maths", exports: "mathml" },
];

impl Module {
    pub fn script(&self) -> String {
        format!("{}.js", self.name)
    }

    pub fn wasm(&self) -> String {
        format!("{}_bg.wasm", self.name)
    }
}

pub struct Site {
    folder: PathBuf,
}

impl Site {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder }
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.folder.join(file)
    }

    /// The names at the top of the folder, sorted so that every system gives the same order.
    pub fn files(&self) -> Result<Vec<String>> {
        let mut names = Vec::new();
        for entry in fs::read_dir(&self.folder).context("cannot list the site")? {
            names.push(entry?.file_name().to_string_lossy().into_owned());
        }
        names.sort();
        Ok(names)
    }

    pub fn bytes(&self, file: &str) -> Result<Vec<u8>> {
        fs::read(self.path(file)).with_context(|| format!("cannot read {file}"))
    }

    pub fn text(&self, file: &str) -> Result<String> {
        String::from_utf8(self.bytes(file)?).with_context(|| format!("{file} is not UTF-8"))
    }

    pub fn write(&self, file: &str, contents: impl AsRef<[u8]>) -> Result<()> {
        let path = self.path(file);
        let written =
            path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(&path, contents));
        written.with_context(|| format!("cannot write {file}"))
    }

    pub fn append(&self, file: &str, ending: impl AsRef<[u8]>) -> Result<()> {
        let mut contents = self.bytes(file)?;
        contents.extend_from_slice(ending.as_ref());
        self.write(file, contents)
    }
}
