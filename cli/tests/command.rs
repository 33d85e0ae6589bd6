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
        "bound": 16, "message_bits": 1949, "level_sizes": [2, 3, 4, 5, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6, 6], "warnings": [],
        "outputs": [{"agent": "p1", "correct_from": 15, "counted_at": 15, "decided_at": 15,
                     "changes": [{"round": 15, "value": value}]}]
    });
    assert_eq!(report, expected);
}

#[test]
fn evaluating_every_vista_gives_the_same_report() {
    assert_eq!(
        report("example:cycle,n=9,leaders=3 --every-vista", ""),
        report("example:cycle,n=9,leaders=3", "")
    );
}

#[test]
fn a_run_without_an_answer_says_why_and_its_advice_works() {
    let finite = r#"{"agents": [{"leader": true}, {}], "rounds": [{"links": [[0, 1]]}]}"#;
    assert!(
        run("run -", finite).1.contains("ends too soon: after round 1, before any agent has the answer.")
    );
    assert_eq!(report("- --repeat-last", finite)["outputs"][1]["decided_at"], 3);
    assert!(run("run example:path --rounds 2", "").1.contains("--rounds stops the run before"));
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

#[test]
fn a_link_made_by_convert_is_read_by_run() {
    let drawn = run("convert example:worst-case,n=4 --to json", "").1;
    let (_, link, _) = run("convert - --to link --base https://example.org/trees/", &drawn);
    assert!(link.starts_with("https://example.org/trees/#round=1&") && link.contains("&s=1"));
    assert_eq!(report(link.trim(), ""), report("-", &drawn));
    assert_eq!(report("-", &link)["rounds"], 9);
    assert_eq!(
        report("#example=worst-case&algorithm=frequency-stabilizing", "")["algorithm"],
        "frequency-stabilizing"
    );
    assert!(run(&format!("run {}", &link[..link.len() - 9]), "").2.contains("cut or damaged"));
}

#[test]
fn a_trace_takes_its_flags_and_an_ambiguous_one_names_the_flag() {
    let trace = "1 2 3\n2 3 1\n3 1 2\n";
    let (status, _, error) = run("run -", trace);
    assert!(status == 1 && error.contains("--columns"), "{error}");
    let (status, out, _) = run("run - --columns t,i,j --window 1 --loop --leader 2", trace);
    assert!(status == 0 && out.starts_with("3 agents, 1 leader, τ = 2"), "{out}");
    assert_eq!(run("run example:path --window 5", "").0, 1);
}

#[test]
fn draw_prints_a_figure_and_examples_lists_ids() {
    assert!(
        run("draw example:worst-case --figure vista --agent p3 --round 4 --to tikz", "")
            .1
            .contains("\\begin{tikzpicture}")
    );
    assert!(run("draw example:worst-case", "").1.contains(">L15</text>"));
    assert!(
        run("examples", "")
            .1
            .lines()
            .any(|line| line.starts_with("hidden-agents") && line.ends_with("seen=4,hidden=3"))
    );
}

#[test]
fn draw_and_sweep_take_a_size_and_a_style() {
    let vistas = "draw example:looped-path --figure vista --pair --round 4 --levels 2..4 --to tikz";
    for command in [vistas, "sweep --n 4,5 --to tikz"] {
        let (status, tikz, error) = run(&format!("{command} --width 9cm --theme black-and-white"), "");
        assert_eq!((status, &*error), (0, ""));
        assert!(tikz.contains("rectangle (9,") && tikz.contains("{ht-ink}{HTML}{000000}"), "{tikz}");
        let (status, _, error) = run(&format!("{command} --width 1"), "");
        assert!(status == 1 && error.contains("needs a width of"), "{error}");
        assert_eq!(run(&format!("{command} --width wide"), "").0, 2);
    }
}

#[test]
fn the_shards_of_a_sweep_together_equal_the_whole_as_does_its_link() {
    let sweep = "sweep --families random-tree,star --n 3..6 --leaders 1,2 --seeds 2";
    let rows =
        |arguments: String| run(&arguments, "").1.lines().skip(1).map(str::to_owned).collect::<Vec<_>>();
    let mut whole = rows(sweep.into());
    assert_eq!(whole.len(), 4 * 2 * 3);
    assert_eq!(rows(format!("sweep {}", run(&format!("{sweep} --to link"), "").1.trim())), whole);
    whole.sort();
    for parts in [1..=5, 0..=4] {
        let mut together: Vec<String> =
            parts.flat_map(|part| rows(format!("{sweep} --shard {part}/5"))).collect();
        together.sort();
        assert_eq!(together, whole);
    }
    assert!(run(&format!("{sweep} --to svg"), "").1.contains("upper bound"));
}

#[test]
fn twin_prints_a_scenario_that_opens_or_says_why_there_is_none() {
    let ask = |round| {
        serde_json::from_str::<Value>(
            &run(&format!("twin example:worst-case --agent p1 --round {round} --json"), "").1,
        )
        .unwrap()
    };
    let found = ask(5);
    assert_eq!(
        (&found["verdict"], &found["max_agents"], &found["agent"]),
        (&json!("twin"), &json!(14), &json!("p1"))
    );
    assert_eq!(report("-", &found["scenario"].to_string())["agents"], 7);
    assert_eq!(ask(6), json!({"verdict": "none", "max_agents": 14, "scenario": null, "agent": null}));

    let (_, out, _) = run("twin example:worst-case --agent p1 --round 5", "");
    assert!(
        out.starts_with("In round 5, p1 cannot tell your 6 agents from these 7.\n#example=worst-case")
            && out.contains("versus-s=")
    );
    let (status, _, error) = run("twin example:path,tau=2 --agent p1 --round 5", "");
    assert!(status == 1 && error.contains("τ = 1"), "{error}");
}

#[test]
fn search_on_all_cores_gives_what_the_library_gives_on_one() {
    for (name, tries) in [("multiset-terminating", 601), ("multiset-terminating-as-printed", 50_000)] {
        let alone =
            history_trees_core::Search::new(4).seed(3).tries(tries).run(name.parse().unwrap()).unwrap();
        let (_, out, _) =
            run(&format!("search --algorithm {name} --n 4 --seed 3 --tries {tries} --json"), "");
        let found: Value = serde_json::from_str(&out).unwrap();
        assert_eq!(
            [&found["rounds"], &found["bound"], &found["tries"]],
            [&json!(alone.rounds), &json!(10), &json!(alone.tries)]
        );
        assert_eq!(found["verdict"], format!("{:?}", alone.verdict).to_lowercase());
        assert_eq!(
            found["scenario"]["rounds"],
            serde_json::from_str::<Value>(&alone.scenario.to_json()).unwrap()["rounds"]
        );
    }
}

#[test]
fn counting_labs_files_are_written_and_run_by_the_optimal_test() {
    let (status, file, _) = run("convert example:one-way-count --to counting-lab", "");
    let (_, out, note) = run("run - --json", &file);
    assert!(note.contains("halts in round 2n−1 = 11"), "{note}");
    let report: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((status, &report["algorithm"]), (0, &json!("multiset-optimal")));
    assert_eq!((&report["outputs"][0]["decided_at"], &report["warnings"]), (&json!(11), &json!([])));
}

#[test]
fn a_twin_is_ruled_out_with_a_proof() {
    let (_, out, _) = run("twin example:random-tree,n=100 --agent p1 --round 14 --json", "");
    let answer: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((&answer["verdict"], &answer["proof"]), (&json!("none"), &json!("multiset-early")));
}

#[test]
fn a_one_way_search_gives_a_network_with_outdegrees() {
    let (_, out, _) = run("search --algorithm multiset-early --n 4 --tries 300 --one-way --json", "");
    let found: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((&found["verdict"], &found["scenario"]["outdegree_aware"]), (&json!("slowest"), &json!(true)));
}

#[test]
fn a_leader_is_found_by_its_name_before_its_number() {
    let file = r##"{"agents": [{"name": "#3"}, {}, {}], "rounds": []}"##;
    let converted: Value = serde_json::from_str(&run("convert - --to json --leader #3", file).1).unwrap();
    assert_eq!(
        [&converted["agents"][0]["leader"], &converted["agents"][2]["leader"]],
        [&json!(true), &Value::Null]
    );
}

#[test]
fn the_result_is_printed_although_nobody_reads_standard_error() {
    for (example, status, start) in [("example:path", 0, "entity"), ("example:nothing", 1, "")] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output =
            Command::new(binary()).args(["convert", example, "--to", "txt"]).stderr(writer).output().unwrap();
        assert_eq!(output.status.code(), Some(status));
        assert!(String::from_utf8(output.stdout).unwrap().contains(start));
    }
}

