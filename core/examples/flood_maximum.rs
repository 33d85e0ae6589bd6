//! An agent that passes messages of its own: it sends the largest input that it has heard of.

use history_trees_core::{Agent, Error, Function, Output, OwnAlgorithm, Scenario, Value};

struct Largest(Value);

impl Agent for Largest {
    type Message = Value;

    fn send(&self) -> Value {
        self.0.clone()
    }

    fn receive(&mut self, messages: &[Value]) {
        self.0 = messages.iter().fold(&self.0, Ord::max).clone();
    }

    fn output(&self) -> Output {
        Output::Estimate(self.0.clone().into())
    }
}

fn main() -> Result<(), Error> {
    let flooding = OwnAlgorithm::of_agents(Function::Maximum, |input, _| Largest(input.value.clone()));
    let report = flooding.report(&Scenario::example("path,n=5,inputs=5")?, None)?;
    let right_from: Vec<_> = report.outputs.iter().filter_map(|agent| agent.correct_from).collect();
    println!("{right_from:?}");
    Ok(())
}
