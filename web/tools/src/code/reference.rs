//! All that the code can use, on one screen. `www/history-trees.d.ts` has the same as types.

use history_trees_web_shared::controls::{block, text};
use yew::Html;

const SECTIONS: [(&str, &[(&str, &str)]); 7] = [
    (
        "export default { … } has",
        &[
            ("function", "count, sum, mean, variance, median, mode, minimum, maximum, inputs or election"),
            ("told", "a list of any of leaders, tau, max_agents and diameter"),
            (
                "bound(n, tau), tolerance",
                "optional: the round by which all are right, and the relative error allowed",
            ),
        ],
    ),
    (
        "Either a rule that reads the vista",
        &[
            ("answer(vista, told)", "called after each round; returns an output"),
            ("vista.round", "the round that has just ended"),
            ("vista.ratios", "[{ leader, input, amount }] up to a common factor, or null"),
            ("vista.levels[t][i]", "{ input, parent, children, reds: [{ from, messages }], outdegree }"),
        ],
    ),
    (
        "Or agents with messages",
        &[
            ("start(input, told)", "the first state, from { leader, value }"),
            ("send(state)", "JSON data, sent over every link"),
            ("receive(state, messages)", "the next state"),
            ("output(state)", "an output"),
        ],
    ),
    (
        "To opt in",
        &[
            ("selfStabilizing: true", "it recovers from any fault, and is attacked with faults"),
            ("sleeps: true", "its agents cope with sleep, and are attacked with it"),
            ("halts: true", "an agent falls silent once it has decided"),
            ("knowsDegree: true", "send(state, degree) learns how many links there will be"),
            ("random: true", "Math.random gives each agent its own numbers, and not all the same"),
            ("judge(outputs, inputs)", "in place of function: whether a round's outputs are right"),
        ],
    ),
    ("An output is", &[("5, { final: 5 }, null", "an estimate, a decision for good, or nothing new")]),
    (
        "Each agent has its own copy",
        &[("let seen = 0", "a variable outside the functions belongs to one agent")],
    ),
    ("Keys", &[("Ctrl+Enter, Tab", "run, and indent. Escape and then Tab leaves the box.")]),
];

pub fn reference() -> Html {
    let mut parts = Vec::new();
    for (heading, entries) in SECTIONS {
        let terms =
            entries.iter().flat_map(|&(code, meaning)| [text("dt", "", code), text("dd", "", meaning)]);
        parts.extend([text("h2", "", heading), block("dl", "", terms)]);
    }
    block("div", "group reference", parts)
}
