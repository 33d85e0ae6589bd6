//! A lesson on paper: a whole LaTeX document, as an exam, a handout or their solutions.

mod drawings;
mod tasks;
mod text;

use crate::lesson::{Lesson, Page, Task, Words, refuse_mistakes};
use drawings::Drawings;
use history_trees_core::Error;
use history_trees_core::common::wording::{joined, listed, plural, quoted};
use text::{Typesetter, plain};

const PREAMBLE: &str = include_str!("preamble.tex");

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ExamOptions {
    /// Counted from 0.
    pub variant: usize,
    pub has_solutions: bool,
}

pub struct Exam {
    pub latex: String,
    /// What the paper lacks, as sentences.
    pub notes: Vec<String>,
}

impl Exam {
    pub fn of(lesson: &Lesson, options: ExamOptions) -> Result<Self, Error> {
        check(lesson, options)?;
        let lesson = lesson.in_variant(options.variant);
        let (mut body, mut notes, mut tasks, mut points) = (String::new(), Vec::new(), 0, 0);
        let mut heading = None;
        for page in &lesson.pages {
            // A heading waits for the first of its pages that is printed.
            heading = page.chapter.as_ref().or(heading);
            match section(page, heading, tasks + 1, options.has_solutions) {
                Ok(section) => body += &section,
                Err(reason) => {
                    notes.push(format!("Page {} is left out: {reason}.", quoted(&page.id)));
                    continue;
                }
            }
            heading = None;
            if page.has_task() {
                (tasks, points) = (tasks + 1, points + page.points);
            }
        }
        if !notes.is_empty() {
            body += &format!("\\htnotes{{{}}}\n", plain(&notes.join(" ")));
        }
        let head = head(lesson, options.has_solutions, tasks, points);
        let latex = format!("{PREAMBLE}\\begin{{document}}\n{head}\n{body}\\end{{document}}\n");
        notes.extend(note_on_letters(&latex));
        Ok(Self { latex, notes })
    }
}

fn check(lesson: &Lesson, options: ExamOptions) -> Result<(), Error> {
    refuse_mistakes(&lesson.mistakes)?;
    if options.variant >= lesson.variant_count {
        let (wanted, count) = (options.variant + 1, plural(lesson.variant_count, "variant"));
        Err(Error::new(format!("there is no variant {wanted}: the lesson has {count}")))
    } else if options.has_solutions && lesson.is_students_copy {
        Err(Error::new("this is the students' copy, and solutions need your own"))
    } else {
        Ok(())
    }
}

fn head(lesson: &Lesson, has_solutions: bool, tasks: usize, points: u32) -> String {
    let mut facts = Vec::new();
    if has_solutions {
        facts.push("\\textbf{Solutions}".to_owned());
    }
    if lesson.variant_count > 1 {
        facts.push(format!("Variant {}", lesson.variant + 1));
    }
    if tasks > 0 {
        facts.push(format!("{}, {}", plural(tasks, "task"), plural(points, "point")));
    }
    let title = Typesetter::default().words(&Words::label(&lesson.title));
    let name = if tasks > 0 && !has_solutions { "\\htname\n" } else { "" };
    format!("\\httitle{{{title}}}{{{}}}\n{name}", joined(facts, "\\qquad "))
}

/// One page of the lesson. `number` is for its task.
fn section(
    page: &Page,
    heading: Option<&Words>,
    number: usize,
    has_solutions: bool,
) -> Result<String, Error> {
    if matches!(page.task, Task::Adversary(_) | Task::Deceive(_) | Task::Code(_) | Task::Twin) {
        return Err(Error::new("its task needs the screen"));
    }
    let is_solved = has_solutions && page.has_task();
    let drawings = Drawings::new(page, is_solved);
    let typesetter = Typesetter { layout: Some(drawings.layout()) };
    let mut latex = format!("% page: {}\n", page.id);
    if let Some(heading) = heading {
        let optional = if page.is_optional { "Optional: " } else { "" };
        latex += &format!("\\htchapter{{{optional}{}}}\n", typesetter.words(heading));
    }
    if page.has_task() {
        latex += &format!("\\httask{{{number}}}{{{}}}\n", plural(page.points, "point"));
    }
    for paragraph in &page.paragraphs {
        latex += &format!("{}\n\n", typesetter.words(paragraph));
    }
    if !page.recipe.is_empty() {
        let steps = page.recipe.iter().map(|step| format!("\\item{{}} {}\n", typesetter.words(step)));
        latex += &format!("\\begin{{enumerate}}\n{}\\end{{enumerate}}\n", joined(steps, ""));
    }
    latex += &drawings.latex()?;
    latex += &tasks::task(page, &typesetter, is_solved)?;
    Ok(latex + "\\htbreak\n\n")
}

fn note_on_letters(latex: &str) -> Option<String> {
    let mut letters = Vec::new();
    for rest in latex.split("[U+").skip(1) {
        let code = rest.split(']').next().and_then(|digits| u32::from_str_radix(digits, 16).ok());
        letters.extend(code.and_then(char::from_u32).filter(|letter| !letters.contains(letter)));
    }
    let list = listed(&letters, 8);
    (!letters.is_empty())
        .then(|| format!("pdflatex has no letters for {list}, so their code points are printed."))
}
