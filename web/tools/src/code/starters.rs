//! Code to start from. `tests/code.test.js` runs each.

pub struct Starter {
    pub title: &'static str,
    file: &'static str,
}

pub const STARTERS: [Starter; 9] = [
    Starter { title: "Count, never sure", file: include_str!("../../starters/count.js") },
    Starter { title: "Flood the maximum", file: include_str!("../../starters/flood.js") },
    Starter { title: "Average with neighbours", file: include_str!("../../starters/average.js") },
    Starter { title: "Metropolis averaging", file: include_str!("../../starters/metropolis.js") },
    Starter { title: "Push-sum", file: include_str!("../../starters/push-sum.js") },
    Starter { title: "Stop at the first count", file: include_str!("../../starters/first-count.js") },
    Starter { title: "Wait as long as the count", file: include_str!("../../starters/wait.js") },
    Starter { title: "Wait for flat levels", file: include_str!("../../starters/flat-levels.js") },
    Starter { title: "The early rule", file: include_str!("../../starters/early.js") },
];

impl Starter {
    /// Without the types, which are there for the checks and would only be in a student's way.
    pub fn code(&self) -> String {
        self.file.split_inclusive('\n').filter(|line| !line.starts_with("/** @")).collect()
    }
}
