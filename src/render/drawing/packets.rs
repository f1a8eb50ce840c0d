//! Packets as rows of boxes. Columns that do not fit continue in another band below.

use super::legend;
use super::scene::{Anchor, Face, Pen, Point, Scene, widest};
use crate::picture::{Fate, Packets};

const BOX_HEIGHT: f64 = 19.0;
const HEADING_HEIGHT: f64 = 13.0;
const GAP: f64 = 4.0;
const BAND_GAP: f64 = 8.0;

pub fn scene(packets: &Packets, labels: &[String], room: f64) -> Scene {
    let (headings, meanings) = labels.split_at(labels.len().min(packets.rows.len() + 1));
    let heading = |row: usize| headings.get(row).map_or("", String::as_str);
    let left = widest(headings) + 8.0;
    let all = || packets.rows.iter().flatten();
    let width = (widest(all().map(|packet| &packet.text).chain(&packets.xs)) + 8.0).max(BOX_HEIGHT);

    let count = packets.xs.len();
    let fitting = (((room - left) / (width + GAP)) as usize).max(1);
    let per_band = count.div_ceil(count.div_ceil(fitting));

    let mut scene = Scene::default();
    let mut top = 0.0;
    for first in (0..count).step_by(per_band) {
        let columns = first..count.min(first + per_band);
        let edge = |column: usize| left + (column - first) as f64 * (width + GAP);
        scene.text((left - 8.0, top + 5.0), heading(0), Anchor::End, Face::of_label(heading(0)));
        for column in columns.clone() {
            let middle = (edge(column) + width / 2.0, top + 5.0);
            scene.text(middle, &packets.xs[column], Anchor::Middle, Face::Regular);
        }
        top += HEADING_HEIGHT;
        for (index, row) in packets.rows.iter().enumerate() {
            let y = top + BOX_HEIGHT / 2.0;
            let name = heading(index + 1);
            scene.text((left - 8.0, y), name, Anchor::End, Face::of_label(name));
            for column in columns.clone() {
                let packet = &row[column];
                scene.rectangle((edge(column), top), (width, BOX_HEIGHT), pen(packet.fate));
                let face = if packet.fate == Fate::Corrupted { Face::Bold } else { Face::Regular };
                scene.text((edge(column) + width / 2.0, y), &packet.text, Anchor::Middle, face);
            }
            top += BOX_HEIGHT + GAP;
        }
        top += BAND_GAP;
    }

    let mut x = left;
    for (fate, meaning) in [Fate::Corrupted, Fate::Lost].into_iter().zip(meanings) {
        if all().any(|packet| packet.fate == fate) {
            let sample = |scene: &mut Scene, (x, y): Point| {
                scene.rectangle((x - 4.5, y - 4.5), (9.0, 9.0), pen(fate));
            };
            x += legend::entry(&mut scene, (x - 2.5, top + 2.0), meaning, sample) + 10.0;
        }
    }
    scene
}

fn pen(fate: Fate) -> Pen {
    match fate {
        Fate::Intact => Pen::Plain,
        Fate::Corrupted => Pen::Shaded,
        Fate::Lost => Pen::Dashed,
    }
}
