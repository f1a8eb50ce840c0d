//! Markdown tables that fit the page.

use std::ops::Range;

use crate::notation::tex;

/// The padding of a cell, in ems.
const CELL_GAP: f64 = 1.3;
/// A table that needs more bands than this is turned on its side, if it then fits.
const MAX_BANDS: usize = 3;

/// Rows of equal length. The first is the header.
pub struct Table<'a>(Vec<Vec<&'a str>>);

impl<'a> Table<'a> {
    /// One row a line, with `|` between cells.
    pub fn new(lines: &'a str) -> Table<'a> {
        let lines = lines.lines().filter(|line| !line.trim().is_empty());
        let mut rows: Vec<Vec<&str>> = lines.map(cells).collect();
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        rows.iter_mut().for_each(|row| row.resize(columns, ""));
        Table(rows)
    }

    pub fn transposed(&self) -> Table<'a> {
        let columns = self.0.first().map_or(0, Vec::len);
        Table((0..columns).map(|j| self.0.iter().map(|row| row[j]).collect()).collect())
    }

    /// A table that is too wide is continued in bands below, each repeating its first column.
    pub fn markdown(&self, room: f64, alignment: &str) -> String {
        if self.0.is_empty() {
            return String::new();
        }
        let bands = self.even_bands(room);
        if bands.len() > MAX_BANDS && self.transposed().even_bands(room).len() == 1 {
            return self.transposed().markdown(room, alignment);
        }
        let mut markdown = String::from("\n\n");
        for band in bands {
            for (index, row) in self.0.iter().enumerate() {
                markdown +=
                    &format!("| {} |\n", [&row[..1], &row[band.clone()]].concat().join(" | "));
                if index == 0 {
                    markdown += &format!("|{}\n", format!("{alignment}|").repeat(band.len() + 1));
                }
            }
            markdown += "\n";
        }
        markdown
    }

    /// As few bands as will fit, with no stray column left for the last.
    fn even_bands(&self, room: f64) -> Vec<Range<usize>> {
        let widths = tex::column_widths(&self.0, |cell| cell_width(cell) + CELL_GAP);
        let fewest = bands(&widths, room);
        let narrower =
            (10..20).map(|twentieths| bands(&widths, room * f64::from(twentieths) / 20.0));
        narrower.into_iter().find(|bands| bands.len() == fewest.len()).unwrap_or(fewest)
    }
}

/// For cells that are mostly words, which are narrower than digits, and can wrap a little.
pub fn fits_as_words(rows: &[Vec<String>], room: f64) -> bool {
    const LETTER: f64 = 0.46;
    const GAP: f64 = 1.1;
    const WRAPPED: f64 = 3.0;
    let width = |cell: &String| {
        let letters = cell.replace(r"\cdot", "").replace(['\\', '$', '_'], "").chars().count();
        letters as f64 * LETTER + GAP
    };
    tex::column_widths(rows, width).iter().sum::<f64>() <= room + WRAPPED
}

/// The columns of each band, besides the first.
fn bands(widths: &[f64], room: f64) -> Vec<Range<usize>> {
    let (mut bands, mut first, mut used) = (Vec::new(), 1, widths[0]);
    for (column, width) in widths.iter().enumerate().skip(1) {
        if column > first && used + width > room {
            bands.push(first..column);
            (first, used) = (column, widths[0]);
        }
        used += width;
    }
    bands.push(first..widths.len());
    bands
}

/// Cuts at each `|` that is not escaped.
fn cells(line: &str) -> Vec<&str> {
    let mut previous = ' ';
    line.split(|c| std::mem::replace(&mut previous, c) != '\\' && c == '|').map(str::trim).collect()
}

fn cell_width(cell: &str) -> f64 {
    let piece = |(index, piece): (usize, &str)| match index % 2 {
        0 => piece.replace("**", "").chars().count() as f64 * 0.55,
        _ => tex::width(piece),
    };
    cell.split('$').enumerate().map(piece).sum()
}

#[cfg(test)]
mod tests {
    use super::Table;

    fn header_lengths(columns: usize, room: f64) -> Vec<usize> {
        let row = vec!["10"; columns].join(" | ");
        let markdown = Table::new(&format!("{row}\n{row}")).markdown(room, ":-:");
        markdown
            .lines()
            .map(|line| line.matches(":-:").count())
            .filter(|&count| count > 0)
            .collect()
    }

    #[test]
    fn bands_are_even() {
        assert_eq!(header_lengths(10, 25.0), [10]);
        assert_eq!(header_lengths(11, 25.0), [6, 6]);
    }

    #[test]
    fn a_table_of_many_bands_is_turned() {
        assert_eq!(header_lengths(40, 25.0), [2]);
    }
}
