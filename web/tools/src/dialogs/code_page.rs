//! Asks for the code page of a lesson that is not saved as UTF-8.

use history_trees_core::common::wording::{isolated, shortened};
use history_trees_toolkit::import::{Encoding, decode};
use history_trees_toolkit::lesson::submissions::File;
use history_trees_web_shared::controls::{Button, block, row, text};
use history_trees_web_shared::dialog::setter;
use history_trees_web_shared::fields::{Choice, ChoiceItem};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub file: File,
    pub on_text: Callback<String>,
}

#[component]
pub fn CodePage(Props { file, on_text }: &Props) -> Html {
    let encoding = use_state(|| Encoding::ALL[0]);
    let words = decode(file.contents().unwrap_or_default(), Some(*encoding)).unwrap_or_default();
    let telling = words.lines().filter(|line| !line.is_ascii()).take(6);
    let preview = block("div", "read-back", telling.map(|line| text("p", "", shortened(line, 200))));
    let (choose, on_text) = (setter(&encoding, |encoding, chosen| *encoding = chosen), on_text.clone());
    let name = isolated(&file.path);
    let parts = [
        text(
            "p",
            "",
            format!("{name} is not saved as UTF-8. Choose the code page in which these lines are right."),
        ),
        row([Choice::new("Code page", Encoding::ALL, &*encoding, |each| ChoiceItem::plain(each.0), choose)
            .html()]),
        preview,
        row([Button::new("Open the lesson", move || on_text.emit(words.clone())).class("primary").html()]),
    ];
    block("div", "group", parts)
}
