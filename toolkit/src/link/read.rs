use super::agent::read_agent;
use super::query::{FREE_KEYS, MOST_PARAMETERS, VIEW_KEYS, is_own_key};
use super::unwrap::{decoded, unwrapped};
use super::{Bookmark, LinkDefaults, packed};
use crate::experiment::{Experiment, Measure, parse_tolerance};
use crate::figure::Theme;
use crate::gallery;
use crate::view::{Exercise, Frame, Lab, LessonPlace, LessonSource, Panel, Versus, View};
use history_trees_core::common::number::parse_whole;
use history_trees_core::common::wording::{Named, quoted};
use history_trees_core::common::{limits, wording};
use history_trees_core::internal::Example;
use history_trees_core::{Algorithm, Error, Function, Scenario, Search};

fn agents(scenario: &Scenario, names: &str) -> Result<Vec<usize>, Error> {
    let names = names.split(',').filter(|name| !name.is_empty()).take(scenario.agent_count());
    names.map(|name| read_agent(scenario, &decoded(name))).collect()
}

/// Reads a whole URL or its fragment.
pub fn read(text: &str) -> Result<Bookmark, Error> {
    limits::LINK_BYTES.check_len(text.len())?;
    let fragment = unwrapped(text);
    let link = Parameters::new(&fragment).and_then(|parameters| parameters.link());
    link.map_err(|error| error.within("this link is cut or damaged"))
}

/// Reads a fragment that was put together from an element's attributes.
pub fn read_attributes(fragment: &str) -> Result<Bookmark, Error> {
    let read = Parameters::new(fragment.trim_start_matches('#')).and_then(|parameters| parameters.link());
    read.map_err(|error| error.within("An attribute of <history-trees> is wrong"))
}

/// The view of a lesson's page: a link, or parameters that adjust the page's own scenario.
pub fn read_view(text: &str, inline: Option<&View>) -> Result<View, Error> {
    let fragment = unwrapped(text);
    let parameters = Parameters::new(&fragment)?;
    let view = match inline {
        Some(view) => match parameters
            .0
            .iter()
            .find(|pair| !is_own_key(pair.0) || ["example", "s"].contains(&pair.0))
        {
            Some((key, _)) => {
                return Err(Error::new(format!("{} does not fit a page that has a scenario", quoted(key))));
            }
            None => view.clone(),
        },
        None if !names_network(text) => {
            return Err(Error::new("the view names no network; add example=…, or give the page a scenario"));
        }
        None => parameters.opening()?,
    };
    Ok(parameters.adjusted(view)?.view)
}

pub fn names_network(text: &str) -> bool {
    let fragment = unwrapped(text);
    Parameters::new(&fragment)
        .is_ok_and(|parameters| parameters.raw("example").or(parameters.raw("s")).is_some())
}

/// The frame alone, so that an embed with a bad scenario still behaves as an embed.
pub fn read_frame(text: &str) -> Frame {
    let fragment = unwrapped(text);
    let parameters = Parameters(
        fragment.split('&').take(MOST_PARAMETERS).filter_map(|part| part.split_once('=')).collect(),
    );
    parameters
        .frame()
        .unwrap_or(Frame { embed: parameters.flag("embed") == Ok(Some(true)), ..Frame::default() })
}

