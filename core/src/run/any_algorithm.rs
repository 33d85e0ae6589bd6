use crate::algorithms::{Algorithm, Method, OwnAlgorithm};
use crate::model::{Function, Told};

/// A built-in algorithm or your own. Runs and searches take either, and convert by themselves.
#[derive(Clone)]
#[non_exhaustive]
pub enum AnyAlgorithm<'a> {
    /// One of the catalogue.
    BuiltIn(Algorithm),
    /// Yours.
    Own(OwnAlgorithm<'a>),
}

impl AnyAlgorithm<'_> {
    pub(crate) fn needs(&self) -> &[Told] {
        match self {
            Self::BuiltIn(algorithm) => algorithm.needs(),
            Self::Own(algorithm) => &algorithm.needs,
        }
    }

    /// Whether it promises to recover from any fault.
    pub(crate) fn recovers(&self) -> bool {
        match self {
            Self::BuiltIn(algorithm) => algorithm.recovers(),
            Self::Own(algorithm) => algorithm.traits.is_self_stabilizing,
        }
    }

    pub(crate) fn elects(&self) -> bool {
        match self {
            Self::BuiltIn(algorithm) => algorithm.elects(),
            Self::Own(algorithm) => algorithm.function == Function::Election,
        }
    }

    pub(crate) fn method(&self) -> Method {
        match self {
            Self::BuiltIn(algorithm) => algorithm.description().method,
            Self::Own(_) => Method::Other,
        }
    }
}

impl From<Algorithm> for AnyAlgorithm<'_> {
    fn from(algorithm: Algorithm) -> Self {
        Self::BuiltIn(algorithm)
    }
}

impl<'a> From<OwnAlgorithm<'a>> for AnyAlgorithm<'a> {
    fn from(algorithm: OwnAlgorithm<'a>) -> Self {
        Self::Own(algorithm)
    }
}

impl<'a> From<&OwnAlgorithm<'a>> for AnyAlgorithm<'a> {
    fn from(algorithm: &OwnAlgorithm<'a>) -> Self {
        Self::Own(algorithm.clone())
    }
}
