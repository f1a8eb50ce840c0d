//! Drawing a message, and what the channel does to it.

use super::keys::{ALPHABET, CORRUPT, K, LOST, MESSAGE, N, POLYNOMIAL, RECEIVED};
use super::word::Word;
use super::{Code, Encoding, Guard, Symbols, Transmission, stated_packets};
use crate::algebra::{Elem, Poly};
use crate::answer::Name;
use crate::fault::{At, Fault};
use crate::methods::berlekamp_welch::decode;
use crate::methods::equations::Unknowns;
use crate::spec::{AnyKey, Key};
use crate::task::draw::{Draw, Usually};
use crate::trace::Depth;

pub const WISHES: &[&dyn AnyKey] = &[&ERRORS, &LOST_COUNT, &WORDS, &ENCODE];

pub const ERRORS: Key<usize> = Key::new("errors", "1", "exactly how many values to corrupt");
const LOST_COUNT: Key<usize> = Key::new("lost", "2", "exactly how many packets to lose");
pub const WORDS: Key<Vec<At<Word>>> =
    Key::new("words", r#"["CAB", "BED"]"#, "the messages to choose from");
const ENCODE: Key<bool> = Key::new("encode", "true", "whether to draw only a message to encode");

const USUAL_LENGTH: usize = 3;

/// The message's length: from the message, the word list, `n`, or else `usual`.
pub fn length(draw: &mut Draw, usual: usize) -> Result<usize, Fault> {
    let first_word = draw.wishes.value(&WORDS)?.and_then(|words| words.into_iter().next());
    let word = draw.spec.get(&MESSAGE)?.or(first_word);
    let usual = match draw.spec.has(&POLYNOMIAL) {
        true => Symbols::read(&draw.spec)?.start(&draw.spec)?.map_or(usual, |start| start.length()),
        false => usual,
    };
    // The alphabet cannot be read in full before the field is drawn.
    let has_space =
        |letters: String| letters.contains(' ') || letters.eq_ignore_ascii_case("ascii");
    let spaces_count = draw.spec.value(&ALPHABET)?.is_some_and(has_space);
    let n = draw.settle(&N, word.map_or(usual, |word| word.counted(spaces_count).count()))?;
    if n.value == 0 {
        return Err(n.fault("a message has length at least 1").hint(N.usage()));
    }
    Ok(n.value)
}

/// The code, in a field with room for `packets` and for the alphabet.
pub fn code(draw: &mut Draw, n: usize, packets: usize) -> Result<(Symbols, Code), Fault> {
    draw.refuse_over_limit(packets.max(n), "packets")?;
    let letters = draw.spec.value(&ALPHABET)?.map_or(0, |letters| {
        match letters.eq_ignore_ascii_case("ascii") {
            true => usize::from(b'~') + 1,
            false => letters.chars().count(),
        }
    });
    draw.field(packets.max(letters))?;
    let symbols = Symbols::read(&draw.spec)?;
    let code = symbols.code(&draw.spec, n, &At::new(packets.max(n), &draw.wishes.place))?;
    Ok((symbols, code))
}

/// The spec's message or a drawn one, as its polynomial. A drawn one is set as `message`.
pub fn message(draw: &mut Draw, symbols: &Symbols, code: &Code) -> Result<Poly, Fault> {
    if let Some(start) = symbols.start(&draw.spec)? {
        return Ok(code.poly_of(&start.message(code)));
    }
    let letters = code.alphabet.iter().flat_map(|alphabet| {
        // Of ASCII, only the letters make a message that looks like one.
        alphabet.letters().filter(|(letter, _)| !alphabet.is_ascii() || letter.is_ascii_uppercase())
    });
    let letters: Vec<Elem> = letters.map(|(_, value)| value).collect();
    let message = match draw.wishes.get(&WORDS)? {
        Some(words) => draw.steady().pick(&word_list(&words, symbols, code.n)?).clone(),
        None if code.alphabet.is_none() => draw.sampler.elements(code.field, code.n),
        None if letters.is_empty() => {
            return Err(symbols
                .field
                .fault("this field holds no ASCII letter")
                .hint("use `field = 127`"));
        }
        None => (0..code.n).map(|_| *draw.sampler.pick(&letters)).collect(),
    };
    match code.spell(&message) {
        Some(word) => draw.set(&MESSAGE, word),
        None => draw.set(&MESSAGE, &message),
    }
    let poly = code.poly_of(&message);
    draw.grave_flaw_if(poly.degree() != Some(code.n - 1));
    // Every word on the author's list deserves its turn.
    if !draw.wishes.has(&WORDS) {
        draw.avoid_zeros(poly.coefficients());
    }
    Ok(poly)
}

fn word_list(
    words: &At<Vec<At<Word>>>,
    symbols: &Symbols,
    n: usize,
) -> Result<Vec<Vec<Elem>>, Fault> {
    if words.is_empty() {
        return Err(words.fault("there is no word to choose").hint(WORDS.usage()));
    }
    let read = |word: &At<Word>| match symbols.numbers(word)? {
        numbers if numbers.len() == n => Ok(symbols.elements(&numbers)),
        numbers => Err(word
            .fault(format!("this word has length {}, but n is {n}", numbers.len()))
            .hint("give every word the same length, so that the variants are equally hard")),
    };
    words.iter().map(read).collect()
}

pub fn transmission(draw: &mut Draw, guard: Guard) -> Result<(), Fault> {
    if draw.spec.has(&RECEIVED) {
        return Ok(());
    }
    let wished_errors =
        draw.wishes.value(&ERRORS)?.or(draw.spec.value(&CORRUPT)?.map(|list| list.len()));
    let wished_lost =
        draw.wishes.value(&LOST_COUNT)?.or(draw.spec.value(&LOST)?.map(|list| list.0.len()));
    let (guarded, unusable) = match guard {
        Guard::Erasures => (wished_lost, 0),
        _ => (wished_errors, wished_lost.unwrap_or(0)),
    };
    let stated = stated_packets(&draw.spec, None)?.map(|packets| packets.value);
    let room = |taken: usize| stated.map(|packets| packets.saturating_sub(unusable + taken));
    let fitting = draw.spec.value(&K)?.and_then(|k| room(k * guard.cost()));
    let n = length(draw, fitting.unwrap_or(USUAL_LENGTH).max(1))?;
    let k = draw
        .settle(&K, room(n).map_or(guarded.unwrap_or(1).max(1), |spare| spare / guard.cost()))?
        .value;
    let (symbols, code) = code(draw, n, stated.unwrap_or(n + k * guard.cost() + unusable))?;
    let own_message = draw.spec.has(&MESSAGE);
    let sent = code.codeword(&message(draw, &symbols, &code)?);

    if draw.wishes.value(&ENCODE)? == Some(true) {
        return Ok(());
    }
    if draw.spec.has(&CORRUPT) || draw.spec.has(&LOST) {
        return check_own_damage(draw, guard, &sent);
    }
    let damage = if guarded.is_some() { k } else { usual_damage(draw, guard, k) };
    let usual = |kind_of_damage: bool| if kind_of_damage { damage } else { 0 };
    let lost = draw.wish(&LOST_COUNT, usual(guard == Guard::Erasures), 0, sent.len())?;
    let errors = draw.wish(&ERRORS, usual(guard != Guard::Erasures), 0, sent.len() - lost)?;
    let places = draw.steady().distinct(lost + errors, sent.len());
    let mut received: Vec<Option<Elem>> = sent.iter().copied().map(Some).collect();
    for (order, &index) in places.iter().enumerate() {
        received[index] = (order >= lost).then(|| draw.sampler.other_than(code.field, sent[index]));
    }
    // If the message's own packets all arrive intact, it can simply be read.
    let is_legible =
        code.encoding == Encoding::Values && !places.is_empty() && places.iter().all(|&i| i >= n);
    let is_asked = [Name::MESSAGE, Name::P].iter().any(|&name| draw.spreads(name, Usually::Asked));
    draw.flaw_if(is_legible);
    draw.reject_steady_if(is_legible && is_asked && guard != Guard::Detection);
    draw.set(&RECEIVED, &received);
    if guard == Guard::Erasures {
        let arrived = code.xs.iter().zip(&received).filter(|(_, y)| y.is_some());
        draw.suit_singles(code.field, &Vec::from_iter(arrived.map(|(x, _)| x.value).take(n)));
    }

    let overwhelmed = errors > k;
    if overwhelmed && guard == Guard::Errors {
        let survivors = Transmission::read(&draw.spec, guard)?.survivors();
        let decoding = decode(code.field, &survivors, Unknowns { n, k, sign: 1 }, Depth::Off);
        draw.grave_flaw_if(decoding.pair.is_some_and(|pair| pair.quotient().is_some()));
    }
    // Where the outcome varies, a problem that spoke of its message would give that away.
    if !own_message && (!overwhelmed || damage > k) {
        draw.remove(&MESSAGE);
    }
    Ok(())
}

/// How many packets to damage where the author has not said.
fn usual_damage(draw: &mut Draw, guard: Guard, k: usize) -> usize {
    match guard {
        Guard::Detection => draw.outcome(Name::CORRUPTED, Usually::Asked, &[k, 0]),
        _ if draw.spreads(Name::DECODABLE, Usually::Unasked) => {
            draw.outcome(Name::DECODABLE, Usually::Unasked, &[k, k + 1])
        }
        _ => draw.outcome(Name::SOLUTION_COUNT, Usually::Unasked, &Vec::from_iter((0..=k).rev())),
    }
}

/// The author chose the damage; it must still change what it touches.
fn check_own_damage(draw: &mut Draw, guard: Guard, sent: &[Elem]) -> Result<(), Fault> {
    if let Some(node) =
        [ERRORS.name, LOST_COUNT.name].iter().find_map(|name| draw.wishes.node(name))
    {
        let fault = node.fault("the spec's `corrupt` or `lost` already says what is damaged");
        return Err(fault.hint("remove those to have the damage drawn, or remove this line"));
    }
    let transmission = Transmission::read(&draw.spec, guard)?;
    let changed =
        transmission.arrivals().zip(sent).filter(|((_, y), sent)| y.is_some_and(|y| y != **sent));
    let wanted = transmission.damage.as_ref().map_or(0, |damage| damage.corrupt.len());
    draw.reject_if(changed.count() != wanted);
    Ok(())
}
