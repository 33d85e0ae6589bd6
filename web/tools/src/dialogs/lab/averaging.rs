//! Metropolis averaging and push-sum against the history tree, on the open network.

use super::fitting;
use super::save_plot::SavePlot;
use crate::dialogs::UiProps;
use crate::dialogs::slices::{Job, use_slices};
use history_trees_core::common::limits;
use history_trees_core::internal::Example;
use history_trees_toolkit::gallery;
use history_trees_toolkit::lab::Averaging;
use history_trees_web_shared::controls::{Button, block, hint, row, text};
use history_trees_web_shared::dialog::setter;
use history_trees_web_shared::fields::Field;
use history_trees_web_shared::picture::picture;
use history_trees_web_shared::protocol::Reply;
use std::cell::RefCell;
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub(super) fn Part(UiProps { ui }: &UiProps) -> Html {
    let (scenario, rounds) = (&ui.view.source.scenario, use_state(|| 500));
    let averaging = use_memo(*rounds, |&rounds| RefCell::new(Job::new(Averaging::new(scenario, rounds))));
    use_slices(&averaging, true);

    let about = text(
        "p",
        "lead",
        "In Metropolis averaging and in push-sum, each agent mixes its value with its neighbours' in every round. Both near \
        the mean without ever being sure of it. They also need every agent to know its degree before it sends, which the paper's model does not allow.",
    );
    let results = match &averaging.borrow().work {
        Err(error) => {
            let send = ui.send.clone();
            let open = move || {
                send.emit(
                    Example::named("slow-averaging")
                        .and_then(gallery::open)
                        .map(|view| Reply::Open { view: Box::new(view), is_whole: false }),
                );
            };
            vec![row([
                text("p", "warning", format!("In the open network, {error}.")),
                Button::new("Open a long path", open).class("primary").html(),
            ])]
        }
        Ok(averaging) => {
            let (plot, last) =
                (Rc::new(averaging.plot(fitting(900.0, 400.0))), averaging.errors.len().saturating_sub(1));
            let exact =
                averaging.exact_from().map_or("The history tree is not exact yet.".to_owned(), |round| {
                    format!("The history tree is exact from round {round}.")
                });
            let error = js_sys::Number::from(averaging.errors.last().map_or(0.0, |errors| errors[1]))
                .to_precision(2)
                .map(String::from)
                .unwrap_or_default();
            let one_way = scenario
                .network()
                .first_arc()
                .map(|_| hint("With one-way links, only push-sum is bound to reach the mean."));
            let field = Field::number(
                "Rounds",
                *rounds,
                1..=limits::ROUNDS.most,
                setter(&rounds, |rounds, chosen| *rounds = chosen),
            )
            .html();
            vec![
                text("p", "summary", format!("{exact} In round {last}, Metropolis is off by {error}.")),
                block("div", "plot", [picture(&plot.figure(), ui.theme, Some("Plot of the errors"))]),
                one_way.unwrap_or_default(),
                row([field, html! { <SavePlot {plot} name="averaging" /> }]),
            ]
        }
    };
    [about].into_iter().chain(results).collect()
}
