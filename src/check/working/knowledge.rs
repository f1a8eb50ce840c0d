//! What the names in some working mean, and what is known of the unknowns so far.

use std::cell::Cell;
use std::collections::{HashMap, HashSet};

use super::form::{Evaluator, Form};
use super::span::{Fit, Span};
use crate::algebra::{Abscissa, Elem, Field, Poly};
use crate::methods::lagrange;
use crate::notation::read::Coefficient;
use crate::notation::read::expr::{Expr, Node};
use crate::notation::read::labels::index_of;
use crate::task::marking::Setting;
use crate::trace::Depth;

/// The products of coefficients for some working, and for each byte of it.
const BUDGET: (usize, usize) = (2_000_000, 300);

#[derive(Clone)]
pub struct Meaning {
    /// The problem's own comes first. A line need only be true of one.
    pub options: Vec<Form>,
    pub source: Source,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// The question, or a line that was true.
    Problem,
    /// A habit of students. Until a line bears it out, it makes no line false.
    Guess,
    /// The student's own definition, which they may replace.
    Student,
}

pub struct Knowledge {
    pub field: Option<Field>,
    polynomial: char,
    pub numbers: HashMap<String, Meaning>,
    pub polys: HashMap<String, Meaning>,
    /// The names that a line has relied on, whose meanings can no longer change.
    used: HashSet<String>,
    pub unknowns: usize,
    /// For each column, -1 if the student's unknown there is the negative of the problem's.
    pub signs: Vec<Elem>,
    /// What the problem's equations imply, and that with the student's choices of free unknowns.
    spans: Option<[Span; 2]>,
    chosen: HashSet<String>,
    pub budget: Cell<usize>,
}

impl Knowledge {
    pub fn new(setting: &Setting, polynomial: char, length: usize) -> Knowledge {
        let mut knowledge = Knowledge {
            field: setting.field,
            polynomial,
            numbers: HashMap::new(),
            polys: HashMap::new(),
            used: HashSet::new(),
            unknowns: setting.linear.as_ref().map_or(0, |linear| linear.system.unknowns),
            signs: Vec::new(),
            spans: None,
            chosen: HashSet::new(),
            budget: Cell::new(BUDGET.0 + BUDGET.1 * length),
        };
        knowledge.signs = vec![Elem::ONE; knowledge.unknowns];
        if let Some(field) = setting.field {
            knowledge.learn(setting, field);
        }
        knowledge
    }

    fn learn(&mut self, setting: &Setting, field: Field) {
        let add = |names: &mut HashMap<String, Meaning>, name: String, form, source| {
            names.entry(name).or_insert(Meaning { options: Vec::new(), source }).options.push(form);
        };
        let rows = setting.linear.iter().flat_map(|linear| &linear.system.rows);
        let span = Span::of(field, rows);
        self.spans = Some([span.clone(), span]);
        for &(name, value) in &setting.numbers {
            add(
                &mut self.numbers,
                name.to_owned(),
                Form::number(field.elem(value)),
                Source::Problem,
            );
        }
        if let Some(linear) = &setting.linear {
            for (index, naming) in linear.namings.iter().enumerate() {
                let source = if index < linear.stated { Source::Problem } else { Source::Guess };
                for (column, name) in naming.iter().enumerate() {
                    let form = Form::unknown(column, Poly::constant(Elem::ONE));
                    self.numbers
                        .entry(name.clone())
                        .or_insert(Meaning { options: vec![form], source });
                }
            }
            for (name, coefficients) in &linear.polys {
                let term = |(power, coefficient): (usize, &Coefficient)| match coefficient {
                    Coefficient::Known(value) => Form::known(Poly::monomial(*value, power)),
                    Coefficient::Unknown(column, sign) => {
                        Form::unknown(*column, Poly::monomial(*sign, power))
                    }
                };
                let plus =
                    |sum: Form, term: Form| sum.minus_multiple(field, field.neg(Elem::ONE), &term);
                let form =
                    coefficients.iter().enumerate().map(term).fold(Form::number(Elem::ZERO), plus);
                add(&mut self.polys, (*name).to_owned(), form, Source::Problem);
            }
        }
        for (name, poly) in &setting.polys {
            add(&mut self.polys, (*name).to_owned(), Form::known(poly.clone()), Source::Problem);
        }
        // Students count packets by x, or from 1. Where x is no whole number, they count from 0 too.
        let indices = |position: usize, x: Abscissa| {
            [
                index_of(field, x),
                (position + 1).to_string(),
                position.to_string(),
                x.written.to_string(),
            ]
        };
        let habits = if field.is_prime() { 2 } else { 4 };
        for habit in 0..habits {
            for (position, point) in setting.data.iter().enumerate().take(Depth::ARITHMETIC_SIZE) {
                let index = &indices(position, point.x)[habit];
                add(
                    &mut self.numbers,
                    format!("r_{index}"),
                    Form::number(point.y),
                    Source::Problem,
                );
            }
        }
        let Some(basis) = setting.basis.as_ref().filter(|basis| basis.size <= Depth::WRITE_UP_SIZE)
        else {
            return;
        };
        let source = if basis.pool.len() == basis.size { Source::Problem } else { Source::Guess };
        for habit in 0..habits {
            for xs in &basis.usual {
                for (position, own) in
                    lagrange::basis(field, xs, Depth::Off).into_iter().enumerate()
                {
                    let index = &indices(position, own.x)[habit];
                    add(&mut self.polys, format!("Δ_{index}"), Form::known(own.poly), source);
                }
            }
        }
    }

