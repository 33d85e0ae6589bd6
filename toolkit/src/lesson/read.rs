//! Reads a lesson file. Every error and mistake is reported with its line.

use super::entries::{Entry, entries, key_and_value};
use super::section::{CHOICE_KEYS, LESSON_KEYS, PAGE_KEYS, Section};
use super::{
    Adversary, Asked, Bet, Choice, CodeTask, Deceive, Lesson, Locks, Page, Task, Words, slips, winnable,
};
use crate::documents::refuse_documents;
use crate::picture::{Ink, NodeName, Part, Picture, StoryLevel};
use crate::practice;
use crate::view::{LessonPlace, View};
use crate::{gallery, link};
use history_trees_core::Error;
use history_trees_core::common::number::parse_whole;
use history_trees_core::common::wording::{pick, quoted};
use history_trees_core::common::{limits, text};
use history_trees_core::internal::ScenarioFile;
use history_trees_maths::mathml;
use serde::de::IgnoredAny;

impl Lesson {
    /// Whether a file is meant as a lesson, in whatever code page: its first line, after any comments, is `lesson: …`.
    pub fn is_in(file: &[u8]) -> bool {
        let text = String::from_utf8_lossy(file);
        let mut lines = text.trim_start_matches('\u{FEFF}').split(['\n', '\r']).map(str::trim);
        let first = lines.find(|line| !line.is_empty() && !line.starts_with('#')).unwrap_or_default();
        // The wide space before a French colon is not UTF-8 either.
        let (key, value) = key_and_value(first);
        key.trim_end_matches(['\u{FFFD}', ' ']) == "lesson" && value.is_some()
    }

    pub fn text_of(file: &[u8]) -> Result<String, Error> {
        limits::LESSON_BYTES.check_len(file.len())?;
        refuse_documents(file)?;
        text::utf8(file)
    }

    pub fn read(file: &[u8]) -> Result<Self, Error> {
        Self::parse(&Self::text_of(file)?)
    }

    pub fn parse(text: &str) -> Result<Self, Error> {
        let mut lesson = Self::parse_unchecked(text)?;
        let errors = lesson.bad_formulas(|formula| mathml(&formula.tex, formula.is_display));
        lesson.mistakes.extend(errors);
        Ok(lesson)
    }

    /// Leaves the formulas unchecked. That is for the page, which fetches their library only if there are any.
    pub fn parse_unchecked(text: &str) -> Result<Self, Error> {
        limits::LESSON_BYTES.check_len(text.len())?;
        let entries = entries(text);
        let mut sections = entries.chunk_by(|_, next| next.key != "page");
        let Some(head) = sections.next().filter(|head| head[0].key == "lesson") else {
            return Err(Error::new("line 1: a lesson starts with its title, as in \"lesson: Week 1\""));
        };
        let head = Section::checked(head, &LESSON_KEYS)?;
        head.get("version", |version| match version {
            "1" => Ok(()),
            _ => Err(Error::new("this lesson needs a later release of History Trees")),
        })?;
        let copy = head.get("copy", |whose| pick("copy", whose, &["students"], |name| name))?;
        let locks = head.locks(Locks::default())?;
        let mut lesson = Self {
            title: head.text("lesson").unwrap_or_default(),
            is_homework: head.has("homework"),
            is_students_copy: copy.is_some(),
            mistakes: slips::in_lines(&head),
            formulas: head.formulas().collect(),
            text: text.into(),
            ..Self::default()
        };

        let (mut pages, mut last_views, mut links) = (Vec::<Vec<Page>>::new(), Vec::new(), 0);
        for entries in sections {
            let (section, start) = (Section::checked(entries, &PAGE_KEYS)?, &entries[0]);
            let id = start.value();
            LessonPlace::check_id(&id).map_err(|error| start.blame(error))?;
            if pages.iter().any(|forms| forms[0].id == id) {
                return Err(start.blame(Error::new(format!("there is already a page {}", quoted(&id)))));
            }
            limits::PAGES.check_len(pages.len() + 1).map_err(|error| start.blame(error))?;
            last_views = read_views(&section, &last_views)?;
            for scenario in last_views.iter().map(View::scenario) {
                links += scenario.network().links_through(scenario.stored_rounds());
            }
            limits::LINKS.check(links).map_err(|error| start.blame(error))?;
            let last = pages.last().map(|forms| &forms[0]);
            let forms = read_forms(&section, &last_views, |view| {
                read_page(&section, view, last, lesson.is_homework, locks)
            })?;
            lesson.formulas.extend(section.formulas());
            lesson.mistakes.extend(slips::in_lines(&section));
            lesson.mistakes.extend(slips::idle_keys(&section, &forms[0]));
            lesson.mistakes.extend(slips::inherited_variants(&section, &forms[0]));
            for page in &forms {
                if let Some(obstacle) = &page.obstacle {
                    let words = format!("the task of page {} cannot be won: {obstacle}", quoted(&id));
                    lesson.mistakes.push(in_variant(
                        start.blame(Error::new(words)),
                        page.variant,
                        forms.len(),
                    ));
                }
            }
            pages.push(forms);
        }
        if pages.is_empty() {
            return Err(head.0[0].blame(Error::new("the lesson has no pages; start one with \"page: 1\"")));
        }
        Ok(lesson.with_pages(&pages))
    }
}

