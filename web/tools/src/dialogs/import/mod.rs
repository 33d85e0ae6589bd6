//! From a trace to a network: a preview, the choices, and what they would give. Nothing is replaced until
//! the user says so.

mod choices;
mod columns;
mod question;

use super::Action;
use choices::{agents, flag, links, times};
use columns::{header_switch, preview, unit_choice};
use history_trees_core::Scenario;
use history_trees_core::common::wording::{grouped, plural};
use history_trees_core::internal::connectivity::disconnectivity;
use history_trees_core::internal::{SavedView, ScenarioFile};
use history_trees_toolkit::import::*;
use history_trees_toolkit::view::View;
use history_trees_web_shared::controls::{Button, alert, block, hint, row, text};
use history_trees_web_shared::dialog::setter;
use history_trees_web_shared::fields::{Choice, ChoiceItem};
use history_trees_web_shared::protocol::Reply;
use question::Question;
use std::rc::Rc;
use yew::prelude::*;

/// A file that needs some choices before it can be opened.
#[derive(Clone, PartialEq)]
pub struct Upload {
    pub name: String,
    pub bytes: Rc<serde_bytes::ByteBuf>,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub upload: Upload,
    pub send: Callback<Action>,
}

struct Made {
    scenario: Scenario,
    saved_view: Option<SavedView>,
    /// One contact in words.
    example: Option<String>,
    notes: Vec<String>,
    tau: Option<usize>,
}

impl Made {
    fn view(&self, file_name: &str) -> View {
        let file = ScenarioFile { view: self.saved_view.clone(), ..self.scenario.clone().into() };
        let mut view = View::from_named_file(file, file_name);
        if self.saved_view.is_none() {
            view.selection = vec![self.scenario.inputs().position(|input| input.leader).unwrap_or(0)];
        }
        view
    }
}

#[component]
pub fn Import(Props { upload, send }: &Props) -> Html {
    let (reading, rounding) = (use_state(Reading::default), use_state(Rounding::default));
    let contents = use_memo((reading.encoding, reading.sheet.clone(), reading.header), |_| {
        open(&upload.bytes, &reading)
    });
    let has_window = rounding.window.is_some();
    let read = ((*reading).clone(), has_window);
    let contacts = use_memo(read.clone(), |_| match &*contents {
        Ok(Contents::Trace(trace)) => Some(trace.contacts(&reading, has_window)),
        _ => None,
    });
    let found = Option::as_ref(&contacts).and_then(|contacts| contacts.as_ref().ok());
    let unwindowed =
        Rounding { window: None, leaders: Vec::new(), repeat: Repeat::Nothing, ..(*rounding).clone() };
    let suggestion = *use_memo((read.clone(), unwindowed), |(_, rounding)| {
        found.and_then(|found| found.suggested_window(rounding).ok())
    });
    let made = use_memo((read.clone(), (*rounding).clone()), |_| -> Result<Rc<Made>, Problem> {
        let rounding = Rounding {
            window: rounding
                .window
                .clone()
                .or(found.zip(suggestion).map(|(found, window)| found.scale.written_length(window))),
            ..(*rounding).clone()
        };
        let Converted { scenario, example, notes } = match (&*contents, &*contacts) {
            (Err(problem), _) | (_, Some(Err(problem))) => return Err(problem.clone()),
            (_, Some(Ok(contacts))) => contacts.convert(&rounding)?,
            (Ok(Contents::Scenario(file, notes)), _) => {
                Converted { scenario: file.scenario.clone(), example: None, notes: notes.clone() }
            }
            (Ok(Contents::Trace(_)), None) => unreachable!("a trace is always read"),
        };
        let saved_view =
            if let Ok(Contents::Scenario(file, _)) = &*contents { file.view.clone() } else { None };
        Ok(Rc::new(Made { tau: disconnectivity(scenario.network()), scenario, saved_view, example, notes }))
    });

    let problem = Result::as_ref(&made).err();
    let asked = |option: ImportOption| problem.is_some_and(|problem| problem.remedies.contains(&option));
    let answered = use_state(Vec::new);
    let questions = questions(problem, &answered, upload, &reading, &rounding);
    let counted = |found: &Contacts| {
        format!(": {} contacts between {}.", grouped(found.len() as u64), plural(found.agents(), "agent"))
    };
    let code_page =
        (asked(ImportOption::Encoding) || reading.encoding.is_some()).then(|| code_page(&reading));
    let table = if let Ok(Contents::Trace(table)) = &*contents { Some(&**table) } else { None };
    let roles = use_memo(read, |_| {
        table.and_then(|table| table.roles(&reading, has_window).ok()).unwrap_or_default()
    });
    let mut switches = Vec::new();
    let has_header = table.and_then(|table| table.has_header_row);
    switches.extend(reading.header.or(has_header).map(|has_header| header_switch(has_header, &reading)));
    if asked(ImportOption::SkipBadRows) || reading.skips_bad_rows {
        switches
            .push(flag("Skip the rows that cannot be read", &reading, |reading| &mut reading.skips_bad_rows));
    }
    // In GEXF, only the nodes may have times.
    if let Some(units) =
        table.filter(|_| !roles.contains(&Role::Time)).map(|table| Units::new(table, &roles, &reading))
        && units.has_bare_times()
    {
        switches.push(unit_choice("Unit of time".to_owned(), units.time, Role::Time, &reading).html());
    }
    let switches = (!switches.is_empty()).then(|| row(switches));
    let example = Result::as_ref(&made).ok().and_then(|made| made.example.clone());
    let example = example.map(|words| text("p", "read-back", words));
    let attributes = table.map(Table::node_attributes).unwrap_or_default();
    let table = table.map(|table| preview(table, &roles, &reading));
    let choices = contacts.is_some().then(|| {
        let times = found
            .is_none_or(|found| found.span.is_some())
            .then(|| times(found, suggestion, &reading, &rounding));
        block(
            "div",
            "thirds",
            [
                times.unwrap_or_default(),
                agents(&contacts, &attributes, &reading, &rounding),
                links(&rounding),
            ],
        )
    });
    let heading = hint(format!("{}{}", upload.name, found.map(counted).unwrap_or_default()));
    let parts =
        [code_page, table, Some(questions), example, switches, choices].map(Option::unwrap_or_default);
    [heading]
        .into_iter()
        .chain(parts)
        .chain([block("div", "verdict", outcome(&made, upload, send))])
        .collect()
}

