//! Reading and writing scenarios. Formats are recognised by content.

pub mod counting_lab;
pub mod json;
mod json_source;
mod saved_view;
pub mod simulator;

pub use saved_view::{SavedVersus, SavedView, ScenarioFile};

use crate::common::{prelude::*, text};
use crate::model::{Input, Scenario};
use json_source::Json;

impl Scenario {
    /// Reads a scenario file, a `Network.txt` of the authors' first simulator, or a file of their Counting Lab. Of a
    /// scenario file that also holds code or a second network, it gives the first network with its algorithm.
    ///
    /// # Errors
    ///
    /// With the line and the cause, if the file is bad or past a limit.
    pub fn read(file: &[u8]) -> Result<Self, Error> {
        ScenarioFile::read(text::decode(file, encoding_rs::UTF_8)?.as_bytes()).map(|file| file.scenario)
    }

    /// Writes the scenario file: version 3 if an agent sleeps, 2 if it has faults or names an algorithm, and otherwise 1.
    pub fn to_json(&self) -> String {
        json::write(self, self.algorithm(), Vec::new(), 1)
    }
}

impl ScenarioFile {
    /// As [`Scenario::read`], with all that the file holds. It must be UTF-8.
    pub fn read(file: &[u8]) -> Result<Self, Error> {
        let text = text::utf8(file)?;
        read_native(&text).unwrap_or_else(|| {
            let (line, start) = text::filled_lines(&text).next().ok_or(Error::new("the file is empty"))?;
            let start = crate::common::wording::quoted(start);
            let cause =
                format!("expected a scenario in JSON or the simulator's Network.txt, but found {start}");
            Err(Error::new(cause).at_line(line))
        })
    }
}

/// `None` if the text is in none of the formats that hold a whole scenario.
pub fn read_native(text: &str) -> Option<Result<ScenarioFile, Error>> {
    // Text above the opening brace is an error, but one that the JSON reader explains best.
    if text.trim_start().starts_with('[')
        || text::filled_lines(text).take(5).any(|(_, line)| line.starts_with('{'))
    {
        Some(read_json(text))
    } else {
        simulator::recognises(text).then(|| simulator::read(text).map(ScenarioFile::from))
    }
}

/// Our own file or Counting Lab's. Either may be wrapped under the key `scenario`, as in the result of a run.
fn read_json(text: &str) -> Result<ScenarioFile, Error> {
    let mut top = Json::parse(text)?.object()?;
    if top.has("scenario") {
        top = top.need("scenario", Json::object)?;
    }
    if counting_lab::recognises(&top) {
        Ok(ScenarioFile { is_from_counting_lab: true, ..counting_lab::read(&top)?.into() })
    } else {
        saved_view::read_file(top)
    }
}

/// What a reader of this file, which opened as `file`, might not expect.
pub fn caveats(text: &str, file: &ScenarioFile) -> Vec<String> {
    let scenario = &file.scenario;
    let follows_key = |(at, key): (usize, &str)| text[at + key.len()..].trim_start().strip_prefix(':');
    let has_null = text
        .match_indices("\"input\"")
        .filter_map(follows_key)
        .any(|value| value.trim_start().starts_with("null"));
    let is_txt = !text.trim_start().starts_with('{') && simulator::recognises(text);
    let is_negative = |input: &Input| input.value.number().is_some_and(num_traits::Signed::is_negative);
    let caveats = [
        (has_null, "An input of null was taken for 0."),
        (
            is_txt && !scenario.inputs().is_sorted_by_key(|input| !input.leader),
            "A leader is listed after another agent. The authors' simulator moves leaders to the front before it \
             applies the links, so it would read another network.",
        ),
        (
            is_txt && scenario.inputs().any(is_negative),
            "An input is negative. The authors' simulator would take that agent for a leader.",
        ),
    ];
    let applying = caveats.into_iter().filter(|caveat| caveat.0).map(|caveat| caveat.1.to_owned());
    let namesakes = scenario.namesakes().map(|[first, second]| {
        let name = crate::common::wording::quoted(&scenario.name(first));
        format!("Two agents are called {name}. That name finds the first, and #{} the second.", second + 1)
    });
    applying
        .chain(namesakes)
        .chain(file.is_from_counting_lab.then(|| counting_lab::caveat(scenario)))
        .collect()
}
