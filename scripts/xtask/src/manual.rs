//! Writes the manual as pages of the site, in `manual/`.

use crate::site::Site;
use anyhow::{Context, Result};
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, html};
use std::fs;
use std::path::Path;

/// How a link in one of the manual's folders reaches the project's root. In the site, that is the site's root.
const TO_ROOT: &str = "../../";

pub fn write(site: &Site) -> Result<()> {
    write_folder(site, Path::new("docs"), "manual/")
}

fn write_folder(site: &Site, source: &Path, folder: &str) -> Result<()> {
    for entry in fs::read_dir(source).with_context(|| format!("cannot list {}", source.display()))? {
        let (path, name) = entry.map(|entry| (entry.path(), entry.file_name()))?;
        let name = format!("{folder}{}", name.to_string_lossy());
        if path.is_dir() {
            write_folder(site, &path, &format!("{name}/"))?;
        } else if name.ends_with(".md") {
            let root = "../".repeat(folder.matches('/').count());
            site.write(&as_page(&name), page(site, &fs::read_to_string(&path)?, &root)?)?;
        } else {
            site.write(&name, fs::read(&path)?)?;
        }
    }
    Ok(())
}

fn as_page(address: &str) -> String {
    address.replace("README.md", "index.md").replacen(".md", ".html", 1)
}

fn page(site: &Site, markdown: &str, root: &str) -> Result<String> {
    let mut events: Vec<Event<'_>> = Parser::new_ext(markdown, Options::ENABLE_TABLES).collect();
    let headings = headings(&events);
    let mut anchors = anchors(&headings).into_iter();
    for event in &mut events {
        match event {
            Event::Start(Tag::Heading { id, .. }) => *id = anchors.next().map(Into::into),
            Event::Start(Tag::Link { dest_url, .. }) => *dest_url = relinked(site, dest_url)?.into(),
            _ => {}
        }
    }
    let (mut title, mut body) = (String::new(), String::new());
    html::push_html(&mut title, headings.iter().take(1).map(|words| Event::Text(words.as_str().into())));
    html::push_html(&mut body, events.into_iter());
    Ok(format!(include_str!("manual.html"), title = title, root = root, body = body))
}

/// A file outside the manual is in the site already if it comes from `www/`, and is otherwise copied there.
fn relinked(site: &Site, address: &str) -> Result<String> {
    let Some(file) = address.strip_prefix(TO_ROOT) else {
        return Ok(if address.contains("://") { address.to_owned() } else { as_page(address) });
    };
    if let Some(file) = file.strip_prefix("www/") {
        return Ok(format!("{TO_ROOT}{file}"));
    }
    site.write(file, fs::read(file).with_context(|| format!("the manual links to {file}"))?)?;
    Ok(address.to_owned())
}

fn headings(events: &[Event<'_>]) -> Vec<String> {
    let (mut headings, mut open) = (Vec::new(), None::<String>);
    for event in events {
        match (event, &mut open) {
            (Event::Start(Tag::Heading { .. }), _) => open = Some(String::new()),
            (Event::Text(words) | Event::Code(words), Some(heading)) => *heading += words,
            (Event::End(TagEnd::Heading(_)), _) => headings.extend(open.take()),
            _ => {}
        }
    }
    headings
}

/// As GitHub names them, since the manual's links must work there too.
fn anchors(headings: &[String]) -> Vec<String> {
    let (mut names, mut anchors) = (Vec::new(), Vec::new());
    for heading in headings {
        let mut name = heading.to_lowercase().replace(' ', "-");
        name.retain(|letter| letter.is_alphanumeric() || "-_".contains(letter));
        let earlier = names.iter().filter(|&other| *other == name).count();
        anchors.push(if earlier == 0 { name.clone() } else { format!("{name}-{earlier}") });
        names.push(name);
    }
    anchors
}
