//! The searches in the JavaScript API.

use crate::api::open;
use crate::own::Script;
use history_trees_core::common::limits;
use history_trees_core::{Algorithm, Bounds, Error, Resumable, Search};
use history_trees_toolkit::searches::{TwinQuestion, bounds_json, hard_json, with_description};
use history_trees_web_shared::options::Options;
use js_sys::JSON;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn twin(scenario: JsValue, options: JsValue) -> Result<JsValue, JsValue> {
    let twin = || {
        let options = Options::only(&options, &["agent", "round", "algorithm", "maxAgents", "simple"])?;
        let link = open(&scenario)?;
        if options.value("round").is_none() && link.round().is_none() {
            return Err(Error::new("say which round, as in { round: 5 }"));
        }
        let max_agents = options.number("maxAgents", limits::AGENTS.most as usize)?;
        let mut question =
            TwinQuestion::new(options.adjust(link.view)?, max_agents, false)?.simple(options.flag("simple"));
        Ok(question.finish()?.json())
    };
    JSON::parse(&twin().map_err(JsError::from)?)
}

#[wasm_bindgen]
pub fn search(options: JsValue) -> Result<JsValue, JsValue> {
    let script = Script::of(&options)?;
    let search = || {
        let options =
            Options::only(&options, &["algorithm", "n", "leaders", "seed", "tries", "oneWay", "simple"])?;
        let most = limits::SEARCH_AGENTS.most as usize;
        let mut search =
            Search::new(options.number("n", most)?.ok_or(Error::new("say how many agents, as in { n: 6 }"))?);
        search.leaders = options.number("leaders", most)?.unwrap_or(search.leaders);
        search.seed = options.number("seed", u32::MAX as usize)?.map_or(search.seed, |seed| seed as u32);
        search.tries = options.number("tries", limits::SEARCH_TRIES.most as usize)?;
        search.one_way = options.flag("oneWay");
        search.simple = options.flag("simple");
        let (report, built_in) = match &script {
            Some(script) => (search.run_own(&script.algorithm(search.agents)?)?, None),
            None => {
                let algorithm: Algorithm =
                    options.text("algorithm").ok_or(Error::new("name an algorithm"))?.parse()?;
                (search.run(algorithm)?, Some(algorithm))
            }
        };
        hard_json(&with_description(report, built_in, search.seed), built_in)
    };
    JSON::parse(&search().map_err(|error| Script::exception(script.as_ref(), error))?)
}

#[wasm_bindgen]
pub fn bounds(options: JsValue) -> Result<JsValue, JsValue> {
    let bounds = || {
        let (options, most) = (
            Options::only(&options, &["n", "leaders", "simple", "maxAgents"])?,
            limits::AGENTS.most as usize,
        );
        let agents = options.number("n", most)?.ok_or(Error::new("say how many agents, as in { n: 5 }"))?;
        let mut bounds = Bounds::new(agents).simple(options.flag("simple"));
        bounds.leaders = options.number("leaders", most)?.unwrap_or(bounds.leaders);
        bounds.max_agents = options.number("maxAgents", most)?.unwrap_or(bounds.max_agents);
        bounds.run().map(|report| bounds_json(bounds, &report))
    };
    JSON::parse(&bounds().map_err(JsError::from)?)
}
