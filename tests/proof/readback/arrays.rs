//! Matrices and the long-division tableau.

use super::algebra::Exact;
use super::meaning::steps;
use super::noise;
use super::reader::{Reader, Verdict, require};
use super::terms::no_needless_minus;
use super::tex::parse;
use crate::arithmetic::{Poly, padded, trimmed};
use crate::json::Json;

impl Reader<'_> {
    /// The matrix must be the one that the row operations so far have left.
    pub fn matrix(&mut self, rows: &[Vec<String>]) -> Verdict {
        let entry = |cell: &String| {
            no_needless_minus(&self.case.spec, cell)?;
            self.scope().element(&parse(cell)?[0].sides[0])
        };
        let rows: Vec<Vec<i128>> =
            rows.iter().map(|row| row.iter().map(entry).collect()).collect::<Result<_, _>>()?;
        self.count("matrices");
        require(rows == self.scope().rows, "false matrix")
    }

    /// One line of the tableau, in which each term must stand in its own degree's column.
    fn tableau_line(&self, cells: &[String]) -> Result<Poly, String> {
        noise::in_maths(&cells[1..].join(" "))?;
        no_needless_minus(&self.case.spec, &cells.concat())?;
        let coefficient = |(degree, cell): (usize, &String)| {
            if cell.is_empty() {
                return Ok(0);
            }
            let term = self.scope().scalar(&parse(cell)?[0].sides[0], false)?;
            let c = term.substitute(&[("x".to_owned(), Exact::number(1))].into());
            let c = c.as_element(self.scope().gf).ok_or("not a term")?;
            let wanted = Exact::term(self.scope().gf, c, degree);
            require(term.minus(&wanted).is_zero(), "false column").map(|()| c)
        };
        cells[1..]
            .iter()
            .rev()
            .enumerate()
            .map(coefficient)
            .collect::<Result<_, _>>()
            .map(|line: Poly| self.scope().gf.poly(&line))
    }

    pub fn tableau(&mut self, rows: &[Vec<String>]) -> Verdict {
        let gf = self.scope().gf;
        let lines: Vec<Poly> =
            rows.iter().map(|row| self.tableau_line(row)).collect::<Result<_, _>>()?;
        let written = self.scope().scalar(&parse(&rows[1][0])?[0].sides[0], false)?;
        let later = steps(self.problem, "gcd").flat_map(|work| work["divisions"].list());
        let divisions = steps(self.problem, "divide").chain(later);
        let (divisor, mut rest) = divisions
            .map(|work| (work["divisor"].ints(), work["dividend"].ints()))
            .find(|(by, rest)| {
                written.minus(&Exact::poly(gf, by)).vanishes_in(gf) && lines[1] == *rest
            })
            .ok_or("false operands")?;

        let quotient = &lines[0];
        let degrees: Vec<usize> = (0..quotient.len()).rev().filter(|&d| quotient[d] != 0).collect();
        require(lines.len() == 2 + 2 * degrees.len(), "false number of rounds")?;
        for (round, pair) in lines[2..].chunks(2).enumerate() {
            let term = [vec![0; degrees[round]], vec![quotient[degrees[round]]]].concat();
            require(pair[0] == gf.times(&term, &divisor), "false product")?;
            rest = trimmed(gf.add_multiple(&rest, -1, &pair[0]));
            // Terms are brought down only as far as the next round reaches.
            let mut shown = padded(&rest, lines[1].len());
            shown[..degrees.get(round + 1).copied().unwrap_or(0)].fill(0);
            require(pair[1] == trimmed(shown), "false difference")?;
            self.count("rounds of long division");
        }
        require(rest.len() < divisor.len(), "the division stops too soon")
    }
}
