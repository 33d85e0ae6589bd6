//! Offers variants for a page of the lesson that is being written.

use super::Action;
use super::slices::{Job, use_slices};
use history_trees_core::common::wording::plural;
use history_trees_toolkit::export::thumbnail;
use history_trees_toolkit::figure::Theme;
use history_trees_toolkit::lesson::Lesson;
use history_trees_toolkit::suggest::{Suggester, Suggestion};
use history_trees_web_shared::controls::{Button, alert, block, checkbox, hint, row};
use history_trees_web_shared::dialog::setter;
use history_trees_web_shared::fields::{Choice, ChoiceItem, Field};
use history_trees_web_shared::picture::picture;
use history_trees_web_shared::protocol::Reply;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub lesson: Rc<Lesson>,
    pub theme: Theme,
    pub send: Callback<Action>,
}

#[derive(Clone)]
struct Wish {
    position: usize,
    count: usize,
    /// By their place among the suggestions.
    declined: BTreeSet<usize>,
}

#[component]
pub fn Variants(Props { lesson, theme, send }: &Props) -> Html {
    let with_task = || (0..lesson.pages.len()).filter(|&position| lesson.pages[position].has_task());
    let wish = use_state(|| {
        let lacks_variants = |&position: &usize| lesson.pages[position].variant_count == 1;
        let can_have_them = |&position: &usize| Suggester::new(lesson, position, 1).is_ok();
        let first = with_task().filter(lacks_variants).find(can_have_them).or(with_task().next());
        Wish { position: first.unwrap_or(0), count: 3, declined: BTreeSet::new() }
    });
    let shared = use_memo((wish.position, wish.count), |&(position, count)| {
        RefCell::new(Job::new(Suggester::new(lesson, position, count)))
    });
    use_slices(&shared, true);

    let item = |&position: &usize| ChoiceItem::plain(lesson.pages[position].id.clone());
    let choose = setter(&wish, |wish, position| (wish.position, wish.declined) = (position, BTreeSet::new()));
    let count = setter(&wish, |wish, count| (wish.count, wish.declined) = (count, BTreeSet::new()));
    let settings = row([
        Choice::new("Page", with_task(), &wish.position, item, choose).html(),
        Field::number("How many", wish.count, 1..=12, count).html(),
    ]);
    let job = shared.borrow();
    let result = match (&job.work, &job.outcome) {
        (Err(error), _) => alert(format_args!("This page gets no suggestions: {error}.")),
        (_, None) => hint("Searching…"),
        (_, Some(found)) if found.is_empty() => {
            alert("No other network was found on which this task is as hard.")
        }
        (Ok(suggester), Some(found)) => offer(suggester, found, &wish, *theme, send),
    };
    block("div", "group", [settings, result])
}

fn offer(
    suggester: &Suggester,
    found: &[Suggestion],
    wish: &UseStateHandle<Wish>,
    theme: Theme,
    send: &Callback<Action>,
) -> Html {
    let (mut cards, mut chosen) = (Vec::new(), Vec::new());
    for (index, suggestion) in found.iter().enumerate() {
        let is_taken = !wish.declined.contains(&index);
        if is_taken {
            chosen.push(suggestion.clone());
        }
        let toggle = setter(wish, move |wish, ()| wish.declined = &wish.declined ^ &[index].into());
        let take = checkbox(format!("Suggestion {}", index + 1), None, is_taken, move || toggle(()));
        let drawing = picture(&thumbnail(&suggestion.view), theme, None);
        cards.push(block("div", "card", [take, drawing, hint(suggestion.solution.clone())]));
    }
    let reply = suggester.text_with(&chosen).map(Reply::Lesson);
    let add = (!chosen.is_empty()).then(|| send.reform(move |_| reply.clone()));
    let add = Button::with_callback(format!("Add {}", plural(chosen.len(), "variant")), add);
    let advice = "Each has your agents, and as many classes in each level that the student sees. \
                  The page's words are the same for all, so check that they name no shape, such as a ring.";
    block("div", "group", [hint(advice), block("div", "cards", cards), row([add.class("primary").html()])])
}
