//! Line icons on a 20 × 20 grid.

use crate::element::tagged;
use yew::prelude::*;

pub type Icon = &'static str;

pub const PLAY: Icon = "M6.5 4.5v11l9-5.5z";
pub const PAUSE: Icon = "M6 4.5h2v11H6zM12 4.5h2v11h-2z";
pub const FIRST: Icon = "M5.5 5v10M14 5l-5 5 5 5";
pub const LAST: Icon = "M14.5 5v10M6 5l5 5-5 5";
pub const LEFT: Icon = "M12.5 5l-5 5 5 5";
pub const RIGHT: Icon = "M7.5 5l5 5-5 5";
pub const UP: Icon = "M5 12.5l5-5 5 5";
pub const DOWN: Icon = "M5 7.5l5 5 5-5";
pub const UNDO: Icon = "M7 4L3.5 7.5 7 11M4 7.5h8a4.2 4.2 0 0 1 0 8.4H8";
pub const REDO: Icon = "M13 4l3.5 3.5L13 11M16 7.5H8a4.2 4.2 0 0 0 0 8.4h4";
pub const POINTER: Icon = "M5 3.5v12l3.4-3 2 4.5 2.1-1-2-4.4 4.5-.4z";
pub const MARQUEE: Icon = "M4 7V4h3M13 4h3v3M16 13v3h-3M7 16H4v-3M9.5 4h1M9.5 16h1M4 9.5v1M16 9.5v1";
pub const AGENT: Icon = "M10 3.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM10 7v6M7 10h6";
pub const LINK: Icon =
    "M5 12.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5zM15 2.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5zM7 13l6-6";
pub const ERASER: Icon = "M8 16l-4.5-4.5 8-8 5.5 5.5-7 7zM7 8l5.5 5.5M8 16h9";
pub const PLUS: Icon = "M10 5v10M5 10h10";
pub const MINUS: Icon = "M5 10h10";
pub const FIT: Icon = "M4 8V4h4M12 4h4v4M16 12v4h-4M8 16H4v-4";
pub const SCREEN: Icon = "M3 4.5h14v9H3zM10 13.5v3M7 16.5h6";
pub const QR_CODE: Icon = "M4 4h4.5v4.5H4zM11.5 4H16v4.5h-4.5zM4 11.5h4.5V16H4zM11.5 11.5h2v2M16 12v4h-4";
pub const CLOSE: Icon = "M5.5 5.5l9 9M14.5 5.5l-9 9";
pub const MENU: Icon = "M4 6h12M4 10h12M4 14h12";
pub const HELP: Icon = "M7.2 7.4a2.9 2.9 0 1 1 4.3 2.6c-1 .6-1.5 1.1-1.5 2.2M10 15.3v.1";
pub const SLIDERS: Icon = "M4 6.5h12M4 13.5h12M8 4v5M12 11v5";
pub const COPY: Icon = "M7.5 7.5h9v9h-9zM12.5 4.5v-1h-9v9h1M12 10v4M10 12h4";
pub const OUTSIDE: Icon = "M8.5 5H5v10h10v-3.5M11.5 4H16v4.5M16 4l-7 7";

pub fn icon(path: Icon) -> Html {
    static SVG: [&str; 3] = ["class", "viewBox", "aria-hidden"];
    let class = if path == PLAY || path == PAUSE { "icon solid" } else { "icon" };
    let mut svg = tagged("svg", &SVG, [class, "0 0 20 20", "true"].map(|value| Some(value.into())));
    svg.add_child(html! { <path d={path} /> });
    svg.into()
}

pub fn logo() -> Html {
    html! {
        <svg class="logo" viewBox="0 0 24 24" aria-hidden="true">
            <path class="red" d="M6 12l12 8" />
            <path d="M12 4l-6 8v8M12 4l6 8v8" />
            <path class="dots" d="M12 4h0M6 12h0M18 12h0M6 20h0M18 20h0" />
        </svg>
    }
}
