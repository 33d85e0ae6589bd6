//! `history-trees mark`: a class's marks as CSV.

use crate::lesson::LessonFile;
use crate::output::{print, remark};
use crate::source::read_file;
use clap::Args;
use history_trees_core::Error;
use history_trees_core::common::limits;
use history_trees_toolkit::lesson::submissions::{File, unpacked};
use history_trees_toolkit::lesson::{Answer, Cell, Mark, Page, Submission, Table};
use std::path::PathBuf;
use walkdir::WalkDir;

const NEEDS_THE_PAGE: &str = "Code runs only in a browser. Mark it on the playground's page.";

#[derive(Args)]
pub struct MarkArguments {
    #[command(flatten)]
    lesson: LessonFile,
    /// Hand-ins, folders of them, or a course system's zip archive
    #[arg(value_name = "HAND-IN", required = true)]
    hand_ins: Vec<PathBuf>,
}

impl MarkArguments {
    pub fn execute(self) -> Result<(), Error> {
        let lesson = self.lesson.load()?;
        lesson.check_for_marking()?;
        for mistake in &lesson.mistakes {
            remark("warning", format_args!("The lesson has a mistake in {mistake}."));
        }
        let mut files = unpacked(self.files()?);
        files.sort_by(|a, b| a.path.cmp(&b.path));
        if files.is_empty() {
            return Err(Error::new("there is no hand-in here"));
        }
        let (mut table, mut has_code) = (Table::new(&lesson), false);
        let mut left_open = |page: &Page, code: String| {
            has_code = true;
            Cell::new(page, Some(&Answer::Code(code)), Mark::Unsure(NEEDS_THE_PAGE.to_owned()))
        };
        for submission in Submission::all(&files, &lesson) {
            table.rows.push(submission.mark(&lesson, &mut left_open));
        }
        if has_code {
            remark("note", NEEDS_THE_PAGE);
        }
        print(&table.csv())
    }

    /// A path that does not exist is a slip of the lecturer's. A file that cannot be read fails alone, in its row.
    fn files(&self) -> Result<Vec<File>, Error> {
        let (mut files, mut seen) = (Vec::new(), vec![self.lesson.path.canonicalize().ok()]);
        for entry in self.hand_ins.iter().flat_map(|path| WalkDir::new(path).follow_links(true)) {
            let entry = entry.map_err(|error| Error::new(error.to_string()))?;
            let real = entry.path().canonicalize().ok();
            if entry.file_type().is_dir() || seen.contains(&real) {
                continue;
            }
            seen.push(real);
            limits::CLASS_FILES.check_len(files.len() + 1)?;
            let path = entry.path().to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
            let bytes = read_file(entry.path()).map(|(_, bytes)| bytes);
            files.push(File::new(path.trim_start_matches("./").to_owned(), bytes));
        }
        Ok(files)
    }
}
