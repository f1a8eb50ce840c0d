//! Reads a write-up from top to bottom, checking each formula against what came before it.

use std::collections::BTreeMap;

use serde_json::Value;

use super::algebra::Exact;
use super::meaning::{scopes, steps};
use super::noise;
use super::page::{Item, items};
use super::scope::{Scope, label, mentions};
use super::terms::{foreign_words, no_needless_minus};
use super::tex::{Chain, Expr, parse};
use crate::cases::Case;
use crate::json::Json;

/// Statements about every `i`, or about polynomials as wholes, which no numbers can check.
const SYMBOLIC: [&str; 12] = [
    "Z(x) = x - x_1",
    "Z(x) = x + x_1",
    "Q = PE",
    "P = Q/E",
    "G = Q/E",
    "Q = GE",
    "Q(i) = r_iE(i)",
    "r_i = P(i)",
    "E(i) = 0",
    "x = i",
    "Q'(i)E(i) = r_iE'(i)E(i) = Q(i)E'(i)",
    "Q'/E' = Q/E",
];

/// In GF(p^m), where `3 + 3` may be 0, a formula after these words is in ordinary numbers.
const COUNTING: [&str; 4] = ["There are ", "which makes ", "That leaves ", "differ in at least "];

pub type Verdict = Result<(), String>;
/// How many claims of each sort were checked.
pub type Tally = BTreeMap<&'static str, usize>;

pub fn require(is_true: bool, otherwise: &str) -> Verdict {
    if is_true { Ok(()) } else { Err(otherwise.to_owned()) }
}

pub struct Reader<'a> {
    pub case: &'a Case,
    pub problem: &'a Value,
    pub scopes: Vec<Scope>,
    pub tally: &'a mut Tally,
    /// The prose just before the formula being read.
    pub lead_in: String,
    /// The first side of the formula before it.
    pub last_formula: Option<Expr>,
    /// Whether the table's cell being read holds an ordinary number.
    pub is_counting: bool,
    /// How many divisions Euclid's algorithm has begun after the first.
    pub later_divisions: usize,
}

/// Returns every fault, with the text that has it.
pub fn read(case: &Case, problem: &Value, page: &str, tally: &mut Tally) -> Vec<String> {
    let mut reader = Reader {
        case,
        problem,
        scopes: Vec::new(),
        tally,
        lead_in: String::new(),
        last_formula: None,
        is_counting: false,
        later_divisions: 0,
    };
    reader.enter_part(0);
    let mut faults = [noise::in_prose(page), foreign_words(&case.spec, page)].concat();
    for item in items(page) {
        let (verdict, text) = match item {
            Item::Prose(text) => (reader.prose(&text), text),
            Item::Maths(tex) => (reader.maths(&tex), tex),
            Item::Matrix(rows) => (reader.matrix(&rows), format!("{rows:?}")),
            Item::Tableau(rows) => (reader.tableau(&rows), format!("{rows:?}")),
            Item::Table(rows) => (reader.table(rows.clone()), format!("{rows:?}")),
        };
        faults.extend(verdict.err().map(|fault| format!("{fault}: {text}")));
    }
    faults
}

