//! How the tools and the Edit pane change the networks.

use super::edit::{self, Edit, Typing};
use super::{Document, EditTool, Notice, Scope, State, VisitKind};
use history_trees_toolkit::view::{Source, Versus, View};
use std::ops::Range;

impl State {
    /// The stored rounds, as indices, that an edit to links applies to.
    pub fn scope(&self) -> Range<usize> {
        let stored = self.view().scenario().stored_rounds().max(1);
        match self.link_options.scope {
            Scope::ThisRound => self.this_round(),
            Scope::AllRounds => 0..stored,
            Scope::Rounds(first, last) => first.min(last).min(stored) - 1..first.max(last).min(stored),
        }
    }

    /// The stored rounds that an edit to rounds applies to. "All rounds" is for links only.
    pub fn chosen_rounds(&self) -> Range<usize> {
        if self.link_options.scope == Scope::AllRounds { self.this_round() } else { self.scope() }
    }

    fn this_round(&self) -> Range<usize> {
        let index = self.view().scenario().network().index_of(self.view().round).unwrap_or(0);
        index..index + 1
    }

    /// Adds or removes as many links as the link options say.
    pub fn link_edit(&self, from: usize, to: usize, add: bool) -> Edit {
        let change = i64::from(self.link_options.multiplicity) * if add { 1 } else { -1 };
        Edit::Link { from, to, one_way: self.link_options.one_way, change, rounds: self.scope() }
    }

    /// Changes the document as one step of undo. A visit becomes a new document first.
    fn change_networks(&mut self, changed: View, typing: Option<Typing>) {
        if self.is_in_lesson() {
            return self.change_slide(changed);
        }
        self.history.has_branched |= self.visit.is_some();
        self.keep_visit();
        let view = &self.document.view;
        // The file's text can bring code that has not been run, or choose another algorithm.
        if typing == Some(Typing::File)
            && (changed.shown_code(), changed.algorithm) != (view.shown_code(), view.algorithm)
        {
            self.own = None;
        }
        // A pasted file would wipe out code that may not even be on screen.
        let loses_code =
            view.code.as_deref().is_some_and(|code| !code.is_empty()) && changed.code != view.code;
        if typing == Some(Typing::File) && loses_code && !self.history.has_branched {
            self.replace_document(Document::new(changed));
            self.history.has_branched = true;
        } else {
            self.history.record(self.document.clone(), typing);
            self.document.view = changed;
        }
        self.document.is_edited = true;
    }

    pub(super) fn set_versus(&mut self, versus: Option<Versus>) {
        self.dialog = None;
        if versus.is_none() && self.visit.as_ref().is_some_and(|visit| visit.kind == VisitKind::Twin) {
            self.leave_visit();
        } else if versus != self.view().versus {
            self.change_networks(View { versus, ..self.view().clone() }, None);
        }
    }

    pub(super) fn swap_sides(&mut self) {
        let mut view = self.view().clone();
        let Some(second) = &mut view.versus else { return };
        std::mem::swap(&mut view.source, &mut second.source);
        if let Some(algorithm) = &mut second.algorithm {
            std::mem::swap(&mut view.algorithm, algorithm);
        }
        view.selection = vec![std::mem::replace(&mut second.agent, self.view().agent().unwrap_or(0))];
        self.change_networks(view, None);
        (self.reach, self.link_options.scope) = (0, Scope::ThisRound);
        self.fit_requests += 1;
    }

    /// A refused edit leaves everything as it was.
    pub(super) fn edit(&mut self, edit: Edit) {
        if self.game().is_some() {
            return self.edit_in_game(&edit);
        }
        if self.frame.read_only {
            return;
        }
        let (mut view, mut scenario) = (self.view().clone(), self.view().scenario().clone());
        let typing = edit.typing();
        let (refits, replaces) = (matches!(edit, Edit::Layout(_)), matches!(edit, Edit::Replace(_)));
        let moved = edit.moved_rounds(&scenario);
        match edit.apply(&mut scenario, &mut view).and_then(|()| scenario.check()) {
            Err(error) => {
                self.notice = Some(Notice::error(format_args!("That change was not made: {error}.")));
            }
            Ok(()) if scenario == *self.view().scenario() => {
                if replaces && view.to_json() != self.view().to_json() {
                    self.change_networks(View { source: self.view().source.clone(), ..view }, typing);
                }
            }
            Ok(()) => {
                edit::mark_as_edited(&mut scenario, self.view().scenario());
                view.source = Source::from(scenario);
                self.change_networks(view, typing);
                self.fit_requests += u32::from(refits);
                (self.reach, self.notice) = (0, None);
                if let (Scope::Rounds(..), Some(rounds)) = (self.link_options.scope, moved) {
                    self.link_options.scope = Scope::Rounds(rounds.start + 1, rounds.end);
                }
            }
        }
    }

    /// A tap on an agent, or Enter with the keyboard's cursor on it.
    pub(super) fn use_tool(&mut self, agent: usize) {
        let (tool, anchor) = (self.tool, self.anchor.take());
        let is_game = self.is_playing_game();
        let selection = &mut self.view_mut().selection;
        match (tool, anchor) {
            (EditTool::Select | EditTool::Add, _) => *selection = vec![agent],
            (EditTool::SelectSeveral, _) if selection.contains(&agent) => {
                selection.retain(|&other| other != agent);
            }
            (EditTool::SelectSeveral, _) => selection.push(agent),
            (EditTool::Link, None) => self.anchor = Some(agent),
            (EditTool::Link, Some(from)) => self.edit(self.link_edit(from, agent, true)),
            (EditTool::Erase, None) if is_game => self.anchor = Some(agent),
            (EditTool::Erase, Some(from)) if is_game => self.edit(self.link_edit(from, agent, false)),
            (EditTool::Erase, _) => self.edit(Edit::Delete(vec![agent])),
        }
    }
}
