//! What an experiment varies.

use history_trees_core::common::limits;
use history_trees_core::common::number::{parse_float, parse_whole};
use history_trees_core::common::wording::{joined, pick, quoted};
use history_trees_core::internal::{Family, all_families};
use history_trees_core::{Algorithm, Error, Scenario};
use serde::{Deserialize, Serialize};
use std::fmt;
use strum::{IntoStaticStr, VariantArray};

/// A set of whole numbers, written like `4`, `4,8,16`, `4..20` or `4..20:2`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Numbers(Vec<usize>);

impl Numbers {
    fn parse(text: &str, least: u64, most: u64) -> Result<Self, Error> {
        let mut numbers = Vec::new();
        for part in text.split(',') {
            let (range, step) = part.split_once(':').unwrap_or((part, "1"));
            let (first, last) =
                range.split_once("..").or_else(|| range.split_once('-')).unwrap_or((range, range));
            let [first, last] = [parse_whole(first, least..=most)?, parse_whole(last, least..=most)?];
            if first > last {
                return Err(Error::new(format!("the range {} runs backward", quoted(part))));
            }
            numbers.extend((first as usize..=last as usize).step_by(parse_whole(step, 1..=most)? as usize));
            limits::TRIALS.check_len(numbers.len())?;
        }
        numbers.sort_unstable();
        numbers.dedup();
        Ok(Self(numbers))
    }
}

impl fmt::Display for Numbers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0[..] {
            [first, second, .., last]
                if self.0.windows(2).all(|pair| pair[1] - pair[0] == second - first) =>
            {
                match second - first {
                    1 => write!(f, "{first}..{last}"),
                    step => write!(f, "{first}..{last}:{step}"),
                }
            }
            _ => f.write_str(&joined(&self.0, ",")),
        }
    }
}

