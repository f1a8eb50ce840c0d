//! Numbers and lists out of the program's JSON. A value of another shape fails the test.

use num_bigint::BigInt;
use serde_json::{Value, json};

use crate::arithmetic::{Extension, Field, Point, fraction_text, read_fraction};

pub trait Json {
    fn big(&self) -> BigInt;
    fn list(&self) -> &[Value];
    fn text(&self) -> &str;

    fn int(&self) -> i128 {
        self.big().try_into().unwrap()
    }

    fn size(&self) -> usize {
        self.int().try_into().unwrap()
    }

    fn ints(&self) -> Vec<i128> {
        self.list().iter().map(Value::int).collect()
    }

    fn bigs(&self) -> Vec<BigInt> {
        self.list().iter().map(Value::big).collect()
    }

    fn sizes(&self) -> Vec<usize> {
        self.list().iter().map(Value::size).collect()
    }

    fn rows(&self) -> Vec<Vec<i128>> {
        self.list().iter().map(Value::ints).collect()
    }

    fn points(&self) -> Vec<Point> {
        self.rows().iter().map(|pair| (pair[0], pair[1])).collect()
    }

    fn texts(&self) -> Vec<&str> {
        self.list().iter().map(Value::text).collect()
    }

    fn column(&self, key: &str) -> Vec<i128> {
        self.list().iter().map(|item| item[key].int()).collect()
    }
}

impl Json for Value {
    fn big(&self) -> BigInt {
        let number = self.as_i64().map(BigInt::from).or(self.as_u64().map(BigInt::from));
        let number = number.or_else(|| self.as_str()?.parse().ok());
        number.unwrap_or_else(|| panic!("{self} is not an integer"))
    }

    fn list(&self) -> &[Value] {
        self.as_array().unwrap_or_else(|| panic!("{self} is not a list"))
    }

    fn text(&self) -> &str {
        self.as_str().unwrap_or_else(|| panic!("{self} is not text"))
    }
}

/// `matrix` and `rhs`, as the rows of an augmented matrix.
pub fn augmented(system: &Value) -> Vec<Vec<i128>> {
    let rows = system["matrix"].rows().into_iter().zip(system["rhs"].ints());
    rows.map(|(row, rhs)| [row, vec![rhs]].concat()).collect()
}

/// The points that a problem's receiver holds, whatever its kind calls them.
pub fn held_points(given: &Value) -> Vec<Point> {
    if let Some(points) = given.get("points").or(given.get("shares")) {
        return points.points();
    }
    let Some(received) = given.get("received") else { return Vec::new() };
    let packets = given["xs"].ints().into_iter().zip(received.list());
    packets.filter(|(_, y)| !y.is_null()).map(|(x, y)| (x, y.int())).collect()
}

/// The field or the modulus of a problem. One that has neither works with ordinary fractions.
pub fn field_of(problem: &Value) -> Field {
    let given = &problem["given"];
    match (&given["field"], problem.get("field_polynomial")) {
        _ if problem["kind"] == "counting" => Field::Rationals,
        (Value::String(name), Some(polynomial)) => {
            let p = name["GF(".len()..].split('^').next().unwrap().parse().unwrap();
            let own = Extension::new(p, &polynomial.ints());
            assert_eq!(*name, format!("GF({p}^{})", own.m));
            Field::Extension(own)
        }
        (p @ Value::Number(_), _) => Field::Prime(p.int()),
        _ => given.get("modulus").map_or(Field::Rationals, |modulus| Field::Prime(modulus.int())),
    }
}

/// Puts its number in place of each element that the JSON has as text: a fraction, which must be in
/// lowest terms, or a sum of powers of α that is still to be reduced.
pub fn number_elements(problem: &mut Value) {
    fn walk(value: &mut Value, number: &dyn Fn(&str) -> Option<i128>) {
        match value {
            Value::String(text) if let Some(number) = number(text) => *value = json!(number),
            Value::Array(items) => items.iter_mut().for_each(|item| walk(item, number)),
            Value::Object(fields) => {
                let is_text = |key: &str| ["id", "count", "solution_count"].contains(&key);
                let elements = fields.iter_mut().filter(|(key, _)| !is_text(key));
                elements.for_each(|(_, field)| walk(field, number));
            }
            _ => {}
        }
    }
    match field_of(problem) {
        Field::Extension(own) => walk(problem, &|text| sum_of_powers(own, text)),
        _ if matches!(problem["given"]["field"].as_str(), Some("rationals" | "reals")) => {
            walk(problem, &|text| {
                read_fraction(text).inspect(|&number| assert_eq!(fraction_text(number), text))
            })
        }
        _ => {}
    }
}

fn sum_of_powers(own: Extension, text: &str) -> Option<i128> {
    let (gf, text) = (Field::Extension(own), text.replace(' ', "").replace('-', "+-"));
    let terms = alpha_terms(&text, "α").filter(|_| text.contains('α') || text.contains('-'))?;
    let add = |sum, &(c, exponent): &(i128, i128)| gf.add(sum, gf.mul(c, gf.pow(own.p, exponent)));
    Some(terms.iter().fold(0, add))
}

/// Each coefficient and exponent of a sum such as `2α^3+-α+1`.
pub fn alpha_terms(text: &str, alpha: &str) -> Option<Vec<(i128, i128)>> {
    let term = |term: &str| {
        let Some((c, power)) = term.split_once(alpha) else { return Some((term.parse().ok()?, 0)) };
        let c = if c.is_empty() || c == "-" { format!("{c}1") } else { c.to_owned() };
        let exponent = if power.is_empty() { "1" } else { power.trim_matches(['^', '{', '}']) };
        Some((c.parse().ok()?, exponent.parse().ok()?))
    };
    text.split('+').map(str::trim).filter(|term| !term.is_empty()).map(term).collect()
}
