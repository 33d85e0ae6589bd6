//! The usual ways to average, to compare history trees with. They send two floats, and only converge. Their agents learn
//! their degrees before they send, which the paper's model does not allow. `own/averaging.rs` has those agents.

use super::description::{Amounts, Averaging, Description, LinkModel, Method};

pub const METROPOLIS: Description = Description {
    name: "mean-metropolis",
    title: "Mean, Metropolis",
    amounts: Amounts::Mean,
    terminates: false,
    links: LinkModel::TwoWay,
    needs: &[],
    works_in_blocks: false,
    // They have no vistas, and promise no bound.
    think: |_| {},
    method: Method::Averaging(Averaging::Metropolis),
    bound: |_| 0,
    bound_formula: "no bound",
};

pub const PUSH_SUM: Description = Description {
    name: "mean-push-sum",
    title: "Mean, push-sum",
    links: LinkModel::Either,
    method: Method::Averaging(Averaging::PushSum),
    ..METROPOLIS
};
