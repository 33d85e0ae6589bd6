//! The JavaScript API. `scripts/xtask/src/api.rs` wraps it, and `www/history-trees.d.ts` gives its types.

use crate::options::{self, Name, Text, Whole, parsed, text, texts};
use crate::own::Script;
use history_trees_core::common::limits;
use history_trees_core::common::wording::joined;
use history_trees_core::internal::ScenarioFile;
use history_trees_core::{Algorithm, Description, Error, RunOptions};
use history_trees_toolkit::experiment::parse_tolerance;
use history_trees_toolkit::export::{Format, Labels, Request, Size, Subject, centimetres};
use history_trees_toolkit::figure::{DrawingOptions, Theme};
use history_trees_toolkit::import::{
    self, Answer, DateOrder, DecimalMark, Encoding, ImportOption, Problem, Reading, Repeat, Role, Rounding,
    Unit,
};
use history_trees_toolkit::link::{self, Bookmark};
use history_trees_toolkit::view::{Frame, View};
use history_trees_web_shared::options::{ViewOptions, file_bytes, resolve};
use js_sys::{JSON, Reflect};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

pub fn open(scenario: &JsValue) -> Result<Bookmark, Error> {
    resolve(scenario, read_any_file)?.with_lesson_view()
}

/// Also takes gzip, and traces whose reading is plain from their contents.
fn read_any_file(file: &[u8]) -> Result<ScenarioFile, Error> {
    read_trace(file, &Reading::default(), &Rounding::default()).map(|(file, _)| file)
}

fn read_trace(
    file: &[u8],
    reading: &Reading,
    rounding: &Rounding,
) -> Result<(ScenarioFile, Vec<String>), Error> {
    import::scenario(file, reading, rounding).map_err(|Problem { error, remedies, answers }| {
        let options = remedies.iter().map(|remedy| match remedy {
            ImportOption::Encoding => "encoding",
            ImportOption::Sheet => "sheet",
            ImportOption::Header => "header",
            ImportOption::Columns => "columns",
            ImportOption::Dates => "dates",
            ImportOption::Decimal => "decimal",
            ImportOption::TimeFormat => "timeFormat",
            ImportOption::TimeUnit => "timeUnit",
            ImportOption::DurationUnit => "durationUnit",
            ImportOption::Window => "window",
            ImportOption::Top => "top",
            ImportOption::SkipBadRows => "skipBadRows",
        });
        let mut advice = format!("use readFile with the option {}", joined(options, " or "));
        for (index, (answer, outcome)) in import::offers(file, &answers, reading, rounding).iter().enumerate()
        {
            advice += &format!(
                "{} {}{} gives {outcome}",
                if index == 0 { ":" } else { ";" },
                if matches!(answer, Answer::TimeUnit(_)) { "timeUnit " } else { "" },
                answer.value()
            );
        }
        if remedies.is_empty() { error } else { error.with_advice(&advice) }
    })
}

fn plain(value: &impl Serialize) -> Result<JsValue, JsError> {
    value
        .serialize(&serde_wasm_bindgen::Serializer::json_compatible())
        .map_err(|error| JsError::new(&error.to_string()))
}

type Rounds = Whole<{ limits::ROUNDS.most }>;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct ForRun {
    algorithm: Option<Algorithm>,
    rounds: Option<Rounds>,
    tolerance: Option<Text>,
}

