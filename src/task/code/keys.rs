//! The keys of the code kinds.

use super::word::{Entry, Places, Received, Word};
use crate::fault::At;
use crate::spec::{AnyKey, Key, OneOrMany, keywords};
use crate::task::inputs::FIELD;

keywords! {
    #[derive(Default)]
    pub enum Encoding {
        #[default]
        Values = "values",
        LowFirst = "coefficients-low-first",
        HighFirst = "coefficients-high-first",
    }
}

pub const N: Key<usize> = Key::new("n", "3", "the length of the message");
pub const K: Key<usize> = Key::new("k", "1", "the number of errors or erasures guarded against");
pub const PACKETS: Key<usize> = Key::new("packets", "5", "the number of packets sent");
pub const FIRST_X: Key<i128> =
    Key::new("first_x", "1", "the x value of the first packet").of_elements();
pub const XS: Key<Places> = Key::new(
    "xs",
    "[1, 2, 4, 8, 5]",
    r#"the x value of each packet, or "powers" for 1, α, α², ..."#,
)
.of_elements();
pub const ENCODING: Key<Encoding> =
    Key::new("encoding", r#""coefficients-low-first""#, "how the message makes the polynomial");
pub const ALPHABET: Key<String> =
    Key::new("alphabet", r#""ABCDEFGHIJK""#, r#"the letters in order of value, or "ascii""#);
pub const FIRST_LETTER: Key<i128> =
    Key::new("first_letter", "1", "the first letter's value").of_elements();
pub const RECEIVED: Key<Received> = Key::new(
    "received",
    r#"[3, 7, "_", 2, 10]"#,
    r#"what arrived, with "_" for a lost packet, or each packet as [x, y]"#,
)
.of_elements();
pub const MESSAGE: Key<Word> =
    Key::new("message", "[1, 1, 4]", "what the sender wants to say").of_elements();
pub const POLYNOMIAL: Key<String> =
    Key::new("polynomial", r#""3x^2 + x + 4""#, "the sender's polynomial, in place of `message`");
pub const CORRUPT: Key<Vec<(At<Entry>, At<Entry>)>> =
    Key::new("corrupt", "[[0, 2]]", "each changed packet's x and new value").of_elements();
pub const LOST: Key<OneOrMany<At<i128>>> =
    Key::new("lost", "[1, 3]", "the x of each lost packet").of_elements();

pub const KEYS: &[&dyn AnyKey] = &[
    &FIELD,
    &N,
    &K,
    &PACKETS,
    &FIRST_X,
    &XS,
    &ENCODING,
    &ALPHABET,
    &FIRST_LETTER,
    &RECEIVED,
    &MESSAGE,
    &POLYNOMIAL,
    &CORRUPT,
    &LOST,
];
