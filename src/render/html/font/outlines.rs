//! A `CFF ` table with only some glyphs drawn. It is keyed by CID, which needs no glyph names.

use std::collections::BTreeSet;

use ttf_parser::{Face, GlyphId, OutlineBuilder};

use super::shorts;
use super::woff::word;

const LINE_TO: u8 = 5;
const CURVE_TO: u8 = 8;
const END: u8 = 14;
const MOVE_TO: u8 = 21;

const FONT_BOX: &[u8] = &[5];
const CHARSET: &[u8] = &[15];
const CHAR_STRINGS: &[u8] = &[17];
const PRIVATE: &[u8] = &[18];
const DEFAULT_WIDTH: &[u8] = &[20];
const ORDERING: &[u8] = &[12, 30];
const CID_COUNT: &[u8] = &[12, 34];
const FONT_DICTS: &[u8] = &[12, 36];
const FONT_SELECT: &[u8] = &[12, 37];
/// The strings before this one are built into the format.
const FIRST_STRING: i32 = 391;

pub fn table(face: &Face, kept: &BTreeSet<GlyphId>, name: &str) -> Vec<u8> {
    let count = face.number_of_glyphs();
    let drawn = |glyph| if kept.contains(&glyph) { draw(face, glyph) } else { vec![END] };
    let char_strings = index(&Vec::from_iter((0..count).map(GlyphId).map(drawn)));
    // Each is one range that covers every glyph.
    let charset = [vec![2], shorts([1, usize::from(count) - 2])].concat();
    let select = [vec![3], shorts([1, 0]), vec![0], shorts([usize::from(count)])].concat();
    let private = entry(&[0], DEFAULT_WIDTH);
    let edges = face.global_bounding_box();
    let edges = [edges.x_min, edges.y_min, edges.x_max, edges.y_max].map(i32::from);

    // Offsets have a fixed width, so the head's length does not depend on them.
    let head = |[charset, select, char_strings, _, font_dicts]: [i32; 5]| {
        let top = [
            entry(&[FIRST_STRING, FIRST_STRING + 1, 0], ORDERING),
            entry(&edges, FONT_BOX),
            entry(&[count.into()], CID_COUNT),
            entry(&[charset], CHARSET),
            entry(&[select], FONT_SELECT),
            entry(&[char_strings], CHAR_STRINGS),
            entry(&[font_dicts], FONT_DICTS),
        ];
        let strings = index(&["Adobe".into(), "Identity".into()]);
        let no_subroutines = shorts([0]);
        [vec![1, 0, 4, 4], index(&[name.into()]), index(&[top.concat()]), strings, no_subroutines]
            .concat()
    };
    let mut end = head([0; 5]).len();
    let lengths = [charset.len(), select.len(), char_strings.len(), private.len(), 0];
    let offsets = lengths.map(|length| {
        end += length;
        (end - length) as i32
    });
    let font_dicts = index(&[entry(&[private.len() as i32, offsets[3]], PRIVATE)]);
    [head(offsets), charset, select, char_strings, private, font_dicts].concat()
}

/// One entry of a dictionary.
fn entry(operands: &[i32], operator: &[u8]) -> Vec<u8> {
    let numbers = operands.iter().flat_map(|n| [29].into_iter().chain(n.to_be_bytes()));
    numbers.chain(operator.iter().copied()).collect()
}

/// The format's list of byte strings.
fn index(items: &[Vec<u8>]) -> Vec<u8> {
    let (mut bytes, mut offset) = ([shorts([items.len()]), vec![3, 0, 0, 1]].concat(), 1);
    for item in items {
        offset += item.len();
        bytes.extend(&word(offset)[1..]);
    }
    [bytes, items.concat()].concat()
}

fn draw(face: &Face, glyph: GlyphId) -> Vec<u8> {
    let mut pen = Pen::default();
    pen.number(face.glyph_hor_advance(glyph).unwrap_or(0).into());
    face.outline_glyph(glyph, &mut pen);
    pen.program.push(END);
    pen.program
}

/// Writes a glyph's program, in which each point is given from the one before.
#[derive(Default)]
struct Pen {
    program: Vec<u8>,
    at: (f32, f32),
}

impl Pen {
    fn number(&mut self, n: f32) {
        if n.fract() != 0.0 {
            self.program.push(255);
            self.program.extend(((n * 65536.0).round() as i32).to_be_bytes());
        } else if n.abs() <= 107.0 {
            self.program.push((n + 139.0) as u8);
        } else if n.abs() <= 1131.0 {
            let [high, low] = (n.abs() as u16 - 108).to_be_bytes();
            self.program.extend([high + if n > 0.0 { 247 } else { 251 }, low]);
        } else {
            self.program.push(28);
            self.program.extend((n as i16).to_be_bytes());
        }
    }

    fn through(&mut self, points: &[(f32, f32)], operator: u8) {
        for &(x, y) in points {
            self.number(x - self.at.0);
            self.number(y - self.at.1);
            self.at = (x, y);
        }
        self.program.push(operator);
    }
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.through(&[(x, y)], MOVE_TO);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.through(&[(x, y)], LINE_TO);
    }

    fn quad_to(&mut self, _: f32, _: f32, _: f32, _: f32) {
        unreachable!("CFF outlines are cubic");
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.through(&[(x1, y1), (x2, y2), (x, y)], CURVE_TO);
    }

    fn close(&mut self) {}
}
