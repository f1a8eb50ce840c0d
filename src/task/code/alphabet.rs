//! Reading a spec's alphabet.

use super::keys::{ALPHABET, FIRST_LETTER};
use super::word::GAP;
use crate::algebra::{Field, prime_at_least};
use crate::answer::Alphabet;
use crate::fault::Fault;
use crate::spec::Table;

pub fn read_alphabet(table: &Table, field: Field) -> Result<Option<Alphabet>, Fault> {
    let first = table.get(&FIRST_LETTER)?;
    let Some(typed) = table.get(&ALPHABET)? else {
        return first.map_or(Ok(None), |_| Err(table.missing(&ALPHABET)));
    };
    if typed.eq_ignore_ascii_case("ascii") {
        return match first {
            Some(first) => {
                Err(first.fault("ASCII fixes each letter's value").hint("remove this line"))
            }
            None => Ok(Some(Alphabet::ascii(field))),
        };
    }
    let letters: Vec<char> = typed.chars().collect();
    let (count, p) = (letters.len() as u64, field.size());
    crate::task::inputs::refuse_over_limit(letters.len(), "letters", &typed.place)?;
    if count == 0 {
        return Err(typed.fault("the alphabet is empty").hint(ALPHABET.usage()));
    }
    for (start, letter) in typed.char_indices() {
        let place = || typed.place.within(&typed, start..start + letter.len_utf8());
        if letter == GAP {
            return Err(place().fault("`_` marks a lost packet").hint("choose another letter"));
        }
        if typed[..start].contains(letter) {
            let fault = place().fault(format!("`{letter}` is in the alphabet twice"));
            return Err(fault.hint("write each letter once, with nothing between them"));
        }
    }
    if count > p {
        let enough = prime_at_least(count).unwrap_or_default();
        return Err(typed
            .fault(format!(
                "the alphabet has {count} letters, but {} has only {p} elements",
                field.name()
            ))
            .hint(format!("keep the first {p} letters, or use `field = {enough}`")));
    }
    Ok(Some(Alphabet::new(field, letters, field.elem(first.map_or(0, |first| first.value)))))
}
