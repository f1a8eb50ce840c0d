//! Shapes on a plane, measured in points, with y growing downwards.

use unicode_width::UnicodeWidthChar;

pub type Point = (f64, f64);

pub const FONT_SIZE: f64 = 9.0;
pub const LINE_HEIGHT: f64 = 11.5;
/// Room for the thickness of a stroke at the edge.
const MARGIN: f64 = 2.0;

/// How a shape is inked. Nothing is painted white, so a scene suits any background.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pen {
    Faint,
    Plain,
    Dashed,
    Heavy,
    /// A heavy outline round a light tint.
    Shaded,
    Solid,
}

impl Pen {
    pub fn thickness(self) -> f64 {
        match self {
            Pen::Faint | Pen::Solid => 0.4,
            Pen::Plain | Pen::Dashed => 0.6,
            Pen::Heavy | Pen::Shaded => 1.4,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Face {
    Regular,
    Bold,
    Italic,
}

impl Face {
    /// A label of one letter names a variable or a polynomial.
    pub fn of_label(label: &str) -> Face {
        if matches!(label.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z']) {
            Face::Italic
        } else {
            Face::Regular
        }
    }
}

#[derive(Clone, Debug)]
pub enum Shape {
    Line { points: Vec<Point>, closed: bool, pen: Pen },
    Circle { centre: Point, radius: f64, pen: Pen },
    Text { baseline: Point, text: String, anchor: Anchor, face: Face },
}

/// Its top left corner is the origin, and it grows to hold whatever is drawn.
#[derive(Debug, Default)]
pub struct Scene {
    pub width: f64,
    pub height: f64,
    pub shapes: Vec<Shape>,
}

impl Scene {
    pub fn line(&mut self, points: &[Point], pen: Pen) {
        self.path(points, false, pen);
    }

    pub fn polygon(&mut self, points: &[Point], pen: Pen) {
        self.path(points, true, pen);
    }

    pub fn rectangle(&mut self, (x, y): Point, (width, height): Point, pen: Pen) {
        self.polygon(&[(x, y), (x + width, y), (x + width, y + height), (x, y + height)], pen);
    }

    pub fn circle(&mut self, (x, y): Point, radius: f64, pen: Pen) {
        self.reach((x + radius, y + radius));
        self.shapes.push(Shape::Circle { centre: inset((x, y)), radius, pen });
    }

    /// `y` is the height of the middle of a digit.
    pub fn text(&mut self, (x, y): Point, text: &str, anchor: Anchor, face: Face) {
        if text.is_empty() {
            return;
        }
        let overhang = match anchor {
            Anchor::Start => text_width(text),
            Anchor::Middle => text_width(text) / 2.0,
            Anchor::End => 0.0,
        };
        self.reach((x + overhang, y + LINE_HEIGHT / 2.0));
        let baseline = inset((x, y + FONT_SIZE * 0.34));
        self.shapes.push(Shape::Text { baseline, text: text.to_owned(), anchor, face });
    }

    fn path(&mut self, points: &[Point], closed: bool, pen: Pen) {
        points.iter().for_each(|&point| self.reach(point));
        let points = points.iter().copied().map(inset).collect();
        self.shapes.push(Shape::Line { points, closed, pen });
    }

    fn reach(&mut self, (x, y): Point) {
        self.width = self.width.max(x + 2.0 * MARGIN);
        self.height = self.height.max(y + 2.0 * MARGIN);
    }
}

fn inset((x, y): Point) -> Point {
    (x + MARGIN, y + MARGIN)
}

/// An estimate that is generous enough for the usual serif and sans-serif fonts.
pub fn text_width(text: &str) -> f64 {
    let ems = |c: char| match c {
        ' ' | 'i' | 'j' | 'l' | '.' | ',' | ':' | ';' | '\'' => 0.33,
        'f' | 'r' | 't' | '(' | ')' | '-' => 0.42,
        'm' | 'w' | 'M' | 'W' => 0.95,
        'a'..='z' | '0'..='9' => 0.61,
        _ => 0.8 * c.width().unwrap_or(1) as f64,
    };
    text.chars().map(ems).sum::<f64>() * FONT_SIZE
}

pub fn widest<'a>(texts: impl IntoIterator<Item = &'a String>) -> f64 {
    texts.into_iter().map(|text| text_width(text)).fold(0.0, f64::max)
}

/// Adds a length to a tenth of a point, which prints briefly and the same everywhere.
pub fn push_length(text: &mut String, length: f64) {
    let tenths = (length * 10.0).round() as i64;
    let (whole, tenth) = (tenths.unsigned_abs() / 10, tenths.unsigned_abs() % 10);
    text.extend((tenths < 0).then_some('-'));
    *text += itoa::Buffer::new().format(whole);
    if tenth > 0 {
        text.extend(['.', char::from(b'0' + tenth as u8)]);
    }
}

/// Adds the two coordinates, with the three pieces of `around` before, between and after them.
pub fn push_point(text: &mut String, (x, y): Point, around: [&str; 3]) {
    *text += around[0];
    push_length(text, x);
    *text += around[1];
    push_length(text, y);
    *text += around[2];
}
