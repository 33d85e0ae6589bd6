//! Long work, a little at a time.

use super::error::Error;

/// Work that is done in small pieces, so that a program can show progress or stop it. To stop it, drop it.
///
/// The crate's own types have both methods without this trait in scope.
pub trait Resumable {
    /// What the work gives in the end.
    type Outcome;

    /// Does a little work, and returns the outcome once there is none left.
    ///
    /// # Errors
    ///
    /// If the work cannot go on, for instance past a limit.
    fn advance(&mut self) -> Result<Option<Self::Outcome>, Error>;

    /// Advances to the end.
    ///
    /// # Errors
    ///
    /// As for [`Self::advance`].
    fn finish(&mut self) -> Result<Self::Outcome, Error> {
        loop {
            if let Some(outcome) = self.advance()? {
                return Ok(outcome);
            }
        }
    }
}

/// How far some long work has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    /// What is done, in the work's own unit.
    pub done: usize,
    /// What is planned. The work may end sooner.
    pub total: usize,
}
