//! `counterexample`: a word that defeats decoding or detection, or why there is none.

mod draw;
mod marking;

use serde::Serialize;

use crate::algebra::{Abscissa, Elem, Int, Poly};
use crate::answer::{Answers, Name, Shape, Value};
use crate::fault::{At, Faults, counted};
use crate::methods::evaluation::{Evaluation, evaluate_all, values};
use crate::methods::product::Expansion;
use crate::methods::reduction::Reductions;
use crate::methods::signed::SignedPoly;
use crate::picture::Picture;
use crate::spec::{Key, Table, keywords};
use crate::task::code::keys::{
    ALPHABET, ENCODING, FIRST_LETTER, FIRST_X, K, MESSAGE, N, PACKETS, POLYNOMIAL, XS,
};
use crate::task::code::{Code, Symbols, stated_packets};
use crate::task::field::Fields;
use crate::task::inputs::{FIELD, Residues};
use crate::task::outline::job;
use crate::task::{Given, Kind, Part, Task, given, sketch};
use crate::trace::{Step, Trace};

pub const KIND: Kind = Kind {
    name: "counterexample",
    keys: &[
        &FIELD,
        &MESSAGE,
        &POLYNOMIAL,
        &PACKETS,
        &ERRORS,
        &AGAINST,
        &N,
        &K,
        &FIRST_X,
        &XS,
        &ENCODING,
        &ALPHABET,
        &FIRST_LETTER,
    ],
    fields: Fields::Finite,
    part_keys: &[],
    read,
    recipe: Some(draw::RECIPE),
    example: include_str!("example.toml"),
};

const ERRORS: Key<usize> = Key::new("errors", "2", "how many packets may be changed");
const AGAINST: Key<Target> = Key::new("against", r#""detection""#, "`decoding` or `detection`");

const POSSIBLE: Name = Name::new("possible");
const FORGED: Name = Name::new("forged");
/// How far apart two codewords must be. A stage, not an answer.
const DISTANCE: Name = Name::new("distance");
/// A second polynomial, as close to P as any. A stage, not an answer.
const RIVAL: Name = Name::new("rival");

keywords! {
    #[derive(Default)]
    enum Target {
        #[default]
        Decoding = "decoding",
        Detection = "detection",
    }
}

impl Target {
    /// The distance between codewords that each change can bridge.
    fn cost(self) -> usize {
        if self == Target::Decoding { 2 } else { 1 }
    }
}

struct Counterexample {
    code: Code,
    message: Vec<Elem>,
    errors: usize,
    against: Target,
    residues: Residues,
}

fn read(table: &Table) -> Result<Box<dyn Task>, Faults> {
    let symbols = Symbols::read(table)?;
    let start = symbols.start(table)?.ok_or_else(|| table.missing(&MESSAGE))?;
    let n = start.length();
    let against: Target = table.value(&AGAINST)?.unwrap_or_default();
    let k = table.get(&K)?;
    let guarding = k.as_ref().map(|k| At::new(n + against.cost() * k.value, &k.place));
    let packets =
        stated_packets(table, None)?.or(guarding).ok_or_else(|| table.missing(&PACKETS))?;
    if packets.value < n {
        let fault = packets.fault(format!(
            "a message of length {} does not fit in {}",
            n,
            counted(packets.value, "packet")
        ));
        return Err(fault.hint("send at least as many packets as the message is long").into());
    }
    let code = symbols.code(table, n, &packets)?;
    Ok(Box::new(Counterexample {
        errors: table.get(&ERRORS)?.or(k).ok_or_else(|| table.missing(&ERRORS))?.value,
        against,
        residues: Residues::of(code.field, &code.xs, start.written()),
        message: start.message(&code),
        code,
    }))
}

#[derive(Serialize)]
struct Distance {
    distance: usize,
    /// The fewest changes that can defeat the receiver.
    needed: usize,
}

#[derive(Serialize)]
struct Rival {
    poly: Poly,
    /// Vanishes at the first n - 1 packets.
    difference: Expansion,
    sum: Reductions,
    rival: Poly,
    /// At the other packets.
    evaluations: Vec<Evaluation>,
}

#[derive(Serialize)]
struct Forge {
    poly: Poly,
    rival: Poly,
    sent: Vec<Elem>,
    rival_word: Vec<Elem>,
    rival_message: Vec<Elem>,
    forged: Vec<Elem>,
    /// Where the forged word differs from what was sent, and from the rival's word.
    changed: Vec<Abscissa>,
    unchanged: Vec<Abscissa>,
    grid: Option<Picture>,
    packets: Option<Picture>,
}

impl Task for Counterexample {
    fn given(&self) -> Given {
        #[derive(Serialize)]
        struct Fields<'a> {
            message: &'a [Elem],
            message_word: Option<String>,
            errors: usize,
            against: Target,
        }
        let (message, errors, against) = (&self.message, self.errors, self.against);
        let mut all = self.code.given();
        all.extend(given(Fields {
            message,
            message_word: self.code.spell(message),
            errors,
            against,
        }));
        all
    }

    fn questions(&self) -> Vec<(Name, Shape)> {
        let original = self.code.codeword(&self.code.poly_of(&self.message));
        vec![
            (Name::P, Shape::Poly(self.code.field)),
            (Name::SENT, Shape::List(self.code.word_shape())),
            (POSSIBLE, Shape::YesNo),
            (FORGED, Shape::Forgery { list: self.code.word_shape(), original }),
        ]
    }

    fn usual_parts(&self, _: &Answers) -> Vec<Vec<Name>> {
        vec![vec![Name::SENT], vec![POSSIBLE, FORGED]]
    }

    fn outline(&self, _: &[Part]) -> Vec<Step> {
        let mut steps = self.code.outline();
        steps.push(job(self.code.xs.len() + 5, &[Name::SENT], &[POSSIBLE, FORGED]));
        steps
    }

    fn solve(&self, _: &[Part], trace: &mut Trace) -> Answers {
        let mut answers =
            self.code.encode(&self.message, &self.residues, trace).only(&[Name::P, Name::SENT]);
        let distance = self.code.xs.len() - self.code.n + 1;
        let needed = distance.div_ceil(self.against.cost());
        let possible = needed <= self.errors;
        trace.record(|| {
            let derives: &[Name] = if possible { &[DISTANCE] } else { &[POSSIBLE, FORGED] };
            Step::new("distance", Distance { distance, needed }).derives(derives)
        });
        answers.set(POSSIBLE, Value::YesNo(possible));
        if let (true, Some(poly), Some(sent)) =
            (possible, answers.poly(Name::P), answers.elements(Name::SENT))
        {
            let forged = self.forge(poly, sent, needed, trace);
            answers.set(FORGED, Value::Elements(forged));
        }
        answers
    }
}

