//! The tree against its baselines, and the outputs that take well under a second.

use criterion::{BenchmarkId, Criterion, SamplingMode, criterion_group, criterion_main};
use history_trees_bench::{algorithms, example, merge, outputs, plain_pass, random, tree};
use history_trees_core::{ErrorKind, RunOptions};
use std::time::Duration;

fn trees(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("tree");
    group.sampling_mode(SamplingMode::Flat);
    for n in [12, 40, 100, 300, 1000] {
        let scenario = random(n);
        group.bench_function(BenchmarkId::new("plain pass", n), |bench| bench.iter(|| plain_pass(&scenario)));
        group.bench_function(BenchmarkId::new("shared tree", n), |bench| bench.iter(|| tree(&scenario)));
        // `large` runs it once at 40, where ten samples would take minutes.
        if n == 12 {
            group.bench_function(BenchmarkId::new("merging", n), |bench| bench.iter(|| merge(&scenario)));
        }
    }
}

fn runs(criterion: &mut Criterion) {
    for spec in ["random-tree,n=40", "random-tree,n=300", "worst-case,n=100"] {
        let (mut group, scenario) = (criterion.benchmark_group(spec), example(spec));
        group.sampling_mode(SamplingMode::Flat);
        let is_too_large = |algorithm| {
            RunOptions::new().start(&scenario, algorithm).is_err_and(|error| error.kind() == ErrorKind::Limit)
        };
        for algorithm in algorithms().filter(|&algorithm| !is_too_large(algorithm)) {
            group.bench_function(algorithm.name(), |bench| bench.iter(|| outputs(&scenario, algorithm)));
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1));
    targets = trees, runs
}
criterion_main!(benches);
