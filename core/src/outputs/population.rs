use super::Record;
use crate::Error;
use crate::history::Tree;

/// All agents of one run. A built-in algorithm and a user's each have an implementation.
pub trait Population {
    /// Does a little towards the outputs of a level, which the tree has. False once they are all in the record.
    /// Levels come in order.
    fn advance(&mut self, tree: &mut Tree, level: usize, record: &mut Record) -> Result<bool, Error>;

    /// The work so far, in units of about one question to a vista.
    fn work(&self) -> u64;

    /// A round after which no output can change although not every agent has decided, if one is known.
    fn settled_in(&self) -> Option<usize>;
}
