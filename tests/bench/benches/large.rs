//! Time and peak memory for work that is too long to repeat many times. Arguments pick the lines to run, by
//! any part of their names. `SAMPLES` may name a folder that holds `traces/tij_InVS.dat`.

use history_trees_bench::{algorithms, example, merge, outputs, plain_pass, random, tree};
use history_trees_core::internal::LastTwins;
use history_trees_core::{Algorithm, ErrorKind, Fault, Memory, Resumable, RunOptions, Scenario};
use history_trees_toolkit::import::{Reading, Repeat, Rounding};
use peak_alloc::PeakAlloc;
use std::time::Instant;

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

fn wanted(name: &str) -> bool {
    std::env::args().skip(1).filter(|part| part != "--bench").all(|part| name.contains(&part))
}

/// Returns the peak, in bytes.
fn measure<T>(name: &str, work: impl FnOnce() -> T) -> Option<usize> {
    wanted(name).then(|| {
        MEMORY.reset_peak_usage();
        let (before, start) = (MEMORY.current_usage(), Instant::now());
        std::hint::black_box(work());
        let peak = MEMORY.peak_usage() - before;
        println!("{name:60} {:10.1} ms {:9.1} MB", start.elapsed().as_secs_f64() * 1e3, peak as f64 / 1e6);
        peak
    })
}

fn import(file: &[u8], leader: &str) -> Scenario {
    let rounding = Rounding {
        window: Some("86400".into()),
        repeat: Repeat::All,
        leaders: vec![leader.into()],
        ..Rounding::default()
    };
    history_trees_toolkit::import::scenario(file, &Reading::default(), &rounding)
        .expect("a good trace")
        .0
        .scenario
}

/// Runs that are slow unless the work is shared, or is stopped in time.
fn hard_runs() {
    let path = example("path,n=5,inputs=2");
    let with_faults = |faults: Vec<Fault>| {
        let mut scenario = path.clone();
        for fault in faults {
            scenario.add_fault(fault).expect("within the limits");
        }
        scenario
    };
    let old_memory = |round| Fault::false_memory(round, [0], Memory::new(path.clone(), 10_000, [0]));
    let capped = Algorithm::FrequencySelfStabilizingBounded;
    let runs = [
        ("a restart in round 11,000", with_faults(vec![Fault::restart(11_000, [2])]), capped),
        ("100 old false memories", with_faults((0..100).map(old_memory).collect()), capped),
    ];
    let examples = [
        ("random-tree,n=300,leaders=0", Algorithm::ElectionStabilizing),
        ("random-tree,n=40,tau=2,inputs=2", Algorithm::FrequencyFiniteState),
        ("random-tree,n=80,tau=2,inputs=2", Algorithm::FrequencyFiniteState),
        ("path,n=1000", Algorithm::MultisetEarly),
        ("path,n=16", Algorithm::CountCongested),
        ("path,n=32", Algorithm::CountCongested),
        ("random-tree,n=30", Algorithm::CountCongested),
        ("path,n=50", Algorithm::MultisetSleeping),
        ("path,n=100", Algorithm::MultisetSleeping),
    ];
    for (name, scenario, algorithm) in
        runs.into_iter().chain(examples.map(|(spec, algorithm)| (spec, example(spec), algorithm)))
    {
        measure(&format!("hard: {name}: {algorithm}"), || outputs(&scenario, algorithm));
    }
    measure("hard: every last twin, random n = 30", || {
        LastTwins::new(&random(30), 60).and_then(|mut twins| twins.finish()).expect("it applies");
    });
}

fn main() {
    hard_runs();
    for n in [40, 100, 1000].into_iter().filter(|n| wanted(&format!("plain pass, tree, random n = {n}"))) {
        let scenario = random(n);
        measure(&format!("plain pass, random n = {n}"), || plain_pass(&scenario));
        let links = scenario.network().links_through(3 * n) as f64;
        if let Some(peak) = measure(&format!("tree, random n = {n}"), || tree(&scenario)) {
            println!("  {:.1} bytes per link", peak as f64 / links);
        }
    }
    measure("merging, random n = 40", || merge(&random(40)));
    let specs = [
        "random-tree,n=100",
        "random-tree,n=1000",
        "path,n=300",
        "cycle,n=200",
        "worst-case,n=200",
        "path,n=100,leaders=3",
        "lower-bound,n=40,leaders=8",
        "random-tree,n=6,rounds=10000",
        "random-tree,n=6,rounds=100000",
    ];
    let office = std::env::var("SAMPLES")
        .ok()
        .and_then(|folder| std::fs::read(format!("{folder}/traces/tij_InVS.dat")).ok());
    for name in specs.into_iter().chain(office.as_ref().map(|_| "office trace")) {
        for algorithm in algorithms().filter(|algorithm| wanted(&format!("{name}: {algorithm}"))) {
            let scenario = match &office {
                Some(file) if name == "office trace" => import(file, "492"),
                _ => example(name),
            };
            if RunOptions::new()
                .start(&scenario, algorithm)
                .is_err_and(|error| error.kind() == ErrorKind::Limit)
            {
                continue;
            }
            measure(&format!("{name}: {algorithm}"), || outputs(&scenario, algorithm));
        }
    }
    // The same work as `tests/bench/page.js` times in wasm.
    measure("report on random-tree,n=300", || {
        RunOptions::new().start(&random(300), Algorithm::MultisetTerminating)?.report()
    });
    for rows in [100_000, 1_000_000].into_iter().filter(|rows| wanted(&format!("import {rows} rows"))) {
        let trace: String = (0..rows)
            .map(|row| format!("{} {} {}\n", 1_000_000 + 20 * row, row % 97, 1 + row % 89))
            .collect();
        measure(&format!("import {rows} rows"), || import(trace.as_bytes(), "1"));
    }
}
