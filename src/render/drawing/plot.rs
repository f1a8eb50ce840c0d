//! A polynomial over the reals, drawn as a curve through its points.

use super::grid::{ROLES, symbol};
use super::legend;
use super::scene::{Anchor, Face, Pen, Point, Scene, widest};
use crate::picture::{Plot, Role};

const SIZE: Point = (130.0, 105.0);
const TOP: f64 = 13.0;
const SAMPLES: usize = 80;
/// About this many gaps between the lines on each axis.
const GAPS: f64 = 5.0;

/// A stretch of one axis that starts and ends on a round number.
struct Axis {
    low: f64,
    high: f64,
    step: f64,
}

impl Axis {
    /// Holds these values, with a little room beyond them.
    fn round(values: impl Iterator<Item = f64> + Clone) -> Axis {
        let (low, high) =
            (values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max));
        let span = if high - low < 1e-6 { 2.0 } else { high - low };
        let unit = 10_f64.powi((span / GAPS).log10().floor() as i32);
        let steps = [1.0, 2.0, 5.0, 10.0].map(|multiple| multiple * unit);
        let step = steps.into_iter().find(|step| span / step <= GAPS).unwrap_or(10.0 * unit);
        // Whole-number points read best on whole-number lines.
        let step = if span >= 1.0 { step.max(1.0) } else { step };
        let margin = span / 12.0;
        Axis {
            low: ((low - margin) / step).floor() * step,
            high: ((high + margin) / step).ceil() * step,
            step,
        }
    }

    fn ticks(&self) -> impl Iterator<Item = f64> {
        (0..=((self.high - self.low) / self.step).round() as u32)
            .map(|count| self.low + f64::from(count) * self.step)
    }

    fn share(&self, value: f64) -> f64 {
        (value - self.low) / (self.high - self.low)
    }
}

fn label(value: f64) -> String {
    ((value * 1e8).round() / 1e8 + 0.0).to_string().replace('-', "−")
}

pub fn scene(plot: &Plot, labels: &[String]) -> Scene {
    let value = |x: f64| plot.coefficients.iter().rev().fold(0.0, |sum, c| sum * x + c);
    let spread = |low: f64, high: f64| {
        (0..=SAMPLES).map(move |i| low + (high - low) * i as f64 / SAMPLES as f64)
    };
    let xs = plot.marks.iter().map(|mark| mark.x);
    let between = spread(xs.clone().fold(f64::MAX, f64::min), xs.clone().fold(f64::MIN, f64::max));
    let heights = between.map(value).map(|y| y.clamp(-1e9, 1e9));
    let (across, up) =
        (Axis::round(xs), Axis::round(plot.marks.iter().map(|mark| mark.y).chain(heights)));
    let left = widest(&up.ticks().map(label).collect::<Vec<_>>()) + 6.0;
    let (right, bottom) = (left + SIZE.0, TOP + SIZE.1);
    let at = |(x, y): Point| (left + across.share(x) * SIZE.0, bottom - up.share(y) * SIZE.1);

    let mut scene = Scene::default();
    let pen =
        |tick: f64, axis: &Axis| if tick.abs() < axis.step / 2.0 { Pen::Plain } else { Pen::Faint };
    let is_crowded = widest(&across.ticks().map(label).collect::<Vec<_>>())
        > SIZE.0 / across.ticks().count() as f64;
    for (index, tick) in across.ticks().enumerate() {
        let x = at((tick, 0.0)).0;
        scene.line(&[(x, TOP), (x, bottom)], pen(tick, &across));
        if !is_crowded || index % 3 == 1 {
            scene.text((x, bottom + 8.0), &label(tick), Anchor::Middle, Face::Regular);
        }
    }
    for tick in up.ticks() {
        let y = at((0.0, tick)).1;
        scene.line(&[(left, y), (right, y)], pen(tick, &up));
        scene.text((left - 4.0, y), &label(tick), Anchor::End, Face::Regular);
    }
    scene.text((right + 9.0, bottom + 8.0), "x", Anchor::Start, Face::Italic);
    scene.text((left + 3.0, TOP - 7.0), "y", Anchor::Start, Face::Italic);

    let curve: Vec<Point> = spread(across.low, across.high).map(|x| (x, value(x))).collect();
    let is_inside = |point: &Point| (up.low..=up.high).contains(&point.1);
    for stretch in curve.split(|point| !is_inside(point)).filter(|stretch| stretch.len() > 1) {
        scene.line(&stretch.iter().copied().map(at).collect::<Vec<_>>(), Pen::Heavy);
    }
    for mark in &plot.marks {
        symbol(&mut scene, at((mark.x, mark.y)), mark.role);
    }

    let is_shown =
        |role: Role| role == Role::Curve || plot.marks.iter().any(|mark| mark.role == role);
    for (row, (role, label)) in
        ROLES.into_iter().zip(labels).filter(|(role, _)| is_shown(*role)).enumerate()
    {
        let start = (right + 16.0, TOP + (row as f64 + 0.5) * legend::ROW_HEIGHT);
        legend::entry(&mut scene, start, label, |scene, (x, y)| match role {
            Role::Curve => scene.line(&[(x - 8.0, y), (x + 8.0, y)], Pen::Heavy),
            _ => symbol(scene, (x, y), role),
        });
    }
    scene
}
