//! Matrices and the long-division tableau. `array` is used because amsmath's matrices stop at ten
//! columns.

use super::sums::{linear, poly, power};

/// An augmented matrix, in which row `i` has its entry in column `pivots[i]` bold.
pub fn matrix(mut rows: Vec<Vec<String>>, pivots: &[usize]) -> String {
    for (row, &column) in rows.iter_mut().zip(pivots) {
        if let Some(entry) = row.get_mut(column) {
            *entry = format!(r"\mathbf{{{entry}}}");
        }
    }
    let left = "r".repeat(rows.first().map_or(0, |row| row.len().saturating_sub(1)));
    let body: Vec<String> = rows.iter().map(|row| row.join(" & ")).collect();
    let body = body.join(" \\\\\n");
    format!("\\left[\\begin{{array}}{{{left}|r}}\n{body}\n\\end{{array}}\\right]")
}

/// Polynomials are coefficients, lowest degree first.
pub struct DivisionRound {
    /// The degree of this round's term of the quotient.
    pub degree: usize,
    pub product: Vec<String>,
    pub difference: Vec<String>,
}

pub fn long_division(
    dividend: &[String],
    divisor: &[String],
    quotient: &[String],
    rounds: &[DivisionRound],
) -> String {
    let line = |heading: &str, coefficients: &[String], lowest: usize| {
        let mut cells = vec![heading.to_owned()];
        cells.extend(term_cells(coefficients, dividend.len(), lowest));
        cells
    };
    let mut rows = vec![line("", quotient, 0), line(&poly(divisor, "x"), dividend, 0)];
    for (index, round) in rounds.iter().enumerate() {
        // Terms are brought down only as far as the next round reaches.
        let brought_down = rounds.get(index + 1).map_or(0, |next| next.degree);
        rows.push(line("", &round.product, round.degree));
        rows.push(line("", &round.difference, brought_down));
    }
    let mut tex = format!("\\begin{{array}}{{r|{}}}\n", "r".repeat(dividend.len()));
    for (index, row) in rows.iter().enumerate() {
        // pandoc cannot read a row that starts with `&`.
        tex += if row[0].is_empty() { "{} " } else { "" };
        tex += row.join(" & ").trim();
        tex += match index {
            _ if index + 1 == rows.len() => "\n",
            _ if index % 2 == 0 => " \\\\ \\hline\n",
            _ => " \\\\\n",
        };
    }
    tex + r"\end{array}"
}

/// One cell for each of `columns` degrees, highest first, blank below degree `lowest`.
fn term_cells(coefficients: &[String], columns: usize, lowest: usize) -> Vec<String> {
    let mut started = false;
    let cell =
        |degree: usize| match coefficients.get(degree).filter(|c| degree >= lowest && *c != "0") {
            Some(c) => {
                let sign = match (std::mem::replace(&mut started, true), c.starts_with('-')) {
                    (false, _) => "",
                    (true, true) => "{}",
                    (true, false) => "{}+",
                };
                format!("{sign}{}", linear([(c.as_str(), power("x", degree as u64).as_str())]))
            }
            None if degree == 0 && !started => "0".to_owned(),
            None => String::new(),
        };
    (0..columns).rev().map(cell).collect()
}