#[wasm_bindgen]
pub fn run(scenario: JsValue, options: JsValue) -> Result<JsValue, JsValue> {
    let script = Script::of(&options)?;
    let run = || {
        let (view, given) = (open(&scenario)?.view, options::read::<ForRun>(&options)?);
        let algorithm: Description<'_> = match &script {
            Some(script) => script.algorithm(view.scenario().agent_count())?.into(),
            None => given.algorithm.unwrap_or(view.algorithm).into(),
        };
        let tolerance = given.tolerance.map(|text| parse_tolerance(&text.0)).transpose()?;
        let options = RunOptions::new().rounds(given.rounds.map(|rounds| rounds.0)).tolerance(tolerance);
        options.start(view.scenario(), algorithm)?.report()
    };
    Ok(plain(&run().map_err(|error| Script::exception(script.as_ref(), error))?)?)
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct ForDraw {
    figure: Option<Name<Subject>>,
    format: Option<Name<Format>>,
    round: Option<Rounds>,
    from: Option<Rounds>,
    agent: Option<Text>,
    algorithm: Option<String>,
    function: Option<String>,
    theme: Option<Name<Theme>>,
    twins: bool,
    levels: Option<Vec<Text>>,
    width: Option<Text>,
    height: Option<Text>,
    pair: bool,
    labels: Option<Name<Labels>>,
    marks: Option<Text>,
    fold: bool,
}

