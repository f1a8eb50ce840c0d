//! Reading a transmission, and working out whichever of `n`, `k` and the length was left out.

use super::alphabet::read_alphabet;
use super::keys::*;
use super::points::{in_order, powers};
use super::word::{Entry, Places, Received, Word};
use super::{Code, Damage, Transmission};
use crate::algebra::{Abscissa, Elem, Field, Point, Poly};
use crate::answer::Alphabet;
use crate::fault::{At, Fault, Place, counted};
use crate::spec::Table;
use crate::task::inputs::{FIELD, Residues, consecutive_xs, distinct_xs, refuse_over_limit};
use crate::task::written::WrittenPoly;

/// What the extra packets are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guard {
    Errors,
    Erasures,
    Detection,
}

impl Guard {
    /// The extra packets that each of the `k` costs.
    pub fn cost(self) -> usize {
        if self == Guard::Errors { 2 } else { 1 }
    }
}

/// What a spec gives the sender.
pub enum Start {
    /// Its numbers as written.
    Message(Vec<i128>),
    Polynomial {
        poly: Poly,
        n: usize,
    },
}

impl Start {
    pub fn length(&self) -> usize {
        match self {
            Start::Message(numbers) => numbers.len(),
            Start::Polynomial { n, .. } => *n,
        }
    }

    /// The numbers that may need reducing.
    pub fn written(&self) -> Vec<i128> {
        match self {
            Start::Message(numbers) => numbers.clone(),
            Start::Polynomial { .. } => Vec::new(),
        }
    }

    pub fn message(&self, code: &Code) -> Vec<Elem> {
        match self {
            Start::Message(numbers) => numbers.iter().map(|&n| code.field.elem(n)).collect(),
            Start::Polynomial { poly, .. } => code.message_of(poly),
        }
    }
}

/// The field and the letters for its elements.
pub struct Symbols {
    pub field: At<Field>,
    pub alphabet: Option<Alphabet>,
}

impl Symbols {
    pub fn read(table: &Table) -> Result<Symbols, Fault> {
        let field = table.require(&FIELD)?;
        Ok(Symbols { alphabet: read_alphabet(table, field.value)?, field })
    }

    /// What the sender starts from, checked against `n`.
    pub fn start(&self, table: &Table) -> Result<Option<At<Start>>, Fault> {
        table.refuse_both(&MESSAGE, &POLYNOMIAL)?;
        if !table.has(&POLYNOMIAL) {
            return Ok(self
                .message(table)?
                .map(|own| At::new(Start::Message(own.value), &own.place)));
        }
        let written = WrittenPoly::read(table, &POLYNOMIAL, self.field.value)?;
        let length = written.poly.coefficients().len().max(1);
        refuse_over_limit(length, "coefficients", &written.place)?;
        match table.get(&N)? {
            Some(n) if n.value < length => Err(n
                .fault(format!("n is {}, but the polynomial has {length} coefficients", n.value))
                .hint("n is one more than the bound on the degree; raise it, or leave it out")),
            n => {
                let n = n.map_or(length, |n| n.value);
                Ok(Some(At::new(Start::Polynomial { poly: written.value.poly, n }, &written.place)))
            }
        }
    }

    fn message(&self, table: &Table) -> Result<Option<At<Vec<i128>>>, Fault> {
        let Some(word) = table.get(&MESSAGE)? else { return Ok(None) };
        let numbers = self.numbers(&word)?;
        match table.get(&N)? {
            Some(n) if n.value != numbers.len() => Err(n
                .fault(format!("n is {}, but the message has length {}", n.value, numbers.len()))
                .hint("leave `n` out: the message fixes it")),
            _ => Ok(Some(numbers)),
        }
    }

    pub(super) fn numbers(&self, word: &At<Word>) -> Result<At<Vec<i128>>, Fault> {
        self.entries(word, |entry| entry.number(self.alphabet.as_ref()))
    }

    fn received(&self, word: &At<Word>) -> Result<At<Vec<Option<i128>>>, Fault> {
        self.entries(word, |entry| {
            (!entry.is_gap()).then(|| entry.number(self.alphabet.as_ref())).transpose()
        })
    }

    fn entries<T>(
        &self,
        word: &At<Word>,
        value: impl Fn(&At<Entry>) -> Result<T, Fault>,
    ) -> Result<At<Vec<T>>, Fault> {
        refuse_over_limit(word.0.len(), "packets", &word.place)?;
        let values: Vec<T> =
            word.entries(self.alphabet.as_ref()).map(value).collect::<Result<_, _>>()?;
        if values.is_empty() {
            return Err(word.fault("this is empty").hint("give at least one number or letter"));
        }
        Ok(At::new(values, &word.place))
    }

