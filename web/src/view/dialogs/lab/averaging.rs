//! Metropolis averaging against the history tree, on the open network.

use super::{fitting, save_svg, use_slices};
use crate::state::{Action, Side};
use crate::view::UiProps;
use crate::view::controls::{Button, block, hint, row, text};
use crate::view::dialogs::{examples, setter};
use crate::view::drawings::picture;
use crate::view::fields::Field;
use history_trees_core::Error;
use history_trees_core::internal::families::Example;
use history_trees_core::internal::limits;
use history_trees_display::lab::metropolis::Race;
use std::cell::RefCell;
use yew::prelude::*;

fn advance(race: &mut Result<Race, Error>) -> bool {
    race.as_mut().map_or(Ok(false), Race::advance).unwrap_or_else(|error| {
        *race = Err(error);
        false
    })
}

#[component]
pub fn Bench(UiProps { ui }: &UiProps) -> Html {
    let model = ui.model.borrow();
    let (analysis, rounds) = (model.analysis(Side::First), use_state(|| 500));
    let race = use_memo((analysis.scenario.clone(), analysis.facts, *rounds), |(scenario, facts, rounds)| {
        RefCell::new(
            facts
                .ok_or(Error::new("τ and d are not known yet"))
                .and_then(|facts| Race::new(scenario, facts, *rounds)),
        )
    });
    use_slices(&race, true, advance);

    let about = text(
        "p",
        "lead",
        "In Metropolis averaging, each agent moves a little towards each neighbour in every round. It is approximate: it nears \
        the mean without ever being sure of it. It also needs every agent to know its degree before it sends, which the paper's model does not allow.",
    );
    let results = match &*race.borrow() {
        Err(error) => {
            let send = ui.send.clone();
            let open =
                move || send.emit(Example::named("slow-averaging").map_or_else(Action::fail, examples::open));
            vec![row([
                text("p", "warning", format!("In the open network, {error}.")),
                Button::new("Open a long path", open).class("primary").html(),
            ])]
        }
        Ok(race) => {
            let (figure, last) =
                (race.plot(fitting(900.0, 400.0)).figure(), race.errors.len().saturating_sub(1));
            let exact = race.exact_from().map_or("The history tree is not exact yet.".to_owned(), |round| {
                format!("The history tree is exact from round {round}.")
            });
            let error = js_sys::Number::from(race.errors.last().map_or(0.0, |errors| errors[0]))
                .to_precision(2)
                .map(String::from)
                .unwrap_or_default();
            let one_way = analysis
                .scenario
                .network
                .first_arc()
                .map(|_| hint("With one-way links, neither method is bound to reach the mean."));
            let field = Field::number(
                "Rounds",
                *rounds,
                1..=limits::ROUNDS.most,
                setter(&rounds, |rounds, chosen| *rounds = chosen),
            )
            .html();
            vec![
                text("p", "summary", format!("{exact} In round {last}, Metropolis is off by {error}.")),
                block("div", "plot", [picture(&figure, model.state.theme(), Some("Plot of both errors"))]),
                one_way.unwrap_or_default(),
                row([field, save_svg(move || figure.clone(), "averaging")]),
            ]
        }
    };
    [about].into_iter().chain(results).collect()
}
