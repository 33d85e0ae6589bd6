//! Controls that send actions.

use super::{Intent, Page};
use crate::model::Model;
use crate::model::commands::Command;
use crate::state::Action;
use history_trees_core::Error;
use history_trees_web_shared::controls::{Button, checkbox};
use history_trees_web_shared::fields::Field;
use yew::prelude::*;

impl Page<'_> {
    pub fn button(&self, label: impl Into<AttrValue>, action: impl Into<Option<Action>>) -> Button {
        let onclick = action.into().map(|action| self.ui.send.reform(move |_| action.clone()));
        Button::with_callback(label, onclick)
    }

    /// For an action that is costly to make, such as opening an example.
    pub fn lazy_button(&self, label: impl Into<AttrValue>, action: impl Fn() -> Action + 'static) -> Button {
        let send = self.ui.send.clone();
        Button::new(label, move || send.emit(action()))
    }

    pub fn command(&self, command: &Command) -> Button {
        let action = command.action;
        let onclick = action(self.model).map(|_| self.ui.ask.reform(move |_| Box::new(action) as Intent));
        Button::with_callback(command.label, onclick).tooltip(command.tooltip())
    }

    pub fn toggle(&self, label: &'static str, pressed: bool, action: Action) -> Html {
        self.button(label, action).pressed(pressed).html()
    }

    pub fn switch(&self, command: &Command, on: bool) -> Html {
        let (ask, action) = (self.ui.ask.clone(), command.action);
        checkbox(command.label, Some(command.tooltip()), on, move || ask.emit(Box::new(action)))
    }

    /// A handler that sends what `action` makes of its value.
    pub fn sends<T, F: Fn(T) -> Action + 'static>(&self, action: F) -> impl Fn(T) + 'static + use<T, F> {
        let send = self.ui.send.clone();
        move |value| send.emit(action(value))
    }

    /// A handler whose action is worked out when its turn comes.
    pub fn asks(&self, intent: fn(&Model) -> Option<Action>) -> impl Fn() + 'static + use<> {
        let ask = self.ui.ask.clone();
        move || ask.emit(Box::new(intent))
    }

    pub fn field(
        &self,
        label: impl Into<AttrValue>,
        value: impl ToString,
        action: impl Fn(&str) -> Result<Action, Error> + 'static,
    ) -> Field {
        let send = self.ui.send.clone();
        Field::new(label, value, move |text| action(text).map(|action| send.emit(action)))
    }
}
