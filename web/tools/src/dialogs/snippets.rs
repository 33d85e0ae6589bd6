//! HTML to paste into a course page. Each snippet has a plain link, which survives where the rest is stripped.
//! `data-external` keeps pandoc from copying a frame or script into its document.

use history_trees_toolkit::figure::svg::escaped;

pub struct Snippets<'a> {
    /// The playground's address.
    pub base: &'a str,
    /// The fragments of the full page and of the embed.
    pub link: &'a str,
    pub embed: &'a str,
    pub title: &'a str,
}

impl Snippets<'_> {
    fn name(&self) -> String {
        match self.title.trim() {
            "" => "History Trees".to_owned(),
            title => escaped(&format!("History Trees: {title}")),
        }
    }

    fn linked(&self, html: &str) -> String {
        format!("<a href=\"{}{}\">{html}</a>", escaped(self.base), escaped(self.link))
    }

    fn plain_link(&self) -> String {
        self.linked(&format!("Open in {}", self.name()))
    }

    pub fn iframe(&self) -> String {
        format!(
            "<iframe src=\"{}{}\" data-external=\"1\" title=\"{}\" width=\"700\" height=\"450\" allowfullscreen \
             style=\"border: 1px solid #ccc; max-width: 100%; box-sizing: border-box\"></iframe>\n<p>{}</p>",
            escaped(self.base),
            escaped(self.embed),
            self.name(),
            self.plain_link()
        )
    }

    /// The element hides the link, once its script has run.
    pub fn element(&self) -> String {
        let path = self.base.split('?').next().unwrap_or_default();
        let folder = path.rsplit_once('/').map_or("", |(folder, _)| folder);
        format!(
            "<script src=\"{}/embed.js\" data-external=\"1\"></script>\n<history-trees link=\"{}\">{}</history-trees>",
            escaped(folder),
            escaped(self.embed),
            self.plain_link()
        )
    }

    pub fn picture(&self, url: &str, width: usize) -> String {
        let image = format!(
            "<img alt=\"{}\" width=\"{width}\" style=\"max-width: 100%\" src=\"{url}\">",
            self.name()
        );
        format!("<p>{}<br>\n{}</p>", self.linked(&image), self.plain_link())
    }
}
