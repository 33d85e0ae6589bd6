//! The lecturer's table: a row for each hand-in, and a column for each task.

use super::{Answer, HandIn, Lesson, Mark, Page};
use crate::export::csv;
use history_trees_core::Error;
use history_trees_core::common::wording::{quoted, shortened};
use serde::Serialize;

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Table {
    /// The pages that have a task.
    pub tasks: Vec<String>,
    /// The points for all of them.
    pub most: u32,
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Row {
    pub file: String,
    pub student: String,
    /// What is wrong with the file as a whole, or why it has no total.
    pub note: Option<String>,
    /// `None` if the file could not be read, or its code could not be judged.
    pub total: Option<u32>,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Cell {
    /// `None` where the lesson has no right answer to mark by, or code could not be judged.
    pub points: Option<u32>,
    pub reason: String,
    pub code: Option<String>,
}

impl Cell {
    pub fn new(page: &Page, answer: Option<&Answer>, mark: Result<Mark, Error>) -> Self {
        let (points, reason) = match (mark, answer) {
            (Ok(Mark::Open(_)), Some(&Answer::Choice(index))) => (
                None,
                format!(
                    "Chose {}. This copy of the lesson has no right answer.",
                    quoted(&page.choices[index].label)
                ),
            ),
            (Ok(Mark::Right(words)), _) => (Some(page.points), words),
            (Ok(Mark::Wrong(words)), _) => (Some(0), words),
            (Ok(Mark::Open(_)), _) => (Some(0), "The goal was not reached.".to_owned()),
            (Ok(Mark::Unsure(words)), _) => (None, words),
            (Err(error), _) => (Some(0), format!("Not valid: {error}.")),
        };
        let code = if let Some(Answer::Code(code)) = answer { Some(code.clone()) } else { None };
        Self { points, reason, code }
    }

    /// For code that has neither passed nor failed.
    pub fn unmarked(code: &str, reason: String) -> Self {
        Self { points: None, reason, code: Some(code.to_owned()) }
    }
}

impl Row {
    /// With no cells yet.
    pub fn new(file: &str, hand_in: &Result<HandIn, Error>, lesson: &Lesson) -> Self {
        let mut row = Self {
            file: file.to_owned(),
            student: String::new(),
            note: None,
            total: None,
            cells: Vec::new(),
        };
        match hand_in {
            Err(error) => row.note = Some(format!("Not marked: {error}.")),
            Ok(hand_in) => {
                (row.student, row.total) = (shortened(&hand_in.student, 100), Some(0));
                if hand_in.lesson != lesson.title {
                    row.note = Some(format!("Made for the lesson {}.", quoted(&hand_in.lesson)));
                }
            }
        }
        row
    }

    pub fn push(&mut self, page: &Page, cell: Cell) {
        // A total without the code's points would pass for the student's mark.
        if cell.points.is_none() && cell.code.is_some() {
            let earlier = self.note.take().map(|note| note + " ").unwrap_or_default();
            self.note = Some(format!("{earlier}Task {} is not marked. {}", quoted(&page.id), cell.reason));
            self.total = None;
        }
        self.total = self.total.map(|total| total + cell.points.unwrap_or(0));
        self.cells.push(cell);
    }
}

impl Table {
    pub fn new(lesson: &Lesson) -> Self {
        let tasks = || lesson.pages.iter().filter(|page| page.has_task());
        let most = tasks().map(|page| page.points).sum();
        Self { tasks: tasks().map(|page| page.id.clone()).collect(), most, rows: Vec::new() }
    }

    pub fn csv(&self) -> String {
        let number = |points: Option<u32>| points.map(|points| points.to_string()).unwrap_or_default();
        let tasks = self.tasks.iter().map(String::as_str);
        let mut text = csv::BYTE_ORDER_MARK.to_owned();
        text += &csv::row(["file", "student"].into_iter().chain(tasks).chain(["total", "most", "note"]));
        for row in &self.rows {
            let mut cells = vec![row.file.clone(), row.student.clone()];
            cells.extend(
                (0..self.tasks.len()).map(|task| number(row.cells.get(task).and_then(|cell| cell.points))),
            );
            cells.extend([number(row.total), self.most.to_string(), row.note.clone().unwrap_or_default()]);
            text += &csv::row(cells);
        }
        text
    }
}
