//! The edges of a graph file are read as the rows of a table are.

use crate::opening::{open, outline};

const ENDS: [(&str, &str); 2] = [("x", "y"), ("y", "z")];

/// Two edges with these attributes, as a table and then in each graph format.
fn in_every_format(attributes: &[(&str, [&str; 2])]) -> [String; 6] {
    let keys =
        |key: &dyn Fn(&str) -> String| attributes.iter().map(|(name, _)| key(name)).collect::<String>();
    let edges = |value: &dyn Fn(&str, &str) -> String, edge: &dyn Fn(&str, &str, String) -> String| {
        let values =
            |index: usize| attributes.iter().map(|(name, values)| value(name, values[index])).collect();
        [0, 1].map(|index| edge(ENDS[index].0, ENDS[index].1, values(index)))
    };
    let records = edges(&|name, value| format!(r#", "{name}": "{value}""#), &|i, j, values| {
        format!(r#"{{"source": "{i}", "target": "{j}"{values}}}"#)
    })
    .join(",");
    let element =
        |i: &str, j: &str, values: String| format!("<edge source='{i}' target='{j}'>{values}</edge>");
    [
        format!(
            "source,target{}\n{}",
            keys(&|name| format!(",{name}")),
            edges(&|_, value| format!(",{value}"), &|i, j, values| format!("{i},{j}{values}\n")).concat()
        ),
        format!(
            "<graphml>{}<graph>{}</graph></graphml>",
            keys(&|name| format!("<key id='{name}' attr.name='{name}'/>")),
            edges(&|name, value| format!("<data key='{name}'>{value}</data>"), &element).concat()
        ),
        format!(
            "<gexf><graph><attributes class='edge'>{}</attributes>{}</graph></gexf>",
            keys(&|name| format!("<attribute id='{name}'/>")),
            edges(&|name, value| format!("<attvalue for='{name}' value='{value}'/>"), &element).concat()
        ),
        format!(r#"{{"nodes": [{{"id": "x"}}, {{"id": "y"}}, {{"id": "z"}}], "links": [{records}]}}"#),
        format!("[{records}]"),
        edges(&|name, value| format!("'{name}': '{value}', "), &|i, j, values| {
            format!("{i} {j} {{{values}}}\n")
        })
        .concat(),
    ]
}

#[test]
fn headings_units_and_options_work_alike_in_every_format() {
    for (attributes, options, rounds) in [
        (
            &[("Duration (min)", ["120", "60"]), ("start", ["2024-03-18 09:00", "2024-03-18 10:00"])][..],
            "--window 1h",
            Ok("x-y | x-y y-z"),
        ),
        (&[("time_ms", ["1000", "2000"])], "--window 1s", Ok("x-y | y-z")),
        (&[("created_at", ["2024-03-18", "2024-03-19"])], "", Ok("x-y | y-z")),
        (&[("date", ["01/02/2024", "02/02/2024"])], "--dates dmy --window 1d", Ok("x-y | y-z")),
        (&[("date", ["01/02/2024", "02/02/2024"])], "", Err("[Dates] dmy mdy")),
        (&[("date", ["2024-03-18"; 2]), ("time", ["9.30", "10.30"])], "--time-format %H.%M", Ok("x-y | y-z")),
        (&[("time", ["1", "soon"])], "--skip-bad-rows", Ok("x-y")),
        (&[("travel_time", ["9", "4"])], "", Err("[Columns] i,j,weight i,j,t")),
        (&[("travel_time", ["9", "4"])], "--columns i,j", Ok("x-y y-z")),
        (&[("weight", ["1", "0"])], "", Ok("x-y")),
    ] {
        for file in in_every_format(attributes) {
            match (open(file.as_bytes(), options), rounds) {
                (Ok((network, _)), Ok(rounds)) => assert_eq!(outline(&network), rounds, "{file}"),
                (Err(refusal), Err(question)) => assert!(refusal.ends_with(question), "{file}: {refusal}"),
                (other, _) => panic!("{file}: {:?}", other.map(|(network, _)| outline(&network))),
            }
        }
    }
}

#[test]
fn what_a_format_says_of_time_outranks_the_attributes() {
    let graphs = "<graphml><key id='d' attr.name='duration'/><graph><edge source='x' target='y'><data key='d'>5</data></edge></graph>
        <graph/><graph><edge source='y' target='z'/></graph><graph/></graphml>";
    assert_eq!(outline(&open(graphs.as_bytes(), "").unwrap().0), "x-y | | y-z | ");
    assert_eq!(outline(&open(graphs.as_bytes(), "--columns i,j").unwrap().0), "x-y y-z");
    let fading = "<gexf><graph><attributes class='edge'><attribute id='weight'/></attributes><edge source='x' target='y' start='1' end='2'>
        <attvalue for='weight' value='0' start='1'/><attvalue for='weight' value='3' start='2'/></edge></graph></gexf>";
    assert_eq!(outline(&open(fading.as_bytes(), "").unwrap().0), "x-y | x-y");
}

#[test]
fn contacts_outside_a_lifetime_are_counted() {
    let file = "<gexf><graph><node id='x' start='1' end='2'/><edge source='x' target='y' start='2' end='3'/>
        <edge source='x' target='z' start='3' end='4'/><edge source='z' target='x' timestamp='0'/></graph></gexf>";
    let (network, notes) = open(file.as_bytes(), "").unwrap();
    assert_eq!(outline(&network), "x-y");
    assert!(notes.contains("Skipped 2 contacts outside the lifetime of an agent."), "{notes}");
}

#[test]
fn each_edge_may_name_its_time_in_its_own_way() {
    let gexf = "<gexf><graph><attributes class='edge'><attribute id='time'/></attributes><edge source='x' target='y' timestamp='1'/>
        <edge source='y' target='z'><attvalue for='time' value='2'/></edge></graph></gexf>";
    for file in ["x y {'start': 1, 'end': 2}\ny z {'time': 2}", gexf] {
        assert_eq!(outline(&open(file.as_bytes(), "").unwrap().0), "x-y | y-z", "{file}");
    }
}
