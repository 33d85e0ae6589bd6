//! Tries an algorithm on paths of sizes that the searches leave out: even ones, and one that is larger.

use history_trees_core::{Error, Miss, OwnAlgorithm, Run, RunOptions, Scenario};

/// The agents besides the leaders.
pub const PATHS: [usize; 3] = [1, 3, 15];

pub struct FailedPath {
    pub scenario: Scenario,
    /// `None` if there is no bound, and an agent has settled on a wrong answer.
    pub miss: Option<Miss>,
    /// The round from which every agent is right, if there is one.
    pub rounds: Option<usize>,
}

pub fn first_failed_path(algorithm: &OwnAlgorithm<'_>, leaders: usize) -> Result<Option<FailedPath>, Error> {
    for others in PATHS {
        let agents = (leaders + others).max(2);
        let scenario = Scenario::example(&format!("path,n={agents},leaders={leaders},inputs={agents}"))?;
        let mut run = RunOptions::new().start(&scenario, algorithm)?;
        run.finish()?;
        if run.miss().is_some() || is_stuck(&run) {
            return Ok(Some(FailedPath { miss: run.miss(), rounds: run.right_from(), scenario }));
        }
    }
    Ok(None)
}

/// Whether the answers are wrong, and have stood for half the run. On a long path a sound algorithm may still be silent or
/// converging when the run ends, and that says nothing against it.
fn is_stuck(run: &Run<'_>) -> bool {
    let mut last_changes = run.timelines().iter().map(|timeline| timeline.changes().next_back());
    run.right_from().is_none()
        && last_changes.all(|change| change.is_some_and(|(round, _)| round < run.last_round() / 2))
}
