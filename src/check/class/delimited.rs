//! The rows of CSV and its relatives. An unclosed quotation mark spoils one row, not the rest.

use std::cmp::Reverse;
use std::io::{Read, Take};

use csv::{Reader, ReaderBuilder, StringRecord, WriterBuilder};

use super::row::{Condition, HEAD_ROWS, MAX_COLUMNS, Row};

const DELIMITERS: [u8; 4] = [b',', b'\t', b';', b'|'];
const MAX_ROW_BYTES: usize = 4 << 20;
const SAMPLE_BYTES: usize = 256 << 10;

/// The delimiter that gives the best row of titles, and whether that has two known titles or more.
pub fn choose(text: &str, likeness: impl Fn(&[String]) -> usize) -> (u8, bool) {
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let fit = |delimiter: u8| {
        let top = rows(sample, delimiter).filter(|row| !row.is_blank()).take(HEAD_ROWS + 1);
        let best =
            top.map(|row| (likeness(&row.cells), Reverse(row.number), row.cells.len())).max();
        best.map_or((0, 0), |(likeness, _, width)| (likeness, width))
    };
    let present =
        DELIMITERS.into_iter().rev().filter(|&delimiter| sample.contains(char::from(delimiter)));
    let best = present.map(|delimiter| (fit(delimiter), delimiter)).max_by_key(|&(fit, _)| fit);
    best.map_or((b',', false), |((likeness, _), delimiter)| (delimiter, likeness >= 2))
}

pub fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let mut rows =
        Rows { rest: text, delimiter, reader: reader(text, delimiter), at: 0, number: 0, width: 0 };
    let mut record = StringRecord::new();
    std::iter::from_fn(move || rows.next(&mut record))
}

/// The bytes of a table.
pub fn written<Cell: AsRef<[u8]>>(
    rows: impl IntoIterator<Item = impl IntoIterator<Item = Cell>>,
    delimiter: u8,
) -> Vec<u8> {
    let mut table =
        WriterBuilder::new().flexible(true).delimiter(delimiter).from_writer(Vec::new());
    for row in rows {
        table.write_record(row).expect("a vector takes everything");
    }
    table.into_inner().expect("a vector takes everything")
}

fn reader(text: &str, delimiter: u8) -> Reader<Take<&[u8]>> {
    ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes().take(0))
}

struct Rows<'a> {
    /// What `reader` reads, and how far it has come.
    rest: &'a str,
    at: usize,
    reader: Reader<Take<&'a [u8]>>,
    delimiter: u8,
    number: u64,
    /// The number of cells in the last sound row.
    width: usize,
}

impl Rows<'_> {
    fn next(&mut self, record: &mut StringRecord) -> Option<Row> {
        let start = self.rest.len() - self.rest.get(self.at..)?.trim_start_matches('\n').len();
        let empty_lines = start - self.at;
        self.number += empty_lines as u64 + 1;
        self.reader.get_mut().set_limit((empty_lines + MAX_ROW_BYTES + 1) as u64);
        let is_read = self.reader.read_record(record).is_ok_and(|found| found);
        self.at = self.reader.position().byte() as usize;

        let line = self.rest[start..].split_inclusive('\n').next()?;
        let condition = match self.at - start {
            _ if line.len() > MAX_ROW_BYTES => Condition::Overlong,
            length if length > MAX_ROW_BYTES => Condition::Torn,
            _ if !is_read => return None,
            _ => self.condition(self.rest[start..self.at].trim_end_matches('\n'), record.len()),
        };
        if matches!(condition, Condition::Sound | Condition::Doubtful) {
            self.width = record.len();
            return Some(self.row(record.iter(), condition));
        }
        self.rest = &self.rest[start + line.len()..];
        (self.reader, self.at) = (reader(self.rest, self.delimiter), 0);
        let line = line[..line.floor_char_boundary(MAX_ROW_BYTES)].trim_end();
        let cells = line.split(char::from(self.delimiter)).map(|cell| cell.trim_matches('"'));
        Some(self.row(cells, condition))
    }

    fn row<'c>(&self, cells: impl Iterator<Item = &'c str>, condition: Condition) -> Row {
        let cells = cells.take(MAX_COLUMNS).map(str::to_owned).collect();
        Row { number: self.number, cells, condition, doubts: Vec::new() }
    }

    fn condition(&self, record: &str, cells: usize) -> Condition {
        if !record.contains('"') {
            return Condition::Sound;
        }
        let (mut is_quoted, mut has_line_break, mut previous) = (false, false, self.delimiter);
        let mut bytes = record.bytes().peekable();
        while let Some(byte) = bytes.next() {
            match byte {
                b'"' if !is_quoted => {
                    (is_quoted, has_line_break) = (previous == self.delimiter, false)
                }
                b'"' if bytes.next_if_eq(&b'"').is_some() => {}
                b'"' if has_line_break
                    && bytes.peek().is_some_and(|&next| next != self.delimiter) =>
                {
                    return Condition::Torn;
                }
                b'"' => is_quoted = false,
                b'\n' => has_line_break = true,
                _ => {}
            }
            previous = byte;
        }
        let is_whole_row =
            |line: &str| line.split(char::from(self.delimiter)).count() == self.width;
        let looks_like_rows = record.contains('\n') && record.lines().all(is_whole_row);
        match looks_like_rows {
            _ if is_quoted => Condition::Torn,
            true if cells == self.width => Condition::Doubtful,
            true => Condition::Torn,
            false => Condition::Sound,
        }
    }
}
