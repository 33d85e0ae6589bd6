use crate::gallery::open;
use crate::networks::{broken, seeded};
use crate::{VERSION_1, read};
use history_trees_core::internal::all_families;
use history_trees_core::{Algorithm, Function, Scenario};
use history_trees_toolkit::figure::{Theme, layout};
use history_trees_toolkit::link;
use history_trees_toolkit::view::{Exercise, Frame, Panel, Versus, View};
use proptest::prelude::*;

fn link_to(view: &View) -> String {
    link::write(view, &Frame::default()).unwrap()
}

fn drawn() -> View {
    View::new(read(VERSION_1).into())
}

#[test]
fn an_unedited_example_travels_as_its_id() {
    assert_eq!(
        link_to(&open("worst-case")),
        "#example=worst-case&n=6&round=15&agent=p1&algorithm=multiset-terminating"
    );
    for family in all_families() {
        for view in [open(family.id), View { versus: None, ..open(family.id) }] {
            assert_eq!(link::read(&link_to(&view)).unwrap().view, view);
        }
    }
}

#[test]
fn a_version_1_link_opens_whole() {
    let link = link::read(include_str!("../fixtures/link-v1.txt")).unwrap();
    assert_eq!((link.view, link.frame), everything());
}

#[test]
fn a_version_1_link_with_code_opens_whole_and_is_refused_if_cut() {
    let text = include_str!("../fixtures/link-v1-code.txt").trim_end();
    let view = link::read(text).unwrap().view;
    assert_eq!(view.code.as_deref(), Some("// ℓ & <b>\nexport default {};\n"));
    assert_eq!(link::read(&link::write(&view, &Frame::default()).unwrap()).unwrap().view, view);
    let end = text.find("&algorithm").unwrap();
    let cut = &format!("{}{}", &text[..end - 3], &text[end..]);
    assert!(link::read(cut).unwrap_err().to_string().contains("its code is cut short"));
}

fn everything() -> (View, Frame) {
    let view = View {
        round: 7,
        selection: vec![1, 2],
        algorithm: Algorithm::FrequencyTerminating,
        function: Function::Mode,
        step: Some(3),
        versus: Some(Versus::new(drawn().source, 2)),
        practice: Some(Exercise::Vista),
        ..drawn()
    };
    (
        view,
        Frame {
            embed: true,
            read_only: true,
            theme: Some(Theme::Dark),
            panels: Some(vec![Panel::Tree, Panel::Chart]),
        },
    )
}

#[test]
fn examples_mean_the_same_networks_for_ever() {
    let lines = include_str!("../fixtures/examples-v1.txt").lines();
    assert!(
        all_families()
            .all(|family| lines.clone().any(|line| line.split([',', ' ']).next() == Some(family.id)))
    );
    for line in lines {
        let (example, fragment) = line.split_once(' ').unwrap();
        let (now, then) =
            (Scenario::example(example).unwrap(), link::read(fragment).unwrap().view.source.scenario);
        assert_eq!(
            (now.network(), now.knowledge, now.faults()),
            (then.network(), then.knowledge, then.faults()),
            "{example}"
        );
        assert!(now.inputs().eq(then.inputs()), "{example}");
    }
}

#[test]
fn twelve_drawn_agents_over_36_random_rounds_take_under_2000_characters() {
    for density in [0, 15, 40, 70] {
        let mut scenario = Scenario::example(&format!("random-connected,n=12,density={density}")).unwrap();
        let points = layout::force_directed(scenario.network());
        for (agent, point) in scenario.participants_mut().iter_mut().zip(points) {
            agent.position = Some(point);
        }
        let length = link_to(&View::new(scenario.into())).len();
        assert!(length < 1900, "{length}");
    }
}

#[test]
fn links_survive_mail_and_markdown() {
    for view in [drawn(), open("lower-bound")] {
        let url = format!("https://example.org/trees/{}", link_to(&view));
        let encoded = url.replace('%', "%25").replace('=', "%3D").replace('&', "%26");
        let wrapped = [
            format!("{url}."),
            format!("[this]({url})."),
            format!("<{url}>"),
            format!("**{url}**"),
            format!("{url}%29"),
        ];
        let escaped = [
            url.replace('&', "&amp;"),
            url.replace('&', "\\&"),
            encoded.replace('#', "%23"),
            encoded,
            url.replace(',', "%2C"),
        ];
        for text in wrapped.iter().chain(&escaped) {
            assert_eq!(link::read(text).unwrap().view, view, "{text}");
        }
    }
}

#[test]
fn a_cut_or_changed_link_never_opens_something_else() {
    let (view, frame) = everything();
    let whole = link::write(&view, &frame).unwrap();
    for end in 1..whole.len() {
        assert!(
            link::read(&whole[..end]).unwrap_err().to_string().starts_with("this link is cut or damaged"),
            "{end}"
        );
    }
    for at in whole.rfind("&s=").unwrap() + 3..whole.len() {
        let changed =
            format!("{}{}{}", &whole[..at], if &whole[at..=at] == "q" { 'r' } else { 'q' }, &whole[at + 1..]);
        assert!(link::read(&changed).ok().is_none_or(|link| link.view == view), "{at}");
    }
}

#[test]
fn a_mistyped_link_names_its_fault() {
    for (fragment, words) in [
        ("#example=worst", "unknown example \"worst\""),
        ("#example=worst-case&m=6", "unknown parameter \"m\""),
        ("#example=worst-case&agent=p9", "no agent named \"p9\""),
        ("#example=worst-case&round=9999999", "limit of 200,000"),
        ("#example=random-tree&n=2000&rounds=200000", "over the limit"),
        ("#s=2abc", "version 2"),
    ] {
        let refusal = link::read(fragment).unwrap_err().to_string();
        assert!(refusal.contains(words), "{refusal}");
    }
}

