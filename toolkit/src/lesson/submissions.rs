//! The files of a class, as a course system gives them: loose, in folders, or in a zip archive.

use super::{Asked, HandIn, Lesson, Page};
use crate::documents::is_archive;
use history_trees_core::Error;
use history_trees_core::common::wording::isolated;
use history_trees_core::common::{limits, text};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use std::io::{Cursor, Read};
use zip::ZipArchive;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct File {
    /// With its folders and archives, joined by slashes.
    pub path: String,
    /// Or why it could not be read.
    pub bytes: Result<ByteBuf, String>,
}

/// Whose file it is, as far as its path says.
#[derive(Clone, Debug, PartialEq)]
pub struct Sender {
    pub name: String,
    /// The student's number in the course system.
    pub number: Option<String>,
}

impl File {
    pub fn new(path: String, bytes: Result<Vec<u8>, Error>) -> Self {
        Self { path, bytes: bytes.map(ByteBuf::from).map_err(|error| error.to_string()) }
    }

    pub fn contents(&self) -> Result<&[u8], Error> {
        self.bytes.as_ref().map(|bytes| bytes.as_slice()).map_err(Error::new)
    }

    pub fn is_lesson(&self) -> bool {
        self.contents().is_ok_and(Lesson::is_in)
    }

    pub fn is_hand_in(&self) -> bool {
        self.contents().is_ok_and(HandIn::is_in)
    }

    pub fn is_archive(&self) -> bool {
        self.contents().is_ok_and(is_archive)
    }

    /// What systems and editors leave in folders.
    fn is_litter(&self) -> bool {
        let name = self.path.rsplit('/').next().unwrap_or_default().to_lowercase();
        let is_hidden = name.starts_with('.') || name.starts_with("~$") || self.path.contains("__MACOSX/");
        (is_hidden || ["thumbs.db", "ehthumbs.db", "desktop.ini", "icon\r"].contains(&&*name))
            && !self.is_hand_in()
    }

    pub fn sender(&self) -> Option<Sender> {
        let parts = || self.path.split('/');
        let folder = parts().rev().skip(1).find(|folder| !folder.is_empty() && !folder.ends_with(".zip"));
        let by_folder = folder.map(|name| Sender { name: name.to_owned(), number: None });
        parts().find_map(in_moodle).or_else(|| parts().find_map(in_canvas)).or(by_folder)
    }
}

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// As in `Ida Roe_101_assignsubmission_file`.
fn in_moodle(part: &str) -> Option<Sender> {
    let (name, number) = part.split_once("_assignsubmission_")?.0.rsplit_once('_')?;
    Some(Sender { name: name.to_owned(), number: Some(number.to_owned()) })
}

/// As in `roeida_101_5550_quiz.json`, with `LATE` after the name if it was.
fn in_canvas(part: &str) -> Option<Sender> {
    let words: Vec<&str> = part.split('_').filter(|word| !word.eq_ignore_ascii_case("late")).collect();
    let start =
        (1..words.len().saturating_sub(2)).find(|&at| is_number(words[at]) && is_number(words[at + 1]))?;
    // A date in a file's name has a month where Canvas has the long number of an attachment.
    (words[start + 1].len() > 2)
        .then(|| Sender { name: words[..start].join(" "), number: Some(words[start].to_owned()) })
}

/// Opens the archives among these files, turns UTF-16 into UTF-8, and drops the litter.
pub fn unpacked(files: Vec<File>) -> Vec<File> {
    // A student may have zipped their own file, which the course system then zips again.
    const DEPTH: usize = 2;
    let (mut files, mut room) = (files, limits::FILE_BYTES.most);
    for _ in 0..DEPTH {
        let mut opened = Vec::new();
        for file in files {
            if !file.is_archive() {
                opened.push(file);
                continue;
            }
            match members(&file, &mut room) {
                Ok(members) => opened.extend(members),
                Err(error) => opened.push(File::new(file.path, Err(error))),
            }
        }
        files = opened;
    }
    for file in &mut files {
        if let Ok(text) = file.contents().and_then(|bytes| text::decode(bytes, encoding_rs::UTF_8)) {
            file.bytes = Ok(ByteBuf::from(text));
        }
    }
    files.retain(|file| !file.is_litter());
    files
}

