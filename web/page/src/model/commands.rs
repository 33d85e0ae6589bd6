//! The commands that have a shortcut. Buttons, tooltips, the keyboard and the help sheet all read this table.

use super::Model;
use crate::state::{
    Action, Dialog, Edit, EditTool, ExploreAction, LessonAction, LinkOptions, Playing, RoundEdit, Side,
};
use history_trees_core::common::geometry::{Point, around, centre_of, reach_of, ring};
use history_trees_core::common::sorting;
use history_trees_toolkit::figure::{DrawingOptions, RedEdges};
use history_trees_toolkit::view::View;

pub struct Command {
    pub label: &'static str,
    /// The first is the one shown.
    pub keys: &'static [&'static str],
    /// `None` where the command cannot be used now.
    pub action: fn(&Model) -> Option<Action>,
}

const fn command(
    label: &'static str,
    keys: &'static [&'static str],
    action: fn(&Model) -> Option<Action>,
) -> Command {
    Command { label, keys, action }
}

pub const PLAY: Command = command("Play", &["Space"], play);
pub const FIRST_ROUND: Command = command("First round", &["Home"], |model| go_to(model, Some(0)));
pub const PREVIOUS_ROUND: Command =
    command("Previous round", &["↑"], |model| go_to(model, model.view().round.checked_sub(1)));
pub const NEXT_ROUND: Command =
    command("Next round", &["↓"], |model| go_to(model, Some(model.view().round + 1)));
pub const LAST_ROUND: Command = command("Last round", &["End"], |model| {
    // From the end of a timeline that is cut short, it goes on to the real end.
    go_to(model, Some(model.length())).or_else(|| go_to(model, Some(model.extent())))
});
pub const PREVIOUS_LEVEL: Command = command("Previous epoch or level", &["<"], |model| {
    go_to(model, model.milestones().iter().map(|it| it.round).rfind(|&round| round < model.view().round))
});
pub const NEXT_LEVEL: Command = command("Next epoch or level", &[">"], |model| {
    go_to(model, model.milestones().iter().map(|it| it.round).find(|&round| round > model.view().round))
});
pub const PREVIOUS_CLASS: Command = command("Previous class", &["←"], |model| across(model, false));
pub const NEXT_CLASS: Command = command("Next class", &["→"], |model| across(model, true));
pub const PREVIOUS_STEP: Command =
    command("Previous step", &[","], |model| step_to(model, model.step()?.checked_sub(1)?));
pub const NEXT_STEP: Command =
    command("Next step", &["."], |model| step_to(model, model.step().map_or(0, |step| step + 1)));

pub const SELECT: Command = command("Select and move", &["V"], |model| tool(model, EditTool::Select));
pub const SELECT_SEVERAL: Command =
    command("Select several", &["M"], |model| tool(model, EditTool::SelectSeveral));
pub const ADD: Command = command("Add agents", &["A"], |model| tool(model, EditTool::Add));
pub const LINK: Command = command("Link", &["L"], |model| tool(model, EditTool::Link));
pub const ERASE: Command = command("Erase", &["E"], |model| tool(model, EditTool::Erase));
pub const ONE_WAY: Command =
    command("One-way", &["W"], |model| link_options(model, |link_options| link_options.one_way ^= true));
pub const SNAP: Command =
    command("Snap to grid", &["G"], |model| link_options(model, |link_options| link_options.snap ^= true));

pub const NEW_AGENT: Command = command("Add an agent", &["N"], new_agent);
pub const LEADER: Command = command("Leader", &["K"], |model| {
    let view = model.view();
    edit(model, Edit::Leader(view.selection.clone(), !view.scenario().input(view.agent()?).leader))
});
pub const SLEEP: Command = command("Sleep in this round", &["Z"], |model| {
    let view = model.view();
    view.agent().and_then(|_| edit(model, Edit::Sleep(view.selection.clone(), !is_selection_asleep(view))))
});
pub const DELETE: Command = command("Delete selection", &["Delete", "Backspace"], |model| {
    model.view().agent().and_then(|_| edit(model, Edit::Delete(model.view().selection.clone())))
});
pub const MOVE_LEFT: Command = command("Move left", &["Shift+←"], |model| nudge(model, -1.0, 0.0));
pub const MOVE_UP: Command = command("Move up", &["Shift+↑"], |model| nudge(model, 0.0, -1.0));
pub const MOVE_DOWN: Command = command("Move down", &["Shift+↓"], |model| nudge(model, 0.0, 1.0));
pub const MOVE_RIGHT: Command = command("Move right", &["Shift+→"], |model| nudge(model, 1.0, 0.0));
pub const COPY_ROUND: Command = command("Insert a copy", &["I"], |model| rounds(model, RoundEdit::Copy));
pub const NEW_ROUND: Command = command("New round", &["U"], |model| rounds(model, RoundEdit::New));
pub const CLEAR_ROUND: Command = command("Clear links", &["C"], |model| rounds(model, RoundEdit::Clear));
pub const DELETE_ROUND: Command = command("Delete round", &["X"], |model| rounds(model, RoundEdit::Delete));
pub const ROUND_EARLIER: Command = command("Move earlier", &["["], |model| rounds(model, RoundEdit::Earlier));
pub const ROUND_LATER: Command = command("Move later", &["]"], |model| rounds(model, RoundEdit::Later));
pub const OUTDEGREE: Command = command("Outdegree awareness", &["O"], |model| {
    edit(model, Edit::OutdegreeAware(!model.view().scenario().outdegree_aware))
});
pub const UNDO: Command =
    command("Undo", &["Ctrl+Z"], |model| model.state.can_undo().then_some(Action::Undo));