    pub fn elements(&self, numbers: &[i128]) -> Vec<Elem> {
        numbers.iter().map(|&n| self.field.elem(n)).collect()
    }

    /// The code that sends messages of length `n` as this many packets.
    pub fn code(&self, table: &Table, n: usize, packets: &At<usize>) -> Result<Code, Fault> {
        let field = self.field.value;
        refuse_over_limit(packets.value, "packets", &packets.place)?;
        table.refuse_both(&FIRST_X, &XS)?;
        let xs = match table.get(&XS)? {
            Some(At { value: Places::Powers, place }) => powers(field, packets.value, &place)?,
            Some(At { value: Places::Listed(xs), place }) if xs.len() != packets.value => {
                let (listed, needed) =
                    (counted(xs.len(), "x value"), counted(packets.value, "packet"));
                let fault = place.fault(format!("`xs` lists {listed} for {needed}"));
                return Err(fault.hint("give one x for every packet, lost ones included"));
            }
            Some(At { value: Places::Listed(xs), .. }) => distinct_xs(field, &xs)?,
            None => {
                let first = table.value(&FIRST_X)?.unwrap_or(0);
                consecutive_xs(field, first, packets.value, &self.field.place)?
            }
        };
        let encoding = table.value(&ENCODING)?.unwrap_or_default();
        let start = table.has(&POLYNOMIAL).then(|| WrittenPoly::read(table, &POLYNOMIAL, field));
        let start = start.transpose()?.map(|written| written.value.signed);
        Ok(Code { field, n, xs, encoding, alphabet: self.alphabet.clone(), start })
    }
}

impl Transmission {
    pub fn read(table: &Table, guard: Guard) -> Result<Transmission, Fault> {
        let symbols = Symbols::read(table)?;
        let message = symbols.start(table)?;
        let mut placed = None;
        let received = match table.get(&RECEIVED)? {
            None => None,
            Some(At { value: Received::Word(word), place }) => Some(At::new(word, &place)),
            Some(At { value: Received::Points(points), place }) => {
                let (word, table) =
                    in_order(table, *symbols.field, guard, &At::new(points, &place))?;
                placed = Some(table);
                Some(word)
            }
        };
        let table = placed.as_ref().unwrap_or(table);
        let received = received.map(|word| symbols.received(&word)).transpose()?;
        table.refuse_both(&RECEIVED, &CORRUPT)?;
        table.refuse_both(&RECEIVED, &LOST)?;
        let Some(word) = received.as_ref().map(|r| &r.place).or(message.as_ref().map(|m| &m.place))
        else {
            let fault = table.place.fault("`received` or `message` is missing");
            return Err(fault.hint(format!("{}\n{}", RECEIVED.usage(), MESSAGE.usage())));
        };
        let lost = match &received {
            Some(received) => received.iter().filter(|value| value.is_none()).count(),
            None => table.value(&LOST)?.map_or(0, |lost| lost.0.len()),
        };
        let known = Known {
            n: message.as_ref().map(|message| message.length()).or(table.value(&N)?),
            packets: stated_packets(table, received.as_ref().map(|r| At::new(r.len(), &r.place)))?,
            lost,
        };
        let (n, k, packets) = known.complete(table, guard, word)?;
        let code = symbols.code(table, n, &packets)?;

        let written = match &received {
            Some(received) => received.iter().flatten().copied().collect(),
            None => message.as_ref().map(|message| message.written()).unwrap_or_default(),
        };
        let mut transmission = Transmission {
            k,
            guard,
            message: message.as_ref().map(|message| message.message(&code)),
            received: received
                .as_ref()
                .map(|r| r.iter().map(|v| v.map(|n| code.field.elem(n))).collect()),
            damage: read_damage(table, &code)?,
            residues: Residues::of(code.field, &code.xs, written),
            code,
        };
        transmission.apply_damage();
        Ok(transmission)
    }

    fn apply_damage(&mut self) {
        let (Some(damage), Some(poly)) = (&self.damage, self.sent_poly()) else { return };
        let arrive = |packet| Some(damage.done_to(packet)?.y);
        let sent = self.code.points(&self.code.codeword(&poly));
        self.received = Some(sent.into_iter().map(arrive).collect());
    }
}

