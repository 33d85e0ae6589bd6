//! "Be the adversary": the lesson's game, with a twin as the referee.

use super::Action;
use history_trees_core::Scenario;
use history_trees_core::internal::network::{Round, heard_of};
use history_trees_core::internal::position::Point;
use history_trees_core::internal::wording::plural;
use history_trees_display::figure::Theme;
use history_trees_display::figure::network::{NetworkCamera, NetworkScene};
use history_trees_display::lesson::Game;
use history_trees_display::searches::cannot_tell;
use history_trees_web_shared::controls::{Button, alert, block, hint, row, text};
use history_trees_web_shared::picture::picture;
use history_trees_web_shared::protocol::Reply;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub(super) struct Props {
    pub theme: Theme,
    pub send: Callback<Action>,
}

fn pairs() -> impl Iterator<Item = (usize, usize)> {
    (0..Game::AGENTS).flat_map(|a| (a + 1..Game::AGENTS).map(move |b| (a, b)))
}

/// `news` is the round by which unheard agents are dashed.
fn network(scenario: &Scenario, round: usize, news: usize, theme: Theme, caption: String) -> Html {
    let positions = scenario.positions();
    let mut scene = NetworkScene::new(
        scenario,
        round,
        &positions,
        NetworkCamera::fitting(&positions),
        Point::new(260.0, 210.0),
    );
    scene.heard = heard_of(&scenario.network, 0, news);
    block("div", "", [hint(caption), picture(&scene.figure(), theme, Some("Network"))])
}

#[component]
pub(super) fn Adversary(Props { theme, send }: &Props) -> Html {
    let (game, error) = (use_state(Game::default), use_state(|| None::<String>));
    let chosen = use_state(|| (1..Game::AGENTS).map(|leaf| (0, leaf)).collect::<Vec<_>>());
    let (links, score) = (Round::of_pairs(chosen.iter().copied()), game.score());
    let scenario = game.scenario(&links);
    let toggle = |pair: (usize, usize)| {
        let (chosen, is_on) = (chosen.clone(), chosen.contains(&pair));
        let toggled: Vec<_> = pairs().filter(|other| chosen.contains(other) != (*other == pair)).collect();
        let label = format!("{}–{}", scenario.name(pair.0), scenario.name(pair.1));
        Button::new(label, move || chosen.set(toggled.clone())).class("outlined").pressed(is_on).html()
    };
    let play = {
        let (game, error, send) = (game.clone(), error.setter(), send.clone());
        move || {
            let played = game.play(&links);
            error.set(played.as_ref().err().map(ToString::to_string));
            let Ok(played) = played else { return };
            if played.is_over {
                send.emit(Ok(Reply::Score(played.score())));
            }
            game.set(played);
        }
    };
    let status = match &game.twin {
        _ if game.is_over => format!(
            "No twin of up to {} agents is left in round {}. You scored {}.",
            Game::LARGEST_TWIN,
            score + 1,
            plural(score, "round")
        ),
        Some(twin) => format!(
            "After round {score}, {} Go on!",
            cannot_tell(&scenario.name(0), Game::AGENTS, twin.scenario.agent_count())
        ),
        None => "Choose the links of round 1.".to_owned(),
    };
    let twin = game
        .twin
        .as_ref()
        .map(|twin| network(&twin.scenario, score, score, *theme, format!("The twin in round {score}")));
    let yours = network(&scenario, score + 1, score, *theme, format!("Your round {}", score + 1));
    let restart = game.setter();
    let buttons = [
        Button::with_callback("Play this round", (!game.is_over).then(|| Callback::from(move |_| play())))
            .class("primary"),
        Button::new("Start over", move || restart.set(Game::default())).class("outlined"),
    ];
    let parts = [
        html! { <p class="summary" role="status">{ status }</p> },
        block("div", "game-boards", [yours, twin.unwrap_or_default()]),
        row(pairs().map(toggle)),
        error.as_ref().map(alert).unwrap_or_default(),
        row(buttons.map(Button::html)),
        text(
            "p",
            "hint",
            format!(
                "The best score known is {} rounds. Dashed agents have not been heard of.",
                Game::BEST_KNOWN
            ),
        ),
    ];
    block("div", "group", parts)
}
