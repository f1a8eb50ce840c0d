//! The English that bears on what a statement says. Any other word is [`Sense::Unknown`], which may
//! stand in a sentence but cannot introduce an answer.

use std::collections::HashMap;
use std::sync::LazyLock;

use crate::answer::Noun;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    /// "The", "just", "must": changes nothing.
    Filler,
    /// "It", "there".
    Pronoun,
    /// "We".
    Speaker,
    /// "Is", or `=` after a word.
    Copula,
    /// A colon after a word.
    Colon,
    /// "Gives": the result follows.
    Verb,
    /// "Simplifies": the result follows its preposition.
    Arrival,
    Preposition,
    Of,
    And,
    Or,
    But,
    /// "So", or `⇒`.
    Conclusion,
    /// "Because".
    Reason,
    Negation,
    /// "Maybe", or a question mark.
    Hedge,
    /// "If".
    Supposition,
    /// "Twice", "reversed": makes another value of the one beside it.
    Modifier,
    /// "Right", "fits".
    Approval,
    /// "Wrong": said of a packet, or of an answer.
    Faulty,
    /// "None", "impossible".
    Absence,
    Noun(Noun),
    Unknown,
}

/// A plural in -s, and a verb's -s, need no entry of their own.
const WORDS: &[(Sense, &str)] = &[
    (
        Sense::Filler,
        "the an our my us just only exactly simply also final finally then now again always must \
         should will would shall can do does did still indeed clearly obviously really very \
         been being actually think believe required desired total overall namely both each its \
         their",
    ),
    (Sense::Pronoun, "it this that there which they these those here what"),
    (Sense::Speaker, "we i you let lets let's we've we'll we're"),
    (Sense::Copula, "is are was were be equals equal equalled become became it's that's there's"),
    (
        Sense::Verb,
        "get got getting obtain obtained obtaining give gave giving find found have has had yield \
         yielded yielding leave leaving produce produced need require send take recover spell \
         spelling spelt spelled read choose pick use tolerate handle detect withstand survive \
         compute computed calculate calculated deduce deduced derive derived determine determined say \
 said claim write wrote see know reach reached recovered reconstruct reconstructed concluded \
 transmit sent conclude return make makes made show reveal report exist ie",
    ),
    (
        Sense::Arrival,
        "arrive arrived simplify simplifies simplified reduce reduced come came decode decoded \
         expand expanded lead led equivalent congruent evaluate evaluated left end ended correspond \
         translate amount boils turns given out up down written works occurs occurred lies located happened",
    ),
    (
        Sense::Preposition,
        "in at on to by with for from into through over using via after among per within against \
         across",
    ),
    (Sense::Of, "of"),
    (Sense::And, "and"),
    (Sense::Or, "or"),
    (Sense::But, "but however although though yet whereas while"),
    (Sense::Conclusion, "so therefore thus hence consequently implies mean meaning"),
    (
        Sense::Reason,
        "since because as where when check checking verify verifying note recall cause",
    ),
    (
        Sense::Negation,
        "not no never neither nor cannot cant dont doesnt didnt isnt arent wasnt wont except \
         excluding without instead rather nope hardly unlike",
    ),
    (
        Sense::Hedge,
        "maybe perhaps probably possibly guess guessing guessed might may could either unsure idk \
         dunno approximately approx roughly almost nearly around thought initially wait oops \
         scratch ignore disregard kidding jk likely unlikely hopefully doubt alternatively \
         something somewhere whichever depending depends unless nevermind sorry correction edit meant \
         etc",
    ),
    (
        Sense::Supposition,
        "if suppose supposing assume assuming try trying tried whether pretend imagine",
    ),
    (
        Sense::Modifier,
        "twice double doubled triple half halved negative negated negation opposite reciprocal \
         reverse reversed backward square squared cubed power more less fewer greater larger \
         smaller bigger higher lower than above below under beyond plus minus times multiple factor \
         divisible derivative shifted off between before next previous too extra additional \
         multiply multiplied add added subtract subtracted divide divided replace replaced negate \
 indexed other another rest complement mod modulo",
    ),
    (
        Sense::Approval,
        "yes yeah yep yup correct right true valid fit fine good ok okay correctly unaffected unchanged intact honest uncorrupted agree match \
         matches enough sufficient suffice work needed necessary possible",
    ),
    (
        Sense::Faulty,
        "wrong incorrect incorrectly false mistake mistaken typo invalid bad fail failed \
 wrongly untrue reject rejected ruled discard discarded deny refute contradiction contradict absurd nonsense \
         old outdated",
    ),
    (
        Sense::Absence,
        "none nothing nowhere nobody empty dne undefined impossible inconsistent undecodable \
         unrecoverable unsolvable nonexistent noninvertible",
    ),
    (
        Sense::Noun(Noun::Answer),
        "answer ans result value number count output conclusion minimum maximum",
    ),
    (Sense::Noun(Noun::Polynomial), "polynomial poly function"),
    (Sense::Noun(Noun::Basis), "basis deltas"),
    (Sense::Noun(Noun::Locator), "locator locating"),
    (Sense::Noun(Noun::Quotient), "quotient"),
    (Sense::Noun(Noun::Remainder), "remainder rem"),
    (Sense::Noun(Noun::Message), "message msg word plaintext"),
    (Sense::Noun(Noun::Codeword), "codeword encoding encoded forged forgery"),
    (Sense::Noun(Noun::Received), "received"),
    (Sense::Noun(Noun::Secret), "secret"),
    (Sense::Noun(Noun::Root), "root zeros zeroes"),
    (Sense::Noun(Noun::Place), "position index indices location place"),
    (
        Sense::Noun(Noun::Packet),
        "packet share point holder shareholder letter symbol character person",
    ),
    (
        Sense::Noun(Noun::Error),
        "error corrupted corrupt corruption erroneous garbled liar lied lying cheat cheated cheater \
         dishonest tampered altered damaged",
    ),
    (Sense::Noun(Noun::Erasure), "erasure erased lost loss losses dropped"),
    (Sense::Noun(Noun::Degree), "degree"),
    (Sense::Noun(Noun::Inverse), "inverse"),
    (Sense::Noun(Noun::Field), "field prime modulus"),
    (Sense::Noun(Noun::Solution), "solution pair possibility possibilities way"),
    (Sense::Noun(Noun::Equation), "equation eq eqn system matrix congruence"),
    (Sense::Noun(Noun::Scheme), "scheme"),
    (
        Sense::Noun(Noun::Other),
        "coefficient term constant pivot row column step part problem question line page denominator \
         numerator gcd divisor dividend threshold choice option unknown variable exponent length sum \
         product difference freedom slope case",
    ),
];

