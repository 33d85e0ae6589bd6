//! The module that typesets formulas, which is fetched only for a lesson that has some.

use super::tools;
use history_trees_core::Error;
use history_trees_toolkit::lesson::{Formula, Lesson};
use std::cell::OnceCell;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    type Maths;

    #[wasm_bindgen(method, catch)]
    fn mathml(this: &Maths, tex: &str, is_display: bool) -> Result<String, JsValue>;
}

thread_local!(static MODULE: OnceCell<Maths> = const { OnceCell::new() });

pub async fn load_for(lesson: &Lesson) -> Result<(), Error> {
    if !lesson.formulas.is_empty() {
        let module = tools::load_part("maths", None).await?;
        _ = MODULE.with(|slot| slot.set(module.unchecked_into()));
    }
    Ok(())
}

pub fn is_ready_for(lesson: &Lesson) -> bool {
    lesson.formulas.is_empty() || MODULE.with(|slot| slot.get().is_some())
}

/// `None` until the module is there.
pub fn mathml(formula: &Formula) -> Option<Result<String, String>> {
    let outcome = MODULE.with(|slot| Some(slot.get()?.mathml(&formula.tex, formula.is_display)))?;
    Some(outcome.map_err(|thrown| tools::error(thrown).to_string()))
}

/// Those of its formulas too, once the module is there.
pub fn mistakes(lesson: &Lesson) -> Vec<Error> {
    let of_formulas = lesson.bad_formulas(|formula| mathml(formula).unwrap_or(Ok(String::new())));
    [lesson.mistakes.clone(), of_formulas].concat()
}
