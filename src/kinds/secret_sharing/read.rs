//! Reading a dealer's spec, or that of holders who meet.

use super::forge::Forge;
use super::holders::{Names, refuse_zero};
use super::{
    Deal, FORGE, HOLDERS, LIARS, POLYNOMIAL, Recovery, Role, SHARES_HELD, Sharing, THRESHOLD,
};
use crate::algebra::Field;
use crate::fault::{At, Fault, Faults, counted};
use crate::spec::Table;
use crate::task::inputs::{FIELD, Pairs, read_points, refuse_over_limit};
use crate::task::written::WrittenPoly;
use crate::task::{Notation, Task};

pub fn read(table: &Table) -> Result<Box<dyn Task>, Faults> {
    let field = table.require(&FIELD)?.value;
    table.refuse_both(&POLYNOMIAL, &SHARES_HELD)?;
    table.refuse_both(&POLYNOMIAL, &LIARS)?;
    if let Some(threshold) = table.get(&THRESHOLD)? {
        refuse_over_limit(threshold.value, "shares", &threshold.place)?;
        if threshold.value == 0 {
            return Err(threshold
                .fault("the threshold is at least 1")
                .hint(THRESHOLD.usage())
                .into());
        }
    }
    let names = table.value(&HOLDERS)?.map_or(Ok(Vec::new()), |holders| holders.names(field))?;
    if let Some(forge) = table.node(FORGE.name).filter(|_| table.has(&POLYNOMIAL)) {
        let fault =
            forge.fault("a cheat acts when the shares are pooled, and this spec deals them");
        return Err(fault
            .hint("give the `shares` of those who meet, in place of `polynomial`")
            .into());
    }
    let (threshold, role) = match (table.has(&POLYNOMIAL), table.has(&SHARES_HELD)) {
        (true, _) => read_deal(table, field)?,
        (_, true) => read_recovery(table, field, &names)?,
        _ => {
            let fault = table.place.fault("`polynomial` or `shares` is missing");
            return Err(fault
                .hint("give `polynomial` and `holders` to deal, or `shares` to recover")
                .into());
        }
    };
    Ok(Box::new(Sharing { field, threshold, role, names }))
}

fn read_deal(table: &Table, field: Field) -> Result<(usize, Role), Fault> {
    let polynomial = WrittenPoly::read(table, &POLYNOMIAL, field)?;
    let length = polynomial.poly.coefficients().len().max(1);
    refuse_over_limit(length, "coefficients", &polynomial.place)?;
    let threshold = table.value(&THRESHOLD)?.unwrap_or(length);
    refuse_high_degree(&polynomial, threshold)?;
    let holders = table.require(&HOLDERS)?;
    let xs = holders.xs(field)?;
    let is_placed = holders.listed().is_some();
    Ok((
        threshold,
        Role::Deal(Deal { polynomial: polynomial.value, holders: xs.len(), xs, is_placed }),
    ))
}

pub fn refuse_high_degree(polynomial: &At<WrittenPoly>, threshold: usize) -> Result<(), Fault> {
    match polynomial.poly.degree().filter(|&degree| degree >= threshold) {
        None => Ok(()),
        Some(degree) => Err(polynomial
            .fault(format!(
                "a threshold of {threshold} needs degree at most {}, not {degree}",
                threshold - 1
            ))
            .hint(format!("lower the degree, or set `threshold = {}`", degree + 1))),
    }
}

fn read_recovery(table: &Table, field: Field, names: &Names) -> Result<(usize, Role), Fault> {
    let (threshold, pairs) = (table.require(&THRESHOLD)?, table.require(&SHARES_HELD)?);
    let placed = pairs.iter().map(|(holder, y)| Ok((holder.x(names)?, y.clone())));
    let pairs = At::new(placed.collect::<Result<Pairs, Fault>>()?, &pairs.place);
    pairs.iter().try_for_each(|(x, _)| refuse_zero(field, x))?;
    if let Some(holders) = table.get(&HOLDERS)?.filter(|holders| holders.listed().is_some()) {
        let xs = holders.xs(field)?;
        let is_nobodys = |x: &&At<i128>| xs.iter().all(|own| own.value != field.elem(x.value));
        if let Some(x) = pairs.iter().map(|(x, _)| x).find(is_nobodys) {
            return Err(x
                .fault(format!("no holder has x = {}", x.value))
                .hint("add it to `holders`"));
        }
    }
    let (shares, residues) = read_points(field, &pairs, "shares")?;
    if threshold.value as u64 > field.size() {
        let fault = threshold
            .fault(format!("{} has too few points to fix such a polynomial", field.name()));
        return Err(fault.hint("use a prime larger than the threshold"));
    }
    let liars = table.value(&LIARS)?.unwrap_or(0);
    let needed = threshold.value + 2 * liars;
    if (threshold.value..needed).contains(&shares.len()) {
        let (threat, have) = (counted(liars, "liar"), shares.len());
        return Err(pairs
            .fault(format!("to outvote {threat} takes threshold + 2 × liars = {needed} shares, but there are only {have}"))
            .hint(format!("add shares, or lower `liars` to {}", (have - threshold.value) / 2)));
    }
    let notation =
        if liars > 0 { Notation::read_for_decoding(table)? } else { Notation::read(table)? };
    let forge =
        table.get(&FORGE)?.map(|wish| Forge::read(&wish, field, threshold.value, &shares, names));
    let recovery = Recovery { forge: forge.transpose()?, shares, liars, residues, notation };
    Ok((threshold.value, Role::Recover(recovery)))
}