pub const REDO: Command =
    command("Redo", &["Ctrl+Shift+Z", "Ctrl+Y"], |model| model.state.can_redo().then_some(Action::Redo));

pub const RED_EDGES: Command = command("Red edges", &["R"], |model| {
    look(model, |look| {
        look.red_edges = match look.red_edges {
            RedEdges::Everywhere => RedEdges::InVista,
            RedEdges::InVista => RedEdges::Nowhere,
            RedEdges::Nowhere => RedEdges::Everywhere,
        }
    })
});
pub const ARROWHEADS: Command =
    command("Arrowheads", &["D"], |model| look(model, |look| look.arrowheads ^= true));
pub const SQUARE_NODES: Command =
    command("Square nodes", &["B"], |model| look(model, |look| look.square_nodes ^= true));
pub const HIGHLIGHT: Command =
    command("Highlight the current level", &["H"], |model| look(model, |look| look.highlight_level ^= true));
pub const FOLD: Command =
    command("Fold long stretches", &["F"], |model| look(model, |look| look.fold ^= true));
pub const AS_AGENT: Command =
    command("As the agent sees it", &["S"], |model| Some(model.show_as_agent(!model.shows_own_vista())));
pub const LATER_ROUNDS: Command = command("Draw later rounds", &["T"], |model| {
    Some(Action::Explore(ExploreAction::LaterRounds(!model.state.draws_later_rounds())))
});
pub const HELP: Command = command("Help", &["?"], |_| Some(Action::Dialog(Some(Dialog::Help))));
pub const STOP: Command =
    command("Put down the tool, or leave the steps", &["Escape"], |model| match model.state.tool {
        tool if model.state.is_playing_game() => model.state.anchor.map(|_| Action::Tool(tool)),
        EditTool::Select => model
            .view()
            .step
            .map(|_| Action::All(vec![Action::Play(None), Action::Explore(ExploreAction::Step(None))])),
        tool => Some(Action::Tool(if model.state.anchor.is_some() { tool } else { EditTool::Select })),
    });

const WATCHING: &[Command] = &[
    PLAY,
    PREVIOUS_ROUND,
    NEXT_ROUND,
    FIRST_ROUND,
    LAST_ROUND,
    PREVIOUS_LEVEL,
    NEXT_LEVEL,
    PREVIOUS_CLASS,
    NEXT_CLASS,
    PREVIOUS_STEP,
    NEXT_STEP,
    HELP,
];
const TOOLS: &[Command] = &[SELECT, SELECT_SEVERAL, ADD, LINK, ERASE, ONE_WAY, SNAP, STOP, UNDO, REDO];
const EDITING: &[Command] = &[
    NEW_AGENT,
    LEADER,
    SLEEP,
    DELETE,
    MOVE_LEFT,
    MOVE_RIGHT,
    MOVE_UP,
    MOVE_DOWN,
    NEW_ROUND,
    COPY_ROUND,
    CLEAR_ROUND,
    DELETE_ROUND,
    ROUND_EARLIER,
    ROUND_LATER,
    OUTDEGREE,
];
const DRAWING: &[Command] = &[AS_AGENT, LATER_ROUNDS, RED_EDGES, ARROWHEADS, SQUARE_NODES, HIGHLIGHT, FOLD];

pub const GROUPS: [(&str, &[Command]); 4] =
    [("Watching", WATCHING), ("Tools", TOOLS), ("Editing", EDITING), ("Drawing", DRAWING)];

pub fn for_key(model: &Model, key: &str) -> Option<Action> {
    // The focus can fall out of a dialog, and keys must not reach the page behind it.
    if model.state.dialog.is_some() || model.view().lab.is_some() {
        return None;
    }
    let holds_tool = model.state.tool != EditTool::Select && !model.state.is_playing_game();
    if model.state.is_presenting() && key == "Escape" && !holds_tool {
        return Some(Action::Lesson(LessonAction::Present(false)));
    }
    // A presenter's keys for the slides must not change the network on them.
    let is_watching_embed = model.state.frame.embed && !model.state.is_editing();
    let groups = if is_watching_embed {
        [WATCHING, &[STOP, UNDO, REDO], &[], DRAWING]
    } else {
        GROUPS.map(|group| group.1)
    };
    let command = groups.into_iter().flatten().find(|command| command.keys.contains(&key))?;
    (command.action)(model)
}

/// Whether the key is ours even where it has nothing to do, as Home is in the first round. Left to the browser, it would
/// scroll the page around an embed.
pub fn claims_key(model: &Model, key: &str) -> bool {
    let is_for_watching = WATCHING.iter().any(|command| command.keys.contains(&key));
    for_key(model, key).is_some()
        || (is_for_watching && model.state.dialog.is_none() && model.view().lab.is_none())
}