impl Counterexample {
    /// Moves `changes` packets from `sent` towards the nearest other codeword.
    fn forge(&self, poly: &Poly, sent: &[Elem], changes: usize, trace: &mut Trace) -> Vec<Elem> {
        let code = &self.code;
        let shared = code.n - 1;
        let (rival, rival_word) = self.rival(poly, &sent[..shared], trace);
        let forged = [&rival_word[..shared + changes], &sent[shared + changes..]].concat();
        trace.record(|| {
            let arrived: Vec<Option<Elem>> = forged.iter().copied().map(Some).collect();
            let work = Forge {
                grid: sketch::grid(
                    code.field,
                    poly,
                    Some(&rival),
                    code.xs.iter().copied().zip(arrived.clone()),
                ),
                packets: sketch::packets(
                    code.field,
                    &code.xs,
                    sent,
                    &[&arrived],
                    code.alphabet.as_ref(),
                ),
                poly: poly.clone(),
                rival_message: code.message_of(&rival),
                rival,
                sent: sent.to_vec(),
                rival_word,
                forged: forged.clone(),
                changed: code.xs[shared..shared + changes].to_vec(),
                unchanged: code.xs[shared + changes..].to_vec(),
            };
            Step::new("forge", work).needs(&[RIVAL]).derives(&[POSSIBLE, FORGED])
        });
        forged
    }

    /// The polynomial, and its word, that shares only these first packets with `poly`.
    fn rival(&self, poly: &Poly, shared: &[Elem], trace: &mut Trace) -> (Poly, Vec<Elem>) {
        let field = self.code.field;
        let (kept, rest) = self.code.xs.split_at(shared.len());
        // A rival of lower degree would make a duller example.
        let cancels = field.is_minus_one(poly.coefficient(kept.len()));
        let scalar = if cancels && !kept.is_empty() && field.size() > 2 { 2 } else { 1 };
        let scalar = field.num(field.elem(scalar));
        let roots = kept.iter().map(|x| x.working(field)).collect();
        let difference = Expansion::within(field, scalar, roots, trace.depth);
        let written = SignedPoly::of(field, poly);
        let sum = Reductions::of(
            field,
            (0..self.code.n)
                .map(|d| Int::from(written.coefficient(d)) + difference.signed.coefficient(d)),
        );
        let rival = Poly::new(sum.after.clone());
        let evaluations = evaluate_all(field, &rival, rest.iter().copied(), trace.depth);
        let word = [shared, &values(&evaluations)].concat();
        trace.record(|| {
            let work =
                Rival { poly: poly.clone(), difference, sum, rival: rival.clone(), evaluations };
            Step::new("rival", work)
                .needs(&[Name::SENT, DISTANCE])
                .derives(&[RIVAL])
                .effort(rest.len())
        });
        (rival, word)
    }
}