struct Parameters<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Parameters<'a> {
    fn new(fragment: &'a str) -> Result<Self, Error> {
        let mut parameters = Self(Vec::new());
        for part in fragment.split('&').take(MOST_PARAMETERS) {
            let (key, value) = part
                .split_once('=')
                .ok_or_else(|| Error::new(format!("expected name=value, but found {}", quoted(part))))?;
            if parameters.raw(key).is_some() {
                return Err(Error::new(format!("{} is given twice", quoted(key))));
            }
            parameters.0.push((key, value));
        }
        Ok(parameters)
    }

    fn has_view(&self) -> bool {
        self.0.iter().any(|(key, _)| VIEW_KEYS.contains(key))
    }

    fn raw(&self, key: &str) -> Option<&'a str> {
        self.0.iter().find(|pair| pair.0 == key).map(|pair| pair.1)
    }

    fn get<T>(&self, key: &str, read: impl FnOnce(&str) -> Result<T, Error>) -> Result<Option<T>, Error> {
        self.raw(key).map(|value| read(&decoded(value))).transpose()
    }

    fn number(&self, key: &str, least: u64, most: usize) -> Result<Option<usize>, Error> {
        self.get(key, |text| {
            parse_whole(text, least..=most as u64)
                .map(|number| number as usize)
                .map_err(|error| error.within(key))
        })
    }

    /// Python writes `True` and `False`.
    fn flag(&self, key: &str) -> Result<Option<bool>, Error> {
        match self.raw(key) {
            Some("true" | "True") => Ok(Some(true)),
            Some("false" | "False") => Ok(Some(false)),
            _ => Ok(self.number(key, 0, 1)?.map(|number| number == 1)),
        }
    }

    fn frame(&self) -> Result<Frame, Error> {
        let panels =
            |text: &str| text.split(',').map(|name| Panel::from_name("panel", name.trim())).collect();
        let theme = |text: &str| {
            wording::pick("theme", text, &[Some(Theme::Light), Some(Theme::Dark), None], |theme| {
                theme.map_or("auto", Theme::name)
            })
        };
        Ok(Frame {
            embed: self.flag("embed")? == Some(true),
            read_only: self.flag("readonly")? == Some(true),
            theme: self.get("theme", theme)?.flatten(),
            panels: self.get("panels", panels)?,
        })
    }

    fn opening(&self) -> Result<View, Error> {
        let mut others = self.0.iter().filter(|pair| !is_own_key(pair.0));
        match (self.get("example", str::parse::<Example>)?, self.raw("s"), others.clone().next()) {
            (Some(_), Some(_), _) => Err(Error::new("it has both an example and a network of its own")),
            (Some(mut example), None, _) => {
                others.try_for_each(|(name, value)| example.set(name, &decoded(value)))?;
                gallery::open(example)
            }
            (None, _, Some((key, _))) => {
                Err(wording::unknown("parameter", key, VIEW_KEYS.into_iter().chain(FREE_KEYS)))
            }
            (None, Some(text), None) => Ok(View::new(packed::unpack(&decoded(text))?.into())),
            // The network comes last, so a link with a view but no network has lost its end.
            (None, None, None) if self.has_view() => Err(Error::new("it ends before its network")),
            (None, None, None) if self.asks_for_averaging() => {
                gallery::open(Example::named("slow-averaging")?)
            }
            (None, None, None) => gallery::first_view(),
        }
    }

    /// `lab=averaging` names no part of the laboratory, but the run of Metropolis averaging.
    fn asks_for_averaging(&self) -> bool {
        self.raw("lab") == Some("averaging")
    }

    fn lab(&self, name: &str) -> Result<Option<Lab>, Error> {
        let mut experiment = Experiment::default();
        for key in Experiment::KEYS {
            self.get(&format!("lab-{key}"), |text| experiment.set(key, text))?;
        }
        experiment.twins = self.flag("lab-twins")? == Some(true);
        experiment.tolerance = self.get("lab-tolerance", parse_tolerance)?;
        let plot = self.get("lab-plot", |name| Measure::from_name("plot", name))?;
        experiment.plot = plot.unwrap_or(experiment.usual_plot());
        let (algorithm, agents) = Lab::FIRST_SEARCH;
        let (experiment, search) = (Lab::Experiment(experiment), Lab::Search(algorithm, Search::new(agents)));
        let labs = [Some(&experiment), Some(&search), Some(&Lab::FIRST_BOUNDS), Some(&Lab::Static), None];
        match wording::pick("lab", name, &labs, |lab| lab.map_or("none", Lab::name))? {
            Some(&Lab::Search(algorithm, usual)) => self.search(algorithm, usual).map(Some),
            Some(&Lab::Bounds { largest, .. }) => Ok(Some(Lab::Bounds {
                largest: self.number("lab-n", 1, limits::BOUNDS.most as usize - 1)?.unwrap_or(largest),
                simple: self.flag("lab-simple")? == Some(true),
            })),
            lab => Ok(lab.cloned()),
        }
    }

    fn search(&self, algorithm: Algorithm, usual: Search) -> Result<Lab, Error> {
        let most = limits::SEARCH_AGENTS.most as usize;
        let mut search = usual;
        search.agents = self.number("lab-n", 1, most)?.unwrap_or(usual.agents);
        search.leaders = self.number("lab-leaders", 0, most)?.unwrap_or(usual.leaders);
        search.seed = self.number("lab-seed", 0, u32::MAX as usize)?.map_or(usual.seed, |seed| seed as u32);
        search.tries = self.number("lab-tries", 1, limits::SEARCH_TRIES.most as usize)?;
        search.tau = self.number("lab-tau", 1, limits::SEARCH_TAU.most as usize)?;
        search.sleep = self.flag("lab-sleep")? == Some(true);
        search.one_way = self.flag("lab-one-way")? == Some(true);
        search.simple = self.flag("lab-simple")? == Some(true);
        Ok(Lab::Search(self.get("lab-algorithm", str::parse)?.unwrap_or(algorithm), search))
    }

    fn lesson(&self) -> Result<Option<LessonPlace>, Error> {
        let text = |key: &str| self.raw(key).map(|value| decoded(value).to_string());
        let source = match (text("lesson-src"), text("lesson-file"), text("lesson-text")) {
            (Some(address), ..) => LessonSource::Address(address),
            (_, Some(hash), _) => LessonSource::File(hash),
            (.., Some(packed)) => LessonSource::Packed(packed.into()),
            _ if self.raw("lesson").is_none() => return Ok(None),
            _ => LessonSource::Own,
        };
        // Only the page knows where a student was, and it fills that in before the link is read.
        let page = text("lesson").filter(|page| page != "continue");
        page.as_deref().map_or(Ok(()), LessonPlace::check_id).map_err(|error| error.within("lesson"))?;
        let is_presented = self.flag("present")? == Some(true);
        Ok(Some(LessonPlace { source, page: page.unwrap_or_default(), is_presented }))
    }

    fn link(&self) -> Result<Bookmark, Error> {
        let view = View { lesson: self.lesson()?, ..self.opening()? };
        self.adjusted(view)
    }

    fn adjusted(&self, mut view: View) -> Result<Bookmark, Error> {
        let waits = self.flag("await-load")? == Some(true);
        view.as_agent = self.flag("as-agent")?;
        view.code = self.get("code", packed::unpack_code)?;
        view.is_editor_closed = self.flag("editor")? == Some(false) && view.code.is_some();
        view.round = self.number("round", 0, view.last_round())?.unwrap_or(view.round);
        if let Some(names) = self.raw("agent") {
            // In a query, the commas between names are escaped like those within them.
            view.selection = agents(view.scenario(), names)
                .or_else(|error| agents(view.scenario(), &names.replace("%2C", ",")).map_err(|_| error))?;
        }
        let algorithm = self.get("algorithm", str::parse)?;
        view.algorithm = algorithm.unwrap_or(view.algorithm);
        view.function = self
            .get("function", str::parse::<Function>)?
            .unwrap_or(LinkDefaults::of(&view.source, view.algorithm).function);
        view.step = self.number("step", 1, u32::MAX as usize)?.map(|step| step - 1);
        view.practice = self.get("practice", |text| Exercise::from_name("practice", text))?;
        let example =
            self.get("versus", |text| (text != "none").then(|| gallery::source(text.parse()?)).transpose())?;
        let drawn =
            self.get("versus-s", |text| packed::unpack(text).map(|scenario| Some(scenario.into())))?;
        if let Some(source) = drawn.or(example) {
            view.versus = source.map(|source| Versus::new(source, 0));
        }
        if let Some(name) = self.raw("versus-agent") {
            let versus = view.versus.as_mut().ok_or(Error::new("it ends before its second network"))?;
            versus.agent = read_agent(&versus.source.scenario, &decoded(name))?;
        }
        if let Some(algorithm) = self.get("versus-algorithm", str::parse)? {
            view.versus.as_mut().ok_or(Error::new("it ends before its second network"))?.algorithm =
                Some(algorithm);
        }
        if self.asks_for_averaging() {
            (view.algorithm, view.function, view.versus) = (Algorithm::MeanMetropolis, Function::Mean, None);
            (view.lab, view.step) = (None, None);
        } else {
            view.lab = self.get("lab", |name| self.lab(name))?.unwrap_or(view.lab);
        }
        view.clamp_to_scenario();
        Ok(Bookmark {
            lacks_view: view.lesson.is_some() && !self.has_view(),
            names_round: self.raw("round").is_some() || view.step.is_some(),
            view,
            picture: None,
            frame: self.frame()?,
            waits,
            names_algorithm: algorithm.is_some() || self.asks_for_averaging(),
        })
    }
}