impl Reader<'_> {
    pub fn scope(&self) -> &Scope {
        &self.scopes[0]
    }

    pub fn count(&mut self, sort: &'static str) {
        *self.tally.entry(sort).or_default() += 1;
    }

    fn enter_part(&mut self, part: usize) {
        self.scopes =
            scopes(self.problem, part, self.case.spec["notation"]["elements"] == "integers");
        self.later_divisions = 0;
        let parts = self.case.spec["part"].as_array().into_iter().flatten().take(part + 1);
        let tested = parts.filter(|part| part.get("pair").is_some()).count();
        if self.case.spec["part"][part].get("pair").is_some() {
            let work = steps(self.problem, "test-pair").nth(tested - 1).unwrap();
            self.scopes[0].polys.extend([
                ("Q".into(), work["signed"][0].ints()),
                ("E".into(), work["signed"][1].ints()),
            ]);
        }
    }

    fn prose(&mut self, text: &str) -> Verdict {
        if let [b'*', b'*', b'(', letter, b')', ..] = text.as_bytes() {
            self.enter_part((letter - b'a').into());
        }
        let chooses = ["The simplest solution", "**Answer.**", "*Given.*", " is known, only"];
        if chooses.iter().any(|words| text.contains(words)) {
            self.scopes[0].settle(&[]);
            self.later_divisions = 0;
        } else if text.contains("Any choice will do") {
            let work = steps(self.problem, "chosen").next().ok_or("there is no choice")?;
            let free = work["free"].list().iter().map(|pair| (pair[0].text(), pair[1].int()));
            self.scopes[0].settle(&free.collect::<Vec<_>>());
        }
        self.later_divisions += usize::from(text == " by " && self.lead_in.ends_with("Divide "));
        if text.contains("system as a matrix") {
            let source = match self.lead_in.contains("move the known term") {
                true => steps(self.problem, "substitute").next().map(|work| &work["elimination"]),
                false => steps(self.problem, "eliminate").next(),
            };
            let (gf, rows) =
                (self.scope().gf, source.ok_or("there is no elimination")?["start"].rows());
            self.scopes[0].rows = rows
                .into_iter()
                .map(|row| row.into_iter().map(|entry| gf.signed(entry)).collect())
                .collect();
        }
        if let Some((before, after)) = text.split_once("swap it with row ") {
            let number = |text: &str| text.split([' ', '.', ':']).next()?.parse::<usize>().ok();
            let sentence = format!("{}{before}", self.lead_in);
            let one = sentence.rsplit_once("Row ").and_then(|(_, rest)| number(rest));
            let (one, other) = one.zip(number(after)).ok_or("which rows are swapped?")?;
            self.scopes[0].rows.swap(one - 1, other - 1);
            self.count("swaps");
        }
        // A formula that interrupts a sentence does not end its lead-in.
        let continues = text.starts_with([',', ' ']);
        let before = if continues { std::mem::take(&mut self.lead_in) } else { String::new() };
        let verdict = self.plain_claims(&before, text);
        self.lead_in = before + text;
        verdict
    }

    pub fn maths(&mut self, tex: &str) -> Verdict {
        noise::in_maths(tex)?;
        if tex.contains(r"&\qquad") {
            self.count("wrapped lines");
        }
        if SYMBOLIC.contains(&tex) || tex.starts_with("Z(x) = (x ") && tex.contains(" x_1)") {
            self.count("symbolic forms");
            return no_needless_minus(&self.case.spec, tex);
        }
        let chains = parse(tex)?;
        let verdict = match self.scope().gf.extension() {
            Some(_) if chains.iter().all(|chain| self.counts(chain)) => {
                let whole = vec![self.scope().of_whole_numbers()];
                let of_field = std::mem::replace(&mut self.scopes, whole);
                let verdict = chains.iter().try_for_each(|chain| self.chain(chain));
                self.scopes = of_field;
                verdict
            }
            _ if chains.iter().all(|chain| self.counts(chain)) => {
                chains.iter().try_for_each(|chain| self.chain(chain))
            }
            _ => no_needless_minus(&self.case.spec, tex)
                .and_then(|()| chains.iter().try_for_each(|chain| self.chain(chain))),
        };
        self.last_formula = Some(chains[0].sides[0].clone());
        verdict
    }

    /// Whether it is about how many there are of something, and not about elements.
    fn counts(&self, chain: &Chain) -> bool {
        let is_name = |e: &Expr| matches!(e, Expr::Name(..));
        let is_count = |e: &Expr| is_name(e) && self.scope().numbers.contains_key(&label(e));
        let any =
            |test: &dyn Fn(&Expr) -> bool| chain.sides.iter().any(|side| mentions(side, test));
        let is_announced = self.is_counting
            || self.problem["kind"] == "counting"
            || COUNTING.iter().any(|words| self.lead_in.ends_with(words))
            || chain.relations.iter().any(|own| [r"\le", r"\ge", "<"].contains(&own.as_str()));
        (is_announced || any(&is_count)) && !any(&|e| is_name(e) && !is_count(e))
    }

    fn chain(&mut self, chain: &Chain) -> Verdict {
        if let Some(modulus) = &chain.modulus {
            require(self.scope().integer(modulus)? == self.scope().gf.size(), "false modulus")?;
        }
        let relations: Vec<&str> = chain.relations.iter().map(String::as_str).collect();
        match (&chain.sides[..], &relations[..]) {
            ([alone], _) => self.named_value(alone, &self.lead_in.clone()),
            ([x, place, ..], ["=", ..]) if label(x) == "x" => {
                self.links(&chain.sides[1..], &relations[1..])?;
                self.place(place)
            }
            ([Expr::Name(_, Some(row)), .., result], [r"\gets", ..]) => {
                self.links(&chain.sides[1..], &relations[1..])?;
                let (row, result) =
                    (self.scope().integer(row)?, self.scope().value(result, false)?);
                let entry = |entry: &Exact| entry.as_element(self.scope().gf);
                let entries = result.iter().map(entry).collect::<Option<_>>();
                self.scopes[0].rows[row as usize - 1] = entries.ok_or("a row holds elements")?;
                self.count("row operations");
                Ok(())
            }
            _ => {
                self.links(&chain.sides, &relations)?;
                let (last, lead_in) = (chain.sides.last().unwrap(), self.lead_in.clone());
                if relations[0] == "=" { self.named_value(last, &lead_in) } else { Ok(()) }
            }
        }
    }

    pub fn links(&mut self, sides: &[Expr], relations: &[&str]) -> Verdict {
        let links = || sides.windows(2).zip(relations);
        let in_scope = |scope: &Scope| {
            links().try_for_each(|(pair, relation)| {
                require(scope.holds(&pair[0], relation, &pair[1])?, &format!("false `{relation}`"))
            })
        };
        if !self.scopes.iter().any(|scope| in_scope(scope).is_ok()) {
            return in_scope(self.scopes.last().unwrap());
        }
        for (pair, &relation) in links() {
            // Outside a table, `0 ≡ 0` can be one of a system's equations.
            let is_equation = pair[0] == Expr::Number(0.into()) && !self.lead_in.is_empty();
            let is_step = relation == "=" || relation == r"\equiv";
            require(pair[0] != pair[1] || is_equation || !is_step, "a step changes nothing")?;
            self.count(match relation {
                _ if pair.iter().any(|side| self.scope().has_unknowns(side)) => {
                    "links with unknowns"
                }
                "=" => "equalities",
                r"\equiv" => "congruences",
                _ => "inequalities",
            });
        }
        Ok(())
    }

    fn place(&mut self, x: &Expr) -> Verdict {
        let (given, x) = (&self.problem["given"], self.scope().element(x)?);
        let mut places: Vec<i128> = self.scope().held.iter().map(|point| point.0).collect();
        let lists = [&given["xs"], &given["at"], &self.problem["answers"]["roots"]];
        places.extend(lists.into_iter().filter(|list| list.is_array()).flat_map(Value::ints));
        let singles = given["singles"].as_object().into_iter().flat_map(|all| all.values());
        places.extend(singles.map(|single| single["at"].int()));
        let is_dealt = given.get("holders").or(given.get("groups")).is_some();
        self.count("places");
        require(x == 0 || is_dealt || places.contains(&x), "false place")
    }
}
