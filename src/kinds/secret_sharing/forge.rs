//! The share that a cheat reports, so that the others compute a secret of the cheat's choosing.

use serde::Serialize;
use serde_json::json;

use super::holders::{Holder, Names};
use super::{FORGED_SHARE, Recovery, SECRET, Sharing};
use crate::algebra::{Abscissa, Elem, Field, Int, Num, Point};
use crate::fault::{At, Fault, listed};
use crate::methods::inverse::Inverse;
use crate::methods::lagrange::{self, Weight};
use crate::methods::reduction::Reduction;
use crate::methods::signed::{kept, signed};
use crate::spec::{AnyKey, FromNode, Key, Node, Table};
use crate::trace::{Step, Trace};

const HOLDER: Key<Holder> = Key::new("holder", "1", "the cheat's x value or name").of_elements();
const WANTED: Key<i128> =
    Key::new("secret", "4", "the secret that the others are to compute").of_elements();

pub struct Wish {
    pub holder: At<Holder>,
    pub secret: i128,
}

impl FromNode for Wish {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        let table = Table::from_node(node)?;
        table.refuse_unknown_in_header(&[&HOLDER, &WANTED], "forge")?;
        Ok(Wish { holder: table.require(&HOLDER)?, secret: table.require(&WANTED)?.value })
    }

    fn schema() -> serde_json::Value {
        json!({
            "type": "object",
            "properties": { "holder": HOLDER.schema(), "secret": WANTED.schema() },
            "required": ["holder", "secret"],
            "additionalProperties": false,
        })
    }
}

#[derive(Clone, Copy, Serialize)]
pub struct Forge {
    pub holder: Abscissa,
    pub secret: Elem,
}

impl Forge {
    pub fn read(
        wish: &At<Wish>,
        field: Field,
        threshold: usize,
        shares: &[Point],
        names: &Names,
    ) -> Result<Forge, Fault> {
        if shares.len() != threshold {
            let why = if shares.len() > threshold {
                "a spare share would show the lie"
            } else {
                "too few shares give no secret"
            };
            let fault = wish.fault(format!("a cheat needs exactly {threshold} to meet: {why}"));
            return Err(fault.hint("give as many `shares` as the `threshold`, and no `liars`"));
        }
        let x = wish.holder.x(names)?;
        let share =
            shares.iter().find(|share| share.x.value == field.elem(x.value)).ok_or_else(|| {
                let xs = listed(shares.iter().take(20).map(|share| share.x.text(field)), "and");
                x.fault("this holder is not among those who meet")
                    .hint(format!("the shares are at x = {xs}"))
            })?;
        Ok(Forge { holder: share.x, secret: field.elem(wish.secret) })
    }

    /// The cheat's true share, and its weight in the secret.
    pub fn weighed(self, field: Field, shares: &[Point]) -> (Elem, Elem) {
        let unit = |&Point { x, .. }| Point {
            x,
            y: if x == self.holder { Elem::ONE } else { Elem::ZERO },
        };
        let basis = lagrange::through(field, &shares.iter().map(unit).collect::<Vec<_>>());
        let own =
            shares.iter().find(|share| share.x == self.holder).map_or(Elem::ZERO, |share| share.y);
        (own, basis.coefficient(0))
    }
}

#[derive(Serialize)]
struct Forging {
    share: Elem,
    secret: Elem,
    /// The cheat's basis polynomial at 0. Its working is `None` when abridged.
    weight: Option<Weight>,
    inverse: Inverse,
    /// From the true secret to the one wanted, and as the working writes it.
    gap: Reduction,
    signed_gap: Num,
    forged: Reduction,
}

impl Sharing {
    pub(super) fn forge(
        &self,
        recovery: &Recovery,
        forge: Forge,
        secret: Elem,
        trace: &mut Trace,
    ) -> Elem {
        let field = self.field;
        let (share, factor) = forge.weighed(field, &recovery.shares);
        let weights = lagrange::at(field, &recovery.shares, Elem::ZERO.into(), trace.depth).weights;
        let weight = weights.into_iter().find(|weight| weight.point.x == forge.holder);
        let written = weight.as_ref().map_or(signed(field, factor), |weight| weight.signed);
        let inverse = Inverse::of_number(field, written).expect("no share is at 0");
        let gap = Reduction::of(field, field.int(forge.secret) - field.num(secret));
        let signed_gap = kept(field, &gap.before);
        let forged =
            Reduction::of(field, Int::from(signed_gap) * inverse.factor() + field.num(share));
        let reported = forged.after;
        trace.record(|| {
            let work = Forging { share, secret, weight, inverse, gap, signed_gap, forged };
            Step::new("forge-share", work).needs(&[SECRET]).derives(&[FORGED_SHARE])
        });
        reported
    }
}
