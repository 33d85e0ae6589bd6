//! What the code pane knows, and what it wants run. It touches no browser: the pane carries out its wishes.

use super::starters::{STARTERS, Starter};
use super::suspects;
use crate::sandbox::{Event, Fault, Finding, Job, Outcome, Request, Verdict, Watch};
use history_trees_toolkit::lesson::CodeTask;
use history_trees_toolkit::link;
use history_trees_toolkit::view::View;
use history_trees_web_shared::code_protocol::{CodeReply, Exercise, Focus, Judgement};
use std::rc::Rc;

#[derive(Default)]
pub struct Session {
    /// For the page, and not sent yet.
    pub replies: Vec<CodeReply>,
    /// As in the editor.
    pub code: String,
    /// The code as it was when the user pressed Run or Try to fool it. No other is ever run.
    pub ran: Option<String>,
    pub view: Option<View>,
    pub exercise: Option<Exercise>,
    serial: usize,
    pub focus: Focus,
    pub running: Option<Rc<Request>>,
    /// The round that it was asked for, which a repeat must keep to.
    asked_round: usize,
    /// The last run on the current network.
    pub outcome: Option<Outcome>,
    /// Whether a fault in the run under way should be gone to. One that follows an edit must not take the focus.
    goes_to_fault: bool,
    /// With the tries so far.
    pub search: Option<(Rc<Request>, usize)>,
    /// What came of the last search, unless the page says it beside the network.
    pub finding: Option<Finding>,
    /// A fault that belongs to no run.
    pub other_fault: Option<Fault>,
    pub line_to_show: Option<usize>,
}

impl Session {
    pub fn fault(&self) -> Option<&Fault> {
        self.outcome.as_ref().and_then(|outcome| outcome.fault.as_ref()).or(self.other_fault.as_ref())
    }

    fn task(&self) -> Option<CodeTask> {
        Some(self.exercise.as_ref()?.task.clone())
    }

    pub fn forget_code(&mut self) {
        (self.ran, self.running, self.outcome) = (None, None, None);
        (self.search, self.finding, self.other_fault) = (None, None, None);
    }

    pub fn take_typed(&mut self, code: String) {
        self.other_fault = None;
        self.replies.push(CodeReply::Typed(code.clone()));
        self.code = code;
    }

    /// The page answers with the starter as news.
    pub fn start_from(&mut self, starter: &Starter) {
        let is_untouched = self.code.is_empty() || STARTERS.iter().any(|other| other.code() == self.code);
        self.replies.push(CodeReply::Starter { code: starter.code(), replaces_work: !is_untouched });
    }

    pub fn take_network(&mut self, view: View, serial: usize) {
        (self.view, self.serial, self.running, self.outcome) = (Some(view), serial, None, None);
        // The page says next where it stands in this network.
        self.focus.agent = None;
    }

    pub fn take_focus(&mut self, focus: Focus) {
        self.focus = focus;
        if !focus.is_in_use {
            (self.running, self.outcome, self.search) = (None, None, None);
        } else if self.running.is_none() && (focus.is_awaited || self.is_past_the_recording()) {
            self.start_run(Watch::FIRST);
        }
    }

    fn is_past_the_recording(&self) -> bool {
        let Some(Outcome { own, fault: None, .. }) = &self.outcome else { return false };
        let Some(recording) = &own.recording else { return false };
        self.focus.round > recording.rounds
            && recording.timelines.iter().any(|timeline| timeline.decided_at().is_none())
    }

    /// Makes the editor's code the page's algorithm.
    pub fn run(&mut self) {
        (self.search, self.finding, self.other_fault) = (None, None, None);
        (self.ran, self.outcome) = (Some(self.code.clone()), None);
        self.goes_to_fault = true;
        self.start_run(Watch::FIRST);
        self.replies.push(CodeReply::Started);
    }

