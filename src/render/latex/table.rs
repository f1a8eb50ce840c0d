//! Tables. A small one is a `tabular`. A long or wide one is set row by row, so that its cells wrap
//! and it breaks across pages even inside a list or a frame, where `longtable` cannot.

use pulldown_cmark::Alignment;

use crate::notation::tex::column_widths;

const MAX_UNBROKEN_ROWS: usize = 14;
/// In ems.
const CELL_GAP: f64 = 1.2;
/// A table this little too wide looks better shrunk than wrapped.
const SHRINKABLE: f64 = 1.15;

#[derive(Default)]
struct Cell {
    tex: String,
    /// In ems, on one line.
    width: f64,
    /// In ems, wrapped wherever it can be.
    least: f64,
}

pub struct Table {
    alignments: Vec<Alignment>,
    rows: Vec<Vec<Cell>>,
    row: Vec<Cell>,
    cell: Cell,
}

impl Table {
    pub fn new(alignments: Vec<Alignment>) -> Table {
        Table { alignments, rows: Vec::new(), row: Vec::new(), cell: Cell::default() }
    }

    /// Notes the size of something in the current cell.
    pub fn count(&mut self, width: f64, widest_piece: f64) {
        self.cell.width += width;
        self.cell.least = self.cell.least.max(widest_piece);
    }

    pub fn end_cell(&mut self, tex: String) {
        self.row.push(Cell { tex, ..std::mem::take(&mut self.cell) });
    }

    pub fn end_row(&mut self) {
        self.rows.push(std::mem::take(&mut self.row));
    }

    pub fn write(&self, room: f64) -> String {
        let widths = column_widths(&self.rows, |cell| cell.width + CELL_GAP);
        let least = column_widths(&self.rows, |cell| cell.least + CELL_GAP);
        let (total, needed) = (widths.iter().sum::<f64>(), least.iter().sum::<f64>());
        let is_short = self.rows.len() <= MAX_UNBROKEN_ROWS;
        if is_short && (total <= room * SHRINKABLE || needed > room) {
            return self.tabular();
        }
        // Each column gets what it needs, and the same share of what more it could use.
        let share = ((room - needed) / (total - needed).max(0.01)).clamp(0.0, 1.0);
        let widths =
            widths.iter().zip(&least).map(|(width, least)| least + share * (width - least));
        self.row_by_row(&widths.collect::<Vec<_>>())
    }

    fn tabular(&self) -> String {
        let columns = self.alignments.iter().map(|alignment| match alignment {
            Alignment::Center => 'c',
            Alignment::Right => 'r',
            Alignment::Left | Alignment::None => 'l',
        });
        let mut tex = format!("\\swtable{{{}}}{{%\n", columns.collect::<String>());
        for (index, row) in self.rows.iter().enumerate() {
            tex += &row.iter().map(|cell| cell.tex.as_str()).collect::<Vec<_>>().join(" & ");
            tex += if index == 0 { " \\\\ \\hline\n" } else { " \\\\\n" };
        }
        tex + "}"
    }

    fn row_by_row(&self, widths: &[f64]) -> String {
        let mut tex = format!("\\begin{{swrows}}{{{:.1}em}}\n", widths.iter().sum::<f64>());
        for (index, row) in self.rows.iter().enumerate() {
            // A page may not end after the header, or one row from either end.
            tex += match (index, self.rows.len() - index) {
                (0, _) => r"\swheadrow{",
                (1 | 2, _) | (_, 1) => r"\nobreak\swrow{",
                (_, 2) => r"\swnextrow{8}{",
                _ => r"\swnextrow{0}{",
            };
            for ((cell, width), alignment) in row.iter().zip(widths).zip(&self.alignments) {
                let alignment = match alignment {
                    Alignment::Center => r"\centering",
                    Alignment::Right => r"\raggedleft",
                    Alignment::Left | Alignment::None => r"\raggedright",
                };
                // Wrapping is left to cells that need it; the others cannot then overflow.
                let text = match cell.width + CELL_GAP <= *width + 0.01 {
                    true => format!(r"\swfit{{{}}}", cell.tex),
                    false => cell.tex.clone(),
                };
                tex += &format!(r"\swcell{{{:.1}em}}{alignment}{{{text}}}", width - CELL_GAP);
            }
            tex += "}\n";
        }
        tex + r"\end{swrows}"
    }
}
