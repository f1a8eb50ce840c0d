//! The p-by-p grid. Its frame lies half a step outside the points, where opposite edges meet.

use super::legend;
use super::scene::{Anchor, Face, Pen, Point, Scene};
use crate::picture::{Grid, Line, Role};

/// The frame's top left corner, which leaves room for the y axis and its name.
const CORNER: Point = (18.0, 13.0);
pub const ROLES: [Role; 6] =
    [Role::Curve, Role::Rival, Role::Received, Role::Corrupted, Role::Lost, Role::Misfit];

pub fn scene(grid: &Grid, labels: &[String]) -> Scene {
    let size = grid.size as f64;
    // An empty grid is drawn on by hand, and so is larger.
    let (wanted, least) = if grid.marks.is_empty() { (150.0, 15.0) } else { (105.0, 12.0) };
    let step = (wanted / size).clamp(least, 24.0).round();
    let side = step * size;
    let at = |(x, y): Point| (CORNER.0 + (x + 0.5) * step, CORNER.1 + side - (y + 0.5) * step);
    let (right, bottom) = (CORNER.0 + side, CORNER.1 + side);

    let mut scene = Scene::default();
    for value in 0..grid.size {
        let (x, y) = at((value as f64, value as f64));
        scene.line(&[(x, CORNER.1), (x, bottom)], Pen::Faint);
        scene.line(&[(CORNER.0, y), (right, y)], Pen::Faint);
        scene.text((x, bottom + 8.0), &value.to_string(), Anchor::Middle, Face::Regular);
        scene.text((CORNER.0 - 4.0, y), &value.to_string(), Anchor::End, Face::Regular);
    }
    scene.rectangle(CORNER, (side, side), Pen::Plain);
    scene.text((right + 4.0, bottom + 8.0), "x", Anchor::Start, Face::Italic);
    scene.text((CORNER.0 - 4.0, CORNER.1 - 7.0), "y", Anchor::End, Face::Italic);

    for line in &grid.lines {
        for stretch in stretches(line, grid.size) {
            scene.line(&stretch.map(at), line_pen(line.role));
        }
    }
    for mark in &grid.marks {
        symbol(&mut scene, at((mark.x as f64, mark.y as f64)), mark.role);
    }

    let shown = ROLES.into_iter().zip(labels);
    let shown = shown.filter(|(role, _)| grid.marks.iter().any(|mark| mark.role == *role));
    for (row, (role, label)) in shown.enumerate() {
        let start = (right + 16.0, CORNER.1 + (row as f64 + 0.5) * legend::ROW_HEIGHT);
        legend::entry(&mut scene, start, label, |scene, (x, y)| {
            if grid.lines.iter().any(|line| line.role == role) {
                scene.line(&[(x - 8.0, y), (x + 8.0, y)], line_pen(role));
            }
            symbol(scene, (x, y), role);
        });
    }
    scene
}

fn line_pen(role: Role) -> Pen {
    if role == Role::Rival { Pen::Dashed } else { Pen::Plain }
}

/// The shapes nest, so that all can be seen where several share a point.
pub fn symbol(scene: &mut Scene, (x, y): Point, role: Role) {
    match role {
        Role::Curve => scene.circle((x, y), 2.0, Pen::Solid),
        Role::Rival => {
            let corners = [(x - 4.4, y), (x, y - 4.4), (x + 4.4, y), (x, y + 4.4)];
            scene.polygon(&corners, Pen::Plain);
        }
        Role::Received => scene.circle((x, y), 5.8, Pen::Plain),
        Role::Corrupted | Role::Misfit => {
            scene.line(&[(x - 4.0, y - 4.0), (x + 4.0, y + 4.0)], Pen::Heavy);
            scene.line(&[(x - 4.0, y + 4.0), (x + 4.0, y - 4.0)], Pen::Heavy);
        }
        Role::Lost => scene.rectangle((x - 5.0, y - 5.0), (10.0, 10.0), Pen::Dashed),
    }
}

/// The pieces of a line between one wrap and the next, in the grid's own coordinates.
fn stretches(line: &Line, size: u64) -> Vec<[Point; 2]> {
    // Of the slopes that meet the same points, the gentlest wraps least.
    let falls = line.slope > size / 2;
    let size = size as f64;
    let slope = line.slope as f64 - if falls { size } else { 0.0 };
    let (low, high) = (-0.5, size - 0.5);
    if line.slope == 0 {
        return vec![[(low, line.intercept as f64), (high, line.intercept as f64)]];
    }
    let wraps = slope.abs() as i32 + 1;
    let stretch = |wrap: i32| {
        let intercept = line.intercept as f64 + f64::from(wrap) * size;
        let [a, b] = [low, high].map(|y| (y - intercept) / slope);
        let (from, to) = (a.min(b).max(low), a.max(b).min(high));
        (from < to).then(|| [from, to].map(|x| (x, slope * x + intercept)))
    };
    (-wraps..=wraps).filter_map(stretch).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrapped_line_meets_each_of_its_points() {
        for (slope, intercept) in (0..7).flat_map(|slope| (0..7).map(move |b| (slope, b))) {
            let pieces = stretches(&Line { slope, intercept, role: Role::Curve }, 7);
            for x in 0..7 {
                let (x, y) = (x as f64, ((slope * x + intercept) % 7) as f64);
                let [(x0, y0), (x1, y1)] =
                    *pieces.iter().find(|[from, to]| from.0 < x && x < to.0).unwrap();
                assert!((y0 + (y1 - y0) * (x - x0) / (x1 - x0) - y).abs() < 1e-9);
            }
        }
    }
}
