//! Numbers and lists out of the program's JSON. A value of another shape fails the test.

use num_bigint::BigInt;
use serde_json::Value;

use crate::arithmetic::Point;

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
