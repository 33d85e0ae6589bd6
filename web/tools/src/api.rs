//! The JavaScript API. `scripts/xtask/src/api.rs` wraps it, and `www/history-trees.d.ts` gives its types.

use crate::own::Script;
use history_trees_core::common::limits;
use history_trees_core::common::wording::{joined, pick};
use history_trees_core::internal::ScenarioFile;
use history_trees_core::{Error, RunOptions};
use history_trees_toolkit::experiment::parse_tolerance;
use history_trees_toolkit::export::{Format, Labels, Request, Size, Subject, centimetres};
use history_trees_toolkit::figure::{DrawingOptions, Theme};
use history_trees_toolkit::import::{
    self, Answer, DateOrder, DecimalMark, Encoding, ImportOption, Problem, Reading, Repeat, Role, Rounding,
    Unit,
};
use history_trees_toolkit::link::{self, Bookmark};
use history_trees_toolkit::view::{Frame, View};
use history_trees_web_shared::options::{Options, file_bytes, resolve};
use js_sys::{JSON, Reflect};
use serde::Serialize;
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

#[wasm_bindgen]
pub fn run(scenario: JsValue, options: JsValue) -> Result<JsValue, JsValue> {
    let script = Script::of(&options)?;
    let run = || {
        let (link, options) =
            (open(&scenario)?, Options::only(&options, &["algorithm", "rounds", "tolerance"])?);
        let (scenario, rounds) =
            (link.view.scenario(), options.number("rounds", limits::ROUNDS.most as usize)?);
        match &script {
            Some(script) => script.algorithm(scenario.agent_count())?.report(scenario, rounds),
            None => {
                let algorithm =
                    options.text("algorithm").map_or(Ok(link.view.algorithm), |name| name.parse())?;
                let tolerance = options.text("tolerance").map(|text| parse_tolerance(&text)).transpose()?;
                RunOptions::new().rounds(rounds).tolerance(tolerance).start(scenario, algorithm)?.report()
            }
        }
    };
    Ok(plain(&run().map_err(|error| Script::exception(script.as_ref(), error))?)?)
}

#[wasm_bindgen]
pub fn draw(scenario: JsValue, options: JsValue) -> Result<String, JsValue> {
    let script = Script::of(&options)?;
    let draw = || {
        let options = Options::only(
            &options,
            &[
                "figure",
                "format",
                "round",
                "from",
                "agent",
                "algorithm",
                "function",
                "theme",
                "twins",
                "levels",
                "width",
                "height",
                "pair",
                "labels",
                "marks",
                "fold",
            ],
        )?;
        let link = open(&scenario)?;
        let or = |key: &str, default: &str| options.text(key).unwrap_or_else(|| default.to_owned());
        let side = |key: &str| {
            options.text(key).map(|text| centimetres(&text).map_err(|error| error.within(key))).transpose()
        };
        let levels = options
            .list("levels")?
            .map(|ends| ends.join("..").parse().map_err(|error: Error| error.within("levels")));
        let usual =
            Request::of_link(pick("figure", &or("figure", "tree"), &Subject::ALL, Subject::name)?, &link)?;
        let labels = options.text("labels").map(|name| pick("labels", &name, &Labels::ALL, Labels::name));
        let marks =
            options.text("marks").map(|list| list.parse().map_err(|error: Error| error.within("marks")));
        let request = Request {
            levels: levels.transpose()?.or(usual.levels),
            labels: labels.transpose()?.or(usual.labels),
            marks: marks.transpose()?.unwrap_or(usual.marks),
            look: DrawingOptions { fold: options.flag("fold"), ..usual.look },
            size: Size { width: side("width")?, height: side("height")? },
            pair: options.flag("pair"),
            round: options.number("round", limits::ROUNDS.most as usize)?.or(usual.round),
            from: options.number("from", limits::ROUNDS.most as usize)?.unwrap_or(1),
            theme: pick("theme", &or("theme", "light"), &Theme::ALL, Theme::name)?,
            twins: options.flag("twins"),
            ..usual
        };
        let format = pick("format", &or("format", "svg"), &Format::ALL, Format::name)?;
        let own =
            script.as_ref().map(|script| script.algorithm(link.view.scenario().agent_count())).transpose()?;
        let mut view = if own.is_some() {
            options.adjust_but_algorithm(link.view.clone())?
        } else {
            options.adjust(link.view.clone())?
        };
        view.forget_step_unless_like(&link.view);
        request.answer(format, &view, own.as_ref())
    };
    draw().map_err(|error| Script::exception(script.as_ref(), error))
}