fn in_variant(error: Error, variant: usize, count: usize) -> Error {
    if count > 1 { Error::new(format!("{error} (in variant {})", variant + 1)) } else { error }
}

/// The page, once for each view.
fn read_forms(
    section: &Section<'_>,
    views: &[View],
    read: impl Fn(View) -> Result<Page, Error>,
) -> Result<Vec<Page>, Error> {
    let start = &section.0[0];
    if views.is_empty() {
        return match read(gallery::first_view()?) {
            Ok(page) if page.is_words_alone() => Ok(vec![page]),
            Err(error) if read_parts(section)?.is_some_and(|parts| parts.is_empty()) => Err(error),
            _ => {
                Err(start
                    .blame(Error::new("this page needs a view or a scenario, since none comes before it")))
            }
        };
    }
    let mut forms = Vec::new();
    for (variant, view) in views.iter().enumerate() {
        let form = if view.practice == views[0].practice {
            read(view.clone())
        } else {
            Err(start.blame(Error::new("all views of a page need the same practice=")))
        };
        let form = form.map_err(|error| in_variant(error, variant, views.len()))?;
        if form.is_words_alone() {
            return Ok(vec![form]);
        }
        forms.push(Page { variant, variant_count: views.len(), ..form });
    }
    Ok(forms)
}

fn read_page(
    section: &Section<'_>,
    view: View,
    last: Option<&Page>,
    is_homework: bool,
    locks: Locks,
) -> Result<Page, Error> {
    let words = |text: &str| {
        let words = Words::parse(text)?;
        for span in &words.spans {
            if let Ink::Class(node) = span.ink {
                check_node(node, &view)?;
            }
        }
        Ok(words)
    };
    let chapter = section.text("chapter").map(|title| Words::label(&title));
    let mut recipe = section.all("step", words)?;
    if let (true, Some(last)) = (section.has("same steps"), last) {
        recipe.clone_from(&last.recipe);
    }
    let choices = read_choices(section);
    let page = Page {
        id: section.0[0].value(),
        is_optional: section.has("optional")
            || (chapter.is_none() && last.is_some_and(|last| last.is_optional)),
        chapter,
        paragraphs: section.all("text", words)?,
        recipe,
        question: section.get("ask", words)?.unwrap_or_default(),
        hint: section.get("hint", words)?.unwrap_or_default(),
        praise: Words::remark(&section.text("praise").unwrap_or_default()),
        task: read_task(section, &view, !choices.is_empty())?,
        choices,
        offers_exercises: section.has("exercises"),
        asked: Asked::default(),
        obstacle: None,
        points: section.get("points", |text| parse_whole(text, 0..=1000))?.unwrap_or(1) as u32,
        locks: section.locks(locks)?,
        is_homework,
        variant: 0,
        variant_count: 1,
        picture: read_picture(section, &view)?,
        view,
    };
    if !page.has_task() {
        return Ok(page);
    }
    Ok(Page { asked: Asked::of(&page), obstacle: winnable::obstacle(&page), ..page })
}

/// A page that names none has those of the page before.
fn read_views(section: &Section<'_>, last: &[View]) -> Result<Vec<View>, Error> {
    let inline = section.get("scenario", read_scenario)?;
    let mut count = 0;
    let mut views = section.all("view", |parameters| {
        count += 1;
        limits::VARIANTS.check_len(count)?;
        let parameters = parameters.replace(' ', "");
        // The page's scenario is the first variant's network. The others may bring their own.
        let has_own = count > 1 && link::names_network(&parameters);
        link::read_view(&parameters, inline.as_ref().filter(|_| !has_own))
    })?;
    if views.is_empty() {
        views = match inline {
            Some(view) => vec![view],
            None => last.iter().map(|view| View { practice: None, ..view.clone() }).collect(),
        };
    }
    for view in &mut views {
        // What the agent cannot know is hidden only where the page asks for that, even in a pair.
        let is_pair = view.versus.is_some() || section.has("twin");
        view.as_agent = view.as_agent.or(is_pair.then_some(false));
        (view.step, view.lab, view.lesson, view.code, view.is_editor_closed) =
            (None, None, None, None, false);
    }
    Ok(views)
}

fn read_scenario(json: &str) -> Result<View, Error> {
    match ScenarioFile::read(json.as_bytes()) {
        Ok(file) => Ok(View::from_file(file)),
        Err(_) if json.contains(['“', '”', '„']) && serde_json::from_str::<IgnoredAny>(json).is_err() => {
            Err(Error::new(
                "the scenario has curly quotes, as word processors write them; JSON needs straight ones",
            ))
        }
        // The value is read as one line, so the place within it says nothing.
        Err(error) => Err(Error::new(error.to_string().trim_start_matches("line 1: "))),
    }
}

