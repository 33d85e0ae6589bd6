use super::Network;
use super::clocks::Clocks;
use super::connectivity::disconnectivity;
use crate::common::{Error, Resumable, limits};
use alloc::sync::Arc;
use inherent::inherent;
use serde::{Deserialize, Serialize};

/// How well a network connects. Both hold for every window of an endless network, or every window that
/// fits in a finite one, and may not exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Connectivity {
    /// The dynamic disconnectivity τ.
    pub tau: Option<usize>,
    /// The dynamic diameter d: the most rounds that news takes from any agent to any other.
    pub diameter: Option<usize>,
}

/// Finds the [`Connectivity`] a round at a time, in O(n × links) time and O(n²) space.
#[derive(Debug)]
pub struct ConnectivityScan {
    network: Arc<Network>,
    tau: Option<usize>,
    clocks: Clocks,
    round: usize,
    diameter: usize,
    work: u64,
}

impl ConnectivityScan {
    pub(crate) fn of_network(network: Arc<Network>) -> Self {
        let (tau, clocks) = (disconnectivity(&network), Clocks::new(network.agents));
        Self { network, tau, clocks, round: 0, diameter: 1, work: 0 }
    }

    /// The round that the scan has reached.
    pub fn round(&self) -> usize {
        self.round
    }

    /// τ, and a lower bound on d.
    pub fn so_far(&self) -> Connectivity {
        Connectivity { tau: self.tau, diameter: self.tau.map(|_| self.diameter) }
    }
}

#[inherent]
impl Resumable for ConnectivityScan {
    type Outcome = Connectivity;

    /// Looks at one more round, and returns the facts once they are certain.
    ///
    /// # Errors
    ///
    /// If that passes the limit on work.
    pub fn advance(&mut self) -> Result<Option<Connectivity>, Error> {
        let (network, tau) = (&self.network, self.tau);
        if tau.is_none() || network.agents == 1 {
            return Ok(Some(Connectivity { tau, diameter: tau }));
        }
        if network.last_round() == Some(self.round) {
            return Ok(Some(Connectivity {
                tau,
                diameter: Some(self.diameter).filter(|&d| d <= self.round),
            }));
        }
        // Later windows of an endless network repeat earlier ones.
        if self.clocks.heard_everywhere() >= network.rounds.len() && network.repeat > 0 {
            return Ok(Some(Connectivity { tau, diameter: Some(self.diameter) }));
        }
        self.work += self.clocks.advance(network.window(self.round, 1));
        limits::WORK.check(self.work).map_err(|error| error.within("finding the dynamic diameter"))?;
        self.round += 1;
        // The oldest news that is still travelling needs at least one more round.
        self.diameter = self.diameter.max(self.round + 1 - self.clocks.heard_everywhere());
        Ok(None)
    }

    /// See [`Resumable::finish`].
    pub fn finish(&mut self) -> Result<Connectivity, Error>;
}