#[wasm_bindgen(js_name = readFile)]
pub fn read_file(file: JsValue, options: JsValue) -> Result<JsValue, JsError> {
    const KEYS: [&str; 23] = [
        "window",
        "calendarDays",
        "header",
        "sheet",
        "timeFormat",
        "timeUnit",
        "durationUnit",
        "skipBadRows",
        "columns",
        "since",
        "until",
        "top",
        "oneWay",
        "parallel",
        "loop",
        "repeatLast",
        "leaders",
        "without",
        "inputs",
        "encoding",
        "dates",
        "decimal",
        "matchCase",
    ];
    let options = Options::only(&options, &KEYS)?;
    let flag = |key: &str| options.value(key).is_some_and(|value| value.is_truthy());
    let unit = |key: &str| options.text(key).map(|name| Unit::named(&name)).transpose();
    let reading = Reading {
        encoding: encoding_of(&file, &options)?,
        sheet: options.text("sheet"),
        time_format: options.text("timeFormat"),
        header: options.value("header").map(|value| value.is_truthy()),
        time_unit: unit("timeUnit")?,
        duration_unit: unit("durationUnit")?,
        skips_bad_rows: flag("skipBadRows"),
        columns: options
            .list("columns")?
            .map(|roles| roles.iter().map(|role| Role::named(role)).collect())
            .transpose()?,
        inputs: options.list("inputs")?.unwrap_or_default(),
        dates: options
            .text("dates")
            .map(|name| pick("dates", &name, &DateOrder::ALL, DateOrder::name))
            .transpose()?,
        decimal: options
            .text("decimal")
            .map(|name| pick("decimal", &name, &DecimalMark::ALL, DecimalMark::name))
            .transpose()?,
        match_case: flag("matchCase"),
    };
    let rounding = Rounding {
        window: options.text("window"),
        calendar_days: flag("calendarDays"),
        from: options.text("since"),
        to: options.text("until"),
        top: options.number("top", limits::NAMES.most as usize)?.filter(|&top| top > 0),
        one_way: flag("oneWay"),
        parallel: flag("parallel"),
        repeat: match (flag("loop"), flag("repeatLast")) {
            (true, true) => return Err(Error::new("choose one of loop and repeatLast").into()),
            (true, false) => Repeat::All,
            (false, true) => Repeat::Last,
            (false, false) => Repeat::Nothing,
        },
        leaders: options.list("leaders")?.unwrap_or_default(),
        without: options.list("without")?.unwrap_or_default(),
    };
    let bytes = file_bytes(&file)?.ok_or(Error::new("expected the text or bytes of a file"))?;
    let (file, notes) = read_trace(&bytes, &reading, &rounding)?;
    Ok(with_scenario(plain(&FileRead { notes })?, &View::from_file(file).to_json()?))
}

/// A string is text already, whatever its file was written in.
pub fn encoding_of(file: &JsValue, options: &Options<'_>) -> Result<Option<Encoding>, Error> {
    let encoding = options.text("encoding").map(|name| Encoding::named(&name)).transpose()?;
    Ok(encoding.filter(|_| !file.is_string()))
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

#[wasm_bindgen(js_name = makeLink)]
pub fn make_link(scenario: JsValue, options: JsValue) -> Result<String, JsError> {
    let options =
        Options::only(&options, &["base", "round", "agent", "algorithm", "function", "embed", "code"])?;
    if Script::object_in(options.0).is_some() {
        return Err(Error::new(
            "an algorithm of your own travels in a link as text: give its source as the option code",
        )
        .into());
    }
    let Bookmark { view, frame, .. } = open(&scenario)?;
    let frame =
        Frame { embed: options.value("embed").map_or(frame.embed, |embed| embed.is_truthy()), ..frame };
    Ok(link::after_base(
        &options.text("base").unwrap_or_default(),
        &link::write(&options.adjust(view.without_hidden_code())?, &frame)?,
    ))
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