#[test]
fn a_file_is_written_in_the_lowest_version_that_holds_it_all() {
    let version = |source: &str| {
        serde_json::from_str::<Value>(&run(&format!("convert {source} --to json"), "").1).unwrap()["version"]
            .clone()
    };
    assert_eq!(["example:path", "#example=path&algorithm=multiset-terminating"].map(version), [1, 1]);
    assert_eq!(
        ["example:election", "#example=path&round=3", "#example=path&function=sum"].map(version),
        [2, 2, 2]
    );
    let saved = run("convert #example=listing-3-flaw --to json", "").1;
    assert_eq!(report("-", &saved)["missed"], "late");
    assert_eq!(report("- --algorithm multiset-early", &saved)["algorithm"], "multiset-early");
    let fixture = include_str!("../../toolkit/tests/fixtures/scenario-v2.json");
    assert_eq!(run("convert - --to json", fixture), (0, fixture.to_owned(), String::new()));
    assert!(run("convert - --to txt", fixture).2.contains("the algorithm, the code and the second network"));

    let (_, hidden, warning) = run("convert - --to link", fixture);
    assert!(!hidden.contains("code=") && warning.contains("leaves out the code"));
    let link = run("convert - --to link", &fixture.replace("\"editor\": false", "\"editor\": true")).1;
    let changed = run("convert - --to json --leader p2", &link).1;
    assert!(["multiset-optimal", "\"code\"", "\"versus\""].iter().all(|part| changed.contains(part)));
}

