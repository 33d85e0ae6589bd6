//! From a trace to a network: a preview, the choices, and what they would give. Nothing is replaced until
//! the user says so.

mod choices;
mod columns;

use super::Action;
use choices::{agents, flag, links, times};
use columns::{header_switch, offered, preview, unit_choice};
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
    let (encoding, reading, rounding) =
        (use_state(|| None::<Encoding>), use_state(Reading::default), use_state(Rounding::default));
    let contents =
        use_memo((*encoding, reading.header), |&(encoding, header)| open(&upload.bytes, encoding, header));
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
        Ok(Rc::new(Made { tau: disconnectivity(&scenario.network), scenario, saved_view, example, notes }))
    });

    let asked =
        |setting: ImportOption| Result::as_ref(&made).is_err_and(|problem| problem.remedy == Some(setting));
    // They stay on offer after one is chosen, so that the others can be tried.
    let offers = use_memo(
        (*encoding, Reading { columns: None, ..(*reading).clone() }, (*rounding).clone()),
        |(_, reading, rounding)| match &*contents {
            Ok(Contents::Trace(trace @ Trace::Table(table)))
                if table.roles(reading).is_err_and(|problem| problem.remedy.is_some()) =>
            {
                trace.offers(reading, rounding)
            }
            _ => Vec::new(),
        },
    );
    let counted = |found: &Contacts| {
        format!(": {} contacts between {}.", grouped(found.len() as u64), plural(found.agents(), "agent"))
    };
    let code_page = (asked(ImportOption::Encoding) || encoding.is_some()).then(|| {
        question(
            "Code page",
            Encoding::ALL,
            *encoding,
            |encoding| encoding.0,
            setter(&encoding, |encoding, chosen| *encoding = chosen),
        )
    });
    let table = if let Ok(Contents::Trace(Trace::Table(table))) = &*contents { Some(table) } else { None };
    let mut switches = Vec::new();
    let has_header = table.and_then(|table| table.has_header_row);
    switches.extend(reading.header.or(has_header).map(|has_header| header_switch(has_header, &reading)));
    if asked(ImportOption::SkipBadRows) || reading.skips_bad_rows {
        switches
            .push(flag("Skip the rows that cannot be read", &reading, |reading| &mut reading.skips_bad_rows));
    }
    if let (None, Some(found)) = (table, found)
        && found.has_bare_times
    {
        switches.push(unit_choice("Unit of time".to_owned(), found.scale.unit, Role::Time, &reading).html());
    }
    let switches = (!switches.is_empty()).then(|| row(switches));
    let example = Result::as_ref(&made).ok().and_then(|made| made.example.clone());
    let example = example.map(|words| text("p", "read-back", words));
    let table = table.map(|table| preview(table, &reading));
    let dates = (asked(ImportOption::Dates) || reading.dates.is_some()).then(|| {
        let (orders, name) = ([DateOrder::DayFirst, DateOrder::MonthFirst], |order| match order {
            DateOrder::DayFirst => "day/month/year",
            DateOrder::MonthFirst => "month/day/year",
        });
        question(
            "Dates",
            orders,
            reading.dates,
            name,
            setter(&reading, |reading, order| reading.dates = order),
        )
    });
    let decimal = (asked(ImportOption::Decimal) || reading.decimal.is_some()).then(|| {
        let (marks, name) = ([DecimalMark::Point, DecimalMark::Comma], |mark| match mark {
            DecimalMark::Point => "point (1,234.5)",
            DecimalMark::Comma => "comma (1.234,5)",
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
            [times.unwrap_or_default(), agents(&contacts, &reading, &rounding), links(&rounding)],
        )
    });
    let heading = hint(format!("{}{}", upload.name, found.map(counted).unwrap_or_default()));
    let offered = (!offers.is_empty()).then(|| offered(&offers, &reading));
    let parts = [code_page, table, example, switches, offered, dates, decimal, choices]
        .map(Option::unwrap_or_default);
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

fn outcome(made: &Result<Rc<Made>, Problem>, upload: &Upload, send: &Callback<Action>) -> Vec<Html> {
    let made = match made {
        Ok(made) => made.clone(),
        Err(Problem { error, remedy, .. }) => {
            let remedy = remedy.map_or("", |setting| match setting {
                ImportOption::Encoding => ", or choose its code page above",
                ImportOption::Columns => ". Choose a reading above, or say what each column holds",
                ImportOption::Dates | ImportOption::Decimal => ". Choose above",
                ImportOption::Window => ". Choose a longer window",
                ImportOption::Top => ". Keep only the most active",
                ImportOption::SkipBadRows => ", with the box above",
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
        send.emit(Ok(Reply::Open { view: Box::new(made.view(&name)), is_whole: made.saved_view.is_some() }));
    };
    vec![
        html! { <div aria-live="polite">{ text("p", "summary", summary) }{ notes }</div> },
        Button::new("Import", import).needs_valid_fields().class("primary").html(),
    ]
}
