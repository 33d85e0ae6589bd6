//! The algorithm that an example is about, where that is not the one that its network would get anyway.

use super::example::Example;
use crate::algorithms::Algorithm;
use crate::algorithms::Algorithm::*;
use crate::model::Function;

impl Example {
    /// The algorithm that it names, if any.
    pub fn algorithm(&self) -> Option<Algorithm> {
        Some(match self.family.id {
            "first-tree" | "hidden-agents" | "patient-liar" | "lower-bound" | "looped-path"
            | "leaders-unknown" | "multiset-only" => MultisetStabilizing,
            "lower-bound-diameter" => FrequencyTerminatingDiameter,
            "tau-unknown-same-n" | "no-bound" => FrequencyTerminating,
            "one-way-count" => MultisetDirected,
            "one-way-stop" | "lower-bound-leaders-only" | "lower-bound-several-leaders" => MultisetOptimal,
            "stop-early" => MultisetEarly,
            "listing-3-flaw" => MultisetTerminatingAsPrinted,
            "restart" => FrequencySelfStabilizingBounded,
            "finite-memory" => FrequencyFiniteState,
            "election" | "no-election" => ElectionStabilizing,
            "small-messages" => CountCongested,
            _ => return None,
        })
    }

    /// The function that it is about.
    pub fn function(&self) -> Function {
        match self.family.id {
            "average-consensus"
            | "lower-bound-average"
            | "lower-bound-diameter"
            | "tau-unknown-same-n"
            | "no-bound"
            | "slow-averaging"
            | "restart"
            | "finite-memory"
            | "sleep" => Function::Mean,
            "no-leader" | "multiset-only" | "minimum-base" => Function::Inputs,
            _ => Function::Count,
        }
    }
}
