//! The rows of CSV and its relatives. An unclosed quotation mark spoils one row, not the rest.

use std::cmp::Reverse;

use csv::{Reader, ReaderBuilder, StringRecord};

use super::table::{HEAD_ROWS, Quoting, Row};

const DELIMITERS: [u8; 4] = [b',', b'\t', b';', b'|'];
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

fn reader(text: &str, delimiter: u8) -> Reader<&[u8]> {
    ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes())
}

struct Rows<'a> {
    /// What `reader` reads, and how far it has come.
    rest: &'a str,
    at: usize,
    reader: Reader<&'a [u8]>,
    delimiter: u8,
    number: u64,
    /// The number of cells in the last sound row.
    width: usize,
}

impl Rows<'_> {
    fn next(&mut self, record: &mut StringRecord) -> Option<Row> {
        self.reader.read_record(record).ok().filter(|&found| found)?;
        let end = self.reader.position().byte() as usize;
        let raw = self.rest.get(self.at..end)?;
        let written = raw.trim_start_matches('\n');
        self.number += (raw.len() - written.len()) as u64 + 1;
        self.at = end;

        let quoting = self.quoting(written.trim_end_matches('\n'), record.len());
        if quoting != Quoting::Torn {
            self.width = record.len();
            return Some(Row {
                number: self.number,
                cells: record.iter().map(str::to_owned).collect(),
                quoting,
            });
        }
        let line = written.split_inclusive('\n').next()?;
        self.rest = &self.rest[end - written.len() + line.len()..];
        (self.reader, self.at) = (reader(self.rest, self.delimiter), 0);
        let cells = line
            .trim_end()
            .split(char::from(self.delimiter))
            .map(|cell| cell.trim_matches('"').to_owned());
        Some(Row { number: self.number, cells: cells.collect(), quoting })
    }

    fn quoting(&self, record: &str, cells: usize) -> Quoting {
        if !record.contains('"') {
            return Quoting::Sound;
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
                    return Quoting::Torn;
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
            _ if is_quoted => Quoting::Torn,
            true if cells == self.width => Quoting::Doubtful,
            true => Quoting::Torn,
            false => Quoting::Sound,
        }
    }
}