    fn start_run(&mut self, watch: Watch) {
        let (Some(code), Some(view)) = (&self.ran, &self.view) else { return };
        if watch == Watch::FIRST {
            self.asked_round = self.focus.round;
        }
        let job = Job::Run { view: Box::new(view.clone()), round: self.asked_round, task: self.task() };
        self.running = Some(Rc::new(Request { code: code.clone(), job, watch }));
    }

    pub fn hear_of_run(&mut self, event: Event) {
        let mut outcome = match event {
            Event::Progress(_) => return,
            Event::Hung(watch) => return self.start_run(watch),
            Event::Done(outcome) => outcome,
        };
        if let (Some(fault), Some(code)) = (&mut outcome.fault, &self.ran) {
            suspects::explain(fault, code);
        }
        outcome.own.failure = outcome.fault.as_ref().map(Fault::sentence);
        if outcome.own.recording.is_none() {
            outcome.own.failure.get_or_insert("The run gave no outputs.".to_owned());
        }
        let own = outcome.own.clone();
        (self.running, self.outcome) = (None, Some(*outcome));
        self.replies.push(CodeReply::Ran { own, serial: self.serial });
        if std::mem::take(&mut self.goes_to_fault) {
            self.show_fault();
        }
    }

    pub fn show_fault(&mut self) {
        let Some(&Fault { line, agent, round, .. }) = self.fault() else { return };
        self.line_to_show = line;
        if let Some(round) = round {
            self.replies.push(CodeReply::Visit { agent, round });
        }
    }

    pub fn fool(&mut self) {
        self.run();
        let Some(view) = &self.view else { return };
        let job = Job::fool(view.scenario(), self.task());
        let request = Request { code: self.code.clone(), job, watch: Watch::NOTHING };
        self.search = Some((Rc::new(request), 0));
    }

    pub fn stop_fooling(&mut self) {
        if let Some((_, tries)) = self.search.take() {
            let words =
                format!("Stopped after {tries} networks, with no counterexample. This proves nothing.");
            self.finding = Some(Finding::new(Verdict::Undecided, words));
        }
    }

    pub fn hear_of_search(&mut self, event: Event) {
        let outcome = match (event, &mut self.search) {
            (Event::Progress(now), Some((_, tries))) => return *tries = now,
            (Event::Done(outcome), Some(_)) => outcome,
            (Event::Hung(_), _) | (_, None) => return,
        };
        self.search = None;
        let Some(mut finding) = outcome.finding else {
            let fault = outcome.fault.unwrap_or_else(|| Fault::new("The search gave no result"));
            self.tell_host(Finding::new(Verdict::Error, fault.sentence()));
            self.other_fault = Some(fault);
            return;
        };
        let draws_alike =
            !finding.random && self.ran.as_ref().is_some_and(|code| code.contains("Math.random"));
        if draws_alike && matches!(finding.verdict, Verdict::Wrong | Verdict::Late | Verdict::Undecided) {
            finding.explanation += " Math.random gives all agents the same numbers.";
        }
        let link = finding.link.as_deref().and_then(|link| link::read(link).ok());
        // A lesson has no strip for a visit's sentence.
        if link.is_none() || self.exercise.is_some() {
            self.finding = Some(finding.clone());
        }
        if let Some(link) = link {
            self.open_network(link.view, finding.explanation.clone());
        }
        self.tell_host(finding);
    }

    fn open_network(&mut self, found: View, sentence: String) {
        // Only the network and the place in it are taken from the sandbox.
        let View { source, round, selection, .. } = found;
        let view = Box::new(View { round, selection, ..View::new(source) });
        // The next run to end must be on that network. The page asks for one only if the network is new to it.
        (self.running, self.goes_to_fault) = (None, true);
        if self.view.as_ref().is_some_and(|open| open.scenario().computes_like(view.scenario())) {
            self.start_run(Watch::FIRST);
        }
        self.replies.push(CodeReply::Counterexample { view, sentence });
    }

