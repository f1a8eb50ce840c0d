//! A picture is laid out once, as a scene of shapes, which SVG and TikZ then only copy.

mod grid;
mod legend;
mod packets;
mod plot;
mod scene;
mod svg;
mod tikz;
mod tree;

use crate::fault::Fault;
use crate::picture::{Figure, Picture};
use scene::Scene;

/// The width, in points, that a picture on a screen keeps within.
const SCREEN_ROOM: f64 = 400.0;

/// An `<svg>` element on one line, in the colour of the text around it.
pub fn svg(figure: &Figure) -> Result<String, Fault> {
    Ok(svg::element(&lay_out(figure, SCREEN_ROOM)?, &figure.alt, svg::Backdrop::Page))
}

/// An image that stands alone, black on white.
pub fn svg_file(figure: &Figure) -> Result<String, Fault> {
    Ok(svg::element(&lay_out(figure, SCREEN_ROOM)?, &figure.alt, svg::Backdrop::White) + "\n")
}

/// A `tikzpicture` that keeps within `room` points where it can. `escape` turns text into TeX.
pub fn tikz(figure: &Figure, room: f64, escape: fn(&str) -> String) -> Result<String, Fault> {
    Ok(tikz::picture(&lay_out(figure, room)?, escape))
}

fn lay_out(figure: &Figure, room: f64) -> Result<Scene, Fault> {
    figure.validate()?;
    Ok(match &figure.picture {
        Picture::Grid(grid) => grid::scene(grid, &figure.labels),
        Picture::Plot(plot) => plot::scene(plot, &figure.labels),
        Picture::Packets(packets) => packets::scene(packets, &figure.labels, room),
        Picture::Tree(tree) => tree::scene(tree, room),
    })
}
