//! The choices that suit a figure to a paper.

use history_trees_core::common::wording::Named;
use history_trees_toolkit::export::{Size, centimetres};
use history_trees_toolkit::figure::Theme;
use history_trees_web_shared::dialog::setter;
use history_trees_web_shared::fields::{Choice, ChoiceItem, Field, Kind};
use yew::prelude::*;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Paper {
    pub size: Size,
    pub theme: Theme,
}

pub fn fields(paper: &UseStateHandle<Paper>) -> [Html; 3] {
    let side = |label: &'static str, side: fn(&mut Size) -> &mut Option<f64>| {
        let set = setter(paper, move |paper, length| *side(&mut paper.size) = length);
        let value = side(&mut paper.size.clone()).map(|length| length.to_string()).unwrap_or_default();
        let read =
            move |text: &str| (!text.trim().is_empty()).then(|| centimetres(text)).transpose().map(&set);
        Field::new(label, value, read).kind(Kind::Decimal).placeholder("auto").live().html()
    };
    let style = |theme: &Theme| {
        ChoiceItem::new(
            theme.name(),
            match theme {
                Theme::Light => "Colour",
                Theme::Dark => "Dark background",
                Theme::BlackAndWhite => "Black and white",
            },
        )
    };
    [
        side("Width in cm", |size| &mut size.width),
        side("Greatest height in cm", |size| &mut size.height),
        Choice::new(
            "Style",
            Theme::all(),
            &paper.theme,
            style,
            setter(paper, |paper, theme| paper.theme = theme),
        )
        .html(),
    ]
}