#[wasm_bindgen]
pub fn draw(scenario: JsValue, options: JsValue) -> Result<String, JsValue> {
    let script = Script::of(&options)?;
    let draw = || {
        let (given, link) = (options::read::<ForDraw>(&options)?, open(&scenario)?);
        let usual = Request::of_link(given.figure.map_or(Subject::Tree, |name| name.0), &link)?;
        let (round, levels) =
            (given.round.map(|round| round.0), given.levels.map(|ends| Text(texts(ends).join(".."))));
        let request = Request {
            levels: parsed("levels", levels, str::parse)?.or(usual.levels),
            labels: given.labels.map(|name| name.0).or(usual.labels),
            marks: parsed("marks", given.marks, str::parse)?.unwrap_or(usual.marks),
            look: DrawingOptions { fold: given.fold, ..usual.look },
            size: Size {
                width: parsed("width", given.width, centimetres)?,
                height: parsed("height", given.height, centimetres)?,
            },
            pair: given.pair,
            round: round.or(usual.round),
            from: given.from.map_or(1, |from| from.0),
            theme: given.theme.map_or(Theme::Light, |name| name.0),
            twins: given.twins,
            ..usual
        };
        let format = given.format.map_or(Format::Svg, |name| name.0);
        let own =
            script.as_ref().map(|script| script.algorithm(link.view.scenario().agent_count())).transpose()?;
        let (round, agent) = (round.map(|round| round.to_string()), text(given.agent));
        let changes = ViewOptions {
            round,
            agent,
            algorithm: given.algorithm,
            function: given.function,
            ..ViewOptions::default()
        };
        let mut view = changes.adjust(link.view.clone())?;
        view.forget_step_unless_like(&link.view);
        request.answer(format, &view, own.as_ref())
    };
    draw().map_err(|error| Script::exception(script.as_ref(), error))
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct ForReadFile {
    window: Option<Text>,
    calendar_days: bool,
    header: Option<bool>,
    sheet: Option<Text>,
    time_format: Option<String>,
    time_unit: Option<Text>,
    duration_unit: Option<Text>,
    skip_bad_rows: bool,
    columns: Option<Vec<String>>,
    since: Option<Text>,
    until: Option<Text>,
    top: Option<Whole<{ limits::NAMES.most }>>,
    one_way: bool,
    parallel: bool,
    r#loop: bool,
    repeat_last: bool,
    leaders: Vec<Text>,
    without: Vec<Text>,
    inputs: Vec<Text>,
    encoding: Option<Text>,
    dates: Option<Name<DateOrder>>,
    decimal: Option<Name<DecimalMark>>,
    match_case: bool,
}

#[wasm_bindgen(js_name = readFile)]
pub fn read_file(file: JsValue, options: JsValue) -> Result<JsValue, JsError> {
    let given: ForReadFile = options::read(&options)?;
    let reading = Reading {
        encoding: encoding_of(&file, given.encoding)?,
        sheet: text(given.sheet),
        time_format: given.time_format,
        header: given.header,
        time_unit: parsed("timeUnit", given.time_unit, Unit::named)?,
        duration_unit: parsed("durationUnit", given.duration_unit, Unit::named)?,
        skips_bad_rows: given.skip_bad_rows,
        columns: given
            .columns
            .map(|roles| roles.iter().map(|role| Role::named(role)).collect())
            .transpose()?,
        inputs: texts(given.inputs),
        dates: given.dates.map(|name| name.0),
        decimal: given.decimal.map(|name| name.0),
        match_case: given.match_case,
    };
    let rounding = Rounding {
        window: text(given.window),
        calendar_days: given.calendar_days,
        from: text(given.since),
        to: text(given.until),
        top: given.top.map(|top| top.0).filter(|&top| top > 0),
        one_way: given.one_way,
        parallel: given.parallel,
        repeat: match (given.r#loop, given.repeat_last) {
            (true, true) => return Err(Error::new("choose one of loop and repeatLast").into()),
            (true, false) => Repeat::All,
            (false, true) => Repeat::Last,
            (false, false) => Repeat::Nothing,
        },
        leaders: texts(given.leaders),
        without: texts(given.without),
    };
    let bytes = file_bytes(&file)?.ok_or(Error::new("expected the text or bytes of a file"))?;
    let (file, notes) = read_trace(&bytes, &reading, &rounding)?;
    Ok(with_scenario(plain(&FileRead { notes })?, &View::from_file(file).to_json()?))
}

/// A string is text already, whatever its file was written in.
pub fn encoding_of(file: &JsValue, name: Option<Text>) -> Result<Option<Encoding>, Error> {
    Ok(parsed("encoding", name, Encoding::named)?.filter(|_| !file.is_string()))
}

#[derive(Serialize)]
struct FileRead {
    notes: Vec<String>,
}

/// Adds the field `scenario`, from the text of a scenario file.
fn with_scenario(object: JsValue, json: &str) -> JsValue {
    _ = Reflect::set(&object, &"scenario".into(), &JSON::parse(json).unwrap_or_default());
    object
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct ForMakeLink {
    base: String,
    round: Option<Text>,
    agent: Option<Text>,
    algorithm: Option<String>,
    function: Option<String>,
    embed: Option<bool>,
    code: Option<String>,
}

#[wasm_bindgen(js_name = makeLink)]
pub fn make_link(scenario: JsValue, options: JsValue) -> Result<String, JsError> {
    let ForMakeLink { base, round, agent, algorithm, function, embed, code } = options::read(&options)?;
    if Script::object_in(&options).is_some() {
        return Err(Error::new(
            "an algorithm of your own travels in a link as text: give its source as the option code",
        )
        .into());
    }
    let Bookmark { view, frame, .. } = open(&scenario)?;
    let frame = Frame { embed: embed.unwrap_or(frame.embed), ..frame };
    let changes =
        ViewOptions { round: text(round), agent: text(agent), algorithm, function, practice: None, code };
    Ok(link::after_base(&base, &link::write(&changes.adjust(view.without_hidden_code())?, &frame)?))
}

#[derive(Serialize)]
struct Opened {
    example: Option<String>,
    round: usize,
    agent: Option<String>,
    algorithm: &'static str,
    function: &'static str,
    embed: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<String>,
}

#[wasm_bindgen(js_name = readLink)]
pub fn read_link(text: JsValue) -> Result<JsValue, JsError> {
    let Bookmark { view, frame, .. } =
        link::read(&text.as_string().ok_or(Error::new("expected a link, as text"))?)?.with_lesson_view()?;
    let opened = plain(&Opened {
        example: view.source.example.as_ref().map(ToString::to_string),
        round: view.round,
        agent: view.agent().map(|agent| view.scenario().name(agent)),
        algorithm: view.algorithm.name(),
        function: view.function.name(),
        embed: frame.embed,
        code: view.code.as_deref().map(str::to_owned),
    })?;
    Ok(with_scenario(opened, &view.to_json()?))
}
