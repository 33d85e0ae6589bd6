use serde_json::{Value, json};
use std::io::Write;
use std::process::{Command, Stdio};

/// A compiler behind an `sh` wrapper does not see variables with a hyphen, so Cargo's is read at run time too.
fn binary() -> String {
    let compiled = option_env!("CARGO_BIN_EXE_history-trees").map(String::from);
    compiled.or_else(|| std::env::var("CARGO_BIN_EXE_history-trees").ok()).unwrap()
}

/// The exit status, standard output and standard error.
fn run(arguments: &str, input: &str) -> (i32, String, String) {
    let mut command = Command::new(binary());
    command.args(arguments.split(' ')).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let [out, error] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, error)
}

fn report(arguments: &str, input: &str) -> Value {
    let (status, out, error) = run(&format!("run {arguments} --json"), input);
    assert_eq!((status, &*error), (0, ""));
    serde_json::from_str(&out).unwrap()
}

#[test]
fn the_json_report_has_the_documented_shape() {
    let mut report = report("example:worst-case,n=6", "");
    report["outputs"].as_array_mut().unwrap().truncate(1);
    let value = json!([{"leader": true, "input": "0", "amount": "1"}, {"leader": false, "input": "0", "amount": "5"}]);
    let expected = json!({
        "algorithm": "multiset-terminating", "agents": 6, "leaders": 1, "tau": 1, "diameter": 5, "rounds": 15,
        "bound": 16, "level_sizes": [2, 3, 4, 5, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6], "warnings": [],
        "outputs": [{"agent": "p1", "correct_from": 15, "counted_at": 15, "decided_at": 15,
                     "changes": [{"round": 15, "value": value}]}]
    });
    assert_eq!(report, expected);
}

#[test]
fn people_get_a_table() {
    let (status, out, _) =
        run("run example:worst-case,n=6 --algorithm frequency-stabilizing --rounds 12", "");
    assert_eq!(status, 0);
    assert!(out.contains("p3     8           1/6 × 0 (leader) and 5/6 × 0\n"), "{out}");
}

#[test]
fn a_converted_scenario_runs_from_standard_input() {
    for format in ["json", "txt"] {
        let (_, converted, _) = run(&format!("convert example:worst-case,n=5 --to {format}"), "");
        assert_eq!(report("-", &converted)["outputs"][4]["decided_at"], 12);
    }
}

#[test]
fn bad_input_exits_with_1_and_bad_usage_with_2() {
    for (arguments, input, status, words) in [
        ("run -", "{\n\"agnets\": []}", 1, "standard input: line 2: unknown key \"agnets\""),
        ("run missing.json", "", 1, "missing.json"),
        ("run example:nothing", "", 1, "unknown example \"nothing\""),
        ("run example:worst-case,n=99999999999999999999", "", 1, "limit of 2,000"),
        ("run example:worst-case --rounds 99999999999999999999", "", 1, "limit of 200,000 rounds"),
        ("run example:worst-case --algorithm guess", "", 2, "multiset-terminating"),
        ("convert example:worst-case", "", 2, "--to"),
    ] {
        let (code, out, error) = run(arguments, input);
        assert!(code == status && out.is_empty() && error.contains(words), "{arguments}: {error}");
    }
}
