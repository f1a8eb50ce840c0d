//! What is true in a problem, for holding a student's working against.

use crate::algebra::{Abscissa, Elem, Field, Point, Poly, System};
use crate::answer::{Answers, Name};
use crate::methods::equations::{Unknowns, set_up};
use crate::methods::lagrange;
use crate::notation::read::Coefficient;
use crate::task::Notation;
use crate::task::code::Transmission;
use crate::trace::Depth;

#[derive(Default)]
pub struct Setting {
    /// What numbers are reduced by, which need not be prime.
    pub modulus: Option<u64>,
    pub field: Option<Field>,
    /// The letters whose values the question states.
    pub numbers: Vec<(&'static str, u64)>,
    /// Polynomials by name. A name that stands again has a second meaning, as P has when the
    /// receiver's is not the sender's.
    pub polys: Vec<(&'static str, Poly)>,
    pub linear: Option<Linear>,
    /// The packets, shares or points as they are given, right or wrong.
    pub data: Vec<Point>,
    /// Points that P is known to pass through.
    pub fits: Vec<Point>,
    pub basis: Option<Basis>,
    /// The dividend and the divisor, where a division is the question.
    pub division: Option<(Poly, Poly)>,
    /// The polynomial whose roots may be sought.
    pub roots_of: Option<Poly>,
    /// P as a sum of products, where the question is to multiply those out.
    pub products: Vec<Vec<Poly>>,
}

/// Linear equations, and what their unknowns are.
pub struct Linear {
    pub system: System,
    /// Each way to name the unknowns, by column.
    pub namings: Vec<Vec<String>>,
    /// How many of the namings the question itself would use. The others are students' habits.
    pub stated: usize,
    /// The polynomials whose coefficients they are, each from its lowest power.
    pub polys: Vec<(&'static str, Vec<Coefficient>)>,
    /// The x value that each equation is for, if it is for one.
    pub xs: Vec<Abscissa>,
}

impl Linear {
    /// How many columns each of the polynomials has: a known coefficient has none.
    pub fn widths(&self) -> impl Iterator<Item = usize> {
        self.polys.iter().map(|(_, own)| own.iter().filter(|own| own.is_unknown()).count())
    }
}

/// The points that a Lagrange basis may be for.
pub struct Basis {
    pub size: usize,
    /// Any `size` of these will do.
    pub pool: Vec<Abscissa>,
    /// The sets that a write-up would choose.
    pub usual: Vec<Vec<Abscissa>>,
}

fn xs(points: &[Point]) -> Vec<Abscissa> {
    points.iter().map(|point| point.x).collect()
}

/// The coefficients of Q, and those of E.
pub fn coefficients(field: Field, unknowns: Unknowns) -> [Vec<Coefficient>; 2] {
    let of_q = (0..unknowns.in_q()).rev().map(|column| Coefficient::Unknown(column, Elem::ONE));
    let of_e = (unknowns.in_q()..unknowns.count()).rev();
    let of_e = of_e.map(|column| Coefficient::Unknown(column, field.elem(unknowns.sign)));
    [of_q.collect(), of_e.chain([Coefficient::Known(Elem::ONE)]).collect()]
}

impl Setting {
    pub fn over(field: Field) -> Setting {
        let modulus = field.modulus();
        let numbers = Vec::from_iter(modulus.map(|p| ("p", p)));
        Setting { modulus, field: Some(field), numbers, ..Setting::default() }
    }

    /// P has `size` coefficients, and passes through the first that many of the `points`. With
    /// fewer points, it is any that does.
    pub fn of_fitting(field: Field, points: &[Point], size: usize, notation: Notation) -> Setting {
        let fits = &points[..size.min(points.len())];
        let mut setting =
            Setting { data: points.to_vec(), fits: fits.to_vec(), ..Setting::over(field) };
        setting.basis =
            (fits.len() == size).then(|| Basis { size, pool: xs(points), usual: vec![xs(fits)] });
        if size > Depth::ARITHMETIC_SIZE || fits.is_empty() {
            setting
                .polys
                .extend((fits.len() == size).then(|| ("P", lagrange::through(field, fits))));
            return setting;
        }
        let unknowns = notation.unknowns(size, 0);
        let [of_p, _] = coefficients(field, unknowns);
        setting.linear = Some(Linear {
            system: set_up(field, fits, unknowns, Depth::Off).system,
            namings: notation.namings(unknowns),
            stated: 1,
            polys: vec![("P", of_p)],
            xs: xs(fits),
        });
        setting
    }

    /// Berlekamp-Welch on these points.
    pub fn of_decoding(
        field: Field,
        points: &[Point],
        unknowns: Unknowns,
        notation: Notation,
        key: &Answers,
    ) -> Setting {
        let mut setting = Setting { data: points.to_vec(), ..Setting::over(field) };
        if let Some(poly) = key.poly(Name::P) {
            setting.polys.push(("P", poly.clone()));
            setting.fits = points
                .iter()
                .filter(|point| poly.eval(field, point.x.value) == point.y)
                .copied()
                .collect();
            let usual = vec![xs(&setting.fits[..unknowns.n.min(setting.fits.len())])];
            setting.basis = Some(Basis { size: unknowns.n, pool: xs(points), usual });
        }
        if unknowns.count() <= Depth::ARITHMETIC_SIZE && points.len() >= unknowns.count() {
            let [of_q, of_e] = coefficients(field, unknowns);
            setting.linear = Some(Linear {
                system: set_up(field, points, unknowns, Depth::Off).system,
                namings: notation.namings(unknowns),
                stated: 2,
                polys: vec![("Q", of_q), ("E", of_e)],
                xs: xs(points),
            });
        }
        setting
    }

    /// Adds what the sender of a message knows.
    pub fn with_sender(mut self, transmission: &Transmission) -> Setting {
        let code = &transmission.code;
        self.numbers.push(("n", code.n as u64));
        if let Some(poly) = transmission.sent_poly() {
            // Where the two differ, a write-up calls the sender's S or the receiver's G.
            let received = self.polys.first().map(|(_, poly)| poly.clone());
            let through =
                || (self.fits.len() == code.n).then(|| lagrange::through(code.field, &self.fits));
            let received = received.or_else(through);
            self.polys.extend(received.map(|poly| ("G", poly)));
            self.polys.extend([("P", poly.clone()), ("S", poly)]);
            let basis = self.basis.get_or_insert(Basis {
                size: code.n,
                pool: Vec::new(),
                usual: Vec::new(),
            });
            basis.pool.clone_from(&code.xs);
            basis.usual.push(code.xs[..code.n].to_vec());
        }
        self
    }
}

impl Transmission {
    /// For a receiver who interpolates, or a sender alone.
    pub fn setting(&self, notation: Notation) -> Setting {
        let code = &self.code;
        let points = match self.sent_poly().filter(|_| self.received.is_none()) {
            Some(poly) => code.points(&code.codeword(&poly)),
            None => self.survivors(),
        };
        let mut setting = Setting::of_fitting(code.field, &points, code.n, notation);
        // What is sent is an answer, and no evidence.
        setting.data.truncate(if self.received.is_some() { usize::MAX } else { code.n });
        setting.with_sender(self)
    }
}
