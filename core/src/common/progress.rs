/// How far some long work has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    /// What is done, in the work's own unit.
    pub done: usize,
    /// What is planned. The work may end sooner.
    pub total: usize,
}
