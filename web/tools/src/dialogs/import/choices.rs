//! The three groups of choices that turn contacts into rounds: time, agents and links.

use history_trees_core::Error;
use history_trees_core::common::limits;
use history_trees_core::common::number::parse_whole;
use history_trees_toolkit::import::{Contacts, Problem, Reading, Repeat, Rounding, time};
use history_trees_web_shared::controls::{checkbox, group, hint};
use history_trees_web_shared::dialog::setter;
use history_trees_web_shared::fields::{Choice, ChoiceItem, Field};
use std::rc::Rc;
use yew::prelude::*;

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
    .live()
}

pub fn times(
    found: Option<&Contacts>,
    suggestion: Option<time::Time>,
    reading: &UseStateHandle<Reading>,
    rounding: &UseStateHandle<Rounding>,
) -> Html {
    let scale = found.map(|found| found.scale).unwrap_or_default();
    let ends = found.and_then(|found| Some([found.span?.0, found.end()]));
    let [first, last] = ends.map(|ends| ends.map(|time| scale.written(time))).unwrap_or_default();
    let calendar = (scale.has_days() || rounding.calendar_days)
        .then(|| flag("Calendar days: start at midnight", rounding, |rounding| &mut rounding.calendar_days));
    group(
        "Time",
        [
            text_field("Window", rounding.window.clone(), rounding, |rounding, text| rounding.window = text)
                .placeholder(suggestion.map(|window| scale.written_length(window)).unwrap_or_default())
                .html(),
            hint("Each window is one round."),
            calendar.unwrap_or_default(),
            text_field("From", rounding.from.clone(), rounding, |rounding, text| rounding.from = text)
                .placeholder(first)
                .html(),
            text_field("Until", rounding.to.clone(), rounding, |rounding, text| rounding.to = text)
                .placeholder(last)
                .html(),
            text_field("Time format", reading.time_format.clone(), reading, |reading, text| {
                reading.time_format = text;
            })
            .placeholder("as in %d.%m.%y %H.%M")
            .html(),
        ],
    )
}

pub fn flag<S: Clone + 'static>(
    label: &'static str,
    state: &UseStateHandle<S>,
    field: fn(&mut S) -> &mut bool,
) -> Html {
    let toggle = setter(state, move |state, ()| *field(state) ^= true);
    checkbox(label, None, *field(&mut (**state).clone()), move || toggle(()))
}

pub fn agents(
    contacts: &Rc<Option<Result<Contacts, Problem>>>,
    attributes: &[&str],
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
    let names_into = |field: fn(&mut Rounding) -> &mut Vec<String>| {
        let contacts = contacts.clone();
        move |rounding: &mut Rounding, text: Option<String>| {
            let text = text.unwrap_or_default();
            *field(rounding) = match &*contacts {
                Some(Ok(found)) => found.names_in(&text),
                _ => Contacts::default().names_in(&text),
            };
        }
    };
    let lead = names_into(|rounding| &mut rounding.leaders);
    let leave_out = names_into(|rounding| &mut rounding.without);
    let inputs = (!attributes.is_empty()).then(|| {
        let all = [Vec::new()].into_iter().chain(attributes.iter().map(|&title| vec![title.to_owned()]));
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
                .live()
                .html(),
            text_field("Leaders", Some(rounding.leaders.join(", ")), rounding, lead)
                .placeholder("names, with commas")
                .html(),
            text_field("Without", Some(rounding.without.join(", ")), rounding, leave_out)
                .placeholder("names to leave out")
                .html(),
            inputs.unwrap_or_else(|| hint("For inputs, set a column to “Input of i” or “Input of j”.")),
            flag("Match case in names", reading, |reading| &mut reading.match_case),
        ],
    )
}

pub fn links(rounding: &UseStateHandle<Rounding>) -> Html {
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
