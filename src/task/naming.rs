//! The `[notation]` table: what the polynomial and the unknowns are called, and the sign in the locator.

use serde_json::json;

use crate::algebra::Field;
use crate::fault::{At, Fault};
use crate::methods::equations::Unknowns;
use crate::spec::{AnyKey, FromNode, Key, Node, Table, keywords};

pub const NOTATION: Key<Notation> =
    Key::new("notation", r#"{ unknowns = "letters" }"#, "the course's way of writing unknowns");
const UNKNOWNS: Key<Naming> = Key::new("unknowns", r#""letters""#, "`indexed` or `letters`");
const LOCATOR: Key<Locator> = Key::new("locator", r#""x-b""#, "`x+b` or `x-b`");

pub const ELEMENTS: Key<Elements> =
    Key::new("elements", r#""hex""#, "how the elements of GF(p^m) are written");
const POLYNOMIAL: Key<String> = Key::new("polynomial", r#""f""#, "the letter that stands for P");

/// The letters that every kind's working may need for something else.
const RESERVED: &str = "abijknrstwxyER";

/// Without the letters that already mean something: i, k, n, p, r, x, y, and the digit-like l and o.
const LETTERS: &str = "abcdefghjmqstuvwz";

keywords! {
    #[derive(Default)]
    pub enum Naming {
        #[default]
        Indexed = "indexed",
        Letters = "letters",
    }
}

keywords! {
    #[derive(Default)]
    pub enum Locator {
        #[default]
        Plus = "x+b",
        Minus = "x-b",
    }
}

keywords! {
    pub enum Elements {
        Powers = "powers",
        Polynomials = "polynomials",
        Integers = "integers",
        Binary = "binary",
        Hex = "hex",
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Notation {
    /// Whether `a` is taken, as a way to type α.
    has_alpha: bool,
    naming: Naming,
    locator: Locator,
    polynomial: Option<char>,
}

impl Notation {
    pub fn read(table: &Table) -> Result<Notation, Fault> {
        let field = table.node("field").map(|node| &node.value);
        let has_alpha = matches!(field, Some(Node::Field(Field::Extension(_))));
        Ok(Notation { has_alpha, ..table.value(&NOTATION)?.unwrap_or_default() })
    }

    /// For a problem whose working has the `Q` of Berlekamp-Welch.
    pub fn read_for_decoding(table: &Table) -> Result<Notation, Fault> {
        let notation = Notation::read(table)?;
        match table.node(NOTATION.name).filter(|_| notation.polynomial() == 'Q') {
            Some(node) => Err(node
                .fault("decoding uses `Q` for the product of P and the locator")
                .hint(POLYNOMIAL.usage())),
            None => Ok(notation),
        }
    }

    /// The letter that people read in place of P.
    pub fn polynomial(self) -> char {
        self.polynomial.unwrap_or('P')
    }

    pub fn unknowns(self, n: usize, k: usize) -> Unknowns {
        Unknowns { n, k, sign: if self.locator == Locator::Plus { 1 } else { -1 } }
    }

    /// The names of the coefficients of `Q` and `E`.
    pub fn names(self, unknowns: Unknowns) -> Vec<String> {
        self.namings(unknowns).swap_remove(0)
    }

    /// Every way to name those coefficients, this notation's first.
    pub fn namings(self, unknowns: Unknowns) -> Vec<Vec<String>> {
        let indexed = |letter, count| (0..count).rev().map(move |i| format!("{letter}_{i}"));
        self.with_letters(indexed('a', unknowns.in_q()).chain(indexed('b', unknowns.k)).collect())
    }

    /// These indexed names, and letters in their place if there are enough: this notation's first.
    pub fn with_letters(self, indexed: Vec<String>) -> Vec<Vec<String>> {
        let free = LETTERS
            .chars()
            .filter(|&letter| letter != self.polynomial() && !(self.has_alpha && letter == 'a'));
        let letters: Vec<String> = free.take(indexed.len()).map(String::from).collect();
        match Some(letters).filter(|letters| letters.len() == indexed.len()) {
            Some(letters) if self.naming == Naming::Letters => vec![letters, indexed],
            Some(letters) => vec![indexed, letters],
            None => vec![indexed],
        }
    }
}

fn read_letter(typed: &At<String>) -> Result<char, Fault> {
    let Some(letter) = typed.parse().ok().filter(char::is_ascii_alphabetic) else {
        return Err(typed
            .fault("a polynomial's name is one Latin letter")
            .hint(POLYNOMIAL.usage()));
    };
    if RESERVED.contains(letter) {
        let fault = typed.fault(format!("the working uses `{letter}` for something else"));
        return Err(fault.hint("choose another letter, such as `f`, `g`, `p` or `M`"));
    }
    Ok(letter)
}

impl FromNode for Notation {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        let table = Table::from_node(node)?;
        table
            .refuse_unknown_in_header(&[&UNKNOWNS, &LOCATOR, &POLYNOMIAL, &ELEMENTS], "notation")?;
        Ok(Notation {
            has_alpha: false,
            naming: table.value(&UNKNOWNS)?.unwrap_or_default(),
            locator: table.value(&LOCATOR)?.unwrap_or_default(),
            polynomial: table.get(&POLYNOMIAL)?.as_ref().map(read_letter).transpose()?,
        })
    }

    fn schema() -> serde_json::Value {
        json!({
            "type": "object",
            "properties": {
                "unknowns": UNKNOWNS.schema(),
                "locator": LOCATOR.schema(),
        "elements": ELEMENTS.schema(),
                "polynomial": POLYNOMIAL.schema(),
            },
            "additionalProperties": false,
        })
    }
}