const FIXTURES: &str = "../toolkit/tests/fixtures";

#[test]
fn a_lesson_gives_its_students_copy_and_an_exam() {
    let lesson = format!("lesson {FIXTURES}/lesson-v1-variants.txt");
    let (_, copy, _) = run(&format!("{lesson} --to students"), "");
    assert!(copy.contains("copy: students") && !copy.contains("stay alike"));
    let (status, latex, error) = run("lesson - --to latex --variant 2", &copy);
    assert!(
        status == 0
            && error.is_empty()
            && latex.contains("Variant 2")
            && latex.ends_with("\\end{document}\n")
    );
    assert!(run("lesson - --to latex --solutions", &copy).2.contains("students' copy"));
    assert!(run(&format!("{lesson} --to latex --solutions"), "").1.contains("stay alike"));
}

#[test]
fn marking_leaves_code_for_the_page_and_a_bad_file_fails_alone() {
    let files = format!("{FIXTURES}/hand-in-v2.json {FIXTURES}/link-v1.txt {FIXTURES}/lesson-v1.txt");
    let (status, csv, error) = run(&format!("mark {FIXTURES}/lesson-v1.txt {files}"), "");
    let rows: Vec<&str> = csv.lines().collect();
    assert!(status == 0 && error.contains("page") && rows.len() == 3, "{csv}");
    assert!(rows[1].contains(",1,1,1,2,,,8,") && rows[2].contains("Not marked"), "{csv}");
    assert_eq!(run(&format!("mark {FIXTURES}/lesson-v1.txt missing.json"), "").0, 1);
}
