//! `history-trees convert`: a scenario in another format.

use crate::output::{print, remark};
use crate::source::Source;
use clap::{Args, ValueEnum};
use history_trees_core::Error;
use history_trees_core::internal::{counting_lab, simulator};
use history_trees_toolkit::link;

#[derive(Args)]
pub struct Convert {
    #[arg(long, value_name = "FORMAT")]
    to: Target,
    /// The playground's address, to put before a link's fragment
    #[arg(long, value_name = "URL")]
    base: Option<String>,
    #[command(flatten)]
    source: Source,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Target {
    /// The scenario file
    Json,
    /// Network.txt, for the authors' simulator
    Txt,
    /// A file for the authors' Counting Lab
    CountingLab,
    /// A share link
    Link,
}

impl Convert {
    pub fn execute(self) -> Result<(), Error> {
        let Self { to, base, source } = self;
        let link = source.load()?;
        let (text, warnings) = match to {
            Target::Json => (link.view.to_json()?, Vec::new()),
            Target::Txt => link.view.to_other_format(simulator::write)?,
            Target::CountingLab => link.view.to_other_format(counting_lab::write)?,
            Target::Link => {
                let url = link::after_base(
                    &base.unwrap_or_default(),
                    &link::write(&link.view.without_hidden_code(), &link.frame)?,
                );
                let code = link
                    .view
                    .is_editor_closed
                    .then(|| "The link leaves out the code, since its editor is closed.".to_owned());
                (format!("{url}\n"), link::length_warning(&url).into_iter().chain(code).collect())
            }
        };
        for warning in warnings {
            remark("warning", warning);
        }
        print(&text)
    }
}
