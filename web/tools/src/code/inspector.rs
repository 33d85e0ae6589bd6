//! What the selected agent held, heard and logged in the current round.

use super::session::Session;
use crate::own::{describe, vista_object};
use history_trees_core::common::wording::{isolated, shortened};
use history_trees_core::{Error, Recording, RunOptions, Scenario};
use history_trees_web_shared::controls::{block, hint, text};
use history_trees_web_shared::options::Options;
use js_sys::Array;
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// Agents × rounds. A larger vista would be slow to write out, and nobody would read it.
const LARGEST_VISTA: usize = 1500;

pub fn inspector(session: &Session) -> Html {
    let (Some(outcome), Some(view)) = (&session.outcome, &session.view) else { return Html::default() };
    let mut parts = Vec::new();
    if !outcome.loading.is_empty() {
        parts.push(field("Logged while loading", &outcome.loading));
    }
    let (scenario, round) = (view.scenario(), session.focus.round);
    let failed_round = outcome.fault.as_ref().and_then(|fault| fault.round);
    let last_round = failed_round.or(outcome.own.recording.as_ref().map(|recording| recording.rounds));
    let (Some(agent), Some(last_round)) = (session.focus.agent, last_round) else {
        return block("div", "group inspector", parts);
    };
    parts.push(text(
        "h2",
        "",
        format!("{} in round {round}", isolated(&shortened(&scenario.name(agent), 40))),
    ));
    let entry = outcome.journal.iter().find(|entry| entry.round == round && entry.agents.contains(&agent));
    match entry {
        Some(entry) if !entry.log.is_empty() => parts.push(field("Logged", &entry.log)),
        None if scenario.round(round).is_some_and(|round| round.is_asleep(agent)) => {
            parts.push(hint("It sleeps through this round, so its code is not called."));
        }
        None if round > last_round => parts.push(hint(format!("The run ended in round {last_round}."))),
        None if outcome.journal_ends.is_some_and(|end| end <= round) => {
            parts.push(hint("There was no room to keep states and logs this far into the run."));
        }
        _ => {}
    }
    if outcome.reads_vistas && round <= last_round {
        parts.push(match vista_text(scenario, outcome.own.recording.as_deref(), agent, round) {
            Ok(vista) => field("Vista", &vista),
            Err(error) => hint(error.to_string()),
        });
    } else if let Some(entry) = entry {
        parts.push(field(
            "Messages received",
            if entry.messages.is_empty() { "none" } else { &entry.messages },
        ));
        parts.push(field("State", &entry.state));
    }
    block("div", "group inspector", parts)
}

fn field(label: &'static str, contents: &str) -> Html {
    html! {
        <div>{ hint(label) }<pre role="group" aria-label={label} tabindex="0" translate="no">{ contents.trim_end().to_owned() }</pre></div>
    }
}

/// With a node on each line.
fn vista_text(
    scenario: &Scenario,
    recording: Option<&Recording>,
    agent: usize,
    round: usize,
) -> Result<String, Error> {
    if scenario.agent_count() * round > LARGEST_VISTA {
        return Err(Error::new("This vista is too large to write out. Log the parts that you need."));
    }
    let vista = match recording.filter(|recording| recording.carries_vistas) {
        Some(recording) => {
            let mut run = RunOptions::new().replay(scenario, recording)?;
            while run.advance_to(round)? {}
            let carried =
                run.carried_vista(agent, round).ok_or(Error::new("The run has not reached this round."))?;
            vista_object(&carried.tree.vista(carried.bottom))?
        }
        None => {
            let mut tree = scenario.tree();
            tree.grow_to(round)?;
            vista_object(&tree.vista(tree.node_of(agent, round)))?
        }
    };
    let field = |key: &str| Options(&vista).value(key).unwrap_or(JsValue::NULL);
    let mut text = format!("round: {}\nratios: {}", describe(&field("round")), describe(&field("ratios")));
    for (level, nodes) in Array::from(&field("levels")).iter().enumerate() {
        for (place, node) in Array::from(&nodes).iter().enumerate() {
            text += &format!("\nlevels[{level}][{place}]: {}", describe(&node));
        }
    }
    Ok(text)
}
