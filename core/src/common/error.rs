use alloc::{format, string::String};
use core::fmt;

/// Why something was refused. Its text names the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    line: Option<u32>,
    cause: String,
}

/// The kinds of [`Error`] that a program may want to tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file, a name or a number is not valid.
    BadInput,
    /// The input or the work passes one of the limits that the manual lists.
    Limit,
    /// The network lacks something that the algorithm or the search needs, such as a leader.
    Unsuitable,
    /// An agent of your own algorithm could not go on.
    AgentFailed,
}

impl Error {
    /// An error of the kind [`ErrorKind::BadInput`].
    pub fn new(cause: impl Into<String>) -> Self {
        Self { kind: ErrorKind::BadInput, line: None, cause: cause.into() }
    }

    /// The same error, of another kind.
    #[must_use]
    pub fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// Names the line at fault. A line that is already named stays, since the innermost one is the most exact.
    #[must_use]
    pub fn at_line(self, line: usize) -> Self {
        Self { line: self.line.or(Some(line as u32)), ..self }
    }

    /// Puts a place before the cause, as in `round 2: …`.
    #[must_use]
    pub fn within(self, place: impl fmt::Display) -> Self {
        self.within_place(&place)
    }

    /// One copy serves every type of place, which keeps the page's download small.
    fn within_place(self, place: &dyn fmt::Display) -> Self {
        Self { cause: format!("{place}: {}", self.cause), ..self }
    }

    /// Adds what to do about it, after a semicolon.
    #[must_use]
    pub fn with_advice(self, advice: &str) -> Self {
        Self { cause: format!("{}; {advice}", self.cause), ..self }
    }

    /// What kind of fault it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line of the file at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line.map(|line| line as usize)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.cause)
    }
}

impl core::error::Error for Error {}
