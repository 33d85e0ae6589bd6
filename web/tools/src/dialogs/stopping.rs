//! "When could they have stopped?" The table fills in as the rules and the search for twins go on.

use super::Action;
use super::slices::{Job, use_slices};
use history_trees_core::common::wording::{plural, shortened};
use history_trees_toolkit::figure::Theme;
use history_trees_toolkit::searches::{RULES, StoppingRounds};
use history_trees_toolkit::view::View;
use history_trees_web_shared::controls::{Button, block, hint, span, text};
use history_trees_web_shared::picture::picture;
use history_trees_web_shared::protocol::Reply;
use std::cell::RefCell;
use yew::prelude::*;

/// More rows would make each redraw slow.
const MOST_ROWS: usize = 300;
const STRIP_WIDTH: f64 = 260.0;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub view: View,
    /// Whether the page's chart has the last twins.
    pub is_marked: bool,
    pub theme: Theme,
    pub send: Callback<Action>,
}

#[component]
pub(super) fn Stopping(Props { view, is_marked, theme, send }: &Props) -> Html {
    let shared = use_memo((), |()| RefCell::new(Job::new(Ok(StoppingRounds::new(view.scenario())))));
    use_slices(&shared, true);
    let job = shared.borrow();
    let (rounds, is_working) = match &job.work {
        Ok(rounds) => (rounds, job.is_busy()),
        Err(error) => return text("p", "", format!("There is nothing to compare: {error}.")),
    };

    let scenario = view.scenario();
    let last_round = rounds.last_round();
    let row = |agent: usize| {
        let cell = |round: Option<usize>| match round {
            Some(round) => text("td", "", round.to_string()),
            None => text("td", "hint", if is_working { "…" } else { "–" }),
        };
        html! {
            <tr>
                <th scope="row">{ span(shortened(&scenario.name(agent), 16)) }</th>
                { cell(rounds.last_twin(agent)) }
                { for (0..RULES.len()).map(|rule| cell(rounds.decided_at(rule, agent))) }
                <td class="strip-cell">{ picture(&rounds.strip(agent, last_round, STRIP_WIDTH), *theme, None) }</td>
            </tr>
        }
    };
    let marks = |label: &'static str, rounds: Vec<Option<usize>>| {
        let mark = send.reform(move |_| Ok(Reply::LastTwins(rounds.clone())));
        block("div", "row", [Button::with_callback(label, Some(mark)).class("outlined").html()])
    };
    let marks = match rounds.twins() {
        _ if *is_marked => marks("Unmark the last twins", Vec::new()),
        Some(Ok(twins)) if !is_working => marks("Mark the last twins in the chart", twins.rounds.clone()),
        _ => Html::default(),
    };
    html! {
        <>
            { hint("No algorithm may stop an agent while it has a twin: a network of another size in which it has seen \
                the same. Here is each agent's last round with a twin, and the round in which each rule lets it decide.") }
            <div class="table stopping" tabindex="0" role="group" aria-label="Rounds of each agent">
                <table aria-busy={is_working.to_string()}>
                    <tr>
                        <th>{ span("Agent") }</th>
                        { heading('▬', "Last twin") }
                        { for RULES.iter().map(|rule| heading(rule.mark, rule.algorithm.title())) }
                        <th class="strip-cell">{ span(format!("Rounds 0 to {last_round}")) }</th>
                    </tr>
                    { for (0..scenario.agent_count().min(MOST_ROWS)).map(row) }
                </table>
            </div>
            { block("div", "group", remarks(rounds, scenario.agent_count(), is_working).into_iter().map(hint)) }
            { marks }
        </>
    }
}

/// The mark is a key to the strip, so it is hidden where the strip is.
fn heading(mark: char, title: &'static str) -> Html {
    block("th", "", [text("span", "strip-cell", format!("{mark} ")), title.into()])
}

/// Why some cells are empty, or may be too low.
fn remarks(rounds: &StoppingRounds, agents: usize, is_working: bool) -> Vec<String> {
    let mut remarks = Vec::new();
    match rounds.twins() {
        Some(Err(error)) => remarks.push(format!("Last twin: {error}.")),
        Some(Ok(twins)) if twins.is_partial => {
            remarks.push("Some searches for a twin were undecided, so there may be later twins.".to_owned());
        }
        _ => {}
    }
    for (rule, column) in RULES.iter().zip(&rounds.decisions) {
        match column {
            Err(why) => remarks.push(format!("“{}”: {why}", rule.algorithm.title())),
            Ok(decisions) if decisions.contains(&None) => {
                remarks.push(format!(
                    "“{}”: the network ends before every agent has decided.",
                    rule.algorithm.title()
                ));
            }
            Ok(_) => {}
        }
    }
    if agents > MOST_ROWS {
        remarks.push(format!("The table leaves out the last {}.", plural(agents - MOST_ROWS, "agent")));
    }
    if !is_working {
        remarks
            .push("The agents are told the true ℓ and τ. Twins are searched up to 2n+2 agents.".to_owned());
    }
    remarks
}