/// The number of packets, where `received`, `packets` or `xs` says it.
pub fn stated_packets(
    table: &Table,
    received: Option<At<usize>>,
) -> Result<Option<At<usize>>, Fault> {
    match (received, table.get(&PACKETS)?) {
        (Some(received), Some(packets)) if received.value != packets.value => Err(packets
            .fault(format!("`packets` is {}, but `received` has {}", packets.value, received.value))
            .hint(r#"write "_" in `received` for each lost packet, or leave `packets` out"#)),
        (None, None) => {
            Ok(table.get(&XS)?.and_then(|xs| Some(At::new(xs.value.listed()?.len(), &xs.place))))
        }
        (received, packets) => Ok(received.or(packets)),
    }
}

struct Known {
    n: Option<usize>,
    packets: Option<At<usize>>,
    lost: usize,
}

impl Known {
    /// `n`, `k` and the number of packets.
    fn complete(
        self,
        table: &Table,
        guard: Guard,
        word: &Place,
    ) -> Result<(usize, usize, At<usize>), Fault> {
        if let Some(n) = table.get(&N)?.filter(|n| n.value == 0) {
            return Err(n.fault("a message has length at least 1").hint(N.usage()));
        }
        // An erasure code expects to lose packets; the other kinds must do without them.
        let unusable = if guard == Guard::Erasures { 0 } else { self.lost };
        let usable = self.packets.as_ref().map(|packets| packets.saturating_sub(unusable));
        let (n, k) = match (self.n, table.value(&K)?, usable) {
            (Some(n), Some(k), _) => (n, k),
            (Some(n), None, Some(usable)) => (n, usable.saturating_sub(n) / guard.cost()),
            (None, Some(k), Some(usable)) => (usable.saturating_sub(k * guard.cost()).max(1), k),
            (Some(n), None, None) if guard == Guard::Erasures && table.has(&LOST) => (n, self.lost),
            (Some(n), None, None) => (n, table.value(&CORRUPT)?.ok_or(table.missing(&K))?.len()),
            (None, ..) => return Err(table.missing(&N)),
        };
        let needed = n + k * guard.cost();
        let packets = self.packets.unwrap_or(At::new(needed + unusable, word));
        let Some(usable) = usable.filter(|&usable| usable < needed) else {
            return Ok((n, k, packets));
        };

        let (formula, threat) = match guard {
            Guard::Errors => ("n + 2k", "correct"),
            Guard::Erasures => ("n + k", "survive"),
            Guard::Detection => ("n + k", "detect"),
        };
        let threat = format!(
            "{threat} {}",
            counted(k, if guard == Guard::Erasures { "erasure" } else { "error" })
        );
        let have = if unusable > 0 {
            format!("only {usable} survive")
        } else {
            format!("there are only {usable}")
        };
        let hint = match usable.checked_sub(n) {
            _ if guard == Guard::Erasures => {
                r#"write "_" for each lost packet, or lower `n` or `k`"#.to_owned()
            }
            Some(spare) if unusable > 0 => format!(
                r#"if packets are only lost, use `kind = "erasures"`; or lower `k` to {}"#,
                spare / guard.cost()
            ),
            Some(spare) => format!("add packets, or lower `k` to {}", spare / guard.cost()),
            None if unusable > 0 => {
                r#"to show that too few survive, use `kind = "erasures"`; or lower `n`"#.to_owned()
            }
            None => "add packets, or lower `n`".to_owned(),
        };
        let needed = counted(needed, "packet");
        Err(packets
            .fault(format!("to {threat} with n = {n} takes {formula} = {needed}, but {have}"))
            .hint(hint))
    }
}

fn read_damage(table: &Table, code: &Code) -> Result<Option<Damage>, Fault> {
    if !table.has(&CORRUPT) && !table.has(&LOST) {
        return Ok(None);
    }
    let mut touched = Vec::new();
    let mut packet = |x: At<i128>| -> Result<Abscissa, Fault> {
        let at = Abscissa::new(code.field, x.value).text(code.field);
        let found = code.xs.iter().find(|own| own.value == code.field.elem(x.value));
        let found = *found.ok_or_else(|| {
            let xs: Vec<String> = code.xs.iter().take(20).map(|x| x.text(code.field)).collect();
            let more = if code.xs.len() > xs.len() { ", ..." } else { "" };
            x.fault(format!("there is no packet at x = {at}"))
                .hint(format!("the packets are at x = {}{more}", xs.join(", ")))
        })?;
        if touched.contains(&found) {
            let fault = x.fault(format!("the packet at x = {at} is damaged twice"));
            return Err(fault.hint("name each packet once, in `corrupt` or in `lost`"));
        }
        touched.push(found);
        Ok(found)
    };
    let mut damage = Damage { corrupt: Vec::new(), lost: Vec::new() };
    for (x, value) in table.value(&CORRUPT)?.unwrap_or_default() {
        if let Entry::Letter(_) = x.value {
            let fault = x.fault("a packet is named by its x value, not by a letter");
            return Err(fault.hint(CORRUPT.usage()));
        }
        let x = packet(At::new(x.number(None)?, &x.place))?;
        damage.corrupt.push(Point { x, y: code.field.elem(value.number(code.alphabet.as_ref())?) });
    }
    for x in table.value(&LOST)?.unwrap_or_default().0 {
        damage.lost.push(packet(x)?);
    }
    Ok(Some(damage))
}
