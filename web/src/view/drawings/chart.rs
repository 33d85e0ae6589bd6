use super::{Drawing, Drawn, Gesture, Setting, select};
use crate::state::{Action, Side};
use history_trees_core::internal::run::Run;
use history_trees_display::figure::chart::Chart;

pub struct Outputs;

fn chart(Setting { model, side, size, .. }: Setting<'_>) -> Chart<'_> {
    let (analysis, view, last_round) = (model.analysis(side), model.view(), model.length());
    // The second network may end before the timeline does.
    let end = analysis.scenario.network.last_round().map_or(last_round, |end| end.min(last_round));
    let known = |run: &Run| if run.knows(end) { Some(end) } else { run.computed_through() };
    Chart {
        scenario: &analysis.scenario,
        verdicts: &analysis.verdicts,
        last_round,
        known_rounds: analysis.run().and_then(known).map_or(0, |round| round + 1),
        bound: analysis.run().and_then(|run| run.plan().bound),
        last_twins: if side == Side::First { &model.state.last_twins } else { &[] },
        round: Some(view.round),
        selected: model.selection(side).first().copied(),
        size,
    }
}

impl Drawing for Outputs {
    fn draw(&mut self, setting: Setting<'_>) -> Drawn {
        Drawn { figure: chart(setting).figure(), ..Drawn::default() }
    }

    fn gesture(&mut self, setting: Setting<'_>, gesture: Gesture) -> Option<Action> {
        let (Gesture::Tap(at) | Gesture::Drag { to: at, .. }) = gesture else { return None };
        let (agent, round) = chart(setting).cell_at(at);
        // Only a tap goes past the end, since a longer timeline would slip under a drag.
        let round = if gesture == Gesture::Tap(at) { round } else { round.min(setting.model.length()) };
        let picked = select(setting.model, setting.side, vec![agent])?;
        Some(Action::All(vec![Action::Play(None), Action::GoTo(round), picked]))
    }
}
