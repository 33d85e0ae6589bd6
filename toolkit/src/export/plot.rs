//! The laboratory's plots, fitted to a size.

use super::sheet::Sheet;
use super::size::{Room, Size};
use super::{Format, tikz};
use crate::figure::plot::Plot;
use crate::figure::{Theme, svg};
use history_trees_core::Error;
use history_trees_core::common::geometry::Point;

pub fn plot_sheet(plot: &Plot, size: Size) -> Result<Sheet, Error> {
    let fit = |room: Room| {
        let mut plot = Plot { size: Point::new(room.most.x, 0.0), ..plot.clone() };
        let least = plot.least_size();
        plot.size.y = (least.y + 0.4 * plot.size.x).min(room.most.y);
        (plot.size.x.is_finite() && plot.size.x >= least.x && plot.size.y >= least.y).then_some(plot)
    };
    let plot = size
        .first_fit(fit)
        .ok_or_else(|| Error::new(size.shortfall(|size| size.first_fit(fit).is_some())))?;
    Ok(Sheet::of(plot.figure(), None))
}

/// The plot as a whole file: TikZ if that is the format, and otherwise SVG.
pub fn plot_text(plot: &Plot, format: Format, size: Size, theme: Theme) -> Result<String, Error> {
    let sheet = plot_sheet(plot, size)?;
    match format {
        Format::Tikz => tikz::document(&sheet, plot.y_label, theme),
        _ => Ok(svg::document(&sheet.figure(), plot.y_label, theme)),
    }
}
