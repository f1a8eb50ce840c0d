//! Where a cell shows a person something other than its stored value, which is all that calamine
//! gives: a superscript, a number's leading zeros, a formula that was never worked out.

use std::collections::HashMap;
use std::io::Cursor;
use std::sync::Arc;

use super::xml::{Archive, Failure, Piece, file, walk};

#[derive(Clone)]
pub enum Look {
    /// With `^` and `_` for what was raised and lowered.
    Runs {
        text: Arc<str>,
        is_struck: bool,
    },
    /// A number format, in which each `0` stands for a digit.
    Padded(Arc<str>),
    Uncalculated(String),
}

impl Look {
    pub fn shown(&self, stored: String) -> String {
        match self {
            Look::Runs { text, .. } => text.to_string(),
            Look::Padded(format) if stored.bytes().all(|byte| byte.is_ascii_digit()) => {
                padded(&stored, format)
            }
            Look::Padded(_) => stored,
            Look::Uncalculated(formula) => format!("={formula}"),
        }
    }

    pub fn doubt(&self) -> Option<&'static str> {
        match self {
            Look::Runs { is_struck: true, .. } => Some("some of this cell is struck out"),
            Look::Uncalculated(_) => Some("this cell holds a formula that was never calculated"),
            _ => None,
        }
    }
}

pub struct Looks<'a> {
    archive: Archive<'a>,
    /// Each worksheet's file, by its name.
    files: HashMap<String, String>,
    /// By their numbers.
    strings: HashMap<usize, Look>,
    styles: HashMap<usize, Look>,
    /// Programs that cannot calculate store 0 for each formula, and ask for it to be done on opening.
    awaits_calculation: bool,
}

impl<'a> Looks<'a> {
    pub fn of(bytes: &'a [u8]) -> Result<Looks<'a>, Failure> {
        let mut archive = Archive::new(Cursor::new(bytes))?;
        let (mut targets, mut files, mut awaits_calculation) =
            (HashMap::new(), HashMap::new(), false);
        walk(&file(&mut archive, "xl/_rels/workbook.xml.rels")?, |piece| {
            if let Piece::Open("Relationship", tag) = piece {
                targets.extend(tag.get("Id").zip(tag.get("Target")));
            }
        })?;
        walk(&file(&mut archive, "xl/workbook.xml")?, |piece| match piece {
            Piece::Open("sheet", tag) => {
                let target = tag.get("id").and_then(|id| targets.get(&id));
                let path =
                    target.map(|to| to.strip_prefix('/').map_or(format!("xl/{to}"), Into::into));
                files.extend(tag.get("name").zip(path));
            }
            Piece::Open("calcPr", tag) => {
                awaits_calculation =
                    matches!(tag.get("fullCalcOnLoad").as_deref(), Some("1" | "true"));
            }
            _ => {}
        })?;
        let strings = strings(&file(&mut archive, "xl/sharedStrings.xml")?)?;
        let styles = styles(&file(&mut archive, "xl/styles.xml")?)?;
        Ok(Looks { archive, files, strings, styles, awaits_calculation })
    }

    /// By row and column, from 0.
    pub fn in_sheet(&mut self, name: &str) -> Result<HashMap<(u32, u32), Look>, Failure> {
        let mut looks = HashMap::new();
        let xml = file(&mut self.archive, self.files.get(name).map_or("", String::as_str))?;
        let has_own = ["f>", "<f ", ":f ", "rPr>"].iter().any(|sign| xml.contains(sign));
        if !has_own && self.strings.is_empty() && self.styles.is_empty() {
            return Ok(looks);
        }
        let (mut row, mut next_row, mut column, mut cell) = (0_u32, 0, 0, Cell::default());
        walk(&xml, |piece| match piece {
            Piece::Open("row", tag) => {
                row = tag.number("r").map_or(next_row, |number| (number as u32).wrapping_sub(1));
                (next_row, column) = (row.wrapping_add(1), 0);
            }
            Piece::Open("c", tag) => {
                column = tag.get("r").and_then(|own| column_of(&own)).unwrap_or(column);
                cell = Cell { kind: tag.get("t"), style: tag.number("s"), ..Cell::default() };
            }
            Piece::Close("c") => {
                looks.extend(self.look(std::mem::take(&mut cell)).map(|own| ((row, column), own)));
                column = column.wrapping_add(1);
            }
            piece => cell.read(piece),
        })?;
        Ok(looks)
    }

    fn look(&self, cell: Cell) -> Option<Look> {
        let is_text = cell.kind.as_deref() == Some("str") && cell.has_value;
        let is_blank =
            cell.value.is_empty() && !is_text || cell.value == "0" && self.awaits_calculation;
        match (cell.formula, cell.kind.as_deref()) {
            (Some(formula), _) if is_blank => Some(Look::Uncalculated(formula)),
            (_, Some("s")) => self.strings.get(&cell.value.parse().ok()?).cloned(),
            (_, Some("inlineStr")) => cell.runs.look(),
            (_, None | Some("n")) if !cell.value.is_empty() => {
                self.styles.get(&cell.style?).cloned()
            }
            _ => None,
        }
    }
}

#[derive(Default)]
struct Cell {
    kind: Option<String>,
    style: Option<usize>,
    formula: Option<String>,
    value: String,
    has_value: bool,
    runs: Runs,
    inside: Option<Field>,
}

#[derive(Clone, Copy)]
enum Field {
    Formula,
    Value,
}

impl Cell {
    fn read(&mut self, piece: Piece) {
        match (piece, self.inside) {
            (Piece::Open("f", _), _) => {
                (self.inside, self.formula) = (Some(Field::Formula), Some(String::new()))
            }
            (Piece::Open("v", _), _) => (self.inside, self.has_value) = (Some(Field::Value), true),
            (Piece::Text(text), Some(Field::Formula)) => {
                *self.formula.get_or_insert_default() += text
            }
            (Piece::Text(text), Some(Field::Value)) => self.value += text,
            (Piece::Close("f" | "v"), _) => self.inside = None,
            (piece, _) => self.runs.read(piece),
        }
    }
}

/// A cell's text, in pieces that each have their own look.
#[derive(Default)]
struct Runs {
    /// Each with the sign that says where it stands, if not on the line.
    done: Vec<(Option<char>, String)>,
    sign: Option<char>,
    is_struck: bool,
    is_in_text: bool,
    is_in_pronunciation: bool,
}

impl Runs {
    fn read(&mut self, piece: Piece) {
        match piece {
            Piece::Open("r", _) => self.sign = None,
            Piece::Open("vertAlign", tag) => {
                self.sign = match tag.get("val").as_deref() {
                    Some("superscript") => Some('^'),
                    Some("subscript") => Some('_'),
                    _ => None,
                };
            }
            Piece::Open("strike", tag) => {
                self.is_struck |= !matches!(tag.get("val").as_deref(), Some("0" | "false"));
            }
            Piece::Open("rPh", _) => self.is_in_pronunciation = true,
            Piece::Open("t", _) => self.is_in_text = !self.is_in_pronunciation,
            Piece::Close("t") => self.is_in_text = false,
            Piece::Text(text) if self.is_in_text => match self.done.last_mut() {
                Some((sign, own)) if *sign == self.sign => *own += text,
                _ => self.done.push((self.sign, text.to_owned())),
            },
            _ => {}
        }
    }

