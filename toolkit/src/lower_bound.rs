//! The best published lower bound, for plots. It belongs to a task, so all algorithms for that task share it.

use history_trees_core::{Algorithm, Function, LinkModel};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LowerBound {
    pub rounds: u64,
    /// Whom it binds, such as "any count that stops".
    pub task: &'static str,
}

/// The networks among which the worst is taken.
#[derive(Clone, Copy)]
pub struct Networks {
    pub agents: usize,
    pub leaders: usize,
    pub tau: usize,
    pub one_way: bool,
}

impl LowerBound {
    /// For the task that this algorithm does.
    pub fn of(algorithm: Algorithm, Networks { agents, leaders, tau, one_way }: Networks) -> Option<Self> {
        let in_paper_of =
            |algorithm: Algorithm| algorithm.lower_bound(agents as u32, leaders as u32, tau as u32);
        let (rounds, task) = match (algorithm.gives(Function::Count), algorithm.terminates()) {
            (true, true) if tau == 1 && one_way && algorithm.links() != LinkModel::TwoWay => {
                (in_paper_of(Algorithm::MultisetOptimal)?, "any count that stops, over one-way links")
            }
            // The path with a self-loop, in section 6 of the first paper.
            (true, true) if tau == 1 => ((2 * agents).checked_sub(leaders)? as u64, "any count that stops"),
            (true, true) => (in_paper_of(algorithm)?, "any count that stops"),
            (true, false) => (in_paper_of(algorithm)?, "any count"),
            (false, true) => (in_paper_of(algorithm)?, "any average that stops"),
            (false, false) => (in_paper_of(algorithm)?, "any average"),
        };
        Some(Self { rounds, task })
    }
}
