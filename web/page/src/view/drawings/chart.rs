use super::{Canvas, Drawing, Drawn, Gesture, select};
use crate::state::{Action, Side};
use history_trees_core::Run;
use history_trees_toolkit::figure::chart::Chart;

pub struct ChartDrawing;

fn with_chart<T>(Canvas { model, side, size, .. }: Canvas<'_>, use_it: impl FnOnce(Chart<'_>) -> T) -> T {
    let (analysis, view, last_round) = (model.analysis(side), model.view(), model.length());
    // The second network may end before the timeline does.
    let end = analysis.scenario.last_round().map_or(last_round, |end| end.min(last_round));
    let known = |run: &Run<'_>| if run.knows(end) { Some(end) } else { run.computed_through() };
    use_it(Chart {
        scenario: &analysis.scenario,
        verdicts: &analysis.verdicts,
        count: &|agent, round| analysis.count(agent, round),
        last_round,
        known_rounds: analysis.run().and_then(known).map_or(0, |round| round + 1),
        bound: analysis.run().and_then(|run| run.bound()),
        last_twins: if side == Side::First { model.state.last_twins() } else { &[] },
        round: Some(view.round),
        selected: model.selection(side).first().copied(),
        size,
        left: model.room_for_names(),
    })
}

impl Drawing for ChartDrawing {
    fn draw(&mut self, canvas: Canvas<'_>) -> Drawn {
        Drawn { figure: with_chart(canvas, |chart| chart.figure()), ..Drawn::default() }
    }

    fn gesture(&mut self, canvas: Canvas<'_>, gesture: Gesture) -> Option<Action> {
        let (Gesture::Tap(at) | Gesture::Drag { to: at, .. }) = gesture else { return None };
        let (agent, round) = with_chart(canvas, |chart| chart.cell_at(at));
        let picked = select(canvas.side, vec![agent])?;
        Some(Action::All(vec![Action::Play(None), Action::GoTo(round), picked]))
    }
}
