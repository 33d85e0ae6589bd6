//! When something exists, as Gephi writes it: `<[1, 2]; (5, 6)>` holds intervals, and `<[1, 2, 5]>` moments.

use crate::import::Problem;
use crate::import::contacts::check_times;
use crate::import::moments::TimeReader;
use crate::import::time::{self, DAY, EVER, FOREVER, Form, Time};

/// It includes both its ends.
pub type Span = (Time, Time);
pub const ALWAYS: Span = (EVER, FOREVER);

/// One of no length still counts, at its start.
pub fn until(start: Time, end: Time) -> Span {
    (start, if end > start { time::later(end, -1) } else { end })
}

/// Those of a timeset, or else the cell itself.
pub fn times_in(cell: &str) -> impl Iterator<Item = &str> {
    let is_timeset = cell.starts_with('<');
    let times = cell.split(move |mark| is_timeset && "<>[](),;".contains(mark)).map(str::trim);
    times.filter(|time| !time.is_empty() && *time != "empty")
}

/// Whether a timeset cannot be one of intervals. `<[1, 4]>` could be either, but one file has only one of the two kinds.
pub fn is_of_moments(timeset: &str) -> bool {
    !timeset.contains(';') && ![0, 2].contains(&times_in(timeset).count())
}

/// Its spans, with the offset of its first time. An empty one means always, and an end that is a date includes its day.
pub fn read(
    timeset: &str,
    holds_moments: bool,
    reader: &TimeReader<'_>,
) -> Result<(Vec<Span>, Time), Problem> {
    let (mut spans, mut offset) = (Vec::new(), None);
    for item in timeset.trim_matches(['<', '>']).split(';').map(str::trim) {
        let mut times = Vec::new();
        for text in times_in(&format!("<{item}>")) {
            let moment = reader.moment(text, None)?;
            offset = offset.or(moment.offset);
            times.push((
                moment.utc(),
                time::later(moment.utc(), if moment.form == Form::Date { DAY - 1 } else { 0 }),
            ));
        }
        match times[..] {
            [start, end] if !holds_moments || timeset.contains(';') => {
                let first = if item.starts_with('(') { time::later(start.1, 1) } else { start.0 };
                let span = if item.ends_with(')') { until(first, end.0) } else { (first, end.1) };
                check_times(span.0, span.1)?;
                spans.push(span);
            }
            _ => spans.extend(times.iter().map(|&(moment, _)| (moment, moment))),
        }
    }
    Ok((if spans.is_empty() { vec![ALWAYS] } else { merged(spans) }, offset.unwrap_or(0)))
}

/// In order, with overlapping spans made one.
pub fn merged(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort_unstable();
    spans.dedup_by(|next, kept| {
        let overlaps = next.0 <= kept.1;
        kept.1 = if overlaps { kept.1.max(next.1) } else { kept.1 };
        overlaps
    });
    spans
}

/// What two merged lists have in common.
pub fn common(a: &[Span], b: &[Span]) -> Vec<Span> {
    let within = |&(first, last): &Span| {
        let overlapping =
            b[b.partition_point(|span| span.1 < first)..].iter().take_while(move |span| span.0 <= last);
        overlapping.map(move |span| (span.0.max(first), span.1.min(last)))
    };
    a.iter().flat_map(within).collect()
}
