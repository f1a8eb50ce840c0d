//! Letters that stand for field elements.

use crate::algebra::{Elem, Field};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet {
    field: Field,
    letters: Vec<char>,
    first: Elem,
}

impl Alphabet {
    /// `letters[0]` stands for `first`, and the others count on from it, round a finite field.
    pub fn new(field: Field, letters: Vec<char>, first: Elem) -> Alphabet {
        Alphabet { field, letters, first }
    }

    /// The printable ASCII characters that the field has room for, each standing for its code.
    pub fn ascii(field: Field) -> Alphabet {
        let letters = (' '..='~').filter(|&c| u64::from(c) < field.size()).collect();
        Alphabet::new(field, letters, field.elem(b' '))
    }

    pub fn is_ascii(&self) -> bool {
        *self == Alphabet::ascii(self.field)
    }

    /// Each letter with its value, in order.
    pub fn letters(&self) -> impl Iterator<Item = (char, Elem)> {
        let value = |index: u64| match self.field {
            Field::Extension(_) => self.field.elem(self.first.value() + index),
            _ => self.field.add(self.first, self.field.elem(index)),
        };
        self.letters.iter().zip(0..).map(move |(&letter, index)| (letter, value(index)))
    }

    /// Letter case matters only where the alphabet has both cases.
    pub fn value(&self, letter: char) -> Option<Elem> {
        let exact = self.letters().find(|&(own, _)| own == letter);
        let folded =
            || self.letters().find(|(own, _)| own.to_lowercase().eq(letter.to_lowercase()));
        exact.or_else(|| folded().filter(|_| !self.is_ascii())).map(|(_, value)| value)
    }

    pub fn letter(&self, value: Elem) -> Option<char> {
        if !self.field.is_prime() {
            return self.letters().find(|&(_, own)| own == value).map(|(letter, _)| letter);
        }
        let index = usize::try_from(self.field.sub(value, self.first).value()).ok()?;
        self.letters.get(index).copied()
    }

    /// The word that the values spell, if each has a letter.
    pub fn spell(&self, values: &[Elem]) -> Option<String> {
        values.iter().map(|&value| self.letter(value)).collect()
    }
}
