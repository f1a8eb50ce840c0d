//! What the code kinds share in marking: `P`, `sent` and `message`, at either end of the channel.

use super::fitting::{Fitting, Witness, misreadings, own_poly, shifts, too_high};
use super::lists::list_evidence;
use super::{Mistake, Results, then};
use crate::algebra::{Elem, Point, Poly};
use crate::answer::{Answers, Name, Remark, Value};
use crate::fault::Fault;
use crate::methods::lagrange;
use crate::notation::plain;
use crate::task::code::{Code, Encoding, Transmission};

impl Code {
    /// Why the sender's `P`, `sent` or `message` is not `wanted`.
    pub fn evidence(&self, name: Name, value: &Value, wanted: &Value) -> Option<Remark> {
        let is_values = self.encoding == Encoding::Values;
        match (value, wanted) {
            (Value::Poly(poly), Value::Poly(key)) if is_values => {
                let points = &self.points(&self.message_of(key));
                Fitting { field: self.field, points }.evidence(poly, self.n - 1, Witness::Message)
            }
            (Value::Poly(poly), _) => too_high(Name::P, poly, self.n - 1),
            _ => list_evidence(
                value,
                wanted,
                if is_values || name == Name::SENT { &self.xs } else { &[] },
            ),
        }
    }

    /// Whether `sent` or `message` is what the student's own `P` gives.
    pub fn follows(&self, name: Name, value: &Value, key: &Answers, own: &Answers) -> bool {
        let (Some(poly), Value::Elements(list)) = (own_poly(Name::P, key, own), value) else {
            return false;
        };
        let is_values = self.encoding == Encoding::Values;
        match name {
            // Where no polynomial can be had, nothing follows from a guess.
            _ if key.poly(Name::P).is_none() => false,
            Name::SENT => {
                // A sender copies the message, and evaluates only the packets after it.
                let copied =
                    key.elements(Name::SENT).filter(|_| is_values).map(|sent| &sent[..self.n]);
                let word = self.codeword(poly);
                *list == word
                    || copied.is_some_and(|copied| *list == [copied, &word[self.n..]].concat())
            }
            Name::MESSAGE => {
                (is_values || poly.degree() < Some(self.n)) && *list == self.message_of(poly)
            }
            _ => false,
        }
    }

    /// The faulty results for `P` or `sent`, of a sender whose polynomial is `poly`.
    pub fn sender_mistakes(&self, name: Name, poly: &Poly) -> Results<Value> {
        let message = self.message_of(poly);
        let mut polys = self.under_other_encodings(|code| code.poly_of(&message));
        polys.extend(match self.encoding {
            Encoding::Values => {
                Fitting { field: self.field, points: &self.points(&message) }.mistakes(poly)
            }
            _ if name == Name::SENT && self.n > 1 => shifts(self.field, poly),
            _ => Vec::new(),
        });
        match name {
            Name::P => then(polys, Value::Poly),
            Name::SENT => then(polys, |poly| Value::Elements(self.codeword(&poly))),
            _ => Vec::new(),
        }
    }

    /// The faulty ways to read the message off the right polynomial.
    fn reading_mistakes(&self, poly: &Poly) -> Results<Vec<Elem>> {
        let mut results = self.under_other_encodings(|code| code.message_of(poly));
        if self.encoding == Encoding::Values && self.n > 1 {
            results.push((Mistake::Reversed, self.message_of(poly).into_iter().rev().collect()));
        }
        results
    }

    fn under_other_encodings<T>(&self, method: impl Fn(&Code) -> T) -> Results<T> {
        let encodings = [Encoding::LowFirst, Encoding::HighFirst, Encoding::Values];
        let others = encodings.into_iter().filter(|&other| other != self.encoding && self.n > 1);
        let result = |encoding| {
            let mistake = match (self.encoding, encoding) {
                (Encoding::Values, _) => Mistake::CoefficientsAsMessage,
                (_, Encoding::Values) => Mistake::ValuesAsMessage,
                _ => Mistake::Reversed,
            };
            (mistake, method(&Code { encoding, ..self.clone() }))
        };
        others.map(result).collect()
    }
}

impl Transmission {
    /// The points that `P` is interpolated through: the first n to arrive, or the message.
    pub fn first_points(&self) -> Vec<Point> {
        let mut points = match (&self.received, &self.message) {
            (None, Some(message)) => self.code.points(message),
            _ => self.survivors(),
        };
        points.truncate(self.code.n);
        points
    }

    /// Why `P`, `sent` or `message` is not `wanted`.
    pub fn evidence(
        &self,
        name: Name,
        value: &Value,
        wanted: &Value,
        witness: Witness,
    ) -> Option<Remark> {
        let (Value::Poly(poly), Value::Poly(key), Some(_)) = (value, wanted, &self.received) else {
            return self.code.evidence(name, value, wanted);
        };
        let field = self.code.field;
        let mut points = self.survivors();
        points.retain(|point| key.eval(field, point.x.value) == point.y);
        Fitting { field, points: &points }.evidence(poly, self.code.n - 1, witness)
    }

