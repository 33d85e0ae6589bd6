//! "Write a rule", under conditions that the lecturer sets.

use history_trees_core::common::number::{self, parse_whole};
use history_trees_core::common::wording::{joined, listed, pick};
use history_trees_core::{Error, Function, Told};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CodeTask {
    pub function: Function,
    /// The most that the agents may be told.
    pub told: Vec<Told>,
    /// The round by which all must be right: as it was written, and as the factors of 1, n, n² and n³.
    pub(super) bound: Option<(String, [i64; 4])>,
    /// Whether only final answers count.
    pub must_stop: bool,
    /// Whether code may give each agent random numbers of its own.
    pub(super) allows_random: bool,
    /// It takes the place of the code's own.
    pub tolerance: Option<String>,
    pub starter: String,
}

impl CodeTask {
    pub(super) fn new(function: &str) -> Result<Self, Error> {
        let function = function.to_lowercase().parse()?;
        Ok(Self {
            function,
            told: Vec::new(),
            bound: None,
            must_stop: false,
            allows_random: false,
            tolerance: None,
            starter: String::new(),
        })
    }

    pub(super) fn read_told(&mut self, names: &str) -> Result<(), Error> {
        for name in names.to_lowercase().split(',') {
            self.told.push(pick("told value", name.trim(), Told::ALL, Told::key)?);
        }
        Ok(())
    }

    pub(super) fn read_bound(&mut self, text: &str) -> Result<(), Error> {
        let factors = polynomial(text).ok_or(Error::new("expected a bound such as 3n - 2 or n^2 + 1"))?;
        self.bound = Some((text.to_owned(), factors));
        Ok(())
    }

    pub(super) fn read_tolerance(&mut self, text: &str) -> Result<(), Error> {
        if text.starts_with('-') || number::parse(text)?.is_none() {
            return Err(Error::new("expected a number of at least 0, such as 0.001"));
        }
        self.tolerance = Some(text.to_owned());
        Ok(())
    }

    pub(super) fn empty_rule(&self) -> String {
        let told = joined(self.told.iter().map(|told| format!("\"{}\"", told.key())), ", ");
        let function = self.function;
        format!(
            "export default {{\n  function: \"{function}\",\n  told: [{told}],\n  answer(vista, told) {{\n    return null;\n  }},\n}};\n"
        )
    }

    pub fn bound(&self, agents: u64) -> Option<u64> {
        let (_, factors) = self.bound.as_ref()?;
        let value = factors
            .iter()
            .rev()
            .fold(0, |sum: i64, factor| sum.saturating_mul(agents as i64).saturating_add(*factor));
        Some(value.max(0) as u64)
    }

    /// For the task's fingerprint.
    pub(super) fn terms(&self) -> String {
        let is_told = |key: &&str| self.told.iter().any(|told| told.key() == *key);
        let told = ["diameter", "leaders", "max_agents", "tau"].into_iter().filter(is_told);
        format!(
            "code {} told {} bound {} stop {} random {} tolerance {}",
            self.function,
            joined(told, " "),
            joined(self.bound.iter().flat_map(|(_, factors)| factors), " "),
            self.must_stop,
            self.allows_random,
            self.tolerance.as_deref().unwrap_or_default()
        )
    }

    /// Why no code can pass among this many leaders, where that is certain.
    pub(super) fn obstacle(&self, leaders: usize) -> Option<&'static str> {
        // The search tells agents the truth, so these give the size of a line away.
        let knows_size = self.told.contains(&Told::MaxAgents) || self.told.contains(&Told::Diameter);
        let line = leaders as u64 + 6;
        if !self.function.needs_counts() || knows_size {
            None
        } else if leaders == 0 && !self.allows_random {
            Some("without a leader, agents cannot find this function")
        } else if self.bound(line).is_some_and(|bound| bound < line - 1) {
            Some("within its bound, news cannot even cross a line of agents")
        } else {
            None
        }
    }

    /// Refuses code that sets itself an easier problem.
    pub fn check(&self, function: Function, told: &[Told], is_random: bool) -> Result<(), Error> {
        if function != self.function {
            return Err(Error::new(format!("this task needs function: \"{}\"", self.function)));
        }
        if is_random && !self.allows_random {
            return Err(Error::new("this task does not allow random: true"));
        }
        match told.iter().find(|told| !self.told.contains(told)) {
            Some(extra) => {
                Err(Error::new(format!("in this task, agents may not be told \"{}\"", extra.key())))
            }
            None => Ok(()),
        }
    }

    /// The conditions, as sentences.
    pub fn summary(&self) -> String {
        let told = if self.told.is_empty() {
            "nothing".to_owned()
        } else {
            listed(self.told.iter().map(|told| told.key()), 4)
        };
        let duty = if self.must_stop { "give a final answer that is right" } else { "be right" };
        let when =
            self.bound.as_ref().map_or("in the end".to_owned(), |(text, _)| format!("by round {text}"));
        let random =
            if self.allows_random { " With random: true, each draws its own random numbers." } else { "" };
        format!(
            "Function: {}. Agents may be told: {told}.{random} Every agent must {duty} {when}.",
            self.function
        )
    }
}

fn polynomial(text: &str) -> Option<[i64; 4]> {
    let text = text.replace([' ', '*'], "").replace(['-', '−'], "+-").replace('²', "^2").replace('³', "^3");
    let mut factors = [0; 4];
    for term in text.strip_prefix('+').unwrap_or(&text).split('+') {
        let (sign, term) = term.strip_prefix('-').map_or((1, term), |rest| (-1, rest));
        let (factor, power) = match term.split_once('n') {
            None => (term, 0),
            Some((factor, "")) => (factor, 1),
            Some((factor, power)) => (factor, parse_whole(power.strip_prefix('^')?, 1..=3).ok()?),
        };
        let factor = if factor.is_empty() && power > 0 { 1 } else { parse_whole(factor, 0..=10_000).ok()? };
        factors[power as usize] += sign * factor as i64;
    }
    Some(factors)
}