fn read_choices(section: &Section<'_>) -> Vec<Choice> {
    let mut choices = Vec::new();
    for entry in section.0.iter().filter(|entry| CHOICE_KEYS.contains(&entry.key.as_str())) {
        let value = entry.value();
        let (label, reply) = Choice::split(&value);
        choices.push(Choice {
            label: Words::label(label),
            reply: Words::remark(reply),
            is_right: entry.key == "right",
        });
    }
    choices
}

fn read_task(section: &Section<'_>, view: &View, has_choices: bool) -> Result<Task, Error> {
    let start = &section.0[0];
    let mut tasks = Vec::new();
    tasks.extend(section.get("bet", |text| Bet::parse(&text.to_lowercase(), view).map(Task::Bet))?);
    let is_simple = section.has("simple");
    tasks.extend(section.get("adversary", |text| match Deceive::parse(text, view)? {
        Some(deceive) => Ok(Task::Deceive(deceive)),
        None => Adversary::parse(text, is_simple, view).map(Task::Adversary),
    })?);
    section.get("best", |_| match tasks.last_mut() {
        _ if !section.has("best") => Ok(()),
        Some(Task::Adversary(adversary)) => adversary.show_best(view),
        _ => Err(Error::new("it is for an adversary's task")),
    })?;
    if let Some(mut task) = section.get("code", CodeTask::new)? {
        section.get("told", |names| task.read_told(names))?;
        section.get("bound", |text| task.read_bound(text))?;
        section.get("tolerance", |text| task.read_tolerance(text))?;
        (task.must_stop, task.allows_random) = (section.has("stop"), section.has("random"));
        task.starter = section.entry("starter").map_or_else(|| task.empty_rule(), Entry::block);
        tasks.push(Task::Code(task));
    }
    for (key, task) in [
        ("twin", Task::Twin),
        ("story", Task::Story),
        ("write", Task::Write),
        ("editor", Task::Editor(section.entry("starter").map(Entry::block))),
    ] {
        if section.has(key) {
            tasks.push(task);
        }
    }
    if let Some(exercise) = view.practice {
        let possible = practice::tree_for(view)
            .and_then(|tree| practice::Task::new(exercise, view, &tree).map(drop).map_err(Error::new));
        possible.map_err(|error| section.entry("view").unwrap_or(start).blame(error))?;
        tasks.push(Task::Exercise);
    }
    let mistake = match (tasks.len(), tasks.pop()) {
        (2.., _) => "this page has more than one task",
        (_, Some(Task::Bet(_))) if section.has("right") || section.has("wrong") => {
            "the network decides a bet, so its answers are written \"choice: …\""
        }
        _ if section.has("wrong") && !section.has("right") => "this question has no right answer",
        (_, None) => return Ok(if has_choices { Task::Choose } else { Task::Read }),
        (_, Some(task @ (Task::Bet(_) | Task::Twin))) => return Ok(task),
        (_, Some(task)) if !has_choices => return Ok(task),
        _ => "this page has both a task and answers to choose from",
    };
    Err(start.blame(Error::new(mistake)))
}

fn read_parts(section: &Section<'_>) -> Result<Option<Vec<Part>>, Error> {
    section.get("show", |names| match names.to_lowercase().as_str() {
        "none" => Ok(Vec::new()),
        names => names.split(',').map(Part::parse).collect(),
    })
}

fn read_picture(section: &Section<'_>, view: &View) -> Result<Picture, Error> {
    let round = |text: &str| Ok(parse_whole(text, 0..=view.last_round() as u64)? as usize);
    let levels = |text: &str| match text.split(' ').map(round).collect::<Result<Vec<_>, _>>()?[..] {
        [first, last] if first <= last => Ok((first, last)),
        _ => Err(Error::new("expected the first and the last level, as in 0 2")),
    };
    let story = |text: &str| StoryLevel::parse(text, view);
    let parts = read_parts(section)?;
    let mut picture = Picture {
        parts: parts.unwrap_or(Part::USUAL.to_vec()),
        is_secret: section.has("secret"),
        levels: section.get("levels", levels)?,
        story: section.get("story", story)?.or(section.get("tally", story)?),
        then_round: section.get("then round", round)?,
        until: section.get("until", round)?,
        ..Picture::default()
    };
    section.all("marks", |marks| {
        picture.marks.read(marks)?;
        picture.marks.named_nodes().try_for_each(|node| check_node(node, view))
    })?;
    Ok(picture)
}

fn check_node(NodeName { agent, level }: NodeName, view: &View) -> Result<(), Error> {
    if agent < view.scenario().agent_count() && level <= view.last_round() {
        return Ok(());
    }
    Err(Error::new(format!("this page's network has no class p{}@{level}", agent + 1)))
}
