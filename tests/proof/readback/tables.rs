//! Tables, whose headers say what each cell must be.

use super::algebra::Exact;
use super::noise;
use super::page::{Item, inline};
use super::reader::{Reader, Verdict, require};
use super::terms::no_needless_minus;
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
    fn element(&self, cell: &str) -> Result<i128, String> {
        self.scope().element(&expr(cell)?)
    }

    pub fn table(&mut self, mut rows: Rows) -> Verdict {
        if rows[0].get(1).is_some_and(|cell| self.element(cell).is_ok()) {
            rows = (0..rows[0].len())
                .map(|j| rows.iter().map(|row| row[j].clone()).collect())
                .collect();
        }
        let header = rows.remove(0);
        self.lead_in.clear();
        if header[0] == "power" {
            return self.powers_of_alpha(&rows);
        }
        no_needless_minus(&self.case.spec, &header.concat())?;
        for (cell, heading) in rows.iter().flat_map(|row| row.iter().zip(&header)) {
            self.is_counting = heading == "its exponent";
            for item in inline(cell) {
                if let Item::Maths(tex) = item {
                    self.maths(&tex)?;
                }
            }
        }
        self.is_counting = false;
        match header[0].as_str() {
            "$x$" | "$i$" => rows.iter().try_for_each(|row| self.values_at(&header, row)),
            "quotient" if self.scope().gf.is_prime() => self.euclid(&rows),
            "quotient" => self.euclid_in_alpha(&rows),
            "term" => rows.iter().try_for_each(|row| self.lowered_term(row)),
            "secret" => rows.iter().try_for_each(|row| {
                self.is_poly(
                    &row[1],
                    self.scope().polys[&format!("P_{}", self.element(&row[0])?)].clone(),
                )
            }),
            "leave out $x$" => rows.iter().try_for_each(|row| self.guess(row)),
            // The formulas in these say all that there is to check.
            "coalition" | "holder" => Ok(()),
            _ => Err("the read-back does not know this table".into()),
        }
    }

    fn values_at(&mut self, header: &[String], row: &[String]) -> Verdict {
        let (x, mut scope) = (self.element(&row[0])?, self.scope().clone());
        scope.elements.extend(["x", "i"].map(|name| (name.to_owned(), x)));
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
            let stated = (bare(cell) != "lost").then(|| self.element(cell)).transpose()?;
            require(stated == value, "false cell")?;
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
        let (m, a) = (self.scope().gf.size(), table[1][0]);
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

    /// In the field each remainder is `t` times the element, and the field's polynomial is 0.
    fn euclid_in_alpha(&mut self, rows: &Rows) -> Verdict {
        let gf = self.scope().gf;
        let pair = |row: &Vec<String>| Ok([self.element(&row[1])?, self.element(&row[2])?]);
        let table: Vec<[i128; 2]> = rows.iter().map(pair).collect::<Result<_, String>>()?;
        require(table[0] == [0, 0] && table[1][1] == 1, "false start of Euclid's table")?;
        for (three, row) in table.windows(3).zip(&rows[2..]) {
            let next = gf.add_multiple(&three[0], -self.element(&row[0])?, &three[1]);
            require(next == three[2], "false row of Euclid's table")?;
            self.count("rows of Euclid's table");
        }
        Ok(())
    }

    fn powers_of_alpha(&mut self, rows: &Rows) -> Verdict {
        let gf = self.scope().gf;
        let alpha = gf.extension().ok_or("there is no α here")?.p;
        require(rows.len() as i128 == gf.size() - 1, "false number of powers")?;
        for (row, exponent) in rows.iter().zip(0..) {
            for cell in row {
                require(self.element(cell)? == gf.pow(alpha, exponent), "false power of α")?;
            }
            self.count("powers of α");
        }
        Ok(())
    }

    fn lowered_term(&mut self, row: &[String]) -> Verdict {
        let scope = self.scope();
        let (term, lowered) =
            (scope.scalar(&expr(&row[0])?, false)?, scope.scalar(&expr(&row[2])?, false)?);
        let (exponent, p) = (scope.integer(&expr(&row[1])?)? as usize, scope.gf.size() as usize);
        let c = scope.polys["P"][exponent];
        let is_term =
            |value: &Exact, e| value.minus(&Exact::term(scope.gf, c, e)).vanishes_in(scope.gf);
        let is_true = is_term(&term, exponent) && is_term(&lowered, (exponent - 1) % (p - 1) + 1);
        self.count("table cells");
        require(is_true, "false term")
    }

    fn is_poly(&mut self, cell: &str, poly: Poly) -> Verdict {
        self.count("table cells");
        let written = self.scope().scalar(&expr(cell)?, false)?;
        require(
            written.minus(&Exact::poly(self.scope().gf, &poly)).vanishes_in(self.scope().gf),
            "false polynomial",
        )
    }

    fn guess(&mut self, row: &[String]) -> Verdict {
        let left_out: Vec<i128> = row[0].split(", ").flat_map(|x| self.element(x)).collect();
        let (gf, mut kept) = (self.scope().gf, self.scope().held.clone());
        kept.retain(|point| !left_out.contains(&point.0));
        let poly = gf.through(&kept[..self.problem["given"]["n"].size()]);
        let says_so = match gf.misses(&poly, &kept).first() {
            Some(&x) => {
                let (value, place) = row[2].split_once(" at $x = ").ok_or("where is the miss?")?;
                let value = value.split_once(" gives ").ok_or("what is the miss?")?.1;
                let place = place.split('$').next().unwrap();
                [self.element(value)?, self.element(place)?] == [gf.eval(&poly, x), x]
            }
            None => row[2].starts_with("**"),
        };
        require(says_so, "false verdict")?;
        self.is_poly(&row[1], poly)
    }
}
