//! Reading and writing scenarios. Formats are recognised by content.

pub mod json;
mod json_source;
pub mod simulator;
pub mod text;

use crate::{Scenario, prelude::*};

impl Scenario {
    /// Reads a scenario file, or a `Network.txt` of the authors' simulator.
    ///
    /// # Errors
    ///
    /// With the line and the cause, if the file is bad or past a limit.
    pub fn read(file: &[u8]) -> Result<Self, Error> {
        let text = text::decode(file)?;
        read_native(&text).unwrap_or_else(|| {
            let (line, start) = text::filled_lines(&text).next().ok_or(Error::new("the file is empty"))?;
            let start = crate::wording::quoted(start);
            let cause =
                format!("expected a scenario in JSON or the simulator's Network.txt, but found {start}");
            Err(Error::new(cause).at_line(line))
        })
    }

    /// Writes the scenario file.
    pub fn to_json(&self) -> String {
        json::write(self)
    }
}

/// `None` if the text is in neither of the formats that hold a whole scenario.
pub fn read_native(text: &str) -> Option<Result<Scenario, Error>> {
    // Text above the opening brace is an error, but one that the JSON reader explains best.
    if text.trim_start().starts_with('[')
        || text::filled_lines(text).take(5).any(|(_, line)| line.starts_with('{'))
    {
        Some(json::read(text))
    } else {
        simulator::recognises(text).then(|| simulator::read(text))
    }
}