pub fn sense(word: &str) -> Sense {
    static SENSES: LazyLock<HashMap<&str, Sense>> = LazyLock::new(|| {
        let each = |&(sense, words): &(Sense, &'static str)| {
            words.split_whitespace().map(move |word| (word, sense))
        };
        WORDS.iter().flat_map(each).collect()
    });
    let word = word.to_lowercase();
    if word.ends_with("n't") {
        return Sense::Negation;
    }
    let singular = || {
        let stem = word.strip_suffix("'s").or(word.strip_suffix('s'));
        SENSES.get(stem.filter(|stem| stem.len() > 2)?)
    };
    SENSES.get(word.as_str()).or_else(singular).copied().unwrap_or(Sense::Unknown)
}

pub fn is_known(word: &str) -> bool {
    sense(word) != Sense::Unknown || cardinal(word).is_some()
}

const UNITS: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen \
                     fourteen fifteen sixteen seventeen eighteen nineteen";
const TENS: &str = "twenty thirty forty fifty sixty seventy eighty ninety";
const ORDINALS: &str = "last first second third fourth fifth sixth seventh eighth ninth tenth \
                        eleventh twelfth";

fn position(word: &str, words: &str) -> Option<u64> {
    words.split(' ').zip(0..).find(|(own, _)| own.eq_ignore_ascii_case(word)).map(|(_, n)| n)
}

/// The value of one word of a number.
pub fn cardinal(word: &str) -> Option<u64> {
    let scale = || position(word, "hundred thousand").map(|n| 100 + 900 * n);
    position(word, UNITS).or_else(|| position(word, TENS).map(|n| 20 + 10 * n)).or_else(scale)
}

/// From 1 for "first". "Last" is 0.
pub fn ordinal(word: &str) -> Option<u64> {
    position(word, ORDINALS)
}
