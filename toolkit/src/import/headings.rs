//! What a heading says of its column.

use crate::import::columns::{Column, Kind, place};
use crate::import::spelling::all_words;
use crate::import::{Role, Unit};

/// Whole headings, without case and punctuation.
const HEADINGS: [(Role, &str); 7] = [
    (
        Role::Time,
        "t time timestamp ts unixts unixtime date datetime start begin onset tstart starttime startdate timeset round step when seconds day",
    ),
    (
        Role::From,
        "i u a source src from caller sender tail ego node1 nodea id1 agent1 agenta user1 usera person1 sourceid fromid fromnode fromnodeid",
    ),
    (
        Role::To,
        "j v b target dst dest destination tgt to callee receiver recipient head alter node2 nodeb id2 agent2 agentb user2 userb person2 targetid toid tonode tonodeid",
    ),
    (Role::End, "end stop tend endtime enddate stoptime stopdate finish terminus"),
    (Role::Duration, "duration"),
    (Role::Weight, "w weight count strength value rating rssi sign"),
    (Role::Skip, "id index idx row unnamed0 key networkxkey type label"),
];

/// Words within a heading.
const TIMES: &str = "time timestamp date datetime start begin onset year month week day hour minute second seconds ms frame tick wave";
/// These leave a time what it is, whereas `travel time` is no moment.
const QUALIFIERS: &str = "t ts to from in out at of the unix epoch utc local step stamp number no";
const ENDS: &str = "end stop finish until terminus";
const FIRST_AGENTS: &str = "from source src sender caller ego tail actor a i 1";
const SECOND_AGENTS: &str =
    "to target dst dest destination receiver recipient callee alter head partner b j 2";
const AGENTS: &str = "id node vertex agent user person participant individual name device host";
const PARTNERS: &str = "contact friend partner neighbour neighbor peer other who whom with";
const ITEMS: &str = "item product movie page article song";
const WEIGHTS: &str = "w weight count strength";
const ROWS: &str = "edge link row contact event";

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

/// Without a unit in brackets.
fn words(heading: &str) -> Vec<String> {
    all_words(heading.split(['(', '[']).next().unwrap_or_default())
}

/// Only a name that is known as a whole counts for a graph's attribute, since `travel_time` is no moment.
pub fn role_of_key(key: &str) -> Option<Role> {
    let whole = words(key).concat();
    HEADINGS.iter().find(|(_, known)| is_among(&whole, known)).map(|(role, _)| *role)
}

pub fn role_of(heading: &str) -> Option<Role> {
    let words = words(heading);
    let has = |list: &str| words.iter().any(|word| is_among(word, list));
    let is_id = words.last().is_some_and(|last| last == "id");
    // `source_id` and `hop_src_user_id` are agents, but `source_age` is not.
    let names_agent = |list: &str| {
        let rest = words.iter().filter(|word| !is_among(word, AGENTS)).collect::<Vec<_>>();
        let is_long_id = is_id && has(list);
        (is_long_id || matches!(rest[..], [word] if is_among(word, list)))
            && words.concat().parse::<u8>().is_err()
    };
    let role = if let Some(role) = role_of_key(heading) {
        role
    } else if has("duration") {
        Role::Duration
    } else if !is_id && (has(ENDS) || (has("to out") && has(TIMES))) {
        Role::End
    } else if !is_id && has(TIMES) {
        Role::Time
    } else if names_agent(FIRST_AGENTS) || is_among(&words.concat(), "user userid") {
        Role::From
    } else if names_agent(SECOND_AGENTS) || names_agent(ITEMS) {
        Role::To
    } else if has("weight") {
        Role::Weight
    } else if has(ROWS) && has("id index number") {
        Role::Skip
    } else {
        return None;
    };
    Some(role)
}

/// Whether a heading names a moment, whatever stands under it.
fn is_plain(heading: &str) -> bool {
    let is_known = |word: &String| {
        [TIMES, ENDS, QUALIFIERS].iter().any(|list| is_among(word, list)) || Unit::named(word).is_ok()
    };
    let words = words(heading);
    role_of_key(heading).is_some()
        || words.iter().all(is_known)
        || words.iter().any(|word| is_among(word, "timestamp date datetime"))
}

pub fn is_plain_time(heading: &str) -> bool {
    role_of(heading) == Some(Role::Time) && is_plain(heading)
}

