//! Text fields and sliders.

pub use crate::choice::{Choice, ChoiceItem, theme_choice};
use crate::controls::{alert, span};
use history_trees_core::Error;
use history_trees_core::common::number::parse_whole;
use std::ops::RangeInclusive;
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Line,
    Number,
    Decimal,
    Area,
    Code,
}

impl Kind {
    fn keypad(self) -> Option<&'static str> {
        match self {
            Self::Number => Some("numeric"),
            Self::Decimal => Some("decimal"),
            Self::Line | Self::Area | Self::Code => None,
        }
    }

    fn class(self) -> &'static str {
        match self {
            Self::Line => "line",
            Self::Number | Self::Decimal => "number",
            Self::Area => "area",
            Self::Code => "code",
        }
    }
}

/// Takes its text once that is complete, at Enter or when the focus leaves. Text that it refuses changes nothing.
#[derive(Clone, PartialEq, Properties)]
pub struct Field {
    pub label: AttrValue,
    pub value: AttrValue,
    pub placeholder: Option<AttrValue>,
    pub kind: Kind,
    pub is_live: bool,
    pub on_text: Callback<String, Result<(), Error>>,
    pub on_enter: Option<Callback<()>>,
}

impl Field {
    pub fn new(
        label: impl Into<AttrValue>,
        value: impl ToString,
        on_text: impl Fn(&str) -> Result<(), Error> + 'static,
    ) -> Self {
        let on_text = Callback::from(move |text: String| on_text(&text));
        Self {
            label: label.into(),
            value: value.to_string().into(),
            placeholder: None,
            kind: Kind::Line,
            is_live: false,
            on_text,
            on_enter: None,
        }
    }

    pub fn number(
        label: impl Into<AttrValue>,
        value: impl ToString,
        range: RangeInclusive<u64>,
        on_number: impl Fn(usize) + 'static,
    ) -> Self {
        Self::new(label, value, move |text| {
            parse_whole(text, range.clone()).map(|number| on_number(number as usize))
        })
        .kind(Kind::Number)
    }

    pub fn kind(self, kind: Kind) -> Self {
        Self { kind, is_live: self.is_live || matches!(kind, Kind::Area | Kind::Code), ..self }
    }

    /// Acts on every keystroke. That is for free text and for previews, where half a value does no harm.
    pub fn live(self) -> Self {
        Self { is_live: true, ..self }
    }

    /// What Enter does, once the text is taken.
    pub fn on_enter(self, submit: impl Fn() + 'static) -> Self {
        Self { on_enter: Some(Callback::from(move |()| submit())), ..self }
    }

    pub fn placeholder(self, placeholder: impl Into<AttrValue>) -> Self {
        Self { placeholder: Some(placeholder.into()), ..self }
    }

    pub fn html(self) -> Html {
        html! { <FieldView ..self /> }
    }
}

/// Keeps the text as typed, which may differ from the value that it stands for.
#[derive(Default)]
struct FieldView {
    typed: Option<String>,
    error: Option<Error>,
    /// The field as it was when the typing began, until its text is complete. The selection may change before that.
    editing: Option<Field>,
}

enum FieldEvent {
    Typed(String),
    Complete,
    Enter,
    Abandon,
}

impl FieldView {
    fn complete(&mut self) {
        if let (Some(field), Some(text)) = (self.editing.take(), &self.typed)
            && !field.is_live
        {
            self.error = field.on_text.emit(text.clone()).err();
        }
        if self.error.is_none() {
            self.typed = None;
        }
    }
}

impl Component for FieldView {
    type Message = FieldEvent;
    type Properties = Field;

    fn create(_: &Context<Self>) -> Self {
        Self::default()
    }

    fn update(&mut self, context: &Context<Self>, event: FieldEvent) -> bool {
        let field = context.props();
        match event {
            FieldEvent::Typed(text) => {
                let before = self.editing.get_or_insert_with(|| field.clone());
                self.error = if field.is_live { field.on_text.emit(text.clone()).err() } else { None };
                // The first part of a refused value must not stay. A whole file keeps its last good state, as it says.
                if self.error.is_some() && field.kind != Kind::Code && before.value != field.value {
                    _ = field.on_text.emit(before.value.to_string());
                }
                self.typed = Some(text);
            }
            FieldEvent::Complete => self.complete(),
            FieldEvent::Enter => {
                self.complete();
                if let (Some(submit), None) = (&field.on_enter, &self.error) {
                    submit.emit(());
                }
            }
            FieldEvent::Abandon if field.is_live => return false,
            FieldEvent::Abandon => *self = Self::default(),
        }
        true
    }

    fn changed(&mut self, context: &Context<Self>, old: &Field) -> bool {
        if self.editing.is_none()
            && (context.props().value != old.value || context.props().label != old.label)
        {
            *self = Self::default();
        }
        true
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.complete();
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (Field { label, value, placeholder, kind, .. }, link) = (context.props(), context.link());
        let value = self.typed.clone().map_or(value.clone(), AttrValue::from);
        let oninput = link.callback(|event: InputEvent| {
            FieldEvent::Typed(event.target_unchecked_into::<HtmlInputElement>().value())
        });
        let onkeydown = link.batch_callback(|event: KeyboardEvent| match event.key().as_str() {
            _ if event.is_composing() => None,
            "Enter" => Some(FieldEvent::Enter),
            "Escape" => Some(FieldEvent::Abandon),
            _ => None,
        });
        let (onblur, invalid) =
            (link.callback(|_| FieldEvent::Complete), self.error.as_ref().map(|_| "true"));
        html! {
            <div class={classes!("field", kind.class())}>
                <label>
                    { span(label) }
                    if matches!(kind, Kind::Area | Kind::Code) {
                        <textarea {value} {oninput} {onblur} aria-invalid={invalid} spellcheck={(*kind == Kind::Area).to_string()} />
                    } else {
                        <input type="text" {value} {placeholder} {oninput} {onkeydown} {onblur} aria-invalid={invalid} autocomplete="off"
                            inputmode={kind.keypad()} dir="auto" />
                    }
                </label>
                if self.editing.as_ref().is_some_and(|field| !field.is_live) {
                    <span class="pending" role="status">{ span("Press Enter") }</span>
                }
                if let Some(error) = &self.error { { alert(error) } }
            </div>
        }
    }
}

pub fn slider(label: &'static str, value: usize, most: usize, on_value: impl Fn(usize) + 'static) -> Html {
    let oninput = Callback::from(move |event: InputEvent| {
        on_value(event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize);
    });
    html! { <Slider {label} {value} {most} {oninput} /> }
}

#[derive(PartialEq, Properties)]
struct SliderProps {
    label: &'static str,
    value: usize,
    most: usize,
    oninput: Callback<InputEvent>,
}

struct Slider(NodeRef);

impl Component for Slider {
    type Message = ();
    type Properties = SliderProps;

    fn create(_: &Context<Self>) -> Self {
        Self(NodeRef::default())
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let SliderProps { label, most, oninput, .. } = context.props();
        html! { <input ref={&self.0} type="range" aria-label={*label} min="0" max={most.to_string()} {oninput} /> }
    }

    /// Set after `max`, to which the browser would otherwise clamp it.
    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        if let Some(input) = self.0.cast::<HtmlInputElement>() {
            input.set_value(&context.props().value.to_string());
        }
    }
}
