//! Over random problems of every kind: the solver's key is marked correct when typed back, in plain
//! text and in TeX, and a changed value is not.

use serde_json::{Value, json};

use crate::marker::{Dice, asking, mark, poly_text};
use crate::support::{is_plenty, solve, thinned};

const PRIMES: [u64; 5] = [11, 13, 101, 65_537, 9_223_372_036_854_775_783];
const POLYS: [&str; 8] = ["P", "Q", "E", "quotient", "remainder", "reduced", "example", "gcd"];

pub fn specs(dice: &mut Dice) -> Vec<String> {
    let (p, n, k) = (dice.pick(&PRIMES), 1 + dice.below(4), dice.below(3));
    let first = dice.below(3) as i64 - 1;
    let encoding = dice.pick(&["values", "coefficients-low-first", "coefficients-high-first"]);
    let code = format!(
        "field = {p}\nfirst_x = {first}\nencoding = '{encoding}'\nmessage = {:?}",
        dice.numbers(n, p)
    );
    let corrupt: Vec<[i64; 2]> =
        (0..dice.below(k + 1) as i64).map(|i| [first + 2 * i, dice.below(p) as i64]).collect();
    let points: Vec<[u64; 2]> = (1..=n).map(|x| [2 * x, dice.below(p)]).collect();
    let matrix: Vec<Vec<u64>> = (0..n).map(|_| dice.numbers(k + 1, p)).collect();
    let mut poly =
        |length| poly_text(&[dice.numbers(length, p), vec![1 + dice.below(p - 1)]].concat());
    let (long, short, dealt) = (poly(n + k), poly(k), poly(n - 1));
    vec![
        format!("{code}\nk = {k}\ncorrupt = {corrupt:?}"),
        format!("kind = 'erasures'\n{code}\nk = {}\nlost = [{first}]", k + 1),
        format!("kind = 'detection'\n{code}\nk = {}\ncorrupt = {corrupt:?}", 2 * k + 1),
        format!("kind = 'counterexample'\n{code}\npackets = {}\nerrors = {}", n + k, 1 + k / 2),
        format!(
            "kind = 'interpolation'\nfield = {p}\npoints = {points:?}\nat = [0, -1]\ndegree = {}",
            n + k
        ),
        format!("kind = 'parameters'\nn = {n}\nerasures = {}\nerrors = {k}", dice.below(9)),
        format!(
            "kind = 'secret-sharing'\nfield = {p}\npolynomial = '{dealt}'\nholders = {}",
            n + k
        ),
        format!("kind = 'secret-sharing'\nfield = {p}\nthreshold = {n}\nshares = {points:?}"),
        format!("kind = 'division'\nfield = {p}\ndividend = '{long}'\ndivisor = '{short}'"),
        format!("kind = 'polynomial'\nfield = {p}\npolynomial = '{long}'\nat = [2]"),
        format!("kind = 'inverse'\nmodulus = {}\na = {}", 2 + dice.below(p), dice.below(p)),
        format!(
            "kind = 'linear-system'\nfield = {p}\nmatrix = {matrix:?}\nrhs = {:?}",
            dice.numbers(n, p)
        ),
        format!(
            "kind = 'access'\ngroups = {{ ta = {}, head = 1 }}\nopens = [{{ ta = {0} }}, {{ ta = {n}, head = 1 }}]",
            n + k + 2
        ),
        format!("kind = 'text'\nformulas = {{ f = '{n}n^{k} - floor(k/{n})' }}"),
    ]
}