    fn look(self) -> Option<Look> {
        if !self.is_struck && self.done.iter().all(|(sign, _)| sign.is_none()) {
            return None;
        }
        let mut text = String::new();
        for (index, (sign, run)) in self.done.iter().enumerate() {
            let (core, next) = (run.trim(), self.done.get(index + 1).map_or("", |(_, next)| next));
            let is_digit = |c: char| c.is_ascii_digit();
            let space = &run[run.trim_end().len()..];
            text += &match sign {
                Some(_) if ["", "st", "nd", "rd", "th"].contains(&core) => run.clone(),
                Some(sign) if core.chars().all(is_digit) && !next.starts_with(is_digit) => {
                    format!("{sign}{core}{space}")
                }
                Some(sign) => format!("{sign}{{{core}}}{space}"),
                None => run.clone(),
            };
        }
        Some(Look::Runs { text: text.replace("_x000D_", "").into(), is_struck: self.is_struck })
    }
}

fn strings(xml: &str) -> Result<HashMap<usize, Look>, Failure> {
    let (mut looks, mut runs, mut count) = (HashMap::new(), Runs::default(), 0);
    if xml.contains("rPr>") {
        walk(xml, |piece| match piece {
            Piece::Close("si") => {
                looks.extend(std::mem::take(&mut runs).look().map(|look| (count, look)));
                count += 1;
            }
            piece => runs.read(piece),
        })?;
    }
    Ok(looks)
}

/// The styles of cells whose format pads a whole number, as `000` and `"S"00-000` do.
fn styles(xml: &str) -> Result<HashMap<usize, Look>, Failure> {
    let (mut formats, mut looks, mut count) = (HashMap::new(), HashMap::new(), None);
    walk(xml, |piece| match piece {
        Piece::Open("numFmt", tag) => {
            let code = tag.get("formatCode").and_then(|code| padding(&code));
            formats.extend(tag.number("numFmtId").zip(code));
        }
        Piece::Open("cellXfs", _) => count = Some(0),
        Piece::Close("cellXfs") => count = None,
        Piece::Open("xf", tag) => {
            let format = tag.number("numFmtId").and_then(|id| formats.get(&id));
            looks.extend(count.zip(format.cloned().map(Look::Padded)));
            count = count.map(|count| count + 1);
        }
        _ => {}
    })?;
    Ok(looks)
}

fn padding(code: &str) -> Option<Arc<str>> {
    let mut pieces = code.split(';').next()?.split('"').zip([false, true].into_iter().cycle());
    let is_plain = |(piece, is_quoted): (&str, bool)| match is_quoted {
        true => !piece.contains('0'),
        false => piece
            .split('\\')
            .zip(0..)
            .all(|(own, n)| own.chars().skip(n.min(1)).all(|c| "0-".contains(c))),
    };
    let format = code.split(';').next()?.replace(['"', '\\'], "");
    (format.contains("00") && format.len() <= 40 && pieces.all(is_plain)).then(|| format.into())
}

/// The first `0` of `format` takes any digits that are left over.
fn padded(digits: &str, format: &str) -> String {
    let places = format.matches('0').count();
    let digits = format!("{digits:0>places$}");
    let (first, rest) = digits.split_at(digits.len() - places + 1);
    let mut fillings = [first].into_iter().chain((0..rest.len()).map(|at| &rest[at..=at]));
    let literals = format.split('0');
    literals.flat_map(|literal| [literal, fillings.next().unwrap_or_default()]).collect()
}

/// 27 for `AB3`.
fn column_of(reference: &str) -> Option<u32> {
    let letters = reference.bytes().take_while(u8::is_ascii_alphabetic).take(3);
    let number =
        letters.fold(0, |sum, letter| sum * 26 + u32::from(letter.to_ascii_uppercase() - b'@'));
    number.checked_sub(1)
}
