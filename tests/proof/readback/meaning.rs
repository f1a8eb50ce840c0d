//! The scope of each part of a problem, from its data and answers.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::algebra::Exact;
use super::letters::amount;
use super::scope::Scope;
use crate::arithmetic::{coefficient, xs_of};
use crate::cases::letter_values;
use crate::json::{Json, augmented, field_of, held_points};

pub fn steps<'a>(problem: &'a Value, stage: &'a str) -> impl Iterator<Item = &'a Value> {
    let steps = problem["steps"].list().iter();
    steps.filter(move |step| step["stage"] == stage).map(|step| &step["work"])
}

/// A formula must hold in one of these. They differ in how a polynomial is written, in the points of
/// the basis, and in `access`, which uses each name many times.
pub fn scopes(problem: &Value, part: usize, has_numerals: bool) -> Vec<Scope> {
    let given = &problem["given"];
    let mut scope =
        Scope { held: held_points(given), has_numerals, ..Scope::over(field_of(problem)) };
    name_numbers(&mut scope, problem);
    name_polys(&mut scope, problem, part);
    name_unknowns(&mut scope, problem);
    let mut scopes = vec![scope.clone()];
    scopes.extend(other_nodes(problem).into_iter().map(|nodes| Scope { nodes, ..scope.clone() }));
    scopes.extend(as_written(&scope, problem));
    if problem["kind"] == "access" {
        each_sharing(&problem["steps"], &scope, &mut scopes);
    }
    scopes
}

/// The points that a part interpolates when it is handed the message or the wrong packets.
fn other_nodes(problem: &Value) -> Vec<Vec<i128>> {
    let sums = steps(problem, "trusted").map(|work| &work["sum"]);
    let sums =
        sums.chain(steps(problem, "rebuild").filter_map(|work| work["interpolation"].get("sum")));
    sums.map(|sum| xs_of(&sum["points"].points())).collect()
}

/// The scope again for each way that the trace writes one of its polynomials with negatives.
fn as_written(scope: &Scope, problem: &Value) -> Vec<Scope> {
    let works = problem["steps"].list().iter().map(|step| &step["work"]);
    let forms = works
        .flat_map(|work| [&work["signed"], &work["test"]["signed"][0], &work["test"]["signed"][1]]);
    let forms =
        forms.filter(|form| form.as_array().is_some_and(|all| all.iter().all(Value::is_number)));
    let mut all = scope.clone();
    let rewrite = |form: Vec<i128>| {
        let same =
            all.polys.values_mut().filter(|poly| scope.gf.poly(poly) == scope.gf.poly(&form));
        same.for_each(|poly| *poly = form.clone());
        all.clone()
    };
    forms.map(Value::ints).map(rewrite).collect()
}

fn name_numbers(scope: &mut Scope, problem: &Value) {
    let (given, answers) = (&problem["given"], &problem["answers"]);
    let sources = [
        ("n", &given["n"]),
        ("n", &given["threshold"]),
        ("k", &given["k"]),
        ("k", &given["liars"]),
        ("k", &answers["max_errors"]),
        ("d", &answers["degree"]),
        ("m", &answers["packets"]),
        ("p", &answers["smallest_field"]),
        ("s", &given["secret"]),
    ];
    let known = sources.into_iter().filter(|(_, value)| !value.is_null());
    scope.numbers.extend(
        known.map(|(name, value)| (name.to_owned(), Exact::ratio(amount(value, &letter_values())))),
    );
    if given.get("tex").is_some() {
        scope
            .numbers
            .extend(letter_values().into_iter().map(|(name, own)| (name, Exact::ratio(own))));
    }
    if let Some(scheme) = steps(problem, "weights").next().map(|work| &work["scheme"]) {
        let weights = scheme["weights"].ints();
        scope.numbers.extend(
            weights.iter().zip(1..).map(|(&w, group)| (format!("w_{group}"), Exact::number(w))),
        );
        scope.numbers.insert("w".into(), Exact::number(weights.into_iter().sum::<i128>()));
        scope.numbers.insert("t".into(), Exact::number(scheme["threshold"].int()));
    }
}

/// Whether the student plays the sender in this part.
fn is_sending(problem: &Value, part: usize) -> bool {
    let given = &problem["given"];
    let round_trip = given.get("damage").is_some() && problem["parts"][0]["ask"] == json!(["sent"]);
    given.get("message").is_some() && (given.get("received").is_none() || round_trip && part == 0)
}