    fn tell_host(&mut self, finding: Finding) {
        let Finding { verdict, explanation, tries, slowest, stops, function, told, random, .. } = finding;
        let code = self.ran.as_deref().map(str::to_owned);
        let judgement =
            Judgement { verdict, explanation, code, tries, slowest, stops, function, told, random };
        self.replies.push(CodeReply::Verdict(judgement));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use history_trees_toolkit::gallery;

    const CODE: &str = "export default {\n  answer() {},\n};";

    fn in_use() -> Focus {
        Focus { is_in_use: true, is_awaited: true, ..Focus::default() }
    }

    fn session() -> Session {
        let mut session = Session::default();
        session.take_network(gallery::first_view().unwrap(), 1);
        session.take_typed(CODE.to_owned());
        session.replies.clear();
        session
    }

    fn running_code(session: &Session) -> Option<&str> {
        session.running.as_ref().map(|request| request.code.as_str())
    }

    #[test]
    fn only_code_that_the_user_started_is_ever_run() {
        let mut session = session();
        session.take_focus(in_use());
        assert_eq!(running_code(&session), None);
        session.run();
        session.take_typed("half typed".to_owned());
        session.take_network(gallery::first_view().unwrap(), 2);
        session.take_focus(in_use());
        assert_eq!(running_code(&session), Some(CODE));
        session.take_focus(Focus::default());
        assert_eq!(running_code(&session), None);
    }

    #[test]
    fn a_fault_takes_the_focus_after_run_but_not_after_an_edit() {
        let mut session = session();
        let fault = || Event::Done(Box::new(Outcome::failed(Fault { line: Some(2), ..Fault::new("no") })));
        session.run();
        session.hear_of_run(fault());
        assert_eq!(session.line_to_show.take(), Some(2));
        session.take_network(gallery::first_view().unwrap(), 2);
        session.take_focus(in_use());
        session.hear_of_run(fault());
        assert_eq!(session.line_to_show, None);
        assert!(
            matches!(session.replies.last(), Some(CodeReply::Ran { serial: 2, own }) if own.failure.is_some())
        );
    }

    #[test]
    fn a_fault_is_gone_to_on_the_network_that_a_search_opens_even_if_it_is_open_already() {
        let other = link::read("#example=star&n=3").unwrap().view;
        for (found, runs_at_once) in [(gallery::first_view().unwrap(), true), (other, false)] {
            let mut session = session();
            session.fool();
            let link = link::write(&found, &Default::default()).ok();
            session.hear_of_search(Event::found(Finding { link, ..Finding::default() }));
            assert_eq!((session.running.is_some(), session.goes_to_fault), (runs_at_once, true));
        }
    }

    #[test]
    fn a_starter_replaces_work_only_where_there_is_some() {
        for (code, is_work) in [(String::new(), false), (STARTERS[1].code(), false), (CODE.to_owned(), true)]
        {
            let mut session = Session { code, ..Session::default() };
            session.start_from(&STARTERS[0]);
            assert!(
                matches!(session.replies[..], [CodeReply::Starter { replaces_work, .. }] if replaces_work == is_work)
            );
        }
    }

    #[test]
    fn a_counterexample_brings_no_code_and_a_stopped_search_brings_nothing() {
        let planted = View { code: Some("planted".into()), ..gallery::first_view().unwrap() };
        let link = link::write(&planted, &Default::default()).ok();
        let found = || Event::found(Finding { link: link.clone(), ..Finding::default() });
        let mut session = session();
        session.fool();
        session.hear_of_search(found());
        assert!(matches!(&session.replies[1], CodeReply::Counterexample { view, .. } if view.code.is_none()));
        session.fool();
        session.hear_of_search(Event::Progress(7));
        session.stop_fooling();
        session.replies.clear();
        session.hear_of_search(found());
        assert!(
            session.replies.is_empty()
                && session.finding.unwrap().explanation.starts_with("Stopped after 7 networks")
        );
    }
}
