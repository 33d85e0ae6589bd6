//! From a trace to a network: a preview, the choices, and what they would give. Nothing is replaced until
//! the user says so.

use super::{Action, opening};
use history_trees_core::internal::limits;
use history_trees_core::internal::network::connectivity::disconnectivity;
use history_trees_core::internal::number::parse_whole;
use history_trees_core::internal::wording::{grouped, plural, shortened};
use history_trees_core::{Algorithm, Error, Scenario};
use history_trees_display::view::View;
use history_trees_import::*;
use history_trees_web_shared::controls::{Button, alert, block, checkbox, group, hint, row, text};
use history_trees_web_shared::dialog::setter;
use history_trees_web_shared::fields::{Choice, ChoiceItem, Field};
use std::rc::Rc;
use yew::prelude::*;

/// A file that needs some choices before it can be opened.
#[derive(Clone, PartialEq)]
pub struct Upload {
    pub name: String,
    pub bytes: Rc<Vec<u8>>,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub upload: Upload,
    pub send: Callback<Action>,
}

struct Made {
    scenario: Scenario,
    notes: Vec<String>,
    tau: Option<usize>,
}

#[component]
pub fn Import(Props { upload, send }: &Props) -> Html {
    let (encoding, reading, rounding) =
        (use_state(|| None::<Encoding>), use_state(Reading::default), use_state(Rounding::default));
    let contents = use_memo(*encoding, |encoding| open(&upload.bytes, *encoding));
    let read = (*encoding, (*reading).clone());
    let contacts = use_memo(read.clone(), |_| match &*contents {
        Ok(Contents::Trace(trace)) => Some(trace.contacts(&reading)),
        _ => None,
    });
    let found = Option::as_ref(&contacts).and_then(|contacts| contacts.as_ref().ok());
    let unwindowed =
        Rounding { window: None, leaders: Vec::new(), repeat: Repeat::Nothing, ..(*rounding).clone() };
    let suggestion = *use_memo((read.clone(), unwindowed), |(_, rounding)| {
        found.and_then(|found| found.suggested_window(rounding).ok())
    });
    let made = use_memo((read, (*rounding).clone()), |_| -> Result<Rc<Made>, Problem> {
        let rounding = Rounding {
            window: rounding.window.clone().or(suggestion.map(time::written)),
            ..(*rounding).clone()
        };
        let (scenario, notes) = match (&*contents, &*contacts) {
            (Err(problem), _) | (_, Some(Err(problem))) => return Err(problem.clone()),
            (_, Some(Ok(contacts))) => contacts.scenario(&rounding)?,
            (Ok(Contents::Scenario(scenario, notes)), _) => (scenario.clone(), notes.clone()),
            (Ok(Contents::Trace(_)), None) => unreachable!("a trace is always read"),
        };
        Ok(Rc::new(Made { tau: disconnectivity(&scenario.network), scenario, notes }))
    });

    let asked =
        |setting: Setting| Result::as_ref(&made).is_err_and(|problem| problem.remedy == Some(setting));
    let counted = |found: &Contacts| {
        format!(": {} contacts between {}.", grouped(found.len() as u64), plural(found.agents(), "agent"))
    };
    let code_page = (asked(Setting::Encoding) || encoding.is_some()).then(|| {
        question(
            "Code page",
            Encoding::ALL,
            *encoding,
            |encoding| encoding.0,
            setter(&encoding, |encoding, chosen| *encoding = chosen),
        )
    });
    let table = if let Ok(Contents::Trace(Trace::Table(table))) = &*contents {
        Some(preview(table, &reading))
    } else {
        None
    };
    let dates = (asked(Setting::Dates) || reading.dates.is_some()).then(|| {
        let (orders, name) = ([DateOrder::DayFirst, DateOrder::MonthFirst], |order| {
            ["day/month/year", "month/day/year"][order as usize]
        });
        question(
            "Dates",
            orders,
            reading.dates,
            name,
            setter(&reading, |reading, order| reading.dates = order),
        )
    });
    let decimal = (asked(Setting::Decimal) || reading.decimal.is_some()).then(|| {
        let (marks, name) = ([DecimalMark::Point, DecimalMark::Comma], |mark| {
            ["point (1,234.5)", "comma (1.234,5)"][mark as usize]
        });
        question(
            "Decimal mark",
            marks,
            reading.decimal,
            name,
            setter(&reading, |reading, mark| reading.decimal = mark),
        )
    });
    let choices = contacts.is_some().then(|| {
        let times =
            found.is_none_or(|found| found.span.is_some()).then(|| times(found, suggestion, &rounding));
        block(
            "div",
            "thirds",
            [times.unwrap_or_default(), agents(found, &reading, &rounding), links(&rounding)],
        )
    });
    let heading = hint(format!("{}{}", upload.name, found.map(counted).unwrap_or_default()));
    let parts = [code_page, table, dates, decimal, choices].map(Option::unwrap_or_default);
    [heading]
        .into_iter()
        .chain(parts)
        .chain([block("div", "verdict", outcome(&made, upload, send))])
        .collect()
}

