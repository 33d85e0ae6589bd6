//! The search for hard networks, with its record plotted as it climbs.

use super::fitting;
use crate::dialogs::kept::Kept;
use crate::dialogs::slices::{SharedJob, use_slices};
use crate::dialogs::{Ui, showing, visiting};
use history_trees_core::common::limits;
use history_trees_core::common::number::parse_whole;
use history_trees_core::common::wording::grouped;
use history_trees_core::{Algorithm, Function, HardSearch, Search, SearchReport, SearchVerdict};
use history_trees_toolkit::link;
use history_trees_toolkit::searches::{hard_sentence, hard_view, record_plot, with_description};
use history_trees_toolkit::view::{Lab, algorithm_choices};
use history_trees_web_shared::browser::base_url;
use history_trees_web_shared::controls::{Button, alert, block, checkbox, group, hint, row, span, text};
use history_trees_web_shared::dialog::Copyable;
use history_trees_web_shared::fields::{Choice, ChoiceItem, Field, Kind};
use history_trees_web_shared::picture::picture;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub ui: Ui,
    pub algorithm: Algorithm,
    pub search: Search,
}

thread_local!(pub(super) static KEPT: Kept<(Algorithm, Search), HardSearch<'static>> = const { Kept::new() });

#[component]
pub(super) fn Part(Props { ui, algorithm, search }: &Props) -> Html {
    let (algorithm, search) = (*algorithm, *search);
    let shared = KEPT.with(|kept| kept.job(&(algorithm, search), || search.start(algorithm)));
    use_slices(&shared, true);
    // The search whose network should open as soon as it is shrunk.
    let to_open = use_state(|| None);
    let (job, send, opened) = (shared.borrow(), ui.send.clone(), to_open.clone());
    let report = job.outcome.clone().map(|report| with_description(report, Some(algorithm), search.seed));
    let ready = report.clone().filter(|_| *to_open == Some((algorithm, search)));
    use_effect_with(ready.is_some(), move |_| {
        if let Some(report) = ready {
            opened.set(None);
            let sentence = format!("Searched against “{}”. {}", algorithm.title(), hard_sentence(&report));
            send.emit(visiting(hard_view(&report, algorithm), sentence));
        }
    });

    let results = match &job.work {
        Ok(running) => {
            let figure = record_plot(running, search, algorithm, fitting(740.0, 380.0)).figure();
            vec![
                status(running, report.as_ref()),
                buttons(&shared, move || to_open.set(Some((algorithm, search)))),
                html! { <div class="plot">{ picture(&figure, ui.theme, Some("Plot of the record")) }</div> },
                hint(
                    "The search starts from random networks, and keeps changes that make the agents slower. A missed \
                     bound or a wrong decision ends it. A record is no proof: a slower network may exist.",
                ),
            ]
        }
        Err(error) => vec![alert(format_args!("There is no search: {error}."))],
    };
    let link = link::after_base(&base_url(), &link::write_lab(&Lab::Search(algorithm, search)));
    let usual_tries = job.work.as_ref().map(|search| search.progress().total).ok();
    html! {
        <div class="split">
            <div class="group">{ settings(ui, algorithm, search, usual_tries) }<Copyable label="Link" text={link} /></div>
            { block("div", "group results", results) }
        </div>
    }
}

fn status(search: &HardSearch<'_>, report: Option<&SearchReport>) -> Html {
    let Some(report) = report else {
        let record = search.records().last().and_then(|record| record.rounds);
        let record = record.map(|rounds| format!("Slowest so far: {rounds} rounds. ")).unwrap_or_default();
        let [tried, tries] =
            [search.progress().done, search.progress().total].map(|tries| grouped(tries as u64));
        return text("p", "summary", format!("{record}Tried {tried} of {tries} networks…"));
    };
    let class = if report.verdict == SearchVerdict::Slowest { "summary" } else { "summary warning" };
    html! { <p {class} role="status">{ span(hard_sentence(report)) }</p> }
}

fn buttons(shared: &SharedJob<HardSearch<'static>>, open_later: impl Fn() + 'static) -> Html {
    let (job, is_running) = (shared.clone(), shared.borrow().is_busy());
    let stop = move || {
        if let Ok(search) = &mut job.borrow_mut().work {
            search.stop();
        }
    };
    let stop_to_open = stop.clone();
    let open = Button::new("Open the network", move || {
        stop_to_open();
        open_later();
    });
    let stop = Button::new("Stop", stop);
    row([
        open.needs_valid_fields().class("primary").html(),
        if is_running { stop.class("outlined").html() } else { Html::default() },
    ])
}

fn settings(ui: &Ui, algorithm: Algorithm, search: Search, usual_tries: Option<usize>) -> Html {
    let number =
        |label: &'static str, value: Option<usize>, range: [u64; 2], set: fn(Search, usize) -> Search| {
            let send = ui.send.clone();
            let changed = move |text: &str| {
                let changed = match text.trim() {
                    "" if label == TRIES => {
                        let mut usual = search;
                        usual.tries = None;
                        usual
                    }
                    _ => set(search, parse_whole(text, range[0]..=range[1])? as usize),
                };
                send.emit(showing(Lab::Search(algorithm, changed)));
                Ok(())
            };
            Field::new(label, value.map(|value| value.to_string()).unwrap_or_default(), changed)
                .kind(Kind::Number)
        };
    const TRIES: &str = "Networks to try";
    let (most, send) = (limits::SEARCH_AGENTS.most, ui.send.clone());
    let item = |algorithm: &Algorithm| ChoiceItem::of_algorithm(*algorithm);
    let choose = move |algorithm: Algorithm| send.emit(showing(Lab::Search(algorithm, search)));
    let tries = number(TRIES, search.tries, [1, limits::SEARCH_TRIES.most], Search::tries);
    let switch = |label: &'static str, meaning: &str, is_on: bool, set: fn(Search, bool) -> Search| {
        let send = ui.send.clone();
        checkbox(label, Some(meaning.to_owned()), is_on, move || {
            let changed = set(search, !is_on);
            let algorithm = match algorithm {
                _ if !changed.sleep || !algorithm.needs_clock() => algorithm,
                _ if algorithm.gives(Function::Count) => Algorithm::MultisetSleeping,
                _ => Algorithm::FrequencySleeping,
            };
            send.emit(showing(Lab::Search(algorithm, changed)));
        })
    };
    let meaning = "Rounds are strongly connected, and the agents know their outdegrees";
    let one_way = switch("One-way links", meaning, search.one_way, Search::one_way);
    group(
        "How slow can it get?",
        [
            Choice::new("Algorithm", algorithm_choices(Algorithm::ALL), &algorithm, item, choose).html(),
            number("Agents, n", Some(search.agents), [1, most], |mut search, agents| {
                search.agents = agents;
                search
            })
            .html(),
            number("Leaders, ℓ", Some(search.leaders), [0, most], Search::leaders).html(),
            number(
                "Rounds to connect, τ",
                Some(search.largest_tau()),
                [1, limits::SEARCH_TAU.most],
                Search::tau,
            )
            .html(),
            number("Seed", Some(search.seed as usize), [0, u32::MAX.into()], |search, seed| {
                search.seed(seed as u32)
            })
            .html(),
            tries.placeholder(usual_tries.map(|tries| tries.to_string()).unwrap_or_default()).html(),
            if algorithm.needs_outdegrees() { Html::default() } else { one_way },
            switch("Simple graphs", "No parallel links and no self-loops", search.simple, Search::simple),
            switch(
                "Agents may sleep",
                "Chooses an algorithm that needs no clock",
                search.sleep,
                |mut search, sleep| {
                    search.tau.take_if(|&mut tau| tau == 1);
                    search.sleep(sleep)
                },
            ),
        ],
    )
}
