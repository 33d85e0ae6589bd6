//! `history-trees lesson`: a lesson on paper, or its students' copy.

use crate::output::{print, remark};
use crate::source::read_file;
use clap::{Args, ValueEnum};
use history_trees_core::Error;
use history_trees_toolkit::documents::refuse_documents;
use history_trees_toolkit::exam::{Exam, ExamOptions};
use history_trees_toolkit::import::{Encoding, decode};
use history_trees_toolkit::lesson::{Lesson, students_copy};
use std::num::NonZeroUsize;
use std::path::PathBuf;

#[derive(Args)]
pub struct LessonArguments {
    #[command(flatten)]
    file: LessonFile,
    #[arg(long, value_name = "FORMAT")]
    to: Target,
    /// Which variant to put on paper [default: 1]
    #[arg(long, value_name = "K")]
    variant: Option<NonZeroUsize>,
    /// Put the solutions on paper, in place of room to answer
    #[arg(long)]
    solutions: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// A whole document for pdflatex
    Latex,
    /// The students' copy, with all its variants
    Students,
}

#[derive(Args)]
pub struct LessonFile {
    /// The lesson's file, or `-` for standard input
    #[arg(value_name = "LESSON")]
    pub path: PathBuf,
    /// The code page of a lesson that is not UTF-8 and has no byte-order mark, such as windows-1252
    #[arg(long, value_name = "NAME", value_parser = Encoding::named)]
    encoding: Option<Encoding>,
}

impl LessonFile {
    pub fn load(&self) -> Result<Lesson, Error> {
        let (place, bytes) = read_file(&self.path)?;
        let read = || {
            refuse_documents(&bytes)?;
            let text = decode(&bytes, self.encoding).map_err(|problem| match problem.remedies.first() {
                Some(_) => problem.error.with_advice("or name its code page, as in --encoding windows-1252"),
                None => problem.error,
            })?;
            Lesson::parse(&text)
        };
        read().map_err(|error| error.within(place))
    }
}

impl LessonArguments {
    pub fn execute(self) -> Result<(), Error> {
        let lesson = self.file.load()?;
        match self.to {
            Target::Students if self.variant.is_some() || self.solutions => {
                Err(Error::new("--variant and --solutions are for --to latex"))
            }
            Target::Students => print(&students_copy(&lesson)?),
            Target::Latex => {
                let variant = self.variant.map_or(0, |number| number.get() - 1);
                let exam = Exam::of(&lesson, ExamOptions { variant, has_solutions: self.solutions })?;
                if self.variant.is_none() && lesson.variant_count > 1 {
                    remark(
                        "note",
                        format_args!(
                            "This is variant 1 of {}. --variant gives the others.",
                            lesson.variant_count
                        ),
                    );
                }
                for note in &exam.notes {
                    remark("note", note);
                }
                print(&exam.latex)
            }
        }
    }
}
