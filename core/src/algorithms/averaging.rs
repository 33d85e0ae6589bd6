//! The usual ways to average, to compare history trees with. They send two floats, and only converge. Their agents learn
//! their degrees before they send, which the paper's model does not allow.

use super::description::{Description, Hints, LinkModel, Needs, Promise, Task};
use crate::agents::{Agent, Agents};
use crate::common::number::{self, Rational};
use crate::model::{Function, Input};
use crate::outputs::Output;
use num_traits::ToPrimitive;

pub fn metropolis() -> Description<'static> {
    let agents = Agents::passing_messages(|input, _| Metropolis { value: float(input), degree: 0.0 });
    description("Mean, Metropolis", LinkModel::TwoWay, agents)
}

pub fn push_sum() -> Description<'static> {
    let agents = Agents::passing_messages(|input, _| PushSum { sum: float(input), weight: 1.0 });
    description("Mean, push-sum", LinkModel::Either, agents)
}

fn description(title: &'static str, links: LinkModel, agents: Agents<'static>) -> Description<'static> {
    Description {
        needs: Needs { degrees_in_advance: true, ..Needs::new(links, &[]) },
        promise: Promise { converges: true, ..Promise::NONE },
        hints: Hints { usual_tries: 1_000, ..Hints::titled(title) },
        ..Description::new(Task::Value(Function::Mean, Rational::new(1.into(), 1_000_000.into())), agents)
    }
}

/// Two floats, as their bits, which can be sorted.
type Message = [u64; 2];

fn float(input: &Input) -> f64 {
    input.value.number().and_then(ToPrimitive::to_f64).unwrap_or(0.0)
}

fn estimate(value: f64) -> Output {
    number::of_float(value).map_or(Output::Unknown, |value| Output::Estimate(value.into()))
}

/// Moves towards each neighbour by their difference over 1 + the larger of their degrees.
#[derive(Clone, Copy)]
struct Metropolis {
    value: f64,
    degree: f64,
}

impl Agent for Metropolis {
    type Message = Message;

    fn learn_degree(&mut self, degree: u64) {
        self.degree = degree as f64;
    }

    fn send(&self) -> Message {
        [self.value, self.degree].map(f64::to_bits)
    }

    fn receive(&mut self, messages: &[Message]) {
        let pull = |[value, degree]: [f64; 2]| (value - self.value) / (1.0 + self.degree.max(degree));
        self.value += messages.iter().map(|message| pull(message.map(f64::from_bits))).sum::<f64>();
    }

    fn output(&self) -> Output {
        estimate(self.value)
    }

    fn bits(_: &Message) -> Option<u64> {
        Some(128)
    }

    fn copy(&self) -> Option<Self> {
        Some(*self)
    }
}

/// Divides its sum and its weight into degree + 1 equal shares, keeps one, and sends one over each link.
#[derive(Clone, Copy)]
struct PushSum {
    sum: f64,
    weight: f64,
}

impl Agent for PushSum {
    type Message = Message;

    fn learn_degree(&mut self, degree: u64) {
        self.sum /= degree as f64 + 1.0;
        self.weight /= degree as f64 + 1.0;
    }

    fn send(&self) -> Message {
        [self.sum, self.weight].map(f64::to_bits)
    }

    fn receive(&mut self, messages: &[Message]) {
        for [sum, weight] in messages.iter().map(|message| message.map(f64::from_bits)) {
            self.sum += sum;
            self.weight += weight;
        }
    }

    fn output(&self) -> Output {
        estimate(self.sum / self.weight)
    }

    fn bits(_: &Message) -> Option<u64> {
        Some(128)
    }

    fn copy(&self) -> Option<Self> {
        Some(*self)
    }
}