fn question<T: Copy + PartialEq + 'static>(
    label: &'static str,
    all: impl IntoIterator<Item = T>,
    chosen: Option<T>,
    name: fn(T) -> &'static str,
    set: impl Fn(Option<T>) + 'static,
) -> Html {
    row([Choice::new(
        label,
        [None].into_iter().chain(all.into_iter().map(Some)),
        &chosen,
        |each| ChoiceItem::plain(each.map_or("choose…", name)),
        set,
    )
    .html()])
}

fn preview(table: &Table, reading: &UseStateHandle<Reading>) -> Html {
    let mut roles = reading.columns.clone().or_else(|| table.roles(reading).ok()).unwrap_or_default();
    roles.resize(table.width, Role::Skip);
    let item = |role: &Role| {
        ChoiceItem::new(
            role.name(),
            [
                "Time",
                "Agent i",
                "Agent j",
                "End time",
                "Duration",
                "Up or down",
                "Input of i",
                "Input of j",
                "Weight (unused)",
                "Not used",
                "Time of day",
            ][*role as usize],
        )
    };
    let choice = |(column, role): (usize, &Role)| {
        let roles = roles.clone();
        let assign = setter(reading, move |reading, role: Role| {
            // A role that only one column can have trades places.
            let mut roles = roles.clone();
            if let Some(other) = roles.iter().position(|&each| each == role && role != Role::Skip) {
                roles.swap(other, column);
            }
            roles[column] = role;
            reading.columns = Some(roles);
        });
        block(
            "td",
            "",
            [Choice::new(format!("Column {}", column + 1), Role::ALL, role, item, assign).bare().html()],
        )
    };
    let line = |tag: &'static str, cells: &[String]| {
        block(
            "tr",
            "",
            cells
                .iter()
                .take(table.width)
                .map(|cell| text(if cell.is_empty() { "td" } else { tag }, "", shortened(cell, 24))),
        )
    };
    let rows = [block("tr", "", roles.iter().enumerate().map(choice))]
        .into_iter()
        .chain(table.header.as_deref().map(|header| line("th", header)));
    block(
        "div",
        "table sample",
        [block(
            "table",
            "",
            [block("tbody", "", rows.chain(table.sample.iter().take(4).map(|row| line("td", &row.1))))],
        )],
    )
}

/// A field whose text is checked later, together with the rest.
fn text_field<S: Clone + 'static>(
    label: &'static str,
    value: Option<String>,
    state: &UseStateHandle<S>,
    set: impl Fn(&mut S, Option<String>) + 'static,
) -> Field {
    let set = setter(state, set);
    Field::new(label, value.unwrap_or_default(), move |text| {
        set(Some(text.trim().to_owned()).filter(|text| !text.is_empty()));
        Ok(())
    })
}

fn times(
    found: Option<&Contacts>,
    suggestion: Option<time::Time>,
    rounding: &UseStateHandle<Rounding>,
) -> Html {
    let span = found
        .and_then(|found| found.span)
        .map(|(first, last)| [first, last].map(time::written))
        .unwrap_or_default();
    let advice = suggestion.map(|window| {
        format!(
            "Suggested: {}{}.",
            time::written(window),
            time::in_words(window)
                .map(|words| format!(" ({words}, if times are seconds)"))
                .unwrap_or_default()
        )
    });
    group(
        "Time",
        [
            text_field("Window", rounding.window.clone(), rounding, |rounding, text| rounding.window = text)
                .placeholder(suggestion.map(time::written).unwrap_or_default())
                .html(),
            hint(format!("Each window is one round. {}", advice.unwrap_or_default())),
            text_field("From", rounding.from.clone(), rounding, |rounding, text| rounding.from = text)
                .placeholder(span[0].clone())
                .html(),
            text_field("Until", rounding.to.clone(), rounding, |rounding, text| rounding.to = text)
                .placeholder(span[1].clone())
                .html(),
        ],
    )
}