/// Questions stay on offer once they are answered, so that the other answers can be tried.
fn questions(
    problem: Option<&Problem>,
    answered: &UseStateHandle<Vec<Vec<Answer>>>,
    upload: &Upload,
    reading: &UseStateHandle<Reading>,
    rounding: &Rounding,
) -> Html {
    let mut all = (**answered).clone();
    all.extend(
        problem
            .map(|problem| problem.answers.clone())
            .filter(|new| !new.is_empty() && !answered.contains(new)),
    );
    let question = |(index, answers): (usize, &Vec<Answer>)| {
        let kept = if matches!(answers[0], Answer::Sheet(_)) { &all[..=index] } else { &all[..] };
        let (kept, answered, chosen) = (kept.to_vec(), answered.clone(), reading.clone());
        let on_choice = move |reading| {
            answered.set(kept.clone());
            chosen.set(reading);
        };
        let (upload, answers, reading) = (upload.clone(), answers.clone(), (**reading).clone());
        html! { <Question {upload} {answers} {reading} rounding={rounding.clone()} {on_choice} /> }
    };
    all.iter().enumerate().map(question).collect()
}

fn code_page(reading: &UseStateHandle<Reading>) -> Html {
    let all = [None].into_iter().chain(Encoding::ALL.map(Some));
    let item = |each: &Option<Encoding>| ChoiceItem::plain(each.map_or("choose…", |encoding| encoding.0));
    let choose = setter(reading, |reading, encoding| reading.encoding = encoding);
    row([Choice::new("Code page", all, &reading.encoding, item, choose).html()])
}

fn outcome(made: &Result<Rc<Made>, Problem>, upload: &Upload, send: &Callback<Action>) -> Vec<Html> {
    let made = match made {
        Ok(made) => made.clone(),
        Err(Problem { error, remedies, .. }) => {
            let advice = remedies.iter().map(|remedy| match remedy {
                ImportOption::Encoding => ", or choose its code page above",
                ImportOption::Columns => ". Choose a reading above, or say what each column holds",
                ImportOption::TimeFormat => ". If it is a time, say how it is written under Time format",
                ImportOption::Window => ". Choose a longer window",
                ImportOption::Top => ". Keep only the most active",
                ImportOption::SkipBadRows => ". The box above skips what cannot be read",
                _ => ". Choose above",
            });
            return vec![alert(format_args!("Cannot import yet: {error}{}.", advice.collect::<String>()))];
        }
    };
    let (n, network) = (made.scenario.agent_count(), made.scenario.network());
    let summary = format!(
        "n = {n}, {}, {} links, τ = {}",
        plural(network.rounds.len(), "round"),
        grouped(network.links_through(network.rounds.len())),
        made.tau.map_or("none".to_owned(), |tau| tau.to_string())
    );
    let advice = match made.tau {
        None => Some(
            "These agents never all connect, so no algorithm is guaranteed. Try fewer of the most active, or a longer time range.",
        ),
        Some(tau) if network.repeat == 0 && tau * (2 * n - 2) > network.rounds.len() => {
            Some("The trace may end before the agents can be sure. Looping gives them time.")
        }
        Some(_) => None,
    };
    let agents = made.scenario.participants();
    let idle = agents.iter().all(|agent| !agent.input.leader && agent.input == agents[0].input);
    let idle = idle.then_some(
        "With no leader and equal inputs there is nothing to compute. Name a leader to count the agents.",
    );
    let notes =
        hint(made.notes.iter().map(String::as_str).chain(advice).chain(idle).collect::<Vec<_>>().join(" "));
    let (name, send) = (upload.name.clone(), send.clone());
    let import = move || {
        send.emit(Ok(Reply::Open { view: Box::new(made.view(&name)), is_whole: made.saved_view.is_some() }));
    };
    vec![
        html! { <div aria-live="polite">{ text("p", "summary", summary) }{ notes }</div> },
        Button::new("Import", import).needs_valid_fields().class("primary").html(),
    ]
}