impl Command {
    pub fn tooltip(&self) -> String {
        format!("{} ({})", self.label, self.keys[0])
    }
}

pub fn is_selection_asleep(view: &View) -> bool {
    let round = view.scenario().round(view.round);
    round.is_some_and(|round| view.selection.iter().all(|&agent| round.is_asleep(agent)))
}

fn play(model: &Model) -> Option<Action> {
    let rewind = (model.view().round >= model.length()).then_some(Action::GoTo(0));
    Some(match model.state.playing {
        Some(Playing::Rounds) => Action::Play(None),
        _ => Action::All(
            rewind
                .into_iter()
                .chain([Action::Explore(ExploreAction::Step(None)), Action::Play(Some(Playing::Rounds))])
                .collect(),
        ),
    })
}

fn go_to(model: &Model, round: Option<usize>) -> Option<Action> {
    let view = model.view();
    let round = round.filter(|&round| round != view.round && round <= view.last_round())?;
    Some(Action::show(round, view.selection.clone()))
}

fn across(model: &Model, right: bool) -> Option<Action> {
    let (tree, level) = (model.tree(Side::First), model.level(Side::First)?);
    let (layout, mut nodes) = (model.drawn_layout(Side::First), tree.nodes(level).collect::<Vec<_>>());
    sorting::sort_by(&mut nodes, |&a, &b| layout.column(a).total_cmp(&layout.column(b)));
    let current = model
        .view()
        .agent()
        .and_then(|agent| nodes.iter().position(|&node| node == tree.node_of(agent, level)));
    let place = current.map_or(0, |place| (place + if right { 1 } else { nodes.len() - 1 }) % nodes.len());
    Some(Action::Select(tree.members(nodes[place]).collect()))
}

fn step_to(model: &Model, step: usize) -> Option<Action> {
    let possible = step < model.walkthrough.as_ref()?.stop_count() && model.view().practice.is_none();
    possible.then(|| Action::All(vec![Action::Play(None), Action::Explore(ExploreAction::Step(Some(step)))]))
}

fn edit(model: &Model, edit: Edit) -> Option<Action> {
    model.state.is_editable().then_some(Action::Edit(edit))
}

fn tool(model: &Model, tool: EditTool) -> Option<Action> {
    let is_for_game = model.state.is_playing_game() && matches!(tool, EditTool::Link | EditTool::Erase);
    (model.state.is_editable() || is_for_game).then_some(Action::Tool(tool))
}

fn link_options(model: &Model, change: fn(&mut LinkOptions)) -> Option<Action> {
    let mut link_options = model.state.link_options;
    change(&mut link_options);
    model.state.is_editable().then_some(Action::LinkOptions(link_options))
}

fn look(model: &Model, change: fn(&mut DrawingOptions)) -> Option<Action> {
    let mut look = model.state.look;
    change(&mut look);
    Some(Action::DrawingOptions(look))
}

fn rounds(model: &Model, change: RoundEdit) -> Option<Action> {
    let (rounds, stored) = (model.state.chosen_rounds(), model.view().scenario().stored_rounds());
    let possible = match change {
        RoundEdit::Copy | RoundEdit::New => true,
        RoundEdit::Clear | RoundEdit::Delete => stored > 0,
        RoundEdit::Earlier => rounds.start > 0,
        RoundEdit::Later => rounds.end < stored,
    };
    if possible { edit(model, Edit::Rounds(change, rounds)) } else { None }
}

/// The side of the grid's squares: a power of ten, or twice or five times one, that suits the drawing.
pub fn grid_step(positions: &[Point]) -> f64 {
    let reach = reach_of(around(positions)).max(1.0);
    history_trees_toolkit::figure::chart::tick_step(reach * 0.7) as f64 / 10.0
}

fn nudge(model: &Model, x: f64, y: f64) -> Option<Action> {
    let positions = model.view().scenario().positions();
    let shift = Point::new(x, y) * grid_step(&positions);
    model.view().agent()?;
    edit(
        model,
        Edit::Move(model.view().selection.iter().map(|&agent| (agent, positions[agent] + shift)).collect()),
    )
}

/// Selects a new agent at the emptiest place on a circle through the drawing.
pub fn new_agent(model: &Model) -> Option<Action> {
    let positions = model.view().scenario().positions();
    let bounds = around(&positions);
    let (centre, radius) = if reach_of(bounds) <= 1.0 && centre_of(bounds).length() <= 1.0 {
        (Point::default(), 0.9)
    } else {
        (centre_of(bounds), reach_of(bounds))
    };
    let room = |place: &Point| {
        positions.iter().map(|&other| (other - *place).length()).fold(f64::INFINITY, f64::min)
    };
    let place = ring(60).map(|way| centre + way * radius).max_by(|a, b| room(a).total_cmp(&room(b)))?;
    Some(Action::All(vec![edit(model, Edit::Add(place))?, Action::Select(vec![positions.len()])]))
}