fn flag<S: Clone + 'static>(
    label: &'static str,
    state: &UseStateHandle<S>,
    field: fn(&mut S) -> &mut bool,
) -> Html {
    let toggle = setter(state, move |state, ()| *field(state) ^= true);
    checkbox(label, None, *field(&mut (**state).clone()), move || toggle(()))
}

fn agents(
    found: Option<&Contacts>,
    reading: &UseStateHandle<Reading>,
    rounding: &UseStateHandle<Rounding>,
) -> Html {
    let keep = setter(rounding, |rounding, top| rounding.top = top);
    let top = move |text: &str| -> Result<(), Error> {
        (!text.trim().is_empty())
            .then(|| parse_whole(text, 1..=limits::AGENTS.most))
            .transpose()
            .map(|top| keep(top.map(|top| top as usize)))
    };
    let lead = |rounding: &mut Rounding, text: Option<String>| {
        rounding.leaders = text
            .iter()
            .flat_map(|text| text.split(','))
            .map(|name| name.trim().to_owned())
            .filter(|name| !name.is_empty())
            .collect();
    };
    let inputs = found.filter(|found| !found.attributes.is_empty()).map(|found| {
        let all = [Vec::new()].into_iter().chain(found.attributes.iter().map(|title| vec![title.clone()]));
        let item =
            |inputs: &Vec<String>| ChoiceItem::plain(inputs.first().cloned().unwrap_or("none".to_owned()));
        Choice::new(
            "Inputs",
            all,
            &reading.inputs,
            item,
            setter(reading, |reading, inputs| reading.inputs = inputs),
        )
        .html()
    });
    group(
        "Agents",
        [
            Field::new("Most active", rounding.top.map(|top| top.to_string()).unwrap_or_default(), top)
                .placeholder("keep all")
                .html(),
            text_field("Leaders", Some(rounding.leaders.join(", ")), rounding, lead)
                .placeholder("names, with commas")
                .html(),
            inputs.unwrap_or_else(|| hint("For inputs, set a column to “Input of i” or “Input of j”.")),
            flag("Match case in names", reading, |reading| &mut reading.match_case),
        ],
    )
}

fn links(rounding: &UseStateHandle<Rounding>) -> Html {
    let looped = rounding.repeat == Repeat::All;
    let toggle_loop = setter(rounding, move |rounding, ()| {
        rounding.repeat = if looped { Repeat::Nothing } else { Repeat::All }
    });
    group(
        "Links",
        [
            checkbox("Loop: repeat the rounds for ever", None, looped, move || toggle_loop(())),
            flag("One-way, from i to j", rounding, |rounding| &mut rounding.one_way),
            flag("One link for each contact", rounding, |rounding| &mut rounding.parallel),
        ],
    )
}

fn outcome(made: &Result<Rc<Made>, Problem>, upload: &Upload, send: &Callback<Action>) -> Vec<Html> {
    let made = match made {
        Ok(made) => made.clone(),
        Err(Problem { error, remedy }) => {
            let remedy = remedy.map_or("", |setting| match setting {
                Setting::Encoding => ", or choose its code page above",
                Setting::Columns => ". Say above what each column holds",
                Setting::Dates | Setting::Decimal => ". Choose above",
                Setting::Window => ". Choose a longer window",
                Setting::Top => ". Keep only the most active",
            });
            return vec![alert(format_args!("Cannot import yet: {error}{remedy}."))];
        }
    };
    let (n, network) = (made.scenario.agents.len(), &made.scenario.network);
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
    let agents = &made.scenario.agents;
    let idle = agents.iter().all(|agent| !agent.input.leader && agent.input == agents[0].input);
    let idle = idle.then_some(
        "With no leader and equal inputs there is nothing to compute. Name a leader to count the agents.",
    );
    let notes =
        hint(made.notes.iter().map(String::as_str).chain(advice).chain(idle).collect::<Vec<_>>().join(" "));
    let (name, send) = (upload.name.clone(), send.clone());
    let import = move || {
        let mut view = View::of_file(made.scenario.clone(), &name);
        view.selection = vec![made.scenario.agents.iter().position(|agent| agent.input.leader).unwrap_or(0)];
        // With a large τ, the terminating count would take thousands of rounds.
        if view.algorithm == Algorithm::MultisetTerminating && made.tau > Some(1) {
            view.algorithm = Algorithm::MultisetStabilizing;
        }
        send.emit(opening(Ok(view)));
    };
    vec![
        html! { <div aria-live="polite">{ text("p", "summary", summary) }{ notes }</div> },
        Button::new("Import", import).class("primary").html(),
    ]
}
