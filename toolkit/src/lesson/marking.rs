//! The lecturer's table: a row for each file, and a column for each task.

use super::submissions::{File, Sender};
use super::{Answer, Carried, HandIn, Lesson, Mark, Page, Task};
use crate::csv;
use history_trees_core::Error;
use history_trees_core::common::wording::{joined, listed, quoted, shortened};
use serde::Serialize;

const OLD_VERSION: &str = "Version 1 of the hand-in: its marks hold only if no task has changed since.";

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Table {
    /// The pages that have a task.
    pub tasks: Vec<String>,
    /// The points for all of them.
    pub most: u32,
    pub rows: Vec<Row>,
    /// The places among the tasks of those that take sentences.
    #[serde(skip)]
    written: Vec<usize>,
    #[serde(skip)]
    has_variants: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Row {
    pub file: String,
    pub student: String,
    /// The one that was marked, counted from 1, if the lesson has variants.
    pub variant: Option<usize>,
    /// The problems and the caveats, as one text.
    pub note: Option<String>,
    /// What the lecturer must look into, such as why there is no total.
    #[serde(skip)]
    pub problems: Vec<String>,
    /// What the marks take for granted.
    #[serde(skip)]
    pub caveats: Vec<String>,
    /// `None` if the file could not be read, or a task with points is not marked.
    pub total: Option<u32>,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Cell {
    /// `None` if it is not marked.
    pub points: Option<u32>,
    pub reason: String,
    pub code: Option<String>,
    /// The sentences of a task `write`.
    pub text: Option<String>,
}

/// A file that is to be marked.
pub struct Submission {
    pub hand_in: Result<HandIn, Error>,
    /// With no cells yet.
    pub row: Row,
}

impl Cell {
    pub fn new(page: &Page, answer: Option<&Answer>, mark: Mark) -> Self {
        let (points, reason) = match (mark, answer, &page.obstacle) {
            (Mark::Right(words), ..) => (Some(page.points), words),
            (.., Some(obstacle)) => (None, format!("It cannot be won: {obstacle}.")),
            (Mark::Open(_), Some(&Answer::Choice(index)), _) => {
                let label = quoted(&page.choices[index].label.plain());
                (None, format!("Chose {label}. This copy of the lesson has no right answer."))
            }
            (Mark::Open(_), Some(Answer::Written(_)), _) => (None, "It is yours to mark.".to_owned()),
            (Mark::Open(_), ..) => (Some(0), "The goal was not reached.".to_owned()),
            (Mark::Wrong(words), ..) => (Some(0), words),
            (Mark::Unsure(words), ..) => (None, words),
        };
        let code = if let Some(Answer::Code(code)) = answer { Some(code.clone()) } else { None };
        let text = if let Some(Answer::Written(text)) = answer { Some(text.clone()) } else { None };
        Self { points, reason, code, text }
    }
}

impl Submission {
    /// In the same order.
    pub fn all(files: &[File], lesson: &Lesson) -> Vec<Self> {
        let senders: Vec<Option<Sender>> = files.iter().map(File::sender).collect();
        let mut all: Vec<Self> = files
            .iter()
            .zip(&senders)
            .map(|(file, sender)| Self::new(file, sender.as_ref(), lesson))
            .collect();
        let names: Vec<String> =
            all.iter().map(|each| joined(each.row.student.to_lowercase().split_whitespace(), " ")).collect();
        let number = |index: usize| senders[index].as_ref().and_then(|sender| sender.number.as_ref());
        let is_same_student = |one: usize, other: usize| {
            (!names[one].is_empty() && names[one] == names[other])
                || (number(one).is_some() && number(one) == number(other))
        };
        let readable: Vec<usize> = (0..all.len()).filter(|&index| all[index].hand_in.is_ok()).collect();
        for &index in &readable {
            let others = readable.iter().filter(|&&other| other != index && is_same_student(index, other));
            let others: Vec<&String> = others.map(|&other| &files[other].path).collect();
            if !others.is_empty() {
                all[index].row.add_problem(format!("This student or name is also on {}.", listed(others, 3)));
            }
        }
        all
    }

    /// Marks all but code. `code_cell` gives the cell for that, which only a sandbox can judge.
    pub fn mark(&self, lesson: &Lesson, mut code_cell: impl FnMut(&Page, String) -> Cell) -> Row {
        let mut row = self.row.clone();
        let Ok(hand_in) = &self.hand_in else { return row };
        let lesson = lesson.variant_of(hand_in);
        for page in lesson.tasks() {
            let cell = row.cell(hand_in, page, lesson, &mut code_cell);
            row.push(page, cell);
        }
        row
    }

    /// What [`Self::mark`] will ask `code_cell` for.
    pub fn code<'a>(&self, lesson: &'a Lesson) -> Vec<(&'a Page, String)> {
        let Ok(hand_in) = &self.hand_in else { return Vec::new() };
        let (lesson, mut found) = (lesson.variant_of(hand_in), Vec::new());
        for page in lesson.tasks() {
            if let Ok(Some(Carried { answer, .. })) = hand_in.answer_to(page, lesson)
                && let Answer::Code(code) = &answer
                && page.mark(&answer).is_ok()
            {
                found.push((page, code.clone()));
            }
        }
        found
    }

    fn new(file: &File, sender: Option<&Sender>, lesson: &Lesson) -> Self {
        let hand_in = file.contents().and_then(HandIn::read);
        let own_name = hand_in.as_ref().map_or("", |hand_in| hand_in.student.trim());
        let student = if own_name.is_empty() { sender.map_or("", |sender| &sender.name) } else { own_name };
        let mut row = Row { file: file.path.clone(), student: shortened(student, 100), ..Row::default() };
        match &hand_in {
            Err(error) => row.add_problem(format!("Not marked: {error}.")),
            Ok(hand_in) => {
                row.total = Some(0);
                let (own, lesson) = (lesson.variant_for(own_name) + 1, lesson.variant_of(hand_in));
                row.variant = (lesson.variant_count > 1).then_some(lesson.variant + 1);
                if let Some(taken) = row.variant.filter(|&taken| taken != own) {
                    row.add_problem(format!(
                        "It is marked as variant {taken}, but this name now gets variant {own}."
                    ));
                }
                if hand_in.lesson != lesson.title {
                    row.add_caveat(format!("Made for the lesson {}.", quoted(&hand_in.lesson)));
                }
                if !hand_in.records_tasks() && !hand_in.answers.is_empty() {
                    row.add_caveat(OLD_VERSION.to_owned());
                }
                let strays = hand_in.stray_answers(lesson);
                if !strays.is_empty() {
                    let pages = listed(strays.into_iter().map(quoted), 10);
                    row.add_problem(format!("It answers page {pages}, with a task which the lesson lacks."));
                }
            }
        }
        Self { hand_in, row }
    }
}

impl Row {
    fn cell(
        &mut self,
        hand_in: &HandIn,
        page: &Page,
        lesson: &Lesson,
        code_cell: impl FnOnce(&Page, String) -> Cell,
    ) -> Cell {
        match hand_in.answer_to(page, lesson) {
            Err(reason) => Cell::new(page, hand_in.answers.get(&page.id), Mark::Unsure(reason)),
            Ok(None) => Cell::new(page, None, Mark::Wrong("No answer.".to_owned())),
            Ok(Some(Carried { answer, caveat })) => {
                if let Some(caveat) = caveat {
                    self.add_caveat(format!("Task {}: {caveat}", quoted(&page.id)));
                }
                match (page.mark(&answer), answer) {
                    (Ok(_), Answer::Code(code)) => code_cell(page, code),
                    (Ok(mark), answer) => Cell::new(page, Some(&answer), mark),
                    (Err(error), answer) => {
                        Cell::new(page, Some(&answer), Mark::Unsure(format!("Not valid: {error}.")))
                    }
                }
            }
        }
    }

    fn push(&mut self, page: &Page, cell: Cell) {
        // A total without this task's points would pass for the student's mark.
        if cell.points.is_none() && page.points > 0 {
            let words = format!("Task {} is not marked. {}", quoted(&page.id), cell.reason);
            // Sentences are left unmarked in every row, so they are no problem of this one.
            if cell.text.is_some() {
                self.add_caveat(words);
            } else {
                self.add_problem(words);
            }
            self.total = None;
        }
        self.total = self.total.map(|total| total + cell.points.unwrap_or(0));
        self.cells.push(cell);
    }

    pub fn marked_so_far(&self) -> Option<u32> {
        (!self.cells.is_empty()).then(|| self.cells.iter().filter_map(|cell| cell.points).sum())
    }

    pub fn add_problem(&mut self, problem: String) {
        self.problems.push(problem);
        self.write_note();
    }

    fn add_caveat(&mut self, caveat: String) {
        self.caveats.push(caveat);
        self.write_note();
    }

    fn write_note(&mut self) {
        self.note = Some(joined(self.problems.iter().chain(&self.caveats), " "));
    }
}

impl Table {
    pub fn new(lesson: &Lesson) -> Self {
        let most = lesson.tasks().map(|page| page.points).sum();
        let written = lesson.tasks().enumerate().filter(|(_, page)| page.task == Task::Write);
        Self {
            tasks: lesson.tasks().map(|page| page.id.clone()).collect(),
            most,
            rows: Vec::new(),
            has_variants: lesson.variant_count > 1,
            written: written.map(|(place, _)| place).collect(),
        }
    }

    /// Then no row has a total until the lecturer has marked them.
    fn has_sentences(&self) -> bool {
        !self.written.is_empty()
    }

    pub fn csv(&self) -> String {
        let number = |points: Option<u32>| points.map(|points| points.to_string()).unwrap_or_default();
        let mut headings = vec!["file".to_owned(), "student".to_owned()];
        headings.extend(self.has_variants.then(|| "variant".to_owned()));
        headings.extend(self.tasks.iter().cloned());
        headings.extend(["total", "most", "note"].map(str::to_owned));
        headings.extend(self.has_sentences().then(|| "marked so far".to_owned()));
        headings.extend(self.written.iter().map(|&task| format!("{} (text)", self.tasks[task])));
        let mut text = csv::BYTE_ORDER_MARK.to_owned() + &csv::row(headings);
        for row in &self.rows {
            let mut cells = vec![row.file.clone(), row.student.clone()];
            cells.extend(
                self.has_variants.then(|| row.variant.map(|number| number.to_string()).unwrap_or_default()),
            );
            cells.extend(
                (0..self.tasks.len()).map(|task| number(row.cells.get(task).and_then(|cell| cell.points))),
            );
            cells.extend([number(row.total), self.most.to_string(), row.note.clone().unwrap_or_default()]);
            cells.extend(self.has_sentences().then(|| number(row.marked_so_far())));
            for &task in &self.written {
                cells.push(row.cells.get(task).and_then(|cell| cell.text.clone()).unwrap_or_default());
            }
            text += &csv::row(cells);
        }
        text
    }
}
