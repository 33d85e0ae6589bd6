//! A task on paper: its question, and room for the answer or else the solution.

use super::text::{Typesetter, plain};
use crate::lesson::{Bet, Page, Task, sets};
use crate::picture::Part;
use crate::practice::{self, Question, letter};
use history_trees_core::Error;
use history_trees_core::common::wording::joined;

#[derive(Default)]
struct Asking {
    /// What the screen tells by colour, which a photocopy loses.
    given: String,
    /// Unless the lecturer has written one.
    question: String,
    room: String,
}

pub fn task(page: &Page, typesetter: &Typesetter<'_>, is_solved: bool) -> Result<String, Error> {
    let Asking { given, question, room } = asking(page)?;
    let question = if page.question.is_empty() { plain(&question) } else { typesetter.words(&page.question) };
    let mut paragraphs = vec![tally(page)?, plain(&given), question];
    if !page.hint.is_empty() {
        paragraphs.push(format!("\\textit{{Hint:}} {}", typesetter.words(&page.hint)));
    }
    paragraphs.push(choices(page, typesetter, is_solved)?);
    if is_solved {
        let solution =
            format!("{} {}", plain(&page.solution()?.unwrap_or_default()), typesetter.words(&page.praise));
        if !solution.trim().is_empty() {
            paragraphs.push(format!("\\htsolution{{{}}}", solution.trim()));
        }
    } else {
        paragraphs.push(room);
    }
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    Ok(paragraphs.join("\n\n") + "\n")
}

fn asking(page: &Page) -> Result<Asking, Error> {
    let (view, scenario) = (&page.view, page.view.scenario());
    let lines = |count: u32| format!("\\htlines{{{count}}}");
    let blanks = |places: std::ops::Range<usize>| {
        joined(places.map(|place| format!("\\htblank{{{}:}}", plain(&letter(scenario, place)))), "\n")
    };
    let classes_before = |round: usize| -> Result<String, Error> {
        let tree = practice::tree_for(view)?;
        Ok(format!("Before round {round}, the classes are {}.", sets(scenario, &tree, tree.nodes(round - 1))))
    };
    let mut asking = Asking::default();
    match (&page.task, view.practice) {
        (Task::Bet(bet), _) => {
            if *bet != Bet::Answer && page.picture.shows(Part::Network) && !page.picture.is_secret {
                asking.given = classes_before(view.round + 1)?;
            }
            asking.question = bet.question(view);
            if page.choices.is_empty() {
                asking.room = format!("{}\n\\htblank{{Answer:}}", lines(2));
            }
        }
        (Task::Write, _) => asking.room = lines((4 + 2 * page.points).min(24)),
        (Task::Story, _) => {
            (asking.question, asking.room) =
                (Task::STORY_QUESTION.to_owned(), blanks(0..page.stories()?.len()));
        }
        (Task::Exercise, Some(exercise)) => {
            let tree = practice::tree_for(view)?;
            let exercise = practice::Task::new(exercise, view, &tree).map_err(Error::new)?;
            match &exercise.question {
                &Question::Classes(round) => {
                    asking.given = classes_before(round)?;
                    (asking.question, asking.room) =
                        (format!("List the classes after round {round}."), lines(3));
                }
                Question::Vista(bottom) => {
                    let (name, round) = (scenario.name(view.agent().unwrap_or(0)), bottom.level());
                    asking.question =
                        format!("In the tree, circle every class that {name} has heard of by round {round}.");
                }
                Question::Anonymities(system) => {
                    asking.question = exercise.prompt();
                    asking.room = format!("{}\n{}", lines(2), blanks(1..tree.width(system.level)));
                }
            }
        }
        _ => {}
    }
    Ok(asking)
}

fn choices(page: &Page, typesetter: &Typesetter<'_>, is_solved: bool) -> Result<String, Error> {
    let outcome = if let Task::Bet(bet) = page.task { Some(bet.outcome(&page.view)?.0) } else { None };
    let mut lines = Vec::new();
    for choice in &page.choices {
        let wins = outcome.as_ref().is_some_and(|outcome| Bet::wins(&choice.label.plain(), outcome));
        let sign = if is_solved && (choice.is_right || wins) { "boxtimes" } else { "square" };
        let mut words = typesetter.words(&choice.label);
        if is_solved && !choice.reply.is_empty() {
            words += &format!("\\quad{{\\itshape {}}}", typesetter.words(&choice.reply));
        }
        lines.push(format!("\\htchoice{{\\{sign}}}{{{words}}}"));
    }
    Ok(lines.join("\n"))
}

fn tally(page: &Page) -> Result<String, Error> {
    let mut rows = String::new();
    for (place, class) in page.stories()?.iter().enumerate() {
        let (name, account) = (plain(&letter(page.view.scenario(), place)), class.account);
        rows += &format!("{name} & {} & {} & {} \\\\\n", account.staying, account.heard, account.sent);
    }
    if rows.is_empty() {
        return Ok(rows);
    }
    Ok(format!(
        "\\begin{{tabular}}{{cccc}}\nClass & children hold & was heard & children sent \\\\ \\hline\n{rows}\\end{{tabular}}"
    ))
}
