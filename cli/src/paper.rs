//! The options that suit a figure to a paper.

use crate::choices::one_of;
use clap::Args;
use history_trees_toolkit::export::{Size, centimetres};
use history_trees_toolkit::figure::Theme;

#[derive(Args)]
pub struct Paper {
    /// Lay the figure out to this width, without shrinking its text [default: at most 11.5, if it can be]
    #[arg(long, value_name = "CM", value_parser = centimetres)]
    width: Option<f64>,
    /// Keep the figure within this height [default: 18, if it can be]
    #[arg(long, value_name = "CM", value_parser = centimetres)]
    height: Option<f64>,
    #[arg(long, default_value = "light", value_parser = one_of::<Theme>())]
    pub theme: Theme,
}

impl Paper {
    pub fn size(&self) -> Size {
        Size { width: self.width, height: self.height }
    }
}
