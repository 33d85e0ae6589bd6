//! The searches in the JavaScript API.

use crate::api::open;
use crate::options::{self, Text, Whole, text};
use crate::own::Script;
use history_trees_core::common::limits;
use history_trees_core::{Algorithm, Bounds, Error, Resumable, Search};
use history_trees_toolkit::searches::{TwinQuestion, bounds_json, hard_json, with_description};
use history_trees_web_shared::options::ViewOptions;
use js_sys::JSON;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

type Agents = Whole<{ limits::AGENTS.most }>;
type SearchAgents = Whole<{ limits::SEARCH_AGENTS.most }>;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct ForTwin {
    agent: Option<Text>,
    round: Option<Text>,
    algorithm: Option<String>,
    max_agents: Option<Agents>,
    simple: bool,
}

#[wasm_bindgen]
pub fn twin(scenario: JsValue, options: JsValue) -> Result<JsValue, JsValue> {
    let twin = || {
        let ForTwin { agent, round, algorithm, max_agents, simple } = options::read(&options)?;
        let link = open(&scenario)?;
        if round.is_none() && link.round().is_none() {
            return Err(Error::new("say which round, as in { round: 5 }"));
        } else if Script::object_in(&options).is_some() {
            return Err(Error::new("algorithm: expected the name of a built-in one"));
        }
        let changes =
            ViewOptions { round: text(round), agent: text(agent), algorithm, ..ViewOptions::default() };
        let question = TwinQuestion::new(changes.adjust(link.view)?, max_agents.map(|most| most.0), false)?;
        Ok(question.simple(simple).finish()?.json())
    };
    JSON::parse(&twin().map_err(JsError::from)?)
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct ForSearch {
    algorithm: Option<Algorithm>,
    n: Option<SearchAgents>,
    leaders: Option<SearchAgents>,
    seed: Option<Whole<{ u32::MAX as u64 }>>,
    tries: Option<Whole<{ limits::SEARCH_TRIES.most }>>,
    tau: Option<Whole<{ limits::SEARCH_TAU.most }>>,
    sleep: Option<bool>,
    one_way: bool,
    simple: bool,
}

#[wasm_bindgen]
pub fn search(options: JsValue) -> Result<JsValue, JsValue> {
    let script = Script::of(&options)?;
    let search = || {
        let given: ForSearch = options::read(&options)?;
        let agents = given.n.ok_or(Error::new("say how many agents, as in { n: 6 }"))?.0;
        let mut search = Search::new(agents).one_way(given.one_way).simple(given.simple);
        search.leaders = given.leaders.map_or(search.leaders, |leaders| leaders.0);
        search.seed = given.seed.map_or(search.seed, |seed| seed.0 as u32);
        search.tau = given.tau.map(|tau| tau.0);
        search.sleep = given
            .sleep
            .unwrap_or(script.as_ref().is_some_and(|script| script.declared.sleeps) && search.tau != Some(1));
        search.tries = given.tries.map(|tries| tries.0);
        let report = match &script {
            Some(script) => search.run_own(&script.algorithm(agents)?)?,
            None => search.run(given.algorithm.ok_or(Error::new("name an algorithm"))?)?,
        };
        hard_json(&with_description(report, given.algorithm, search.seed), given.algorithm)
    };
    JSON::parse(&search().map_err(|error| Script::exception(script.as_ref(), error))?)
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
struct ForBounds {
    n: Option<Agents>,
    leaders: Option<Agents>,
    simple: bool,
    max_agents: Option<Agents>,
}

#[wasm_bindgen]
pub fn bounds(options: JsValue) -> Result<JsValue, JsValue> {
    let bounds = || {
        let ForBounds { n, leaders, simple, max_agents } = options::read(&options)?;
        let mut bounds =
            Bounds::new(n.ok_or(Error::new("say how many agents, as in { n: 5 }"))?.0).simple(simple);
        bounds.leaders = leaders.map_or(bounds.leaders, |leaders| leaders.0);
        bounds.max_agents = max_agents.map_or(bounds.max_agents, |most| most.0);
        bounds.run().map(|report| bounds_json(bounds, &report))
    };
    JSON::parse(&bounds().map_err(JsError::from)?)
}
