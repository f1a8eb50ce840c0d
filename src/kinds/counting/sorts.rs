//! The formula that counts each sort of polynomial, and when it holds.

use serde::Serialize;

use super::Roots;
use crate::fault::{Fault, Place};
use crate::task::amount::{Amount, formula};
use crate::task::marking::{Mistake, Results};

#[derive(Clone, Serialize)]
pub struct Sort {
    pub field: Amount,
    pub degree: Amount,
    pub exact: bool,
    pub monic: bool,
    pub known: Amount,
    pub roots: Option<Roots>,
}

/// The pieces of the question, as TeX.
#[derive(Clone, Serialize)]
pub struct Terms {
    field: String,
    degree: String,
    known: String,
    /// What the letters must satisfy for the question to have one answer.
    conditions: Vec<String>,
}

/// The pieces of the solution, as TeX.
#[derive(Clone, Serialize)]
pub struct Argument {
    #[serde(skip)]
    pub terms: Terms,
    /// Of the polynomial that is chosen freely: its degree, and how many coefficients it has.
    free_degree: String,
    coefficients: String,
    nonzero: String,
    /// The ways to choose the roots, and the pool that they are chosen from when they may repeat.
    root_choices: String,
    slots: String,
    count: String,
    /// Of all the polynomials within the bound.
    total: String,
    total_coefficients: String,
    probability: String,
    /// In lowest terms, where it is a number.
    pub reduced: Option<String>,
}

fn power(base: &Amount, exponent: Amount) -> String {
    match exponent.number() {
        Some(0) => "1".to_owned(),
        Some(1) => base.bracketed(),
        _ => format!("{}^{}", base.bracketed(), exponent.bracketed()),
    }
}

fn product(first: &str, second: &str) -> String {
    match (first, second) {
        ("1", only) | (only, "1") => only.to_owned(),
        _ => format!("{first} * {second}"),
    }
}

fn over(top: &str, bottom: &str) -> String {
    if bottom == "1" { top.to_owned() } else { format!("({top})/({bottom})") }
}

fn choose(pool: &Amount, chosen: &Amount) -> String {
    format!("binom({}, {})", pool.text(), chosen.text())
}

impl Sort {
    pub fn letters(&self) -> Vec<String> {
        let all = [&self.field, &self.degree, &self.known].into_iter().flat_map(Amount::letters);
        let all: std::collections::BTreeSet<&str> = all.collect();
        all.into_iter().map(str::to_owned).collect()
    }

    /// The most values that can be fixed, if the count is not to depend on what they are.
    pub fn most_known(&self) -> Amount {
        self.degree.clone() + i128::from(!self.exact)
    }

    fn free_degree(&self) -> Amount {
        self.degree.clone() - self.known.clone()
    }

    fn nonzero(&self) -> String {
        (self.field.clone() - 1).bracketed()
    }

    fn scalars(&self) -> String {
        if self.monic { "1".to_owned() } else { self.nonzero() }
    }

    /// With the degree only bounded, "no root" is one more choice for each factor.
    fn slots(&self) -> Amount {
        self.field.clone() + self.degree.clone() - i128::from(self.exact)
    }

    fn root_choices(&self) -> String {
        match (self.roots, self.degree.number()) {
            (Some(Roots::Repeated), _) => choose(&self.slots(), &self.degree),
            (_, Some(degree @ 1..)) if !self.exact => {
                let each: Vec<_> =
                    (0..=degree).map(|count| choose(&self.field, &count.into())).collect();
                format!("({})", each.join(" + "))
            }
            _ => choose(&self.field, &self.degree),
        }
    }

    fn total(&self) -> String {
        power(&self.field, self.degree.clone() + 1)
    }

    pub fn count(&self) -> String {
        match (self.roots, self.exact, self.monic) {
            (Some(_), ..) => product(&self.scalars(), &self.root_choices()),
            (_, true, _) => product(&self.scalars(), &power(&self.field, self.free_degree())),
            (_, _, true) => {
                over(&format!("{} - 1", self.total()), &(self.field.clone() - 1).text())
            }
            _ => power(&self.field, self.free_degree() + 1),
        }
    }

    /// With the common powers of the field's size cancelled.
    pub fn probability(&self) -> String {
        let size = |more: i128| power(&self.field, self.known.clone() + more);
        match (self.roots, self.exact, self.monic) {
            (Some(_), ..) => over(&self.count(), &self.total()),
            (_, true, _) => over(&self.scalars(), &size(1)),
            (_, _, true) => {
                over(&format!("{} - 1", self.total()), &product(&self.nonzero(), &self.total()))
            }
            _ => over("1", &size(0)),
        }
    }

    /// The count and the probability that each faulty method gives.
    pub fn mistakes(&self) -> Results<[String; 2]> {
        let lower = Sort { degree: self.degree.clone() - 1, ..self.clone() };
        let counts = match self.roots {
            Some(roots) => {
                let ordered = match roots {
                    Roots::Distinct => {
                        format!("{} * {}!", self.root_choices(), self.degree.bracketed())
                    }
                    Roots::Repeated => power(&self.field, self.degree.clone()),
                };
                let ordered = (Mistake::OrderedRoots, product(&self.scalars(), &ordered));
                let unscaled = (!self.monic).then(|| (Mistake::MissingScalar, self.root_choices()));
                unscaled.into_iter().chain(self.exact.then_some(ordered)).collect()
            }
            None if self.exact && !self.monic => {
                let any = Sort { exact: false, ..self.clone() };
                vec![(Mistake::ZeroLeading, any.count()), (Mistake::DegreeAsCount, lower.count())]
            }
            None => vec![(Mistake::DegreeAsCount, lower.count())],
        };
        counts
            .into_iter()
            .map(|(mistake, count)| (mistake, [count.clone(), over(&count, &self.total())]))
            .collect()
    }

    pub fn argument(&self, place: &Place) -> Result<Argument, Fault> {
        let tex = |text: &str| formula(text, place).map(|formula| formula.tex);
        let least =
            |letter: &str| if self.field.letters().any(|own| own == letter) { 2 } else { 0 };
        let zero = Amount::default();
        let bounds = [
            (&zero, &self.degree),
            (&zero, &self.known),
            (&self.known, &self.most_known()),
            (&self.known, &self.field),
        ];
        let mut conditions = Vec::new();
        for (less, more) in bounds
            .into_iter()
            .filter(|(less, more)| !((*more).clone() - (*less).clone()).is_surely_natural(least))
        {
            let [less, more] = [tex(&less.text())?, tex(&more.text())?];
            let flipped = less.parse::<u64>().is_ok();
            let condition =
                if flipped { format!(r"{more} \ge {less}") } else { format!(r"{less} \le {more}") };
            conditions.extend(Some(condition).filter(|own| !conditions.contains(own)));
        }
        let [field, degree, known] =
            [&self.field, &self.degree, &self.known].map(|own| tex(&own.text()));
        Ok(Argument {
            terms: Terms { field: field?, degree: degree?, known: known?, conditions },
            free_degree: tex(&self.free_degree().text())?,
            coefficients: tex(&(self.free_degree() + 1).text())?,
            nonzero: tex(&self.nonzero())?,
            root_choices: self.roots.map_or(Ok(String::new()), |_| tex(&self.root_choices()))?,
            slots: tex(&self.slots().text())?,
            count: tex(&self.count())?,
            total: tex(&self.total())?,
            total_coefficients: tex(&(self.degree.clone() + 1).text())?,
            probability: tex(&self.probability())?,
            reduced: None,
        })
    }
}
