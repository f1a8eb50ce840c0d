//! Reading which polynomials to count, and refusing a sort that no one formula counts.

use super::sorts::Sort;
use super::{Counting, DEGREE, EXACT, FIELD, KNOWN, MONIC, ROOTS, Roots};
use crate::algebra::Field;
use crate::answer::{Formula, Value};
use crate::fault::{At, Fault, Faults, Place};
use crate::spec::{FromNode, Node, Table};
use crate::task::Task;
use crate::task::amount::{Amount, formula};

const MAX_DEGREE: i128 = 100;
/// A sum over the number of roots is written out up to this degree.
const MAX_SUMMED: i128 = 12;

/// How many elements the field has.
pub struct Size(pub Amount);

impl FromNode for Size {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        if let Node::Text(text) = &node.value {
            let text = text.trim();
            let letter =
                text.strip_prefix("GF(").and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
            let amount = Amount::from_node(&At::new(Node::Text(letter.to_owned()), &node.place));
            if let Some(amount) = amount.ok().filter(|own| own.letters().eq([own.text().as_str()]))
            {
                return Ok(Size(amount));
            }
        }
        Ok(Size(i128::from(Field::from_node(node)?.size()).into()))
    }

    fn schema() -> serde_json::Value {
        Field::schema()
    }
}

pub fn read(table: &Table) -> Result<Box<dyn Task>, Faults> {
    let degree = table.require(&DEGREE)?;
    if degree.number() > Some(MAX_DEGREE) {
        let fault = degree.fault(format!("this degree is over the limit of {MAX_DEGREE}"));
        return Err(fault.hint(r#"a letter teaches the same count: `degree = "d"`"#).into());
    }
    let sort = Sort {
        field: table.require(&FIELD)?.value.0,
        degree: degree.value.clone(),
        exact: table.value(&EXACT)?.unwrap_or(false),
        monic: table.value(&MONIC)?.unwrap_or(false),
        known: table.value(&KNOWN)?.unwrap_or_default(),
        roots: table.value(&ROOTS)?,
    };
    refuse_open_ended(&sort, table)?;
    let too_large = |_| {
        degree
            .fault("the count is too large to compare answers with")
            .hint("use a smaller field or degree")
    };
    Ok(Box::new(solved(sort, &degree.place).map_err(too_large)?))
}

fn refuse_open_ended(sort: &Sort, table: &Table) -> Result<(), Fault> {
    let is_summable = sort.degree.number().is_some_and(|degree| degree <= MAX_SUMMED);
    if sort.roots == Some(Roots::Distinct) && !sort.exact && !is_summable {
        return Err(table
            .require(&ROOTS)?
            .fault("this count is a sum of binomial coefficients, one for each degree, which has no closed form")
            .hint(format!("add `exact = true`, or make `degree` a number up to {MAX_SUMMED}")));
    }
    let Some(known) = table.get(&KNOWN)?.filter(|known| known.number() != Some(0)) else {
        return Ok(());
    };
    let exceeds = |most: Amount| (sort.known.clone() - most - 1).is_surely_natural(|_| 0);
    let depends = |why: &str| {
        known.fault(format!(
            "this count has no closed form: it can depend on the values, since {why}"
        ))
    };
    let by_points = r#"to count for particular points, use `kind = "interpolation"`"#;
    if exceeds(sort.field.clone()) {
        Err(known
            .fault("the field does not have that many x values")
            .hint("fix fewer values, or use a larger field"))
    } else if sort.roots.is_some() {
        Err(depends("they decide which roots are possible").hint("remove `known` or `roots`"))
    } else if sort.monic && !sort.exact {
        Err(depends("a monic polynomial of low degree fits only some").hint("add `exact = true`"))
    } else if exceeds(sort.most_known()) {
        let fault = depends("so many leave either one polynomial or none");
        Err(fault.hint(format!("fix at most {}; {by_points}", sort.most_known().text())))
    } else {
        Ok(())
    }
}

fn solved(sort: Sort, place: &Place) -> Result<Counting, Fault> {
    let is_numeric = sort.letters().is_empty();
    let count = |text: &str| {
        let formula = formula(text, place)?;
        let whole =
            formula.samples[0].as_ref().filter(|(_, bottom)| is_numeric && *bottom == 1.into());
        let whole = whole.and_then(|(top, _)| top.to_biguint());
        Ok::<_, Fault>(whole.map_or(Value::Formula(formula), Value::Count))
    };
    let mut argument = sort.argument(place)?;
    let mut probability = formula(&sort.probability(), place)?;
    if let Some(text) = lowest_terms(&probability) {
        probability = formula(&text, place)?;
        argument.reduced = Some(probability.tex.clone());
    }
    let mut faulty = [Vec::new(), Vec::new()];
    for (mistake, [own_count, share]) in sort.mistakes() {
        faulty[0].extend(count(&own_count).ok().map(|value| (mistake, value)));
        faulty[1].extend(formula(&share, place).ok().map(|own| (mistake, Value::Formula(own))));
    }
    Ok(Counting { count: count(&sort.count())?, sort, argument, probability, faulty })
}

fn lowest_terms(formula: &Formula) -> Option<String> {
    let (top, bottom) = formula.samples[0].as_ref().filter(|_| formula.variables.is_empty())?;
    Some(if *bottom == 1.into() { top.to_string() } else { format!("{top}/{bottom}") })
}
