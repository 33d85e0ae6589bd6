//! Whether an answer is right.

/// With the words for the student.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mark {
    Right(String),
    Wrong(String),
    /// A game that goes on, or an answer that is only noted.
    Open(String),
    /// Neither right nor wrong: it cannot be read, or the referee could not decide the game.
    Unsure(String),
}

impl Mark {
    pub fn words(&self) -> &str {
        let (Self::Right(words) | Self::Wrong(words) | Self::Open(words) | Self::Unsure(words)) = self;
        words
    }

    pub(super) fn of(is_right: bool, words: String) -> Self {
        if is_right { Self::Right(words) } else { Self::Wrong(words) }
    }
}
