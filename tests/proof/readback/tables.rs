//! Tables, whose headers say what each cell must be.

use super::algebra::Exact;
use super::noise;
use super::page::{Item, inline};
use super::reader::{Reader, Verdict, require};
use super::tex::{Expr, parse};
use crate::arithmetic::Poly;
use crate::json::Json;

type Rows = Vec<Vec<String>>;

fn bare(cell: &str) -> &str {
    cell.trim_matches(['$', '*'])
}

fn number(cell: &str) -> Result<i128, String> {
    bare(cell).parse().map_err(|_| format!("`{cell}` is not a number"))
}

/// The first side of the cell's chain.
fn expr(cell: &str) -> Result<Expr, String> {
    Ok(parse(bare(cell))?.remove(0).sides.remove(0))
}

impl Reader<'_> {
    pub fn table(&mut self, mut rows: Rows) -> Verdict {
        if rows[0].get(1).is_some_and(|cell| number(cell).is_ok()) {
            rows = (0..rows[0].len())
                .map(|j| rows.iter().map(|row| row[j].clone()).collect())
                .collect();
        }
        let header = rows.remove(0);
        self.lead_in.clear();
        for item in rows.iter().flatten().flat_map(|cell| inline(cell)) {
            if let Item::Maths(tex) = item {
                self.maths(&tex)?;
            }
        }
        match header[0].as_str() {
            "$x$" | "$i$" => rows.iter().try_for_each(|row| self.values_at(&header, row)),
            "quotient" => self.euclid(&rows),
            "term" => rows.iter().try_for_each(|row| self.lowered_term(row)),
            "secret" => rows.iter().try_for_each(|row| {
                self.is_poly(&row[1], self.scope().polys[&format!("P_{}", row[0])].clone())
            }),
            "leave out $x$" => rows.iter().try_for_each(|row| self.guess(row)),
            // The formulas in these say all that there is to check.
            "coalition" | "holder" => Ok(()),
            _ => Err("the read-back does not know this table".into()),
        }
    }

    fn values_at(&mut self, header: &[String], row: &[String]) -> Verdict {
        let (x, mut scope) = (number(&row[0])?, self.scope().clone());
        scope.numbers.extend(["x", "i"].map(|name| (name.to_owned(), x)));
        let of = |name: &str| scope.polys.get(name).map(|poly| scope.gf.eval(poly, x));
        let arrives = match self.problem["answers"].get("forged") {
            Some(forged) => {
                let mut packets = self.problem["given"]["xs"].ints().into_iter().zip(forged.ints());
                packets.find(|packet| packet.0 == x)
            }
            None => scope.held.iter().copied().find(|point| point.0 == x),
        };
        let arrives = arrives.map(|point| point.1);
        for (heading, cell) in header.iter().zip(row).skip(1) {
            let (value, against) = match heading.as_str() {
                "received" | "given" | "share" => (arrives, of(&header[1][1..2])),
                "what arrives" => (arrives, arrives),
                "if $P$ was sent" => (of("P"), arrives),
                "if $R$ was sent" => (of("R"), arrives),
                _ => {
                    noise::in_maths(bare(heading))?;
                    require(scope.holds(&expr(heading)?, r"\equiv", &expr(cell)?)?, "false cell")?;
                    self.count("table cells");
                    continue;
                }
            };
            require(value.map_or("lost".into(), |y| y.to_string()) == bare(cell), "false cell")?;
            require(cell.starts_with("**") == (value.is_some() && value != against), "false bold")?;
            self.count("table cells");
        }
        Ok(())
    }

    /// Each remainder is `s m + t a`, and comes from the two rows above it.
    fn euclid(&mut self, rows: &Rows) -> Verdict {
        let numbers = |row: &Vec<String>| {
            row[1..].iter().map(|cell| number(cell.rsplit("= ").next().unwrap())).collect()
        };
        let table: Vec<Vec<i128>> = rows.iter().map(numbers).collect::<Result<_, _>>()?;
        let (m, a) = (self.scope().gf.0, table[1][0]);
        let start = match table[0].len() {
            2 => [vec![m, 0], vec![a, 1]],
            _ => [vec![m, 1, 0], vec![a, 0, 1]],
        };
        require(table[..2] == start, "false start of Euclid's table")?;
        for (three, row) in table.windows(3).zip(&rows[2..]) {
            let quotient = three[0][0] / three[1][0];
            let next: Vec<i128> =
                three[0].iter().zip(&three[1]).map(|(a, b)| a - quotient * b).collect();
            require(
                number(&row[0])? == quotient && three[2] == next,
                "false row of Euclid's table",
            )?;
            self.count("rows of Euclid's table");
        }
        Ok(())
    }

    fn lowered_term(&mut self, row: &[String]) -> Verdict {
        let scope = self.scope();
        let (term, lowered) =
            (scope.scalar(&expr(&row[0])?, false)?, scope.scalar(&expr(&row[2])?, false)?);
        let (exponent, p) = (scope.integer(&expr(&row[1])?)? as usize, scope.gf.0 as usize);
        let c = scope.polys["P"][exponent];
        let is_term = |value: &Exact, e| {
            value.minus(&Exact::poly(&[vec![0; e], vec![c]].concat())).vanishes_mod(scope.gf)
        };
        let is_true = is_term(&term, exponent) && is_term(&lowered, (exponent - 1) % (p - 1) + 1);
        self.count("table cells");
        require(is_true, "false term")
    }

    fn is_poly(&mut self, cell: &str, poly: Poly) -> Verdict {
        self.count("table cells");
        let written = self.scope().scalar(&expr(cell)?, false)?;
        require(
            written.minus(&Exact::poly(&poly)).vanishes_mod(self.scope().gf),
            "false polynomial",
        )
    }

    fn guess(&mut self, row: &[String]) -> Verdict {
        let left_out: Vec<i128> = row[0].split(", ").flat_map(number).collect();
        let (gf, mut kept) = (self.scope().gf, self.scope().held.clone());
        kept.retain(|point| !left_out.contains(&point.0));
        let poly = gf.through(&kept[..self.problem["given"]["n"].size()]);
        let says_so = match gf.misses(&poly, &kept).first() {
            Some(&x) => row[2].contains(&format!(" {} at $x = {x}$", gf.eval(&poly, x))),
            None => row[2].starts_with("**"),
        };
        require(says_so, "false verdict")?;
        self.is_poly(&row[1], poly)
    }
}
