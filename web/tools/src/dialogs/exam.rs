//! A lesson on paper.

use history_trees_core::Error;
use history_trees_toolkit::exam::{Exam, ExamOptions};
use history_trees_toolkit::lesson::Lesson;
use history_trees_web_shared::browser::file_name;
use history_trees_web_shared::controls::{alert, block, checkbox, hint, row, text};
use history_trees_web_shared::dialog::setter;
use history_trees_web_shared::download::{Contents, Download};
use history_trees_web_shared::fields::{Choice, ChoiceItem};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub lesson: Rc<Lesson>,
}

#[component]
pub fn OnPaper(Props { lesson }: &Props) -> Html {
    let options = use_state(ExamOptions::default);
    let exam = use_memo(*options, |&options| Exam::of(lesson, options));
    let (mut parts, mut ending) = (Vec::new(), String::new());
    parts.push(hint("A whole document for pdflatex, with the figures, the points and room to answer."));
    if lesson.variant_count > 1 {
        let choose = setter(&options, |options, variant| options.variant = variant);
        let item = |variant: &usize| ChoiceItem::plain((variant + 1).to_string());
        parts.push(Choice::new("Variant", 0..lesson.variant_count, &options.variant, item, choose).html());
        ending += &format!("-variant-{}", options.variant + 1);
    }
    let toggle = setter(&options, |options, ()| options.has_solutions ^= true);
    parts.push(checkbox("Solutions", None, options.has_solutions, move || toggle(())));
    ending += if options.has_solutions { "-solutions.tex" } else { ".tex" };
    match &*exam {
        Ok(Exam { latex, notes }) => {
            let (name, latex) = (file_name(&lesson.title, &ending), AttrValue::from(latex.clone()));
            let make = move |()| Ok::<_, Error>(Contents::Text(latex.clone()));
            parts.push(row([html! { <Download label="Download" class="primary" {name} {make} /> }]));
            parts.extend(notes.iter().map(|note| text("p", "warning", note.clone())));
        }
        Err(error) => parts.push(alert(format_args!("There is nothing to download: {error}."))),
    }
    block("div", "group", parts)
}
