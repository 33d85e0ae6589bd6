//! What the page and the tools module say to each other. They share no memory, so everything goes as arrays.

use history_trees_core::Error;
use history_trees_display::figure::{DrawingOptions, RedEdges, Theme};
use history_trees_display::link::{self, Handover};
use history_trees_display::view::{Lab, View};
use js_sys::{Array, Uint8Array};
use std::rc::Rc;
use wasm_bindgen::JsValue;

/// A dialog of the tools module, with what it starts from.
#[derive(Clone, PartialEq)]
pub enum Tool {
    Import {
        name: String,
        bytes: Rc<Vec<u8>>,
    },
    /// `length` is the last round on the page's timeline.
    Export {
        view: View,
        length: usize,
        options: DrawingOptions,
        last_twins: Vec<Option<usize>>,
    },
    /// With `marks`, every agent's last round with a twin; otherwise a twin of the selected agent's vista.
    Twin {
        view: View,
        length: usize,
        marks: bool,
    },
    Lab {
        view: View,
    },
    Game,
}

/// What a dialog asks of the page.
#[derive(Clone, PartialEq)]
pub enum Reply {
    Open(Box<View>),
    /// Another part of the laboratory, or other settings.
    Lab(Lab),
    Select(usize),
    /// The game has ended after so many rounds.
    Score(usize),
    /// Each agent's last round with a twin, and whether later ones may have been missed.
    LastTwins {
        rounds: Vec<Option<usize>>,
        is_partial: bool,
    },
    Close,
}

/// Reads an array from the front.
struct Fields(js_sys::ArrayIntoIter);

impl Fields {
    fn new(array: &JsValue) -> Self {
        Self(Array::from(array).into_iter())
    }

    fn value(&mut self) -> JsValue {
        self.0.next().unwrap_or_default()
    }

    fn text(&mut self) -> String {
        self.value().as_string().unwrap_or_default()
    }

    fn number(&mut self) -> usize {
        self.value().as_f64().unwrap_or_default() as usize
    }

    fn flag(&mut self) -> bool {
        self.value().is_truthy()
    }

    fn rounds(&mut self) -> Vec<Option<usize>> {
        Self::new(&self.value()).0.map(|round| round.as_f64().map(|round| round as usize)).collect()
    }

    /// A view takes all the fields that are left.
    fn view(mut self) -> Result<View, Error> {
        let link = self.text();
        Handover { link, networks: self.0.map(|bytes| Uint8Array::new(&bytes).to_vec()).collect() }.view()
    }
}

fn of_rounds(rounds: &[Option<usize>]) -> JsValue {
    rounds.iter().map(|round| round.map_or(JsValue::NULL, JsValue::from)).collect::<Array>().into()
}

fn array(fields: &[JsValue], view: Option<&View>) -> Result<JsValue, Error> {
    let array: Array = fields.iter().collect();
    if let Some(Handover { link, networks }) = view.map(Handover::new).transpose()? {
        array.push(&link.into());
        networks.iter().for_each(|bytes| _ = array.push(&Uint8Array::from(&bytes[..])));
    }
    Ok(array.into())
}

impl Tool {
    pub fn to_js(&self, theme: Theme) -> Result<JsValue, Error> {
        let dark = (theme == Theme::Dark).into();
        match self {
            Self::Import { name, bytes } => {
                array(&[dark, "import".into(), name.into(), Uint8Array::from(&bytes[..]).into()], None)
            }
            Self::Export { view, length, options, last_twins } => {
                let DrawingOptions { red_edges, arrowheads, square_nodes, highlight_level, fold } = *options;
                let [a, b, c, d] = [arrowheads, square_nodes, highlight_level, fold].map(JsValue::from);
                array(
                    &[
                        dark,
                        "export".into(),
                        (*length).into(),
                        (red_edges as usize).into(),
                        a,
                        b,
                        c,
                        d,
                        of_rounds(last_twins),
                    ],
                    Some(view),
                )
            }
            Self::Twin { view, length, marks } => {
                array(&[dark, "twin".into(), (*length).into(), (*marks).into()], Some(view))
            }
            Self::Game => array(&[dark, "game".into()], None),
            Self::Lab { view } => array(&[dark, "lab".into()], Some(view)),
        }
    }

    pub fn from_js(array: &JsValue) -> Result<(Self, Theme), Error> {
        let mut fields = Fields::new(array);
        let theme = if fields.flag() { Theme::Dark } else { Theme::Light };
        let tool = match &*fields.text() {
            "import" => {
                Self::Import { name: fields.text(), bytes: Uint8Array::new(&fields.value()).to_vec().into() }
            }
            "export" => {
                let (length, red_edges) = (fields.number(), RedEdges::ALL[fields.number()]);
                let [arrowheads, square_nodes, highlight_level, fold] = [(); 4].map(|()| fields.flag());
                let options = DrawingOptions { red_edges, arrowheads, square_nodes, highlight_level, fold };
                Self::Export { length, options, last_twins: fields.rounds(), view: fields.view()? }
            }
            "game" => Self::Game,
            "twin" => Self::Twin { length: fields.number(), marks: fields.flag(), view: fields.view()? },
            _ => Self::Lab { view: fields.view()? },
        };
        Ok((tool, theme))
    }
}

impl Reply {
    pub fn to_js(&self) -> Result<JsValue, Error> {
        match self {
            Self::Open(view) => array(&["open".into()], Some(view)),
            Self::Lab(lab) => array(&["lab".into(), link::write_lab(lab).into()], None),
            Self::Select(agent) => array(&["select".into(), (*agent).into()], None),
            Self::LastTwins { rounds, is_partial } => {
                array(&["twins".into(), of_rounds(rounds), (*is_partial).into()], None)
            }
            Self::Score(rounds) => array(&["score".into(), (*rounds).into()], None),
            Self::Close => array(&["close".into()], None),
        }
    }

    pub fn from_js(array: &JsValue) -> Result<Self, Error> {
        let mut fields = Fields::new(array);
        Ok(match &*fields.text() {
            "open" => Self::Open(Box::new(fields.view()?)),
            "lab" => link::read(&fields.text())?.view.lab.map_or(Self::Close, Self::Lab),
            "score" => Self::Score(fields.number()),
            "select" => Self::Select(fields.number()),
            "twins" => Self::LastTwins { rounds: fields.rounds(), is_partial: fields.flag() },
            _ => Self::Close,
        })
    }
}