#[test]
fn unpacking_stops_at_the_limit() {
    use base64::Engine;
    let bomb = base64::engine::general_purpose::URL_SAFE_NO_PAD
        .encode(miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 17_000_000], 1));
    let refusal =
        link::read(&format!("#s=1{}", bomb.replace('Z', "Za").replace('_', "Zc"))).unwrap_err().to_string();
    assert!(
        refusal.ends_with("over the limit of 16,000,000 bytes in a link, packed or unpacked"),
        "{refusal}"
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_view_survives_its_link(
        mut scenario in broken(),
        names in proptest::collection::vec("p1|p2|#1||[ -~é]{0,6}", 9),
        algorithm in proptest::sample::select(Algorithm::ALL),
        function in proptest::sample::select(Function::ALL),
    ) {
        for (agent, name) in scenario.participants_mut().iter_mut().zip(names).skip(1) { agent.name = Some(name); }
        let selection = (0..scenario.agent_count()).rev().collect();
        let mut view = View { selection, algorithm, function, ..View::new(scenario.into()) };
        view.clamp_to_scenario();
        let fragment = link_to(&view);
        prop_assert!(fragment.ends_with(|last: char| last.is_ascii_alphanumeric()));
        prop_assert_eq!(&link::read(&fragment).unwrap().view, &view);
        view.versus = Some(Versus::new(view.source.clone(), 0));
        prop_assert_eq!(serde_json::from_value::<View>(serde_json::to_value(&view).unwrap()).unwrap(), view);
    }
}

#[test]
fn parameters_after_a_question_mark_count_unless_the_fragment_names_a_network() {
    let star = link::read("#example=star&n=4&agent=p2,p3&embed=1&panels=network,tree").unwrap();
    for address in [
        "https://example.org/?example=star&n=4&agent=p2%2Cp3&embed=True&panels=network%2C+tree",
        "https://example.org/?example=star%2Cn%3D4&agent=p2,p3&embed=1&panels=network,tree&utm_source=mail#",
        "https://example.org/?_xsrf=2%7Cab&example=star&n=4&agent=p2,p3&embed=1&panels=network,tree&1797818878818",
        "https://example.org/?example=star&n=4&agent=p2,p3&embed=0#embed=1&panels=network,tree",
        "https://example.org/?example=star&n=4&agent=p1&embed=1&panels=network,tree#agent=p2,p3",
        "https://example.org/?example=path#example=star&n=4&agent=p2,p3&embed=1&panels=network,tree",
    ] {
        assert_eq!(link::read(address).as_ref(), Ok(&star), "{address}");
        assert_eq!(link::page_of(address), "https://example.org/");
    }
    assert!(link::read("https://example.org/?example=star&nn=4").unwrap_err().to_string().contains("\"nn\""));
}

#[test]
fn a_servers_own_query_is_left_alone() {
    let address = "https://example.org/file.html?token=7&theme=boost";
    assert_eq!((link::page_of(address), &*link::fragment_of(address)), (address, ""));
    assert_eq!(link::read(&format!("{address}#example=star")), link::read("#example=star"));
}

#[test]
fn a_link_survives_what_sentences_and_mail_programs_put_after_it() {
    let mut drawn = link::read("#example=path&n=3").unwrap().view;
    drawn.source.example = None;
    for fragment in ["#example=path&n=3".to_owned(), link::write(&drawn, &Frame::default()).unwrap()] {
        let url = format!("https://example.org/trees/{fragment}");
        for ending in [
            "。",
            "%E3%80%82",
            "\u{200B}",
            "%E2%80%8B",
            "%C2%A0",
            "/",
            "」。",
            "&utm_source=mail",
            "?utm_source=mail&utm_medium=email",
            "/?fbclid=x",
            "&mc_cid=1).",
        ] {
            assert_eq!(link::read(&format!("{url}{ending}")), link::read(&url), "{ending}");
        }
    }
    assert!(link::read("#example=path&source=mail").is_err());
}

#[test]
fn a_name_comes_before_a_number_except_in_a_link() {
    let scenario = Scenario::read(br##"{"agents": [{"name": "#3"}, {}, {}], "rounds": []}"##).unwrap();
    assert_eq!([scenario.agent_named("#3"), scenario.agent_named("#2")], [Ok(0), Ok(1)]);
    let written = link::write(&View::new(scenario.into()), &Frame::default()).unwrap();
    assert_eq!(link::read(&written).unwrap().view.selection, [0]);
    assert_eq!(link::read(&written.replace("agent=%231", "agent=%233")).unwrap().view.selection, [2]);
}

#[test]
fn a_link_to_averaging_opens_the_run_of_metropolis() {
    for (text, agents) in [
        ("#lab=averaging", 20),
        ("#example=slow-averaging&n=9&round=3&agent=p1&lab=averaging&algorithm=frequency-stabilizing", 9),
        ("#example=minimum-base&lab=averaging", Scenario::example("minimum-base").unwrap().agent_count()),
    ] {
        let view = link::read(text).unwrap().view;
        assert_eq!((view.algorithm, view.scenario().agent_count()), (Algorithm::MeanMetropolis, agents));
        assert!(view.lab.is_none() && view.versus.is_none(), "{text}");
    }
}
