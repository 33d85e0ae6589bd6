//! Hands vistas to a script, through `vista.js`.

use super::values;
use history_trees_core::common::limits;
use history_trees_core::internal::{Observer, equations_from, place_of};
use history_trees_core::{Error, Node, Vista};
use wasm_bindgen::prelude::*;

/// Making a node's objects takes about as long as this many steps of a built-in algorithm.
const WORK_PER_NODE: u64 = 40;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = startTree)]
    fn start_tree();

    #[wasm_bindgen(js_name = addTreeNode)]
    fn add_tree_node(
        level: usize,
        place: usize,
        leader: bool,
        value: JsValue,
        parent: usize,
        reds: &[f64],
        outdegree: Option<f64>,
    );

    #[wasm_bindgen(js_name = takeNodesSpeltOut)]
    fn take_nodes_spelt_out() -> f64;

    /// Makes one vista any number of times, each time of new objects.
    #[derive(Clone)]
    pub type VistaMaker;

    #[wasm_bindgen(js_name = vistaMaker)]
    fn vista_maker(round: usize, place: usize, ratios: JsValue) -> VistaMaker;

    #[wasm_bindgen(method, js_name = call)]
    pub fn make(this: &VistaMaker) -> JsValue;
}

/// The vistas of one run.
#[derive(Default)]
pub struct Vistas {
    /// Whether JavaScript has each node of the current run, by level and place.
    is_handed_over: Vec<Vec<bool>>,
    /// Whether agents carry their own vistas. Those come in ever new trees, so no place stands for one node.
    pub are_carried: bool,
    work: u64,
}

impl Vistas {
    /// Makes JavaScript forget the nodes of the last run.
    pub fn of_new_tree() -> Self {
        start_tree();
        take_nodes_spelt_out();
        Self::default()
    }

    /// Fails once the run's vistas have taken too much work.
    pub fn maker(&mut self, vista: &Vista<'_>) -> Result<VistaMaker, Error> {
        let bottom = vista.bottom();
        if self.are_carried {
            start_tree();
            self.is_handed_over.clear();
        }
        self.hand_over(vista);
        let mut observer = Observer::silent();
        let ratios = match equations_from(vista, 0, &mut observer) {
            Ok(system) => values::smallest_amounts(&system.ratios(vista)),
            Err(_) => JsValue::NULL,
        };
        self.work += observer.work + WORK_PER_NODE * take_nodes_spelt_out() as u64;
        limits::WORK.check(self.work)?;
        Ok(vista_maker(bottom.level(), place_of(bottom), ratios))
    }

    /// Besides the last node, a vista may have new ones whose agents have decided and are no longer asked.
    fn hand_over(&mut self, vista: &Vista<'_>) {
        let mut pending = vec![vista.bottom()];
        while let Some(node) = pending.pop() {
            if !self.mark_as_new(node) {
                continue;
            }
            self.work += WORK_PER_NODE;
            let mut reds = Vec::new();
            for (source, messages) in vista.reds(node) {
                reds.extend([place_of(source) as f64, messages as f64]);
                pending.push(source);
            }
            let (input, parent) = (vista.input(node), vista.parent(node));
            pending.extend(parent);
            let outdegree = vista.outdegree(node).map(|sent| sent as f64);
            add_tree_node(
                node.level(),
                place_of(node),
                input.leader,
                values::value(&input.value),
                parent.map_or(0, place_of),
                &reds,
                outdegree,
            );
        }
    }

    /// False if the node was marked before.
    fn mark_as_new(&mut self, node: Node) -> bool {
        let levels = &mut self.is_handed_over;
        levels.resize_with(levels.len().max(node.level() + 1), Vec::new);
        let level = &mut levels[node.level()];
        level.resize(level.len().max(place_of(node) + 1), false);
        !std::mem::replace(&mut level[place_of(node)], true)
    }
}

/// One vista by itself, as a rule would be given it.
pub fn vista_object(vista: &Vista<'_>) -> Result<JsValue, Error> {
    Ok(Vistas::of_new_tree().maker(vista)?.make())
}