/// What a column's heading says, as far as its cells bear that out.
fn role_in(columns: &[Column<'_>], index: usize) -> Option<Role> {
    let column = &columns[index];
    let role = role_of(column.heading);
    let is_rival = |other: &Column<'_>| other.heading != column.heading && role_of(other.heading) == role;
    // Beside `Person 1` and `Person 2`, numbers under `From` and `To` are times.
    let is_range = ["from", "to"].contains(&&*column.heading.to_ascii_lowercase())
        && column.kind == Kind::Numbers
        && columns.iter().any(|other| is_rival(other) && (column.is_stamp() || other.kind == Kind::Words));
    let is_dated = column.is_stamp() || column.kind == Kind::OtherTimes;
    let has_only_words =
        column.kind == Kind::Words && !column.values.iter().any(|cell| cell.starts_with(char::is_numeric));
    let has_no_second = columns.iter().all(|other| role_of(other.heading) != Some(Role::To));
    let is_again =
        |first: usize| column.heading == "i" || column.heading.eq_ignore_ascii_case(columns[first].heading);
    // As pandas and R write it.
    let is_index =
        index == 0 && column.heading.is_empty() && columns.iter().any(|other| !other.heading.is_empty());
    match role {
        _ if column.kind == Kind::States => Some(Role::State),
        Some(Role::From) if column.holds_dates() || is_range => Some(Role::Time),
        Some(Role::To) if column.holds_dates() || is_range => Some(Role::End),
        // As in `u, i` and `user, user`.
        Some(Role::From) if has_no_second && place(columns, Role::From).is_some_and(is_again) => {
            Some(Role::To)
        }
        Some(Role::From | Role::To) => role,
        _ if column.kind == Kind::Empty || is_index => Some(Role::Skip),
        Some(Role::Time | Role::End) if has_only_words => None,
        Some(Role::Duration) if !column.values.iter().any(|cell| cell.contains(char::is_numeric)) => None,
        Some(Role::Time | Role::End) if !is_dated && !is_plain(column.heading) => None,
        _ => role,
    }
}

/// Gives columns the roles that their headings say. Each role goes to the first column that claims it.
pub fn add_roles(columns: &mut [Column<'_>]) {
    let has_days = |columns: &[Column<'_>], role: Role, own: usize| {
        (0..columns.len())
            .any(|other| other != own && columns[other].holds_days() && role_in(columns, other) == Some(role))
    };
    for index in 0..columns.len() {
        let column = &columns[index];
        let names_clock = words(column.heading).iter().any(|word| is_among(word, "time hour start end"));
        let is_clock =
            column.kind == Kind::Clocks || (names_clock && !column.is_stamp() && !column.holds_days());
        let role = match role_in(columns, index) {
            Some(Role::Time) if is_clock && has_days(columns, Role::Time, index) => Some(Role::Clock),
            Some(Role::End) if is_clock && has_days(columns, Role::End, index) => Some(Role::EndClock),
            role => role,
        };
        let is_free =
            |&role: &Role| matches!(role, Role::Skip | Role::Weight) || place(columns, role).is_none();
        columns[index].said = columns[index].said.or(role.filter(is_free));
    }
    // One ending is enough, and an end is the most exact.
    let endings = [Role::End, Role::Duration, Role::State].map(|role| place(columns, role));
    for column in endings.into_iter().flatten().skip(1) {
        columns[column].said = Some(Role::Skip);
    }
}

/// As under `Length (min)` or `Days`. `Day` is a moment, and `distance (m)` is in metres.
pub fn looks_like_duration(column @ Column { heading, .. }: &Column<'_>) -> bool {
    let has_unit =
        Unit::of_heading(heading).is_some() && all_words(heading).pop().is_some_and(|last| last != "m");
    let is_moment = is_plain_time(heading) && words(heading) != ["seconds"];
    column.varies() && (column.kind == Kind::Lengths || (has_unit && !is_moment))
}

/// Whether its agents are of another kind than those of the first column, as items are to users.
pub fn names_items(heading: &str) -> bool {
    words(heading).iter().any(|word| is_among(word, ITEMS))
}

/// Whether 0 in its column means that there is no link. A rating or a signal of 0 is still a contact.
pub fn names_weights(heading: &str) -> bool {
    words(heading).iter().any(|word| is_among(word, WEIGHTS))
}

/// Whether a row has enough known headings to be a header.
pub fn names_roles<'a>(cells: impl IntoIterator<Item = &'a str>) -> bool {
    let is_known = |cell: &&str| {
        let is_of_people = |word: &String| is_among(word, AGENTS) || is_among(word, PARTNERS);
        role_of(cell).is_some() || matches!(&words(cell)[..], [word] if is_of_people(word))
    };
    cells.into_iter().filter(is_known).count() >= 2
}
