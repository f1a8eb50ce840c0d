//! Long division set out line by line, where no line has an `=`.

use std::ops::Range;

use super::statement::expression;
use super::{Checker, Verdict};
use crate::algebra::{Elem, Field, Poly};
use crate::answer::{Value, remark};
use crate::notation::read::text::token::{Kind, Tokens, span_of, trimmed};
use crate::notation::read::vocabulary::Vocabulary;

const MAX_DEGREE: usize = 200;

#[derive(Default)]
pub struct Tableau {
    /// The polynomial on the line before, which may turn out to be a quotient.
    above: Option<(Poly, Range<usize>)>,
    division: Option<Division>,
}

struct Division {
    quotient: Poly,
    /// What the student wrote above the dividend.
    stated: Option<(Poly, Range<usize>)>,
    /// Each multiple of the divisor that is taken away, and then what is left.
    lines: Vec<Poly>,
    /// How many of `lines` the student has passed.
    reached: usize,
    has_slip: bool,
}

impl Checker<'_> {
    /// Takes a line of a long division.
    pub(super) fn tableau_line(&mut self, line: Tokens) -> bool {
        let Some(field) = self.setting.field else { return false };
        let is_edge = |kind| matches!(kind, Kind::Stop | Kind::Pause | Kind::Comma | Kind::Bar);
        let line = trimmed(line, is_edge);
        let above = self.tableau.above.take();
        if let Some((divisor, dividend)) = self.heading(line) {
            self.end_tableau();
            self.begin_tableau(field, &divisor, &dividend, above, span_of(line));
            return true;
        }
        let Some(poly) = self.plain_poly(line) else {
            self.end_tableau();
            return false;
        };
        // A minus sign in front may take away the whole line.
        let unsigned = (line[0].kind == Kind::Minus).then(|| self.plain_poly(&line[1..])).flatten();
        let Some(division) = &mut self.tableau.division else {
            self.tableau.above = Some((poly, span_of(line)));
            return true;
        };
        let readings = [
            Some(poly.scale(field, field.neg(Elem::ONE))).filter(|_| line[0].kind == Kind::Minus),
            Some(poly),
            unsigned,
        ];
        let fits = |own: &Poly| readings.iter().flatten().any(|typed| is_top_of(typed, own));
        let from = division.reached.saturating_sub(1);
        let verdict = match division.lines.iter().skip(division.reached).position(fits) {
            Some(skipped) => {
                division.reached += skipped + 1;
                Verdict::True(span_of(line))
            }
            None if division.lines.get(from).is_some_and(fits) || fits(&division.quotient) => {
                Verdict::True(span_of(line))
            }
            None if division.reached >= division.lines.len() => {
                self.end_tableau();
                return true;
            }
            None => {
                division.has_slip = true;
                Verdict::False(
                    span_of(line),
                    remark!("working.division", subtracts = division.reached % 2 == 1),
                )
            }
        };
        self.verdicts.push(verdict);
        true
    }

    /// A wrong quotient is the slip only if no line under it is: otherwise it comes of that line.
    pub(super) fn end_tableau(&mut self) {
        let Some(Division { quotient, stated: Some((stated, span)), reached, has_slip, .. }) =
            self.tableau.division.take()
        else {
            return;
        };
        if has_slip
            && reached > 0
            && (stated.degree(), stated.leading()) == (quotient.degree(), quotient.leading())
        {
            self.trail.detours.push((Value::Poly(quotient.clone()), Value::Poly(stated.clone())));
        }
        match stated == quotient {
            true => self.verdicts.push(Verdict::True(span)),
            false if has_slip => {}
            false => self.verdicts.push(Verdict::False(span, remark!("working.quotient"))),
        }
    }

    fn begin_tableau(
        &mut self,
        field: Field,
        divisor: &Poly,
        dividend: &Poly,
        stated: Option<(Poly, Range<usize>)>,
        span: Range<usize>,
    ) {
        let named =
            |name: &str| self.knowledge.settled(&self.knowledge.polys.get(name)?.options[0]);
        let given = self.setting.division.clone().or_else(|| named("Q").zip(named("E")));
        match given.map(|given| (given.0 == *dividend, given.1 == *divisor, given)) {
            Some((true, true, _)) => self.verdicts.push(Verdict::True(span)),
            Some((is_dividend, is_divisor, (own_dividend, own_divisor)))
                if is_dividend != is_divisor
                    && (own_dividend.degree(), own_divisor.degree())
                        >= (dividend.degree(), divisor.degree())
                    && !self.is_supposing =>
            {
                self.verdicts.push(Verdict::False(
                    span,
                    remark!("working.division-copied", divisor = is_dividend),
                ));
            }
            _ => {}
        }
        let Some((quotient, _)) = dividend.div_rem(field, divisor) else { return };
        let (mut lines, mut left) = (Vec::new(), dividend.clone());
        for (degree, &term) in
            quotient.coefficients().iter().enumerate().rev().filter(|(_, term)| !term.is_zero())
        {
            let taken = Poly::monomial(term, degree).mul(field, divisor);
            left = left.sub(field, &taken);
            lines.extend([taken, left.clone()]);
        }
        self.tableau.division =
            Some(Division { quotient, stated, lines, reached: 0, has_slip: false });
    }

    /// `x + 10 | 3x^3 + 6x^2`, or with `)` or TeX's `&` between.
    fn heading(&self, line: Tokens) -> Option<(Poly, Poly)> {
        let mut depth = 0;
        let bracket = line.iter().position(|token| {
            let is_unopened =
                depth == 0 && matches!(token.kind, Kind::Close('(') | Kind::Bar | Kind::Comma);
            depth = token.kind.depth_after(depth);
            is_unopened
        })?;
        let is_cell = line[bracket].kind == Kind::Comma;
        let (divisor, dividend) =
            (self.plain_poly(&line[..bracket])?, self.plain_poly(&line[bracket + 1..])?);
        let is_listed = is_cell && line[bracket].text == ",";
        (dividend.degree() >= divisor.degree()
            && dividend.degree() > Some(0)
            && !divisor.is_zero()
            && !is_listed)
            .then_some((divisor, dividend))
    }

    /// A polynomial in x with no names in it.
    fn plain_poly(&self, tokens: Tokens) -> Option<Poly> {
        let expr = expression(tokens, Vocabulary::X)?;
        let form = self.knowledge.with_evaluator(0, |evaluator| evaluator.value(&expr))?;
        form.as_known().filter(|poly| poly.degree() <= Some(MAX_DEGREE)).cloned()
    }
}

/// Whether `typed` is `whole`, but for low terms that have not been brought down yet.
fn is_top_of(typed: &Poly, whole: &Poly) -> bool {
    let Some(lowest) = typed.coefficients().iter().position(|c| !c.is_zero()) else {
        return whole.is_zero();
    };
    whole.coefficients().get(lowest..) == Some(&typed.coefficients()[lowest..])
}
