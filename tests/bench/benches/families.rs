//! Every algorithm on every family at one size, with τ = 1 and with each round dealt out over two. The arguments are n and
//! the numbers of leaders, such as `300 1 8`, and any names of algorithms or families to keep to. Each time is that of a
//! whole report, from building the network on. The last lines have each algorithm's slowest run and slowest refusal.

use history_trees_core::internal::{Example, Family, all_families};
use history_trees_core::{Algorithm, Error, ErrorKind, RunOptions, Scenario};
use peak_alloc::PeakAlloc;
use std::time::{Duration, Instant};

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

/// The family's members with about n agents, where its parameters allow that many.
fn members(family: &'static Family, n: usize) -> Vec<Example> {
    let (side, rounds) = (n.isqrt(), 90_000 / n);
    let shapes: Vec<Vec<(&str, usize)>> = match family.id {
        "grid" => vec![vec![("rows", side), ("columns", n / side)], vec![("rows", 2), ("columns", n / 2)]],
        "complete-bipartite" => {
            vec![vec![("left", n / 2), ("right", n / 2)], vec![("left", 10), ("right", n - 10)]]
        }
        "hidden-agents" => vec![vec![("seen", n / 2), ("hidden", n / 2 - 1)]],
        "no-bound" => vec![vec![("wait", n / 2 - 2), ("side", 2)]],
        "leaders-unknown" => vec![vec![("spacing", 40), ("leaders", n / 40)]],
        "random-connected" | "moving" if n <= 100 => vec![vec![("n", n)]],
        // With their default parameters, these two have more links than the limit allows.
        "random-connected" => vec![vec![("n", n), ("density", 5), ("rounds", rounds)]],
        "moving" => vec![vec![("n", n), ("range", 20), ("rounds", rounds)]],
        "lower-bound-diameter" | "lower-bound-leaders-only" | "lower-bound-several-leaders" => {
            vec![vec![("n", n)], vec![("n", n), ("side", 2)]]
        }
        _ => vec![vec![("n", n)]],
    };
    let build = |shape: Vec<(&str, usize)>| {
        shape.into_iter().try_fold(Example::new(family), |example, (name, value)| example.with(name, value))
    };
    shapes.into_iter().filter_map(build).collect()
}

/// The first agents lead, whether or not the family has a parameter for that.
fn build(example: &Example, leaders: usize, tau: usize, algorithm: Algorithm) -> Result<Scenario, Error> {
    let own_leaders = example.family.id == "leaders-unknown";
    let mut scenario = match example.with("leaders", leaders) {
        Some(with_leaders) if !own_leaders => with_leaders.build()?,
        _ => example.build()?,
    };
    if !own_leaders {
        for (index, agent) in scenario.participants_mut().iter_mut().enumerate() {
            agent.input.leader = index < leaders;
        }
    }
    scenario.spread(tau)?;
    scenario.outdegree_aware |= algorithm.needs_outdegrees();
    Ok(scenario)
}

fn main() {
    let numbers: Vec<usize> = std::env::args().filter_map(|argument| argument.parse().ok()).collect();
    let (&n, leaders) = numbers.split_first().unwrap_or((&300, &[1, 8]));
    let mut algorithms: Vec<Algorithm> =
        std::env::args().filter_map(|argument| argument.parse().ok()).collect();
    if algorithms.is_empty() {
        algorithms = Algorithm::ALL.to_vec();
    }
    let is_named = |family: &&Family| std::env::args().any(|argument| argument == family.id);
    let mut families: Vec<&Family> = all_families().filter(is_named).collect();
    if families.is_empty() {
        families = all_families().collect();
    }
    let mut lines = Vec::new();
    for example in families.into_iter().flat_map(|family| members(family, n)) {
        for &algorithm in &algorithms {
            for &leaders in leaders {
                lines.extend([1, 2].into_iter().filter_map(|tau| measure(&example, leaders, tau, algorithm)));
            }
        }
    }
    println!("\nThe slowest of each:");
    lines.sort_by_key(|line| (line.algorithm.name(), line.is_refused, std::cmp::Reverse(line.time)));
    lines.dedup_by_key(|line| (line.algorithm, line.is_refused));
    for line in lines {
        println!("{}", line.text);
    }
}

struct Line {
    algorithm: Algorithm,
    time: Duration,
    is_refused: bool,
    text: String,
}

/// `None` if the algorithm does not suit the network, or the network itself is past a limit.
fn measure(example: &Example, leaders: usize, tau: usize, algorithm: Algorithm) -> Option<Line> {
    MEMORY.reset_peak_usage();
    let start = Instant::now();
    let scenario = build(example, leaders, tau, algorithm).ok()?;
    let report = RunOptions::new().start(&scenario, algorithm).and_then(|mut run| run.report());
    let (time, megabytes) = (start.elapsed(), MEMORY.peak_usage_as_mb());
    let note = match &report {
        Ok(report) if report.warnings.iter().any(|warning| warning.contains("cut short")) => {
            ": cut short".to_owned()
        }
        Ok(_) => String::new(),
        Err(error) if error.kind() == ErrorKind::Limit => format!(": REFUSED, {error}"),
        Err(_) => return None,
    };
    let text = format!(
        "{:8.3} s {megabytes:7.1} MB  {:34} {example}, ℓ = {}, τ × {tau}{note}",
        time.as_secs_f64(),
        algorithm.name(),
        scenario.leaders()
    );
    println!("{text}");
    Some(Line { algorithm, time, is_refused: report.is_err(), text })
}