fn name_polys(scope: &mut Scope, problem: &Value, part: usize) {
    let (gf, given, answers) = (scope.gf, &problem["given"], &problem["answers"]);
    let n = given["n"]
        .as_u64()
        .or(given["threshold"].as_u64())
        .map_or(scope.held.len(), |n| n as usize);
    let mut polys = BTreeMap::new();
    let is_detection = problem["kind"] == "detection" && given.get("received").is_some();
    if let Some(message) = given.get("message") {
        let poly =
            gf.poly_of_message(&message.ints(), given["encoding"].text(), &given["xs"].ints());
        polys.insert(if is_detection { "S" } else { "P" }.into(), poly);
    }
    if is_sending(problem, part) {
        scope.nodes = given["xs"].ints()[..n].to_vec();
    } else {
        let mut used = scope.held.clone();
        if let Some(locator) = answers.get("E") {
            used.retain(|point| gf.eval(&locator.ints(), point.0) != 0);
        }
        used.truncate(n);
        scope.nodes = xs_of(&used);
        // One letter never names two polynomials: P is the sender's, wherever that is known or in doubt.
        let found = answers.get("P").map_or(gf.through(&used), Value::ints);
        let is_other =
            answers.get("P").is_none() || polys.get("P").is_some_and(|sent| *sent != found);
        polys.insert(if is_other { "G" } else { "P" }.into(), found);
        polys.insert("Z".into(), gf.vanishing_at(&scope.nodes));
    }
    if steps(problem, "newton").next().is_some() {
        for fitted in 1..=scope.held.len() {
            let poly = gf.through(&scope.held[..fitted]);
            scope.elements.insert(format!("c_{}", fitted - 1), coefficient(&poly, fitted - 1));
            polys.insert(format!("N_{fitted}"), poly);
        }
    }
    polys.extend(steps(problem, "known").map(|work| ("K".into(), work["known"].ints())));
    for work in steps(problem, "divide") {
        polys.extend([("Q".into(), work["dividend"].ints()), ("E".into(), work["divisor"].ints())]);
    }
    if given["k"] == 0 {
        polys.insert("E".into(), vec![1]);
    }
    for work in steps(problem, "rival") {
        polys.insert("D".into(), work["difference"]["result"]["after"].ints());
        polys.insert("R".into(), work["rival"].ints());
    }
    polys.extend(answers.get("reduced").map(|reduced| ("R".into(), reduced.ints())));
    for candidates in steps(problem, "too-few").filter_map(|work| work.get("candidates")) {
        polys.extend(
            candidates.list().iter().map(|pair| (format!("P_{}", pair[0]), pair[1].ints())),
        );
    }
    polys.values_mut().flatten().for_each(|c| *c = gf.signed(*c));
    scope.polys = polys;
}

fn name_unknowns(scope: &mut Scope, problem: &Value) {
    let (gf, given) = (scope.gf, &problem["given"]);
    let (names, rows) = if let Some(work) = steps(problem, "equations").next() {
        let names = work["names"].texts();
        let (of_q, of_e) = names.split_at(work["n"].size() + work["k"].size());
        let sign = Exact::element(gf, work["sign"].int());
        let locator = of_e.iter().rev().map(|name| Exact::variable(name).times(&sign));
        scope.forms.insert("E".into(), locator.chain([Exact::number(1)]).collect());
        let form = of_q.iter().rev().map(|name| Exact::variable(name)).collect();
        scope.forms.insert(if of_e.is_empty() { "P" } else { "Q" }.into(), form);
        (names, augmented(&work["system"]))
    } else if let Some(work) = steps(problem, "known").next() {
        let mut form = Exact::elements(gf, &work["known"].ints());
        form.resize(given["degree"].size() + 1, Exact::number(0));
        for (power, name) in work["powers"].sizes().into_iter().zip(work["names"].texts()) {
            form[power] = Exact::variable(name);
        }
        scope.forms.insert("P".into(), form);
        (work["names"].texts(), augmented(&work["system"]))
    } else if problem["kind"] == "linear-system" {
        (given["unknowns"].texts(), augmented(given))
    } else if problem["kind"] == "inverse" {
        // The statement defines an inverse, whether or not there is one.
        scope.unknowns = vec!["t".into(), "s".into()];
        let product = Exact::variable("t").times(&Exact::number(given["a"].int()));
        return scope.equations.push(product.minus(&Exact::number(1)));
    } else {
        return;
    };
    let combine = |start: i128, multiples: &[i128], names: &[&str]| {
        let terms = multiples.iter().zip(names);
        let terms = terms.map(|(&c, name)| Exact::variable(name).times(&Exact::element(gf, c)));
        terms.fold(Exact::element(gf, start), |sum, term| sum.plus(&term))
    };
    scope.equations = rows.iter().map(|row| combine(-row[names.len()], row, &names)).collect();
    scope.unknowns = names.iter().map(|&name| name.to_owned()).collect();
    scope.solved = scope.gf.solve(&rows).map(|solutions| {
        let free: Vec<&str> = solutions.free.iter().map(|&j| names[j]).collect();
        let values = solutions.general.iter().map(|value| combine(value[0], &value[1..], &free));
        scope.unknowns.iter().cloned().zip(values).collect()
    });
}

fn each_sharing(value: &Value, base: &Scope, scopes: &mut Vec<Scope>) {
    if let (Some(poly), Some(recovery)) = (value.get("poly"), value.get("recovery")) {
        let mut scope = base.clone();
        let names = ["P", "D", "P_1", "P_2", "P_3", "S_1", "S_2", "S_3"];
        scope.polys = names
            .map(|name| {
                (name.to_owned(), poly.ints().into_iter().map(|c| base.gf.signed(c)).collect())
            })
            .into();
        scope.nodes = recovery.get("points").map_or(Vec::new(), |points| xs_of(&points.points()));
        scopes.push(scope);
    }
    let inner = value.as_array().into_iter().flatten();
    let inner = inner.chain(value.as_object().into_iter().flat_map(|fields| fields.values()));
    inner.for_each(|inner| each_sharing(inner, base, scopes));
}
