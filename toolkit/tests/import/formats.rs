//! Files that are easy to open as the wrong network.

use crate::opening::{open, outline};
use history_trees_toolkit::import::{Contents, Reading, Rounding, scenario};

fn gexf(graph: &str, body: &str) -> String {
    format!("<gexf><graph {graph}>{body}</graph></gexf>")
}

fn graphml(keys: &str, body: &str) -> String {
    format!(r#"<graphml>{keys}<graph edgedefault="undirected">{body}</graph></graphml>"#)
}

#[test]
fn each_file_opens_as_what_it_says() {
    let spells = r#"<edge source="a" target="b"><spells><spell start="0" end="1"/><spell start="1" end="2"/></spells></edge>"#;
    let files = [
        ("7 8 {'weight': 3}\n8 9 {}".into(), "", "7-8 8-9"),
        ("x y {'time': 5}\ny z {'time': 6}".into(), "--window 1", "x-y | y-z"),
        (r#"{"nodes": [{"id": "x"}, {"id": 2}], "links": [{"source": "x", "target": 2}]}"#.into(), "", "2-x"),
        (r#"<graphml><key id="k" attr.name="time"/><graph><edge source="x" target="y"><data key="k">1</data></edge><edge source="x" target="z"><data key="k">2</data></edge></graph></graphml>"#.into(), "--window 1", "x-y | x-z"),
        ("%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0.5\n3 1 9".into(), "", "1-2 1-3"),
        ("```\n# weighted\n5 6 2\n6 7 9\n```".into(), "", "5-6 6-7"),
        ("Source,Target,timeset\nx,y,\"<[0, 1]; [3, 3]>\"".into(), "--window 1", "x-y | x-y | | x-y"),
        ("from,to,time,note\n#x,y,1,\"p;q\"\nNA,y,2,\"r;s\"".into(), "--window 1", "#x-y | NA-y"),
        ("from,to,time,date\nx,y,23:00,2025-05-01\ny,z,00:00,2025-05-02".into(), "--window 1h", "x-y | y-z"),
        ("from,to,date\nx,y,20250228\ny,z,20250301".into(), "--window 1d", "x-y | y-z"),
        ("x y 2025-05-01 02:00:00 +0200\ny z 20250501T0100Z".into(), "--window 1h", "x-y | y-z"),
        ("from,to,date\nx,y,45000.5\ny,z,45001.5".into(), "--window 1d", "x-y | y-z"),
        ("from,to,t\n2,3,0\n3,4,1".into(), "--window 1", "2-3 | 3-4"),
        (",t,i,j\n0,5,1,2\n1,6,2,3\n2,7,1,3".into(), "--window 1", "1-2 | 2-3 | 1-3"),
        ("date,time,from,to\n45000,09:00,x,y\n45000,10:00,y,z".into(), "--window 1h", "x-y | y-z"),
        ("Source,Target,timeset,Weight\nx,y,\"<[0, 0]>\",\ny,z,\"<[1, 1]>\",2".into(), "--window 1", "x-y | y-z"),
        ("from,to,time\nx,y,1\nx;,y,2".into(), "--window 1", "x-y | x;-y"),
        ("0.10 CONN 1 2 up\n1.50 CONN 1 2 down".into(), "--window 1", "1-2 | 1-2"),
        ("5 6 + 0\n6 7 + 1\n5 6 - 1".into(), "--window 1", "5-6 | 6-7"),
        ("% bip unweighted\n1 1\n2 1".into(), "", "1-1′ 2-1′"),
        ("0 CONN n1 n2 up a\n0 CONN 1 2 up b\n1 CONN 1 2 down a\n2 CONN 1 2 down b".into(), "--window 1", "1-2 | 1-2"),
        (gexf("", r#"<edge source="7" target="07"/>"#), "", "07-7"),
        (gexf("", spells), "--window 1 --parallel", "a-b | a-b | a-b"),
        (gexf(r#"start="0" end="2""#, r#"<node id="a" end="1"/><edge source="a" target="b"/>"#), "--window 1", "a-b | a-b |"),
        (gexf("", r#"<edge source="a" target="b" start="2025-05-01" end="2025-05-01Z"/>"#), "--window 12h", "a-b | a-b"),
        (gexf(r#"defaultedgetype="directed""#, r#"<edge source="a" target="b" type="mutual"/><edge source="b" target="c"/>"#), "--one-way", "a-b b>c"),
        ("%MatrixMarket matrix coordinate real symmetric\n3 3 3\n2 1 1\n3 1 0\n3 2 4".into(), "--one-way", "1-2 2-3"),
        (graphml(r#"<key id="n" for="node" attr.name="name"/>"#, r#"<node id="n0"><data key="n"><![CDATA[x]]></data></node><node id="n1"><data key="n">y</data></node><edge source="n0" target="n1"/>"#), "--leader n1 --one-way", "x-y"),
        (graphml(r#"<key id="k" for="edge" attr.name="time"><default>1</default></key>"#, r#"<edge source="x" target="y"/><edge source="y" target="z" directed="true"><data key="k">2</data></edge>"#), "--window 1 --one-way", "x-y | y>z"),
        (graphml("", r#"<node id="g"><graph><node id="x"/><node id="y"/></graph></node><edge source="x" target="y"/>"#), "", "x-y"),
        (r#"{"nodes": [{"key": "x"}, {"key": "y"}], "edges": [{"source": "x", "target": "y"}]}"#.into(), "", "x-y"),
        ("Source,Target,timeset\nx,y,\"<[0.0, 2.0]>\"\ny,z,\"<[0.0, 1.0, 2.0]>\"".into(), "--window 1", "x-y y-z | y-z | x-y y-z"),
        ("(0, 0) (0, 1) {}".into(), "", "(0, 0)-(0, 1)"),
        ("x y {'time': np.int64(5)}\ny z {'time': np.int64(6)}".into(), "--window 1", "x-y | y-z"),
        ("1.000000000000000000e+00 2.000000000000000000e+00".into(), "", "1-2"),
        ("t,i,j\n０,1E+00,2\n1,１,3".into(), "--window 1", "1-2 | 1-3"),
        ("start_minute,from_vertex_id,to_vertex_id\n5,1,2\n6,2,3".into(), "--window 1", "1-2 | 2-3"),
        ("user_id,item_id,timestamp\n0,0,5\n1,0,6".into(), "--window 1", "0-0′ | 1-0′"),
        ("t,i,j\n1,x,y\n2,x,\n2,y,z".into(), "--window 1", "x-y | y-z"),
        ("from,to,weight\nx,y,1\nx,z,0\ny,z,2".into(), "", "x-y y-z"),
        ("t,i,j\n1,5,6\n1,5,-1\n2,6,7".into(), "--window 1 --without=-1", "5-6 | 6-7"),
        ("i,j,start,end\nx,y,0,Inf\ny,z,1,2".into(), "--window 1", "x-y | x-y y-z"),
    ];
    for (file, options, rounds) in files {
        let opened =
            open(String::as_bytes(&file), options).map(|(scenario, _)| outline(&scenario).trim().to_owned());
        assert_eq!(opened.as_deref(), Ok(rounds), "{file}");
    }
}

#[test]
fn what_was_assumed_or_dropped_is_said() {
    for (file, note) in [
        ("% asym unweighted\n1 2\n2 3", "directed, but were made two-way"),
        ("t,i,j,duration\n1,-1,2,-5", "taken for an instant"),
        ("t,i,j\n1,-1,2", "means nobody"),
        ("t,i,j\n1,x,y\n2,x,\n3,,y", "2 rows without a partner"),
        ("i,j,weight\nx,y,1\nx,z,0", "1 row with a weight of 0"),
        (r#"{"agents": [{"input": null}], "rounds": []}"#, "null was taken for 0"),
        ("entity (1, 0, 0)\nentity (0, 1, 1)", "moves leaders to the front"),
        ("entity (-2, 0, 0)", "would take that agent for a leader"),
    ] {
        let notes = open(file.as_bytes(), "").unwrap().1;
        assert!(notes.contains(note), "{file}: {notes}");
    }
    let aged = gexf(
        "",
        r#"<attributes class="node"><attribute id="0" title="age"><default>9</default></attribute></attributes><node id="a"/>"#,
    );
    let keyed = r#"<key id="k" for="node" attr.name="age"><default>9</default></key>"#;
    let listed = r#"{"nodes": [{"id": "a", "age": 9}], "links": []}"#;
    for file in [&aged, &graphml(keyed, r#"<node id="a"/>"#), listed] {
        assert_eq!(open(file.as_bytes(), "--inputs age").unwrap().0.input(0).value, 9.into(), "{file}");
    }
}

#[test]
fn times_have_units_and_every_assumption_can_be_corrected() {
    let twice =
        r#"<node id="x" start="1" end="1"/><node id="x" start="3" end="3"/><edge source="x" target="y"/>"#;
    let nested = r#"<node id="x"><spells><spell start="1" end="1"/></spells><nodes><node id="y"/></nodes></node>
        <edge source="y" target="z" start="1" end="2"/>"#;
    let graph = |links: &str| {
        format!(r#"{{"multigraph": true, "nodes": [{{"id": 0}}, {{"id": 1}}], "edges": [{links}]}}"#)
    };
    let link = r#"{"source": 0, "target": 1}"#;
    let graphs = format!("[{}, {}, {}]", graph(""), graph(link), graph(&format!("{link}, {link}")));
    // A file, its options, its rounds, and what the notes say.
    let files = [
        (
            "i,j,t\nx,y,1600000000000\ny,z,1600003600000",
            "--window 1h",
            "x-y | y-z",
            "milliseconds since 1970",
        ),
        ("i,j,t\nx,y,1600000000000\ny,z,1600000002000", "--window 1000", "x-y | | y-z", "13 September 2020"),
        ("i,j,time_ms\nx,y,1000000000\ny,z,1000001000", "--window 1s", "x-y | y-z", "as their heading says"),
        ("i,j,t\nx,y,0\ny,z,60", "--window 1h --time-unit min", "x-y | y-z", "at minute 0: round 1"),
        ("i,j,t\nx,y,0\ny,z,60", "--window 1min", "x-y | y-z", "taken for seconds"),
        (
            "i,j,start,Duration (min)\nx,y,2025-05-01 09:00,120",
            "--window 1h",
            "x-y | x-y",
            "x met y from 09:00 to 11:00 on 1 May 2025: rounds 1 and 2.",
        ),
        ("i,j,start,duration\nx,y,2025-05-01 09:00,1h 30min", "--window 1h", "x-y | x-y", "to 10:30"),
        (
            "i,j,start,duration\nx,y,2025-05-01 09:00,2",
            "--window 1h",
            "x-y",
            "durations were taken to be in seconds",
        ),
        ("i,j,start,duration\nx,y,2025-05-01 09:00,2", "--window 1h --duration-unit h", "x-y | x-y", ""),
        ("i,j,start,Duration (min)\nx,y,45000.375,120", "--window 1h", "x-y | x-y", "from 09:00 to 11:00"),
        ("Time,A,B\n15 min,x,y\n30 min,y,z", "--window 15min", "x-y | y-z", ""),
        ("caller,callee,round\n1700000001,5,1\n1700000002,6,2", "", "5-1700000001 | 6-1700000002", ""),
        ("i,j,t\nx,y,2025-05-01T23:30-05:00", "", "x-y", "at 23:30 on 1 May"),
        ("i,j,t\nx,y,2025-05-01", "", "x-y", "x met y on 1 May 2025: round 1."),
        ("date,start,end,i,j\n2025-05-01,23:00,01:00,x,y", "--window 1h", "x-y | x-y", "the next day's"),
        (
            "start date,start time,end date,end time,i,j\n2025-05-01,12:00,2025-05-02,13:00,x,y",
            "--window 1d",
            "x-y | x-y",
            "to 13:00 on 2 May",
        ),
        (
            "day,time,i,j\n1,18:00,x,y\n2,06:00,y,z\n3,06:00,x,z",
            "--window 12h --until 2",
            "x-y | y-z",
            "at 18:00 on day 1",
        ),
        (
            "t,i,j\n2025-05-01 23:00,x,y\n2025-05-02 01:00,y,z",
            "--window 1d --until 2025-05-02",
            "x-y y-z",
            "",
        ),
        ("t,i,j\n2025-05-01 23:00,x,y\n2025-05-02 01:00,y,z", "--calendar-days", "x-y | y-z", ""),
        ("from,to,person 1,person 2\n0,2,x,y", "--window 1", "x-y | x-y", "t,end,i,j"),
        ("# Format: user;user;time\n1;2;7\n2;3;8", "--one-way", "1>2 | 2>3", ""),
        ("Name,Friend\nx,y", "", "x-y", "taken for the header"),
        ("wer,wen\nx,y\ny,z", "--header", "x-y y-z", ""),
        ("source,target\nx,y", "--no-header", "source-target x-y", ""),
        ("t,i,j,room\n1,x,y,hall", "", "x-y", "Not used: column 4 (\"room\")"),
        (
            "t,i,j\n1,x,y\nsoon,v,w\n2,y,z",
            "--skip-bad-rows",
            "x-y | y-z",
            "Skipped 1 bad row of 3, starting at line 3",
        ),
        (
            r#"[{"when":1600000000000,"from":"x","to":"y"},{"when":1600086400000,"from":"y","to":"z"}]"#,
            "--window 1d",
            "x-y | y-z",
            "",
        ),
        (&graphs, "", "| 0-1 | 0-1 0-1", ""),
        ("0 CONN bus_1 bus_2 up\n1 CONN 1 2 down", "", "1-2", ""),
        (
            "x y {'time': 1600000000000}\ny z {'time': 1600000060000}",
            "--window 1min",
            "x-y | y-z",
            "milliseconds",
        ),
        (&gexf("", twice), "--window 1", "x-y | | x-y", ""),
        (&gexf("", nested), "--window 1", "y-z | y-z", ""),
        (
            &gexf("", r#"<edge source="x" target="y" weight="2"/>"#),
            "--one-way",
            "x-y",
            "Weights are not used",
        ),
        (&graphml("", r#"<edge source="x" target="y"/></graph><graph>"#), "", "x-y |", "2 graphs"),
        (r#"{"n": 1, "leaders": [0], "rounds": [{"edges": []}]}"#, "", "", "halts in round 2n−1 = 1"),
    ];
    let mut faults = Vec::new();
    for (file, options, rounds, note) in files {
        let opened = open(file.as_bytes(), options).map(|(scenario, notes)| (outline(&scenario), notes));
        if !opened.as_ref().is_ok_and(|(found, notes)| found.trim() == rounds && notes.contains(note)) {
            faults.push(format!("{file}: {opened:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_range_that_misses_the_trace_is_answered_in_dates() {
    let refusal = open(b"t,i,j\n2025-05-01 09:00,x,y", "--since 2026-01-01").unwrap_err();
    assert!(refusal.contains("runs from 2025-05-01 09:00"), "{refusal}");
}

#[test]
fn an_attribute_that_changes_gives_its_first_value_and_none_to_a_nested_node() {
    let file = gexf(
        "",
        r#"<attributes class="node"><attribute id="0" title="age"/></attributes><node id="x"><attvalues>
        <attvalue for="0" value="8" start="5"/><attvalue for="0" value="7" start="1"/></attvalues><node id="y"/></node>"#,
    );
    let (scenario, notes) = open(file.as_bytes(), "--inputs age").unwrap();
    assert_eq!(scenario.inputs().map(ToString::to_string).collect::<Vec<_>>(), ["7", "0"]);
    assert!(notes.contains("its first value"), "{notes}");
}

#[test]
fn a_typed_list_keeps_the_comma_in_a_name() {
    let opened = history_trees_toolkit::import::open(b"i,j\n\"Lee, Ana\",Bo", &Reading::default());
    let Ok(Contents::Trace(trace)) = opened else { panic!("not a trace") };
    assert_eq!(
        trace.contacts(&Reading::default(), false).unwrap().names_in("Bo, Lee, Ana"),
        ["Bo", "Lee, Ana"]
    );
}

#[test]
fn other_formats_are_refused_by_name() {
    let zoned =
        gexf(r#"timezone="Asia/Tokyo""#, r#"<edge source="a" target="b" timestamp="2025-05-01T08:00:00"/>"#);
    for (file, name) in [
        ("*Vertices 2\n*Edges\n1 2", "Pajek"),
        ("graph [\n node [\n id 0\n ]\n]", "GML"),
        ("digraph G {\n a -> b\n}", "DOT"),
        ("Creator \"igraph\"\nVersion 1\ngraph\n[\n directed 0\n]", "GML"),
        ("/* igraph */\ngraph {\n 0 -- 1;\n}", "DOT"),
        ("0 1 2 3\n1 2\n2 3 4\n3\n4", "adjacency list"),
        ("x 2\ny {}\nz {}", "adjacency list"),
        ("Ana Lee Bo {}", "two names"),
        ("DGS003\nx 0 0", "DGS"),
        ("3 2\n2\n1 3\n2", "METIS"),
        (r#"{"tmax": 1}"#, "tacoma"),
        (",x,y,z\nx,0,1,0\ny,1,0,2\nz,0,2,0", "matrix"),
        ("from,to,time\nx,y,soon\ny,z,later", "found \"soon\""),
        ("t,i,j,duration\n1,x,y,2\n2,x,y,2\n-Inf,y,z,5", "line 4: this contact never happens"),
        ("t,i,j\n1,x,y\n2,x,y\nInf,y,z", "line 4: this contact never happens"),
        ("<?xml version=\"1.0\"?>\n<svg></svg>", "picture"),
        ("<svg xmlns=\"http://www.w3.org/2000/svg\">", "picture"),
        ("a contact +0 +5 7 8 100", "contact plan"),
        ("%Ianus\n*arcs", "Ianus"),
        (r#"{"netsJSON": "basic", "nodes": [], "links": []}"#, "netsJSON"),
        (r#"{"source":{"0":"x"},"target":{"0":"y"}}"#, "orient=\"records\""),
        ("{\"i\":1,\"j\":2}\n{\"i\":2,\"j\":3}", "one record on each line"),
        ("i,j,start,end\nx,y,0,-1\ny,z,1,2", "write Inf; 1 bad row of 2 could be skipped"),
        (
            r#"[{"i": 1, "j": 2, "t": 3}, {"i": 2, "j": 3, "t": 4}, {"i": 1, "j": 3, "t": "x"}]"#,
            "record 3: expected a time",
        ),
        (
            r#"[{"i": "x", "j": "y", "t": null}, {"i": "y", "j": "z", "t": 4}, {"i": "x", "j": "z", "t": 5}]"#,
            "record 1: column 3",
        ),
        ("x y {'time': 4}\nx y {'time': -inf, 'duration': 5}", "line 2: this contact never happens"),
        (&zoned, "timezone"),
    ] {
        let refusal = open(file.as_bytes(), "").map(|(scenario, _)| outline(&scenario)).unwrap_err();
        assert!(refusal.contains(name), "{file}: {refusal}");
    }
}

#[test]
fn code_pages_and_padded_gzip_are_read() {
    for (name, bytes, first) in [
        ("windows-1250", b"\xb3\xf3", "łó"),
        ("windows-1251", b"\xdf\xed", "Ян"),
        ("latin1", b"\xe9\xeb", "éë"),
        ("windows-1253", b"\xd9\xe1", "Ωα"),
        ("cp1254", b"\xfe\xf0", "şğ"),
        ("cp437", b"\x82\x9d", "é¥"),
        ("CP850", b"\x82\x9d", "éØ"),
        ("Shift_JIS", b"\x8e\x52", "山"),
        ("gbk", b"\xb1\xb1", "北"),
        ("euc-kr", b"\xbb\xea", "산"),
    ] {
        let (file, encoding) =
            ([&bytes[..], b" z\n"].concat(), history_trees_toolkit::import::Encoding::named(name).ok());
        assert_eq!(
            scenario(&file, &Reading { encoding, ..Reading::default() }, &Rounding::default())
                .unwrap()
                .0
                .scenario
                .name(1),
            first
        );
    }
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut packed, b"x y\n").unwrap();
    assert_eq!(outline(&open(&[packed.finish().unwrap(), vec![0; 500]].concat(), "").unwrap().0), "x-y");
}
