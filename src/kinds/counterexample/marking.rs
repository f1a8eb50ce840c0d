//! Judging a forged word by whether it works.

use super::{Counterexample, FORGED, POSSIBLE, Target};
use crate::algebra::{Elem, Field};
use crate::answer::{Answers, Name, Noun, Shape, Subject, Value, remark};
use crate::fault::Fault;
use crate::notation::Topic;
use crate::task::Notation;
use crate::task::marking::fitting::own_poly;
use crate::task::marking::{Judgement, Marking, Results, Setting, subjects};

/// The products that the search for a rival codeword may take.
const SEARCH_BUDGET: usize = 5_000_000;

impl Marking for Counterexample {
    fn topic(&self, name: Name, shape: Shape) -> Topic {
        let subject = match name {
            FORGED => Subject::new(&["r", "w", "c", "y"], &[Noun::Codeword])
                .loosely(&[Noun::Received, Noun::Message, Noun::Packet, Noun::Error])
                .lettered(&["P", "r", "y", "w", "c", "m"]),
            POSSIBLE => Subject::yes_or_no(&["possible", "fool", "forge"], &["impossible"]),
            _ => subjects::shared(name),
        };
        Topic::new(shape, subject)
    }

    fn setting(&self, _: &Answers) -> Setting {
        let code = &self.code;
        let points = code.points(&code.codeword(&code.poly_of(&self.message)));
        let mut setting =
            Setting::of_fitting(code.field, &points[..code.n], code.n, Notation::default());
        setting.numbers.push(("n", code.n as u64));
        setting
    }

    fn judge(&self, name: Name, value: &Value, key: &Answers, _: &Answers) -> Judgement {
        match (value, key.elements(Name::SENT)) {
            (Value::Elements(word), Some(sent))
                if name == FORGED && key.get(name) != Some(value) =>
            {
                self.judge_forgery(word, sent)
            }
            _ => Judgement::with_evidence(name, value, key, |wanted| {
                self.code.evidence(name, value, wanted)
            }),
        }
    }

    fn follows(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> bool {
        let (Value::Elements(word), FORGED) = (value, name) else {
            return self.code.follows(name, value, key, own);
        };
        let from_poly = own_poly(Name::P, key, own).map(|poly| self.code.codeword(poly));
        let sent = own.elements(Name::SENT).or(from_poly.as_deref());
        let sent =
            sent.filter(|sent| sent.len() == word.len() && sent.iter().any(|y| *y != sent[0]));
        sent.is_some_and(|sent| self.judge_forgery(word, sent) == Judgement::Right)
    }

    fn mistakes(&self, name: Name, key: &Answers) -> Results<Value> {
        key.poly(Name::P).map_or(Vec::new(), |poly| self.code.sender_mistakes(name, poly))
    }

    fn has_one_answer(&self, name: Name, key: &Answers) -> bool {
        name != FORGED || key.get(FORGED).is_none()
    }

    fn review(&self, _: &Answers, _: &Answers) -> Vec<Fault> {
        let warning =
            Fault::new("every packet may be changed, so any other message's word will do");
        let warning = warning.hint("lower `errors`, or send more packets").warning();
        Vec::from_iter((self.errors >= self.code.xs.len()).then_some(warning))
    }
}

impl Counterexample {
    fn judge_forgery(&self, word: &[Elem], sent: &[Elem]) -> Judgement {
        let (field, packets) = (self.code.field, self.code.xs.len());
        let wrong = |why| Judgement::Wrong(Some(why));
        if word.len() != packets {
            return wrong(remark!("evidence.word-length", wanted = packets, found = word.len()));
        }
        // Codewords differ by codewords, so only the change matters. The changed packets go first.
        let change =
            |index: usize| (self.code.xs[index].value, field.sub(word[index], sent[index]));
        let mut changes: Vec<(Elem, Elem)> = (0..packets).map(change).collect();
        changes.sort_by_key(|(_, change)| change.is_zero());
        let changed = changes.iter().filter(|(_, change)| !change.is_zero()).count();
        if changed > self.errors {
            return wrong(remark!("evidence.too-many-changes", changed, most = self.errors));
        }
        let slack = if self.against == Target::Decoding { self.errors } else { 0 };
        let (xs, changes): (Vec<Elem>, Vec<Elem>) = changes.into_iter().unzip();
        let agreements = packets.saturating_sub(slack);
        let mut search =
            Search { field, xs: &xs, n: self.code.n, changed, agreements, budget: SEARCH_BUDGET };
        // Fewer than n packets never pin down one polynomial.
        let found = if agreements < self.code.n {
            Some(true)
        } else {
            search.extend(0, 0, &changes, &vec![Elem::ONE; packets])
        };
        match found {
            None => Judgement::Undecided(remark!("evidence.too-large-to-test")),
            Some(true) => Judgement::Right,
            Some(false) if changed == 0 => wrong(remark!("evidence.unchanged")),
            Some(false) if slack == 0 => wrong(remark!("evidence.noticed")),
            Some(false) => wrong(remark!("evidence.no-rival", changes = slack)),
        }
    }
}

/// Looks for a polynomial other than 0, of degree below `n`, that equals the change at `agreements`
/// packets, by choosing the first `n` of those.
struct Search<'a> {
    field: Field,
    xs: &'a [Elem],
    n: usize,
    changed: usize,
    agreements: usize,
    budget: usize,
}

impl Search<'_> {
    /// `misfit` is zero wherever the polynomial through the `chosen` packets fits, and `vanishing`
    /// is the product of `x - x_i` over them. `None` when the budget runs out.
    fn extend(
        &mut self,
        next: usize,
        chosen: usize,
        misfit: &[Elem],
        vanishing: &[Elem],
    ) -> Option<bool> {
        if chosen == self.n {
            return Some(misfit.iter().filter(|value| value.is_zero()).count() >= self.agreements);
        }
        // Such a polynomial has fewer than n roots, so the rest of its agreements are changes.
        let needs_change = chosen < self.agreements + 1 - self.n;
        let last = self.xs.len() + chosen - self.agreements;
        let field = self.field;
        for index in (next..=last)
            .take_while(|&index| !needs_change || index < self.changed)
            .collect::<Vec<_>>()
        {
            self.budget = self.budget.checked_sub(3 * self.xs.len())?;
            let mut narrowed: Vec<Elem> =
                misfit.iter().map(|&value| field.mul(value, vanishing[index])).collect();
            field.subtract_multiple(&mut narrowed, misfit[index], vanishing);
            let factors = self.xs.iter().map(|&x| field.sub(x, self.xs[index]));
            let vanishing: Vec<Elem> =
                factors.zip(vanishing).map(|(factor, &z)| field.mul(factor, z)).collect();
            if self.extend(index + 1, chosen + 1, &narrowed, &vanishing)? {
                return Some(true);
            }
        }
        Some(false)
    }
}
