//! The steps of `interpolation` beyond Lagrange's: Newton's form, known coefficients and examples.

use serde_json::{Value, json};

use super::polynomials::same_members;
use super::{ARITHMETIC_SIZE, Replay};
use crate::arithmetic::{Field, Poly, Solutions, coefficient, trimmed, xs_of};
use crate::json::{Json, augmented};

impl Replay<'_> {
    pub(super) fn newton(&mut self, work: &Value) {
        let (gf, points) = (self.gf, &self.points);
        assert_eq!(work["first"].ints(), [points[0].0, points[0].1]);
        assert_eq!(work["abridged"], points.len() > ARITHMETIC_SIZE);
        let rounds = work["rounds"].list();
        assert_eq!(rounds.len(), if work["abridged"] == true { 0 } else { points.len() - 1 });
        let mut poly = gf.poly(&[points[0].1]);
        for (round, fitted) in rounds.iter().zip(1..) {
            let ((x, y), xs, roots) =
                (points[fitted], xs_of(&points[..fitted]), round["roots"].ints());
            assert_eq!(round["point"].ints(), [x, y]);
            assert!(same_members(roots.clone(), xs.iter().map(|&x| self.working(x)).collect()));
            let before = self.written_as(&round["before"], &poly);
            let so_far = self.evaluation(&round["evaluation"], &poly, x);
            let gap = self.reduction(&round["gap"], gf.unreduced(y) - so_far);
            let (gap, factor) = (
                self.number_for(&round["signed_gap"], gap),
                self.inverse_of_product(round, x, &roots),
            );
            let multiple = self.reduction(&round["multiple"], gf.product(gap, factor));
            self.expansion(&round["expansion"], gf.signed(multiple), &xs);
            let term = round["expansion"]["result"]["before"].bigs();
            let sum = self.added(term.into_iter().map(|c| gf.unreduced(c)).collect(), &before);
            poly = trimmed(self.reductions(&round["sum"], sum));
            self.written_as(&round["after"], &poly);
            assert_eq!(gf.misses(&poly, &points[..=fitted]), [0; 0]);
        }
        self.poly = gf.through(points);
        assert_eq!(work["poly"].ints(), self.poly);
    }

    fn degree(&self) -> usize {
        self.given["degree"].size()
    }

    fn is_exact(&self) -> bool {
        self.given["exact"] == true
    }

    /// The sum of the known terms, and the other powers from the highest down.
    fn known_terms(&self) -> (Poly, Vec<usize>) {
        let (mut known, mut powers) =
            (vec![0; self.degree() + 1], Vec::from_iter((0..=self.degree()).rev()));
        for (power, c) in self.given.get("coefficients").map_or(Vec::new(), Value::points) {
            known[power as usize] = c;
            powers.retain(|&own| own != power as usize);
        }
        (trimmed(known), powers)
    }

    /// One row for each point, in the coefficients that are not known.
    fn fitting_rows(&self) -> Vec<Vec<i128>> {
        let (gf, (known, powers)) = (self.gf, self.known_terms());
        let row = |&(x, y): &(i128, i128)| {
            let multipliers = powers.iter().map(|&power| gf.pow(x, power as i128));
            multipliers.chain([gf.add(y, -gf.eval(&known, x))]).collect()
        };
        self.points.iter().map(row).collect()
    }

    pub(super) fn known(&mut self, work: &Value) {
        let (gf, (known, powers)) = (self.gf, self.known_terms());
        self.matrix = self.fitting_rows();
        assert_eq!((&work["known"].ints(), &work["powers"].sizes()), (&known, &powers));
        assert_eq!(
            (&augmented(&work["system"]), work["names"].list().len()),
            (&self.matrix, powers.len())
        );
        let is_kept = self.points.len().max(self.degree()) <= ARITHMETIC_SIZE;
        assert_eq!(work["written"].list().len(), if is_kept { self.points.len() } else { 0 });
        let written = work["written"].list().iter().zip(&self.points).zip(&self.matrix);
        for ((equation, &(x, y)), row) in written {
            let value = self.evaluation(&equation["evaluation"], &known, x);
            let rhs = self.reduction(&equation["rhs"], gf.unreduced(y) - value);
            assert_eq!(equation["y"].int(), y);
            assert_eq!([gf.all_of(&equation["multipliers"].ints()), vec![rhs]].concat(), *row);
        }
    }

    /// What the solutions do to the highest coefficient, where it is unknown and must not be 0.
    fn leading(&self, solutions: &Solutions) -> Option<&'static str> {
        let top = &solutions.general[0];
        (self.is_exact() && self.known_terms().1[0] == self.degree()).then(|| match top[0] {
            _ if top[1..].iter().any(|&multiple| multiple != 0) => "varies",
            0 => "zero",
            _ => "nonzero",
        })
    }

    /// Checks `count` and `example`, by solving for every coefficient. Returns the free unknowns.
    fn all_that_fit(&self) -> Option<usize> {
        let (gf, solutions) = (self.gf, self.gf.solve(&self.fitting_rows()));
        let leading = solutions.as_ref().and_then(|solutions| self.leading(solutions));
        let free = solutions.map(|own| own.free.len()).filter(|_| leading != Some("zero"));
        let count = match (leading, free) {
            (Some("varies"), Some(free)) if gf != Field::Rationals => {
                let count = |free| json!(gf.solution_count(Some(free))).big();
                (count(free) - count(free - 1)).to_string()
            }
            _ => gf.solution_count(free),
        };
        assert_eq!(self.answers["count"], count);
        assert_eq!(self.answers.get("example").is_some(), free.is_some());
        if let Some(example) = self.answers.get("example").map(Value::ints) {
            let (known, powers) = self.known_terms();
            let is_kept =
                |j| powers.contains(&j) || coefficient(&example, j) == coefficient(&known, j);
            assert!(
                (0..=self.degree()).all(is_kept) && gf.misses(&example, &self.points).is_empty()
            );
            assert!(
                example.len() == self.degree() + 1
                    || !self.is_exact() && example.len() <= self.degree()
            );
        }
        free
    }

    pub(super) fn count(&self, work: &Value) {
        assert_eq!(work["poly"].ints(), self.poly);
        assert_eq!(work["free"], json!(self.all_that_fit()));
    }

    pub(super) fn no_fit(&self) {
        // It is also recorded to say that there are no values, where no one polynomial fits.
        let free = self.gf.solve(&self.matrix).map(|solutions| solutions.free.len());
        assert!(free != Some(0) && self.answers.get("P").is_none());
        self.all_that_fit();
    }

    /// `chosen` and `free-count`, for the answer that the step `derives`.
    pub(super) fn outcome(&mut self, work: &Value, derives: &str) {
        let (solutions, (known, powers)) =
            (self.gf.solve(&self.matrix).unwrap(), self.known_terms());
        self.all_that_fit();
        if derives == "P" {
            let mut poly = crate::arithmetic::padded(&known, self.degree() + 1);
            powers.iter().zip(&self.solution).for_each(|(&power, &c)| poly[power] = c);
            self.poly = trimmed(poly);
            assert!(solutions.free.is_empty());
            return assert_eq!(
                [work["poly"].ints(), self.answers["P"].ints()],
                [&self.poly[..]; 2]
            );
        }
        assert_eq!(
            (&work["poly"], &work["leading"]),
            (&self.answers["example"], &json!(self.leading(&solutions)))
        );
        let poly = if work["poly"].is_null() { Vec::new() } else { work["poly"].ints() };
        let values = solutions.free.iter().map(|&column| coefficient(&poly, powers[column]));
        assert!(work["free"].list().iter().map(|pair| pair[1].int()).eq(values));
    }

    pub(super) fn example(&self, work: &Value) {
        let (gf, xs) = (self.gf, xs_of(&self.points));
        assert_eq!(
            (&work["poly"].ints(), &work["example"]),
            (&self.poly, &self.answers["example"])
        );
        self.expansion(&work["vanishing"], 1, &xs);
        let shift = self.degree().checked_sub(xs.len()).filter(|_| self.is_exact());
        assert_eq!(work["shift"], json!(shift));
        if let Some(shift) = shift.filter(|_| self.degree() <= ARITHMETIC_SIZE) {
            let raised = [vec![0; shift], work["vanishing"]["signed"].ints()].concat();
            let lowest: Vec<i128> = self.poly.iter().map(|&c| gf.signed(c)).collect();
            let sum = self.added(gf.all_unreduced(&raised), &lowest);
            assert_eq!(self.reductions(&work["sum"], sum), work["example"].ints());
        }
    }
}