    /// The name under which the polynomial typed as `name` is kept.
    pub fn poly_name(&self, name: &str) -> String {
        let is_p = name.chars().eq([self.polynomial]) || ["p", "f"].contains(&name);
        let capital = if is_p { "P".to_owned() } else { name.to_uppercase() };
        if self.polys.contains_key(&capital) && !self.polys.contains_key(name) {
            capital
        } else {
            name.to_owned()
        }
    }

    /// Whether a bracket after `name` holds its argument, rather than a factor.
    pub fn is_polynomial(&self, name: &str) -> bool {
        let is_usual = name.starts_with(|c: char| c.is_uppercase())
            || name.contains('\'')
            || ["f", "g", "h"].contains(&name);
        let is_number = self.numbers.contains_key(name) && name != "p";
        !is_number && (is_usual || self.polys.contains_key(&self.poly_name(name)))
    }

    pub fn meaning(&self, name: &str, is_applied: bool) -> Option<&Meaning> {
        match is_applied {
            true => self.polys.get(&self.poly_name(name)),
            false => self.numbers.get(name).or_else(|| self.polys.get(name)).or_else(|| {
                // `b` can only be `b_0` where that is the only b.
                let is_only = !self.numbers.contains_key(&format!("{name}_1"));
                self.numbers.get(&format!("{name}_0")).filter(|_| is_only && name != "r")
            }),
        }
    }

    /// Runs `work` with each name taking the `option`-th of its meanings, or else its first.
    pub fn with_evaluator<T>(
        &self,
        option: usize,
        work: impl FnOnce(&Evaluator) -> Option<T>,
    ) -> Option<T> {
        let meaning = |name: &str, is_applied| {
            let options = &self.meaning(name, is_applied)?.options;
            options.get(option).or(options.first()).cloned()
        };
        work(&Evaluator {
            field: self.field?,
            numerals_count: false,
            meaning: &meaning,
            settled: &|form| self.settled(form),
            budget: &self.budget,
        })
    }

    /// The names in `expr` other than x, and whether each is applied to something.
    pub fn names_in(&self, expr: &Expr) -> Vec<(String, bool)> {
        let mut names = Vec::new();
        expr.visit(&mut |part| match &part.node {
            Node::Variable(name) if name != "x" || self.numbers.contains_key("x") => {
                names.push((name.to_string(), false))
            }
            Node::Apply(name, _) => names.push((name.to_string(), true)),
            _ => {}
        });
        names
    }

    /// After a true line, its guessed names are known to mean what was guessed.
    pub fn rely_on(&mut self, names: &[(String, bool)]) {
        for (name, is_applied) in names {
            let meaning =
                if *is_applied { self.polys.get_mut(name) } else { self.numbers.get_mut(name) };
            if let Some(meaning) = meaning.filter(|meaning| meaning.source == Source::Guess) {
                meaning.source = Source::Problem;
            }
            self.used.insert(name.clone());
        }
    }

