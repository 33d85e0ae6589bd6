//! What the columns of a table hold: its first rows under a choice for each column.

use history_trees_core::common::wording::{Named, shortened};
use history_trees_toolkit::import::{Reading, Role, Table, Unit, Units};
use history_trees_web_shared::controls::{block, checkbox, hint, text};
use history_trees_web_shared::dialog::setter;
use history_trees_web_shared::fields::{Choice, ChoiceItem};
use yew::prelude::*;

fn role_item(role: Role) -> ChoiceItem {
    let words = match role {
        Role::Time => "Time",
        Role::From => "Agent i",
        Role::To => "Agent j",
        Role::End => "End time",
        Role::Duration => "Duration",
        Role::State => "Up or down",
        Role::InputFrom => "Input of i",
        Role::InputTo => "Input of j",
        Role::Weight => "Weight (unused)",
        Role::Skip => "Not used",
        Role::Clock => "Time of day",
        Role::EndClock => "End’s time of day",
    };
    ChoiceItem::new(role.name(), words)
}

fn role_choice(column: usize, roles: &[Role], reading: &UseStateHandle<Reading>) -> Html {
    let before = roles.to_vec();
    let assign = setter(reading, move |reading, role: Role| {
        // A role that only one column can have trades places.
        let mut roles = before.clone();
        if let Some(other) = roles.iter().position(|&each| each == role && role != Role::Skip) {
            roles.swap(other, column);
        }
        roles[column] = role;
        reading.columns = Some(roles);
    });
    let label = format!("Column {}", column + 1);
    Choice::new(label, Role::all(), &roles[column], |&role| role_item(role), assign).bare().html()
}

/// For the numbers of a time, an end or a duration. The first two share their unit.
pub fn unit_choice(
    label: String,
    unit: Option<Unit>,
    role: Role,
    reading: &UseStateHandle<Reading>,
) -> Choice {
    let choose = setter(reading, move |reading, unit| match role {
        Role::Duration => reading.duration_unit = unit,
        _ => reading.time_unit = unit,
    });
    let item = |unit: &Option<Unit>| match unit {
        Some(unit) => ChoiceItem::new(unit.name(), unit.in_words()),
        None => ChoiceItem::new("none", "no unit"),
    };
    let is_chosen = if role == Role::Duration { reading.duration_unit } else { reading.time_unit }.is_some();
    let none = (unit.is_none() || is_chosen).then_some(None);
    Choice::new(label, none.into_iter().chain(Unit::all().map(Some)), &unit, item, choose)
}

pub fn preview(table: &Table, roles: &[Role], reading: &UseStateHandle<Reading>) -> Html {
    let mut roles = reading.columns.clone().unwrap_or_else(|| roles.to_vec());
    roles.resize(table.width, Role::Skip);
    let units = Units::new(table, &roles, reading);
    let unit = |column: usize| {
        let (unit, is_needed) = match roles[column] {
            Role::Time | Role::End => (units.time, units.has_bare_times()),
            Role::Duration => (units.duration, units.has_bare_durations),
            _ => return Html::default(),
        };
        if is_needed {
            unit_choice(format!("Unit of {}", column + 1), unit, roles[column], reading).bare().html()
        } else {
            hint("as written")
        }
    };
    let controls = |control: &dyn Fn(usize) -> Html| {
        block("tr", "", (0..table.width).map(|column| block("td", "", [control(column)])))
    };
    let line = |tag: &'static str, cells: Vec<&str>| {
        let cell = |cell: &&str| text(if cell.is_empty() { "td" } else { tag }, "", shortened(cell, 24));
        block("tr", "", cells.iter().take(table.width).map(cell))
    };
    let mut rows = vec![controls(&|column| role_choice(column, &roles, reading)), controls(&unit)];
    rows.extend(
        (!table.header.is_empty()).then(|| line("th", table.header.iter().map(String::as_str).collect())),
    );
    rows.extend(table.rows.iter().take(4).map(|row| line("td", row.cells().collect())));
    block("div", "table sample", [block("table", "", [block("tbody", "", rows)])])
}

/// Stays on the screen if the choice makes the file unreadable, so that it can be taken back.
pub fn header_switch(has_header: bool, reading: &UseStateHandle<Reading>) -> Html {
    let toggle = setter(reading, move |reading, ()| reading.header = Some(!has_header));
    checkbox("The first row is a header", None, has_header, move || toggle(()))
}
