//! Where a scenario comes from, and how a trace becomes one.

use crate::choices::one_of;
use crate::output::remark;
use clap::Args;
use history_trees_core::Error;
use history_trees_core::common::limits;
use history_trees_core::common::wording::printable;
use history_trees_toolkit::import::{
    self, Answer, DateOrder, DecimalMark, Encoding, ImportOption, Problem, Reading, Repeat, Role, Rounding,
    Unit,
};
use history_trees_toolkit::link::{self, Bookmark};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Source {
    /// A file, `-` for standard input, a share link, or `example:ID,n=6`
    scenario: PathBuf,
    #[command(flatten)]
    trace: Trace,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Reading a trace")]
struct Trace {
    /// The length of a round, such as 900, 15min or 1d [default: one that gives a usable network]
    #[arg(long, value_name = "LENGTH")]
    window: Option<String>,
    /// Start windows at midnight, and make each a day long unless --window is given
    #[arg(long)]
    calendar_days: bool,
    /// The sheet of a workbook that has several
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    sheet: Option<String>,
    /// The first row of a table is a header
    #[arg(long)]
    header: bool,
    /// The first row of a table is data
    #[arg(long, conflicts_with = "header")]
    no_header: bool,
    /// How times are written, if in no known form, as in "%d %b %y %H.%M"
    #[arg(long, value_name = "FORMAT")]
    time_format: Option<String>,
    /// The unit of times that are bare numbers: ns, us, ms, s, min, h, d or w
    #[arg(long, value_name = "UNIT", value_parser = Unit::named)]
    time_unit: Option<Unit>,
    /// The unit of durations that are bare numbers [default: that of the times, if less than a day]
    #[arg(long, value_name = "UNIT", value_parser = Unit::named)]
    duration_unit: Option<Unit>,
    /// Leave out the rows of a table that cannot be read
    #[arg(long)]
    skip_bad_rows: bool,
    /// What each column holds: t, clock, i, j, end, end-clock, duration, state, input-i, input-j, weight or skip
    #[arg(long, value_name = "t,i,j", value_delimiter = ',', value_parser = Role::named, allow_hyphen_values = true)]
    columns: Option<Vec<Role>>,
    /// Leave out contacts before this time
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    since: Option<String>,
    /// Leave out contacts after this time, or after this day
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    until: Option<String>,
    /// Keep only the K agents with the most contacts
    #[arg(long, value_name = "K")]
    top: Option<std::num::NonZeroUsize>,
    /// Leave out this agent and its contacts; may be given several times
    #[arg(long, value_name = "NAME", allow_hyphen_values = true)]
    without: Vec<String>,
    /// Each contact is a one-way link from i to j, unless the file calls it undirected
    #[arg(long)]
    one_way: bool,
    /// Each contact in a window is a link of its own
    #[arg(long)]
    parallel: bool,
    /// Repeat all rounds for ever
    #[arg(long = "loop")]
    looped: bool,
    /// Repeat the last round for ever
    #[arg(long, conflicts_with = "looped")]
    repeat_last: bool,
    /// Make this agent a leader; may be given several times
    #[arg(long = "leader", value_name = "NAME")]
    leaders: Vec<String>,
    /// The columns with the inputs of i and of j, by heading or number; or an attribute of a graph's nodes
    #[arg(long, value_name = "COLUMN[,COLUMN]", value_delimiter = ',')]
    inputs: Vec<String>,
    /// The code page of a file that is not UTF-8 and has no byte-order mark, such as windows-1252
    #[arg(long, value_name = "NAME", value_parser = Encoding::named)]
    encoding: Option<Encoding>,
    /// How to read 01/02/2024 or 24-03-18
    #[arg(long, value_name = "ORDER", value_parser = one_of::<DateOrder>())]
    dates: Option<DateOrder>,
    /// The decimal mark in times such as 1,234
    #[arg(long, value_name = "MARK", value_parser = one_of::<DecimalMark>())]
    decimal: Option<DecimalMark>,
    /// Keep apart names that differ only in letter case
    #[arg(long)]
    match_case: bool,
}

impl Trace {
    fn choices(self) -> (Reading, Rounding) {
        let reading = Reading {
            encoding: self.encoding,
            sheet: self.sheet,
            time_format: self.time_format,
            columns: self.columns,
            header: (self.header || self.no_header).then_some(self.header),
            time_unit: self.time_unit,
            duration_unit: self.duration_unit,
            skips_bad_rows: self.skip_bad_rows,
            inputs: self.inputs,
            dates: self.dates,
            decimal: self.decimal,
            match_case: self.match_case,
        };
        let repeat = if self.looped {
            Repeat::All
        } else if self.repeat_last {
            Repeat::Last
        } else {
            Repeat::Nothing
        };
        let rounding = Rounding {
            window: self.window,
            calendar_days: self.calendar_days,
            from: self.since,
            to: self.until,
            top: self.top.map(usize::from),
            one_way: self.one_way,
            parallel: self.parallel,
            repeat,
            leaders: self.leaders,
            without: self.without,
        };
        (reading, rounding)
    }
}

impl Source {
    /// With no options for traces.
    pub fn at(path: &Path) -> Self {
        Self { scenario: path.to_owned(), trace: Trace::default() }
    }

    pub fn load(self) -> Result<Bookmark, Error> {
        let (reading, rounding) = self.trace.choices();
        let adjusted = |link: Result<Bookmark, Error>| match link? {
            link if (&reading, &rounding) == (&Reading::default(), &Rounding::default()) => Ok(link),
            link => rounding
                .adjust(link.view.scenario().clone(), &reading)
                .map(|scenario| link.with_scenario(scenario)),
        };
        let name = self.scenario.to_string_lossy();
        if let Some(link) = resolve_link(&name)
            && !self.scenario.is_file()
        {
            return adjusted(link);
        }
        let (place, bytes) = read_file(&self.scenario)?;
        if let Some(link) =
            str::from_utf8(&bytes).ok().filter(|text| text.contains('=')).and_then(resolve_link)
        {
            return adjusted(link);
        }
        let (file, notes) = import::scenario(&bytes, &reading, &rounding).map_err(|problem| {
            let offers = import::offers(&bytes, &problem.answers, &reading, &rounding);
            explain(&problem, &offers).within(place)
        })?;
        for note in &notes {
            remark("note", note);
        }
        Ok(Bookmark::of_file(file))
    }
}

fn explain(Problem { error, remedies, .. }: &Problem, offers: &[(Answer, String)]) -> Error {
    let mut message = error.to_string();
    for remedy in remedies {
        message += match remedy {
            ImportOption::Encoding => ", or name its code page, as in --encoding windows-1252 or utf-16le",
            ImportOption::Sheet => "; name one with --sheet",
            ImportOption::Header => "; say whether it is",
            ImportOption::Columns => "; say what each column holds with --columns",
            ImportOption::Dates => "; give the order with --dates",
            ImportOption::Decimal => "; use --decimal point or --decimal comma",
            ImportOption::TimeFormat => {
                "; say how it is written with --time-format, in codes such as %d, %m, %Y, %H and %M"
            }
            ImportOption::TimeUnit => "; give it with --time-unit",
            ImportOption::DurationUnit => "; give it with --duration-unit",
            ImportOption::Window => "; use a longer --window",
            ImportOption::Top => "; keep the most active with --top K",
            ImportOption::SkipBadRows => "; leave out what cannot be read with --skip-bad-rows",
        };
    }
    let options: Vec<String> = offers.iter().map(|(answer, _)| as_option(answer)).collect();
    let width = options.iter().map(|option| option.chars().count()).max().unwrap_or(0);
    for (option, (_, outcome)) in options.iter().zip(offers) {
        message += &format!("\n  {option:width$}  gives {outcome}");
    }
    Error::new(message)
}

/// As it can be pasted into a shell.
fn as_option(answer: &Answer) -> String {
    let flag = match answer {
        Answer::Header(true) => return "--header".to_owned(),
        Answer::Header(false) => return "--no-header".to_owned(),
        Answer::Sheet(_) => "--sheet",
        Answer::Columns(_) => "--columns",
        Answer::Dates(_) => "--dates",
        Answer::Decimal(_) => "--decimal",
        Answer::TimeFormat(_) => "--time-format",
        Answer::TimeUnit(_) => "--time-unit",
        Answer::DurationUnit(_) => "--duration-unit",
    };
    let value = printable(&answer.value());
    if value.chars().all(|letter| letter.is_alphanumeric() || ",.-%/:_".contains(letter)) {
        format!("{flag} {value}")
    } else {
        format!("{flag} '{}'", value.replace('\'', r"'\''"))
    }
}

/// With its name for messages. `-` is standard input.
pub fn read_file(path: &Path) -> Result<(String, Vec<u8>), Error> {
    let (place, bytes) = match &*path.to_string_lossy() {
        "-" => ("standard input".to_owned(), read(io::stdin())),
        name => (name.to_owned(), File::open(path).and_then(read)),
    };
    let bytes = bytes.map_err(|error| Error::new(format!("{place}: {error}")))?;
    Ok((place, bytes))
}

/// Stops one byte past the limit, which is enough to be refused.
fn read(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(limits::FILE_BYTES.most + 1).read_to_end(&mut bytes).map(|_| bytes)
}

fn resolve_link(text: &str) -> Option<Result<Bookmark, history_trees_core::Error>> {
    link::resolve(text).map(|link| link?.with_lesson_view())
}