    pub fn has_used(&self, name: &str) -> bool {
        self.used.contains(name)
    }

    /// The only value that `form` can have.
    pub fn settled(&self, form: &Form) -> Option<Poly> {
        if let Some(known) = form.as_known() {
            return Some(known.clone());
        }
        let (field, span) = (self.field?, self.span().filter(|span| !span.is_contradictory())?);
        let coefficient = |power| {
            let row = span.reduced(&form.row(field, power, self.unknowns));
            row[..self.unknowns]
                .iter()
                .all(|entry| entry.is_zero())
                .then(|| field.neg(row[self.unknowns]))
        };
        (form.degree() <= 4 * Depth::ARITHMETIC_SIZE).then_some(())?;
        (0..=form.degree()).map(coefficient).collect::<Option<_>>().map(Poly::new)
    }

    pub fn span(&self) -> Option<&Span> {
        self.spans.as_ref().map(|[_, current]| current)
    }

    /// Takes `rows` as the student's choice of what `subject` is, if the problem leaves that open.
    /// To choose the same thing again starts another solution.
    pub fn choose(&mut self, subject: String, rows: &[Vec<Elem>]) -> bool {
        let Some([given, current]) = &mut self.spans else { return false };
        let narrowed = |span: &Span| {
            let mut span = span.clone();
            rows.iter()
                .all(|row| (span.fit(row) != Fit::Contradicts, span.add(row)).0)
                .then_some(span)
        };
        let afresh = || narrowed(given).filter(|_| self.chosen.contains(&subject));
        let Some(span) = narrowed(current).or_else(afresh) else { return false };
        *current = span;
        self.chosen.insert(subject);
        true
    }

    /// `Q(x) = ax^2 + bx + c` gives new letters their meanings.
    pub fn name_coefficients(&mut self, poly: &Form, template: &Expr) {
        let Some(field) = self.field else { return };
        let terms = if let Node::Sum(terms) = &template.node {
            &terms[..]
        } else {
            std::slice::from_ref(template)
        };
        let Some(named) = terms.iter().map(named_term).collect::<Option<Vec<_>>>() else { return };
        for (name, power, is_negative) in named.into_iter().flatten() {
            if self.used.contains(name)
                || self.polys.contains_key(name)
                || ["n", "k", "p"].contains(&name)
            {
                continue;
            }
            let sign = if is_negative { field.neg(Elem::ONE) } else { Elem::ONE };
            let form = poly.coefficient(power).map(|part| part.scale(field, sign));
            let row = form.row(field, 0, self.unknowns);
            if let Some(column) = row[..self.unknowns].iter().position(|entry| !entry.is_zero()) {
                self.signs[column] = row[column];
            }
            self.numbers
                .insert(name.to_owned(), Meaning { options: vec![form], source: Source::Problem });
        }
    }
}

/// The name, the power of x and whether the sign is minus, in `-ax^2`. The inner `None` is for a
/// power of x alone, and the outer for any other term.
fn named_term<'a>(term: &'a Expr) -> Option<Option<(&'a str, usize, bool)>> {
    let (term, is_negative) =
        if let Node::Negative(inner) = &term.node { (&**inner, true) } else { (term, false) };
    let power = |expr: &Expr| match &expr.node {
        Node::Variable(x) if x == "x" => Some(1),
        Node::Power(pair) => match (&pair[0].node, &pair[1].node) {
            (Node::Variable(x), Node::Number(digits)) if x == "x" => digits.parse().ok(),
            _ => None,
        },
        _ => None,
    };
    match &term.node {
        _ if power(term).is_some() => Some(None),
        Node::Variable(name) => Some(Some((name, 0, is_negative))),
        Node::Product(factors) => match &factors[..] {
            [Expr { node: Node::Variable(name), .. }, x] if name != "x" => {
                Some(Some((name, power(x)?, is_negative)))
            }
            _ => None,
        },
        _ => None,
    }
}