/// One run of an experiment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Trial {
    pub network: TrialNetwork,
    /// `None` stands for the user's own.
    pub algorithm: Option<Algorithm>,
    pub n: usize,
    pub leaders: usize,
    /// Each round is spread over this many. The true τ may differ.
    pub tau: usize,
    pub seed: Option<usize>,
    /// Whether some algorithm of its experiment would be right from round 0 if all inputs were equal.
    pub needs_unequal_inputs: bool,
    pub twins: bool,
    pub tolerance: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TrialNetwork {
    Family(&'static Family),
    Own(&'static OwnNetwork),
}

/// A scenario of the user's, and the algorithms to run on it.
#[derive(Debug, PartialEq)]
pub struct OwnNetwork {
    pub name: String,
    pub scenario: Scenario,
    pub algorithms: Vec<Algorithm>,
}

impl Trial {
    /// Its algorithm, for people.
    pub fn title(&self) -> &'static str {
        self.algorithm.map_or("Your own", Algorithm::title)
    }
}

impl TrialNetwork {
    pub fn name(self) -> &'static str {
        match self {
            Self::Family(family) => family.id,
            Self::Own(own) => &own.name,
        }
    }

    /// For people.
    pub fn title(self) -> &'static str {
        if let Self::Family(family) = self { family.title } else { self.name() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Measure {
    Rounds,
    /// Rounds on a logarithmic scale, under the growth of earlier algorithms.
    Earlier,
    Message,
    /// The largest message in bits, against the rounds rather than n.
    Bits,
}

/// Every combination of these is a trial.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Experiment {
    #[serde(with = "by_id")]
    pub families: Vec<&'static Family>,
    pub algorithms: Vec<Algorithm>,
    n: Numbers,
    leaders: Numbers,
    tau: Numbers,
    seeds: usize,
    /// Whether each trial also finds the last round with a twin.
    pub twins: bool,
    /// For the algorithms that only near the mean.
    pub tolerance: Option<f64>,
    /// What is plotted. It changes no trial.
    pub plot: Measure,
}

impl Default for Experiment {
    fn default() -> Self {
        Self {
            families: Self::all_families()
                .filter(|family| matches!(family.id, "worst-case" | "random-tree"))
                .collect(),
            algorithms: vec![Algorithm::MultisetTerminating],
            n: Numbers((4..=24).step_by(2).collect()),
            leaders: Numbers(vec![1]),
            tau: Numbers(vec![1]),
            seeds: 5,
            twins: false,
            tolerance: None,
            plot: Measure::Rounds,
        }
    }
}

/// The relative error within which averaging is right.
pub fn parse_tolerance(text: &str) -> Result<f64, Error> {
    let share = parse_float(text).filter(|share| *share >= 0.0);
    share.ok_or_else(|| {
        Error::new(format!("expected a tolerance of at least 0, such as 0.001, but found {}", quoted(text)))
    })
}

fn list<T: PartialEq>(text: &str, read: impl Fn(&str) -> Result<T, Error>) -> Result<Vec<T>, Error> {
    let mut items = Vec::new();
    for name in text.split(',') {
        let item = read(name.trim())?;
        if !items.contains(&item) {
            items.push(item);
        }
    }
    Ok(items)
}

impl Experiment {
    pub const KEYS: [&str; 6] = ["families", "algorithms", "n", "leaders", "tau", "seeds"];

    /// Rounds against n for the three counts that stop, on random networks.
    pub fn three_counts() -> Self {
        Self {
            families: Self::all_families().filter(|family| family.id == "random-tree").collect(),
            algorithms: vec![
                Algorithm::MultisetTerminating,
                Algorithm::MultisetOptimal,
                Algorithm::MultisetEarly,
            ],
            n: Numbers((10..=60).step_by(10).collect()),
            ..Self::default()
        }
    }

    /// Few rounds and large messages, many rounds and small ones, and averaging. Only the leader has input 1, so the
    /// mean is 1/n, and all find the same thing.
    pub fn rounds_and_bits() -> Self {
        Self {
            families: Self::all_families().filter(|family| family.id == "path").collect(),
            algorithms: vec![
                Algorithm::FrequencyStabilizing,
                Algorithm::CountCongested,
                Algorithm::MeanMetropolis,
                Algorithm::MeanPushSum,
            ],
            n: Numbers((4..=16).step_by(2).collect()),
            plot: Measure::Bits,
            ..Self::default()
        }
    }

    /// The plot of a link that names none. Algorithms that send floats are there to have their bits compared.
    pub fn usual_plot(&self) -> Measure {
        if self.algorithms.iter().any(|algorithm| algorithm.approximates()) {
            Measure::Bits
        } else {
            Measure::Rounds
        }
    }

    pub fn has_same_trials(&self, other: &Self) -> bool {
        *self == Self { plot: self.plot, ..other.clone() }
    }

    /// The families whose size is a free choice.
    pub fn all_families() -> impl Iterator<Item = &'static Family> {
        all_families().filter(|family| {
            family
                .parameters
                .first()
                .is_some_and(|first| first.name == "n" && u64::from(first.most) == limits::AGENTS.most)
        })
    }

    /// A refused value leaves the experiment as it was.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), Error> {
        let all: Vec<_> = Self::all_families().collect();
        let numbers =
            |least: u64, most: u64| Numbers::parse(text, least, most).map_err(|error| error.within(key));
        match key {
            "families" => self.families = list(text, |id| pick("family", id, &all, |family| family.id))?,
            "algorithms" => self.algorithms = list(text, str::parse)?,
            "n" => self.n = numbers(1, limits::AGENTS.most)?,
            "leaders" => self.leaders = numbers(0, limits::AGENTS.most)?,
            "tau" => self.tau = numbers(1, 1000)?,
            _ => {
                self.seeds =
                    parse_whole(text, 1..=limits::TRIALS.most).map_err(|error| error.within(key))? as usize;
            }
        }
        Ok(())
    }

    /// In the order of [`Self::KEYS`].
    pub fn values(&self) -> [String; 6] {
        let families = joined(self.families.iter().map(|family| family.id), ",");
        [
            families,
            joined(&self.algorithms, ","),
            self.n.to_string(),
            self.leaders.to_string(),
            self.tau.to_string(),
            self.seeds.to_string(),
        ]
    }

    /// The user's networks take the place of the families, their ranges and the algorithms.
    pub fn trials_on(&self, networks: &'static [OwnNetwork]) -> Result<Vec<Trial>, Error> {
        limits::TRIALS.check_len(networks.iter().map(|own| own.algorithms.len()).sum())?;
        let mut trials = Vec::new();
        for own in networks {
            trials.extend(own.algorithms.iter().map(|&algorithm| Trial {
                network: TrialNetwork::Own(own),
                algorithm: Some(algorithm),
                n: own.scenario.agent_count(),
                leaders: own.scenario.leaders(),
                tau: 1,
                seed: None,
                needs_unequal_inputs: false,
                twins: self.twins,
                tolerance: self.tolerance,
            }));
        }
        Ok(trials)
    }

    /// Those of the built-in algorithms.
    pub fn trials(&self) -> Result<Vec<Trial>, Error> {
        self.trials_of(&self.algorithms.iter().copied().map(Some).collect::<Vec<_>>())
    }

    /// Those of the user's own algorithm, on the same networks.
    pub fn own_trials(&self) -> Result<Vec<Trial>, Error> {
        self.trials_of(&[None])
    }

    /// Small networks first. A family that takes no seed is run once.
    fn trials_of(&self, algorithms: &[Option<Algorithm>]) -> Result<Vec<Trial>, Error> {
        let mut trials = Vec::new();
        for (&n, &family) in self.n.0.iter().flat_map(|n| self.families.iter().map(move |family| (n, family)))
        {
            let seeded = family.parameters.iter().any(|parameter| parameter.name == "seed");
            for (&leaders, &tau) in
                self.leaders.0.iter().flat_map(|leaders| self.tau.0.iter().map(move |tau| (leaders, tau)))
            {
                for &algorithm in algorithms {
                    let seeds = (1..=if seeded { self.seeds } else { 1 }).map(|seed| seeded.then_some(seed));
                    trials.extend(seeds.map(|seed| Trial {
                        network: TrialNetwork::Family(family),
                        algorithm,
                        n,
                        leaders,
                        tau,
                        seed,
                        needs_unequal_inputs: self.needs_unequal_inputs(algorithm, leaders),
                        twins: self.twins,
                        tolerance: self.tolerance,
                    }));
                    limits::TRIALS.check_len(trials.len())?;
                }
            }
        }
        Ok(trials)
    }

    /// The user's own may compute anything, so it gets equal inputs only to be compared with an election.
    fn needs_unequal_inputs(&self, algorithm: Option<Algorithm>, leaders: usize) -> bool {
        let is_trivial =
            |algorithm: &Algorithm| algorithm.approximates() || (leaders == 0 && !algorithm.elects());
        self.algorithms.iter().any(is_trivial)
            || (algorithm.is_none() && (leaders > 0 || self.algorithms.is_empty()))
    }
}

mod by_id {
    use super::{Family, all_families, pick};
    use serde::{Deserialize, Deserializer, Serializer, de::Error};

    pub fn serialize<S: Serializer>(families: &[&Family], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(families.iter().map(|family| family.id))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<&'static Family>, D::Error> {
        let all: Vec<_> = all_families().collect();
        let named = |id: String| pick("family", &id, &all, |family| family.id).map_err(Error::custom);
        Vec::deserialize(deserializer)?.into_iter().map(named).collect()
    }
}
