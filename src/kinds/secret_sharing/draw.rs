//! Draws the dealer's polynomial, and from it the shares that are pooled.

use super::{FORGE, HOLDERS, LIARS, POLYNOMIAL, RECOVERABLE, SHARES_HELD, THRESHOLD};
use crate::algebra::{Elem, Field, Poly};
use crate::fault::Fault;
use crate::spec::Key;
use crate::task::code::draw::ERRORS;
use crate::task::draw::{Draw, MAX_DRAWN_SIZE, Recipe, Usually};
use crate::task::inputs::FIELD;
use crate::task::written::WrittenPoly;

pub const RECIPE: Recipe = Recipe { keys: &[&POOLED, &ERRORS], draw };

const POOLED: Key<usize> = Key::new("shares", "3", "how many shares are pooled");

fn draw(draw: &mut Draw) -> Result<(), Fault> {
    if draw.spec.has(&SHARES_HELD) {
        return Ok(());
    }
    let who = draw.spec.get(&HOLDERS)?;
    let listed: Option<Vec<i128>> =
        who.as_ref().and_then(|who| Some(who.listed()?.iter().map(|x| x.value).collect()));
    let holders = who.as_ref().map(|who| who.count());
    let highest = listed.iter().flatten().map(|x| x.unsigned_abs().min(1 << 30) as usize).max();
    let liars = draw.spec.value(&LIARS)?.or(draw.wishes.value(&ERRORS)?);
    let own_length = match (draw.spec.has(&POLYNOMIAL), draw.spec.value(&FIELD)?) {
        (true, Some(field)) => {
            WrittenPoly::read(&draw.spec, &POLYNOMIAL, field)?.poly.coefficients().len()
        }
        _ => 3,
    };
    let threshold = draw.settle(&THRESHOLD, own_length.max(1))?.value.max(1);
    let needed = threshold + 2 * liars.unwrap_or(0);
    draw.refuse_over_limit(needed, "shares")?;
    let pooled = draw.wish(&POOLED, needed, 0, MAX_DRAWN_SIZE)?;
    let field = draw.field(highest.max(holders).unwrap_or(0).max(pooled).max(threshold) + 1)?;
    let poly = dealers_poly(draw, field, threshold)?;
    let forge = draw.spec.value(&FORGE)?;
    if holders.is_some() && liars.is_none() && !draw.wishes.has(&POOLED) && forge.is_none() {
        draw.set_poly(field, &POLYNOMIAL, &poly);
        return Ok(());
    }

    let span = (field.size() - 1).min(holders.unwrap_or(pooled + 3).min(10 * MAX_DRAWN_SIZE) as u64)
        as usize;
    let usual = draw.outcome(RECOVERABLE, Usually::Unasked, &[needed, (threshold - 1).max(1)]);
    let pooled = draw.wish(&POOLED, usual, 0, span)?;
    let liars = liars.map_or(Ok(0), |liars| draw.settle(&LIARS, liars).map(|liars| liars.value))?;
    let errors = draw.wish(&ERRORS, liars.min(pooled), 0, liars.min(pooled))?;
    let share = |index: usize| {
        let x = field.elem(listed.as_ref().map_or(index as i128 + 1, |xs| xs[index]));
        (x, poly.eval(field, x))
    };
    let sampler = if errors > 0 { draw.steady() } else { &mut *draw.sampler };
    let mut shares: Vec<(Elem, Elem)> =
        sampler.distinct(pooled, span).into_iter().map(share).collect();
    if let Some(forge) = &forge {
        let names = who.map_or(Ok(Vec::new()), |who| who.names(field))?;
        let cheat = field.elem(forge.holder.x(&names)?.value);
        if pooled > 0 && shares.iter().all(|&(x, _)| x != cheat) {
            shares[0] = (cheat, poly.eval(field, cheat));
        }
        draw.grave_flaw_if(field.elem(forge.secret) == poly.coefficient(0));
    }
    draw.suit_singles(field, &Vec::from_iter(shares.iter().map(|&(x, _)| x)));
    for (_, y) in &mut shares[..errors] {
        *y = draw.sampler.other_than(field, *y);
    }
    shares.sort();
    let ys: Vec<Elem> = shares.iter().map(|&(_, y)| y).collect();
    draw.avoid_zeros(&ys);
    draw.flaw_if(threshold > 1 && ys.contains(&poly.coefficient(0)));
    draw.remove(&POLYNOMIAL);
    draw.set(&SHARES_HELD, shares);
    Ok(())
}

fn dealers_poly(draw: &mut Draw, field: Field, threshold: usize) -> Result<Poly, Fault> {
    if draw.spec.has(&POLYNOMIAL) {
        let written = WrittenPoly::read(&draw.spec, &POLYNOMIAL, field)?;
        super::read::refuse_high_degree(&written, threshold)?;
        return Ok(written.value.poly);
    }
    let poly = draw.sampler.poly(field, threshold - 1);
    draw.avoid_zeros(poly.coefficients());
    Ok(poly)
}
