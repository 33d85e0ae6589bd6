//! The answers to one question about a file, each with what it gives.

use super::Upload;
use history_trees_core::common::wording::{isolated, shortened};
use history_trees_toolkit::import::{Answer, DateOrder, DecimalMark, Reading, Rounding, offers};
use history_trees_web_shared::controls::{Button, group, row};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub upload: Upload,
    pub answers: Vec<Answer>,
    pub reading: Reading,
    pub rounding: Rounding,
    pub on_choice: Callback<Reading>,
}

fn heading(answer: &Answer) -> &'static str {
    match answer {
        Answer::Sheet(_) => "Which sheet has the contacts?",
        Answer::Header(_) => "Is the first row a header?",
        Answer::Columns(_) => "What do the columns hold? The likeliest comes first, and t is the time.",
        Answer::Dates(_) => "In which order are the dates?",
        Answer::Decimal(_) => "Which is the decimal mark?",
        Answer::TimeFormat(_) => {
            "How are the times written? %Y, %m and %d are the date, and %H and %M the time of day."
        }
        Answer::TimeUnit(_) => "What do the times count? A spreadsheet counts days.",
        Answer::DurationUnit(_) => "What do the durations count?",
    }
}

fn in_words(answer: &Answer) -> String {
    let words = match answer {
        Answer::Sheet(name) => return isolated(&shortened(name, 40)),
        Answer::Columns(_) | Answer::TimeFormat(_) => return answer.value(),
        Answer::TimeUnit(unit) | Answer::DurationUnit(unit) => return unit.in_words(),
        Answer::Header(true) => "a header",
        Answer::Header(false) => "a contact",
        Answer::Dates(DateOrder::DayFirst) => "day/month/year",
        Answer::Dates(DateOrder::MonthFirst) => "month/day/year",
        Answer::Dates(DateOrder::YearFirst) => "year/month/day",
        Answer::Decimal(DecimalMark::Point) => "point (1,234.5)",
        Answer::Decimal(DecimalMark::Comma) => "comma (1.234,5)",
    };
    words.to_owned()
}

#[component]
pub fn Question(Props { upload, answers, reading, rounding, on_choice }: &Props) -> Html {
    // What was said of one sheet does not hold for another.
    let base = match answers[0] {
        Answer::Sheet(_) => Reading::default(),
        _ => answers[0].applied_to(reading.clone()),
    };
    let offers = use_memo((answers.clone(), base.clone(), rounding.clone()), |(answers, base, rounding)| {
        offers(&upload.bytes, answers, base, rounding)
    });
    let button = |(answer, outcome): &(Answer, String)| {
        let (chosen, on_choice) = (answer.applied_to(base.clone()), on_choice.clone());
        let is_chosen = answer.applied_to(reading.clone()) == *reading;
        let label = format!("{}: {outcome}", in_words(answer));
        Button::new(label, move || on_choice.emit(chosen.clone()))
            .class("outlined offer")
            .pressed(is_chosen)
            .html()
    };
    if offers.is_empty() {
        Html::default()
    } else {
        group(heading(&answers[0]), [row(offers.iter().map(button))])
    }
}
