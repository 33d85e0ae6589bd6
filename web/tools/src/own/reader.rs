//! Agents whose rule of the vista is a script's.
//!
//! Each agent behaves as if it had its own copy of the code, which reads that agent's vista in every round. Agents that
//! have had the same vistas would keep equal copies, so they share one. When they part, those who come second make a
//! new copy and have it read their past again. So no copy is called more often than one agent's would be.

use super::journal::{Entry, take_log};
use super::script::{Instance, Script};
use super::values;
use super::vistas::VistaMaker;
use history_trees_core::{Knowledge, Output, Vista};
use std::cell::RefCell;
use std::rc::Rc;

/// The run clones it when a class splits.
#[derive(Clone)]
pub struct Reader<'a> {
    script: &'a Script,
    /// `None` before its first vista.
    shared: Option<Rc<Shared>>,
    /// How many of the shared vistas are this reader's own.
    read: usize,
}

struct Shared {
    instance: Instance,
    /// All that the instance has read.
    vistas: RefCell<Vec<VistaMaker>>,
}

impl<'a> Reader<'a> {
    pub fn new(script: &'a Script) -> Self {
        Self { script, shared: None, read: 0 }
    }

    pub fn answer(&mut self, vista: &Vista<'_>, told: &Knowledge) -> Output {
        if self.script.has_thrown() {
            return Output::Unknown;
        }
        let output = self.read_next(vista, told).unwrap_or_else(Output::Failed);
        if let Some(journal) = &mut *self.script.journal.borrow_mut() {
            let (log, has_failed) = (take_log(), matches!(output, Output::Failed(_)));
            if has_failed || !log.is_empty() {
                journal.add(has_failed, || Entry { log, ..Entry::default() });
            }
        }
        self.script.as_counted(output)
    }

    fn read_next(&mut self, vista: &Vista<'_>, told: &Knowledge) -> Result<Output, String> {
        let vista = self.script.vistas.borrow_mut().maker(vista).map_err(|error| error.to_string())?;
        let shared = self.up_to_date(told)?;
        let output = self.ask(&shared.instance, &vista, told);
        // A program's own object cannot be copied, so it needs no past.
        if self.script.is_sandboxed() {
            shared.vistas.borrow_mut().push(vista);
            self.read += 1;
        }
        self.shared = Some(shared);
        output
    }

    /// An instance that has read this reader's vistas, and no others.
    fn up_to_date(&self, told: &Knowledge) -> Result<Rc<Shared>, String> {
        let (seed, past) = match &self.shared {
            Some(shared) if shared.vistas.borrow().len() == self.read => return Ok(shared.clone()),
            Some(shared) => (shared.instance.seed, shared.vistas.borrow()[..self.read].to_vec()),
            None => (self.script.next_seed(), Vec::new()),
        };
        let instance = self.script.instance(seed)?;
        for vista in &past {
            self.ask(&instance, vista, told)?;
        }
        Ok(Rc::new(Shared { instance, vistas: RefCell::new(past) }))
    }

    fn ask(&self, instance: &Instance, vista: &VistaMaker, told: &Knowledge) -> Result<Output, String> {
        self.script.call(instance, "answer", &[vista.make(), values::told(told)], |said| {
            values::output(said, self.script.declared.function)
        })
    }
}
