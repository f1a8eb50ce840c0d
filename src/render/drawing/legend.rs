//! The key to a picture's symbols.

use super::scene::{Anchor, Face, Point, Scene, text_width};

const SYMBOL_WIDTH: f64 = 18.0;
pub const ROW_HEIGHT: f64 = 17.0;

/// Draws a symbol and its meaning to the right of a point, and returns the width taken.
pub fn entry(
    scene: &mut Scene,
    (x, y): Point,
    meaning: &str,
    symbol: impl FnOnce(&mut Scene, Point),
) -> f64 {
    symbol(scene, (x + SYMBOL_WIDTH / 2.0 - 2.0, y));
    scene.text((x + SYMBOL_WIDTH, y), meaning, Anchor::Start, Face::of_label(meaning));
    SYMBOL_WIDTH + text_width(meaning)
}