pub fn typed(name: &str, value: &Value, given: &Value, tex: bool) -> String {
    let all = |items: &Value, name: &str, between: &str| {
        let items = items.as_array().unwrap().iter().map(|item| typed(name, item, given, tex));
        items.collect::<Vec<_>>().join(between)
    };
    let sum =
        |terms: Vec<String>| if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") };
    match value {
        Value::Bool(yes) => if *yes { "yes" } else { "no" }.to_owned(),
        Value::String(text) => text.clone(),
        Value::Array(terms) if POLYS.contains(&name) => {
            let term =
                |(d, c)| if tex { format!("{c} \\cdot x^{{{d}}}") } else { format!("{c}x^{d}") };
            sum(terms.iter().enumerate().rev().map(term).collect())
        }
        Value::Array(_) if name == "deltas" => all(value, "P", if tex { ",\\quad " } else { "; " }),
        Value::Array(_) if tex => format!("\\left({}\\right)", all(value, name, ",\\, ")),
        Value::Array(_) => format!("[{}]", all(value, name, ", ")),
        Value::Object(_) if name == "scheme" => {
            let shares = value["shares"]
                .as_object()
                .unwrap()
                .iter()
                .map(|(group, n)| format!("; {group} {n}"));
            format!("degree {}{}", value["degree"], shares.collect::<String>())
        }
        Value::Object(_) => {
            let equation = |(index, row): (usize, &Value)| {
                let unknowns =
                    given["unknowns"].as_array().unwrap().iter().map(|name| name.as_str().unwrap());
                let left = sum(row
                    .as_array()
                    .unwrap()
                    .iter()
                    .zip(unknowns)
                    .map(|(c, name)| format!("{c}{name}"))
                    .collect());
                format!("{left} {} {}", if tex { "&\\equiv" } else { "=" }, value["rhs"][index])
            };
            let rows: Vec<String> =
                value["matrix"].as_array().unwrap().iter().enumerate().map(equation).collect();
            rows.join(if tex { " \\\\ " } else { "; " })
        }
        number => number.to_string(),
    }
}

/// One number in it is one more.
pub fn changed(value: &Value, dice: &mut Dice) -> Value {
    let mut value = value.clone();
    match &mut value {
        Value::Bool(yes) => *yes = !*yes,
        Value::String(text) => *text += " + 1",
        Value::Number(n) => *n = (n.as_i64().unwrap() + 1).into(),
        Value::Array(items) if items.is_empty() => items.push(json!(1)),
        Value::Array(items) => {
            let index = dice.below(items.len() as u64) as usize;
            items[index] = changed(&items[index], dice);
        }
        Value::Object(fields) => {
            let key = if fields.contains_key("rhs") { "rhs" } else { "degree" };
            fields[key] = changed(&fields[key], dice);
        }
        Value::Null => unreachable!("a key has no gaps"),
    }
    value
}

#[test]
fn the_key_is_correct_and_a_changed_value_is_not() {
    let (mut dice, mut checked) = (Dice::new(4), 0);
    for spec in (0..thinned(10) as u64).flat_map(|round| specs(&mut Dice::new(round))) {
        let solved = solve(&spec, &["--format", "json", "--detail", "answers"]).json();
        let (given, key) = (
            &solved["problems"][0]["given"],
            solved["problems"][0]["answers"].as_object().unwrap(),
        );
        let names: Vec<&str> = key.keys().map(String::as_str).collect();
        let in_full = |tex| {
            key.iter().map(|(name, value)| typed(name, value, given, tex)).collect::<Vec<_>>()
        };
        let mut rows =
            vec![in_full(false), in_full(true).iter().map(|tex| format!("${tex}$")).collect()];
        for (index, (name, value)) in key.iter().enumerate() {
            rows.push(in_full(false));
            rows[2 + index][index] = typed(name, &changed(value, &mut dice), given, false);
        }
        let spec = asking(&spec, &names);
        let marked = mark(&spec, &names, &rows);
        let echoes: Vec<String> = marked[0]
            .iter()
            .map(|answer| answer["read_as"].as_str().unwrap_or("?").to_owned())
            .collect();
        for answer in marked[..2].iter().flatten().chain(&mark(&spec, &names, &[echoes])[0]) {
            assert_eq!(answer["verdict"], "correct", "{spec}\n{answer}");
            checked += 1;
        }
        // Another value may be right as well for these; brute force tests them.
        let has_many = |name: &str| {
            ["forged", "example"].contains(&name)
                || ["E", "solution"].contains(&name) && key["solution_count"] != "1"
        };
        for (index, _) in names.iter().enumerate().filter(|(_, name)| !has_many(name)) {
            let answer = &marked[2 + index][index];
            assert_eq!(answer["verdict"], "incorrect", "{spec}\n{answer}");
        }
    }
    assert!(is_plenty(checked, 1000), "{checked}");
}