/// `room` is the number of bytes that may still be unpacked.
fn members(archive: &File, room: &mut u64) -> Result<Vec<File>, Error> {
    let unreadable = |error| Error::new(format!("the zip archive cannot be read: {error}"));
    let mut zip = ZipArchive::new(Cursor::new(archive.contents()?)).map_err(unreadable)?;
    limits::CLASS_FILES.check_len(zip.len())?;
    let mut files = Vec::new();
    for index in 0..zip.len() {
        let entry = zip.by_index_raw(index).map_err(unreadable)?;
        // macOS writes names in UTF-8 without saying so.
        let name = match str::from_utf8(entry.name_raw()) {
            Ok(name) => name.replace('\\', "/"),
            Err(_) => entry.name().map_err(unreadable)?.replace('\\', "/"),
        };
        let size = entry.size();
        drop(entry);
        if name.ends_with('/') {
            continue;
        }
        let mut read = || {
            limits::LESSON_BYTES.check(size)?;
            *room = room.checked_sub(size).ok_or(limits::FILE_BYTES.exceeded().within("once unpacked"))?;
            // The stated size may be a lie.
            let (mut bytes, entry) = (Vec::new(), zip.by_index(index).map_err(unreadable)?);
            match entry.take(size + 1).read_to_end(&mut bytes) {
                Ok(length) if length as u64 == size => Ok(bytes),
                _ => Err(Error::new("it is damaged in the zip archive")),
            }
        };
        files.push(File::new(format!("{}/{name}", archive.path), read()));
    }
    if files.is_empty() { Err(Error::new("the zip archive is empty")) } else { Ok(files) }
}

/// Takes the lecturer's copy out of these files. `None` if they have no better one than the lesson that is open.
pub fn take_lesson(files: &mut Vec<File>, open: Option<&Lesson>) -> Result<Option<File>, Error> {
    let titles: Vec<String> =
        files.iter().filter_map(|file| Some(HandIn::read(file.contents().ok()?).ok()?.lesson)).collect();
    let mut candidates = Vec::new();
    for (index, file) in files.iter().enumerate().filter(|(_, file)| file.is_lesson()) {
        // What a student has sent must not decide the marks.
        let folder = &file.path[..file.path.rfind('/').map_or(0, |slash| slash + 1)];
        let is_on_top = files.iter().all(|other| other.path.starts_with(folder));
        if !is_on_top || file.sender().is_some_and(|sender| sender.number.is_some()) {
            continue;
        }
        // Its code page is asked for later.
        let bytes = file.contents()?;
        let lesson = Lesson::read(bytes).or_else(|_| Lesson::parse(&String::from_utf8_lossy(bytes))).ok();
        let has_answers = !lesson.as_ref().is_some_and(Lesson::lacks_answers);
        let answered =
            titles.iter().filter(|&title| lesson.as_ref().is_some_and(|lesson| lesson.title == *title));
        candidates.push(((has_answers, answered.count(), lesson.is_some()), index, lesson));
    }
    let Some((rank, best, lesson)) = candidates.iter().max_by_key(|candidate| candidate.0) else {
        return Ok(None);
    };
    let (has_answers, ..) = rank;
    if !has_answers && open.is_some_and(|open| !open.lacks_answers()) {
        return Ok(None);
    }
    for (other_rank, other, other_lesson) in &candidates {
        if other_rank == rank
            && other_lesson.as_ref().map(marking_scheme) != lesson.as_ref().map(marking_scheme)
        {
            let [one, other] = [best, other].map(|&index| isolated(&files[index].path));
            return Err(Error::new(format!(
                "{other} and {one} are different lessons; choose only one of them"
            )));
        }
    }
    Ok(Some(files.remove(*best)))
}

fn marking_scheme(lesson: &Lesson) -> Vec<(&str, &Asked, u32, Vec<bool>)> {
    let rights = |page: &Page| page.choices.iter().map(|choice| choice.is_right).collect();
    lesson
        .variants()
        .flat_map(Lesson::tasks)
        .map(|page| (page.id.as_str(), &page.asked, page.points, rights(page)))
        .collect()
}
