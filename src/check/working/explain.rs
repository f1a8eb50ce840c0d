//! What is wrong with a false step, in the student's own terms and without the answer.

use num_bigint::BigInt;

use super::Checker;
use super::side::Side;
use crate::algebra::{Abscissa, Elem, Poly, Script};
use crate::answer::{Remark, remark};
use crate::notation::plain::shortened;
use crate::notation::read::exact::Fraction;
use crate::notation::read::expr::Node;
use crate::notation::read::labels::index_of;

impl Side<'_> {
    pub fn text(&self) -> String {
        shortened(&self.expr.write(Script::Plain), 70).into_owned()
    }
}

impl Checker<'_> {
    pub(super) fn is_secret(&self, value: &BigInt) -> bool {
        self.secrets.iter().any(|&secret| BigInt::from(secret) == *value)
    }

    pub(super) fn are_equal(&self, left: &Side, right: &Side) -> Remark {
        remark!("working.equal", left = left.text(), right = right.text())
    }

    pub(super) fn numbers_differ(&self, left: &Side, right: &Side, modulus: Option<u64>) -> Remark {
        let (Some(a), Some(b)) = (&left.exact, &right.exact) else {
            return self.differ(left, right);
        };
        let Some(modulus) = modulus.filter(|&modulus| modulus > 1) else {
            return remark!(
                "working.numbers",
                left = left.text(),
                right = right.text(),
                modulus = 0_u64
            );
        };
        let (left_text, right_text) = (left.text(), right.text());
        let Some((value, claimed)) = a.residue(modulus).zip(b.residue(modulus)) else {
            return remark!("working.no-inverse", modulus);
        };
        if left.expr.inverted().is_some() {
            let number = Fraction::whole(&a.bottom * &a.top);
            let product =
                Fraction::whole(&number.top * &claimed).residue(modulus).unwrap_or_default();
            return remark!(
                "working.inverse",
                number = number.top.to_string(),
                claimed = right_text,
                product = product.to_string(),
                modulus
            );
        }
        // Euclid's `26 = 3 * 7 + 5` is about whole numbers.
        if left.expr.is_whole_number()
            && !right.expr.is_whole_number()
            && left.is_plain_equals
            && self.setting.field.is_none()
        {
            return self.numbers_differ(left, right, None);
        }
        if self.is_secret(&value) || left.has_names || left_text == value.to_string() {
            return remark!("working.numbers", left = left_text, right = right_text, modulus);
        }
        // `7 * 8` is worth showing as 56 first.
        let whole = a
            .as_whole()
            .filter(|whole| !left.expr.is_whole_number() && **whole != value && whole.bits() < 64);
        let whole = whole.map_or(String::new(), BigInt::to_string);
        remark!(
            "working.reduction",
            left = left_text,
            whole,
            value = value.to_string(),
            right = right_text,
            modulus
        )
    }

    /// Of two sides that have names or an x in them.
    pub(super) fn differ(&self, left: &Side, right: &Side) -> Remark {
        let (left_text, right_text) = (left.text(), right.text());
        let settled = |side: &Side| self.knowledge.settled(side.form.as_ref()?);
        let is_name =
            matches!(left.expr.node, Node::Variable(_) | Node::Apply(..)) && left.has_names;
        let is_whole_polynomial = left.form.as_ref().is_some_and(|form| form.degree() > 0);
        let name = match &left.expr.node {
            Node::Variable(name) | Node::Apply(name, _) => self.knowledge.poly_name(name),
            _ => String::new(),
        };
        if let (Some(field), Some(claimed), "P") =
            (self.setting.field, settled(right).filter(|_| is_whole_polynomial), &*name)
        {
            let mut missed =
                self.setting.fits.iter().map(|point| (point, claimed.eval(field, point.x.value)));
            if let Some((point, found)) = missed.find(|(point, found)| point.y != *found) {
                return remark!("working.misses", x = point.x, found, wanted = point.y);
            }
        }
        if self.has_wrong_period(left, right) {
            return remark!("working.period", left = left_text, right = right_text);
        }
        let modulus = self.setting.modulus.unwrap_or(0);
        match settled(left).zip(settled(right)) {
            Some((a, b)) if a.degree().max(b.degree()) > Some(0) => {
                let top = a.degree().max(b.degree()).unwrap_or(0);
                let mut powers =
                    (0..=top).rev().filter(|&power| a.coefficient(power) != b.coefficient(power));
                let (power, more) = (powers.next().unwrap_or(0), powers.count());
                remark!("working.coefficient", left = left_text, right = right_text, power, more)
            }
            _ if is_name && matches!(left.expr.node, Node::Variable(_)) => {
                remark!("working.value", left = left_text, right = right_text)
            }
            _ => remark!("working.numbers", left = left_text, right = right_text, modulus),
        }
    }

    /// The points that the name `Δ_i` may be for: x = i, or else the i-th.
    fn points_named(&self, name: &str) -> Vec<Abscissa> {
        let (Some(basis), Some(field)) = (&self.setting.basis, self.setting.field) else {
            return Vec::new();
        };
        let index = name.trim_start_matches("Δ_");
        let Ok(index) = index.parse::<i128>() else {
            return basis.pool.iter().filter(|&&x| index_of(field, x) == index).copied().collect();
        };
        let by_x = basis.pool.iter().find(|x| x.value == field.elem(index));
        let lists = basis.usual.iter().chain([&basis.pool]);
        let by_position =
            lists.flat_map(|xs| [index - 1, index].map(|at| xs.get(usize::try_from(at).ok()?)));
        by_x.into_iter().chain(by_position.flatten()).copied().collect()
    }

    /// Why `poly` is not the basis polynomial called `name`, for any points that would do.
    pub(super) fn basis_flaw(&self, name: &str, poly: &Poly) -> Option<Remark> {
        let (basis, field) = self.setting.basis.as_ref().zip(self.setting.field)?;
        let named = self.points_named(name);
        let own = *named.first()?;
        if poly.degree() != Some(basis.size - 1) {
            return Some(remark!("working.basis-degree", degree = basis.size - 1));
        }
        let value = |x: &Abscissa| poly.eval(field, x.value);
        let zeros = basis.pool.iter().filter(|x| value(x).is_zero()).count();
        if zeros + 1 == basis.size && named.iter().any(|x| value(x) == Elem::ONE) {
            return None;
        }
        let own =
            named.iter().find(|x| zeros + 1 == basis.size && !value(x).is_zero()).unwrap_or(&own);
        let others = basis.usual.iter().find(|xs| xs.contains(own)).unwrap_or(&basis.pool);
        let missed = others
            .iter()
            .find(|x| *x != own && !value(x).is_zero())
            .filter(|_| zeros + 1 != basis.size);
        let x = *missed.unwrap_or(own);
        Some(remark!(
            "working.basis-value",
            own = *own,
            x,
            found = value(&x),
            wanted = u64::from(x == *own)
        ))
    }

    /// Keeps the student's own basis polynomial, so that the sum of them can be followed through.
    pub(super) fn follow_basis(&mut self, name: &str, poly: &Poly) {
        if let Some(&x) = self.points_named(name).first() {
            self.trail.basis.retain(|(own, _)| *own != x);
            self.trail.basis.push((x, poly.clone()));
        }
    }
}
