//! Standard output and standard error.

use history_trees_core::Error;
use history_trees_toolkit::link;
use history_trees_toolkit::view::{Frame, View};
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

/// A reader that stops early, such as `head`, ends the program quietly.
pub fn write(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => std::process::exit(0),
        result => result.map_err(|error| Error::new(format!("cannot write the output: {error}"))),
    }
}

pub fn print(text: &str) -> Result<(), Error> {
    write(|out| out.write_all(text.as_bytes()))
}

/// A sentence, and under it a link to a view.
pub fn print_with_link(sentence: &str, view: &View, base: Option<String>) -> Result<(), Error> {
    let url = link::after_base(
        &base.unwrap_or_default(),
        &link::write(&view.without_hidden_code(), &Frame::default())?,
    );
    print(&format!("{sentence}\n{url}\n"))
}

/// A line on standard error, such as `note: …`. If that is full or closed, the result must still be printed.
pub fn remark(kind: &str, text: impl Display) {
    _ = writeln!(io::stderr(), "{kind}: {text}");
}

/// On the page, the outputs may have been those of the code.
pub fn remark_on_code(view: &View) {
    if view.shown_code().is_some() {
        remark("note", "The scenario's code runs only on the page. A built-in algorithm runs here.");
    }
}