    /// The faulty results for `P`, `sent` or `message`, of a receiver who interpolates.
    pub fn interpolation_mistakes(&self, name: Name, key: &Answers) -> Results<Value> {
        self.mistakes_given(name, key, |poly| {
            let fitting = Fitting { field: self.code.field, points: &self.first_points() };
            fitting
                .mistakes(poly)
                .into_iter()
                .chain(fitting.renumbered(self.code.xs.iter().copied()))
                .collect()
        })
    }

    /// The same, of a receiver who must correct errors.
    pub fn correction_mistakes(&self, name: Name, key: &Answers) -> Results<Value> {
        let (field, survivors) = (self.code.field, self.survivors());
        let has_errors = key.places(Name::ERROR_LOCATIONS).is_some_and(|places| !places.is_empty());
        let mut results = Vec::new();
        if has_errors && name == Name::SENT && survivors.len() == self.code.xs.len() {
            results.push((
                Mistake::Uncorrected,
                Value::Elements(survivors.iter().map(|point| point.y).collect()),
            ));
        }
        results.extend(self.mistakes_given(name, key, |poly| {
            let trusting = has_errors
                .then(|| (Mistake::Uncorrected, lagrange::through(field, &self.first_points())));
            trusting.into_iter().chain(misreadings(field, poly, self.code.n)).collect()
        }));
        results
    }

    /// `faulty` gives the wrong polynomials that a receiver may find in place of the right one.
    fn mistakes_given(
        &self,
        name: Name,
        key: &Answers,
        faulty: impl Fn(&Poly) -> Results<Poly>,
    ) -> Results<Value> {
        let code = &self.code;
        let plays_sender = self.received.is_none() || self.damage.is_some();
        let sender =
            self.sent_poly().filter(|_| plays_sender).map(|poly| code.sender_mistakes(name, &poly));
        let receiver =
            key.poly(Name::P).filter(|_| self.received.is_some()).map(|poly| match name {
                Name::P => then(faulty(poly), Value::Poly),
                Name::SENT => then(faulty(poly), |poly| Value::Elements(code.codeword(&poly))),
                Name::MESSAGE => {
                    let mut polys = faulty(poly);
                    polys.retain(|(mistake, _)| *mistake != Mistake::Reversed);
                    let mut messages = then(polys, |poly| code.message_of(&poly));
                    let trusting = messages
                        .iter()
                        .take_while(|(mistake, _)| *mistake == Mistake::Uncorrected)
                        .count();
                    messages.splice(trusting..trusting, code.reading_mistakes(poly));
                    then(messages, Value::Elements)
                }
                _ => Vec::new(),
            });
        receiver.into_iter().chain(sender).flatten().collect()
    }

    /// What is wrong with the word, or makes it a poor exercise.
    pub fn review(&self, key: &Answers, expected: &Answers) -> Vec<Fault> {
        let code = &self.code;
        let expects_any = |names: &[Name]| names.iter().any(|&name| expected.get(name).is_some());
        let mut faults = Vec::new();
        let is_undecodable = key.get(Name::DECODABLE) == Some(&Value::YesNo(false));
        if is_undecodable && !expects_any(&[Name::DECODABLE, Name::P, Name::MESSAGE]) {
            let hint =
                "mend the word, or if this is meant, put `decodable = false` under `[expect]`";
            faults.push(Fault::new("this word cannot be decoded").hint(hint));
        }
        let decoded = key.elements(Name::MESSAGE);
        if let Some((sent, decoded)) =
            self.message.as_deref().zip(decoded).filter(|(sent, decoded)| sent != decoded)
            && !expects_any(&[Name::P, Name::MESSAGE])
        {
            let (sent, decoded) =
                (plain::elements(code.field, sent), plain::elements(code.field, decoded));
            let fault =
                Fault::new(format!("this word decodes to another message: {decoded}, not {sent}"));
            faults.push(fault.hint(format!("damage it less, or if this is meant, put `message = \"{decoded}\"` under `[expect]`")));
        }

        let mut warn =
            |message: String, hint: &str| faults.push(Fault::new(message).hint(hint).warning());
        if let Some((damage, poly)) = self.damage.as_ref().zip(self.sent_poly()) {
            for Point { x, y } in
                damage.corrupt.iter().filter(|p| poly.eval(code.field, p.x.value) == p.y)
            {
                let message = format!(
                    "the corruption at x = {} changes nothing: that packet is {} already",
                    x.text(code.field),
                    code.field.text(*y)
                );
                warn(message, "give it another value");
            }
        }
        if key.poly(Name::P).is_some_and(Poly::is_zero) && !expects_any(&[Name::P]) {
            warn(
                "P is the zero polynomial, so there is little to work out".to_owned(),
                "choose another message",
            );
        }
        if let Some(message) =
            decoded.filter(|&message| code.alphabet.is_some() && code.spell(message).is_none())
        {
            let message = format!(
                "the message {} has a value with no letter",
                plain::elements(code.field, message)
            );
            warn(message, "lengthen the alphabet, or choose another word");
        }
        faults
    }
}
