//! An answer with one value: a number, a polynomial or a formula.
//!
//! Each statement is weighed on its own. Those that say most plainly that they are the answer are
//! kept, with any that follow them; the rest are working.

use super::Reply;
use super::frame::Frame;
use super::scalar::{self, Allowance};
use crate::algebra::{Elem, Poly};
use crate::answer::{Bound, Shape, Value, remark};
use crate::methods::fermat::lower;
use crate::notation::read::chain::{self, is_relation};
use crate::notation::read::expr::{Expr, Node, Script};
use crate::notation::read::labels::{Label, signed_number};
use crate::notation::read::parser::parse;
use crate::notation::read::text::token::{Kind, Token, Tokens};
use crate::notation::read::text::{Joint, Stance};
use crate::notation::read::vocabulary::{Vocabulary, is_basis};
use crate::notation::read::{Certainty, Coefficient, Finish, Parsed, Reading, Readings, Stop};

/// How plainly a statement says that it is the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// Arithmetic that may end in it: `2 * 4 = 8 = 3`.
    Arithmetic,
    /// A value on its own.
    Bare,
    /// By the answer's name, or after "so".
    Stated,
}

struct Candidate {
    statement: usize,
    rank: Rank,
    readings: Vec<Reading>,
}

enum Said {
    Answer(Rank, Vec<Reading>),
    Working,
    /// Working, unless there is nothing else. Then this is why there is no answer.
    Unfinished(Stop),
    /// Mathematics that nothing accounts for.
    Stray(Option<Stop>),
}

/// What a link stands for, if it is not a value.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// A name of the thing asked.
    Own,
    /// A name that means nothing else, or a formula for such a thing.
    Alias,
    Other,
}

pub fn read(reply: Reply) -> Parsed<Readings> {
    let (passage, mut left) = (reply.passage, reply.allowance());
    let (mut candidates, mut excuse, mut stray) = (Vec::<Candidate>::new(), None, None);
    for statement in 0..passage.statements.len() {
        let stance = passage.stance(statement);
        match reply.said(statement, &mut left) {
            _ if reply.is_doubted(statement) => {}
            Ok(Said::Answer(rank, readings))
                if stance != Stance::Reason || rank == Rank::Stated && !candidates.is_empty() =>
            {
                let rank = if stance == Stance::Concluded && rank == Rank::Bare {
                    Rank::Stated
                } else {
                    rank
                };
                candidates.push(Candidate { statement, rank, readings });
                stray = stray.filter(|_| rank == Rank::Arithmetic);
            }
            _ if stance == Stance::Reason => {}
            Ok(Said::Answer(..) | Said::Working) => {}
            Ok(Said::Unfinished(stop)) => excuse = Some(stop),
            Ok(Said::Stray(stop)) if candidates.is_empty() => excuse = excuse.or(stop),
            Ok(Said::Stray(stop)) => {
                stray = Some(stop.unwrap_or_else(|| reply.unaccounted(statement)))
            }
            Err(stop) => return Err(stop),
        }
    }
    if let Some(stop) = stray {
        return Err(stop);
    }
    let Some(best) = candidates.iter().map(|candidate| candidate.rank).max() else {
        return reply.by_coefficients().ok_or_else(|| excuse.unwrap_or_else(|| reply.no_answer()));
    };
    let mut first = match best {
        Rank::Arithmetic => candidates.len() - 1,
        _ => {
            candidates.iter().position(|candidate| candidate.rank == best).expect("it is the best")
        }
    };
    // In "4 or s = 3" the 4 is offered too.
    while first > 0 && matches!(passage.statements[candidates[first].statement].joint, Joint::Or) {
        first -= 1;
    }
    let is_unfollowed = candidates.last().is_some_and(|last| last.rank > Rank::Arithmetic);
    candidates.drain(..first);
    candidates.retain(|candidate| candidate.rank > Rank::Arithmetic || best == Rank::Arithmetic);
    let statements = candidates[0].statement..=candidates[candidates.len() - 1].statement;
    let is_several = candidates.len() > 1;
    let all = reply.distinct(candidates.into_iter().flat_map(|candidate| candidate.readings));
    reply.confirm(statements, |statement| {
        let last =
            *chain::split(passage.maths(statement), is_relation).last().expect("there is a piece");
        let value = reply.value(last, &mut reply.allowance());
        value.is_ok_and(|(value, _)| {
            all.iter().any(|own| matches!(own, Reading::Value { value: own, .. } if *own == value))
        })
    })?;
    let is_sure = match best {
        Rank::Stated => true,
        Rank::Bare => is_unfollowed && (all.len() == 1 || !is_several),
        Rank::Arithmetic => {
            let multiplies_back = matches!(reply.topic.shape, Shape::Poly(_))
                && passage.tokens.iter().any(|token| token.kind == Kind::Close('('));
            passage.statements.len() == 1
                && all.len() == 1
                && reply.topic.inverts.is_none()
                && !multiplies_back
        }
    };
    Ok(Readings { all, certainty: if is_sure { Certainty::Sure } else { Certainty::Inferred } })
}

impl Reply<'_> {
    fn said(self, statement: usize, left: &mut Allowance) -> Parsed<Said> {
        let maths = self.passage.maths(statement);
        let bounded = self.without_bound(maths);
        if !bounded.iter().any(is_relation) {
            return self.said_by_value(statement, bounded, left);
        }
        let links = chain::links(bounded)?;
        if maths.iter().any(|token| token.kind == Kind::NotEquals)
            || self.is_modified(statement, statement)
        {
            return Ok(Said::Working);
        }
        let roles: Vec<Option<Role>> =
            links.iter().enumerate().map(|(at, link)| self.role(link, at == 0)).collect();
        let frame = self.frame(statement, statement);
        let rank = match roles[0] {
            _ if roles.contains(&Some(Role::Own)) => Rank::Stated,
            _ if roles.contains(&Some(Role::Other)) || frame == Frame::Elsewhere => {
                return Ok(Said::Working);
            }
            _ if frame == Frame::Named => Rank::Stated,
            Some(_)
                if !self.topic.is_size() || matches!(self.topic.shape, Shape::Formula { .. }) =>
            {
                Rank::Bare
            }
            None if signed_number(links[0]).is_some()
                && links.len() == 2
                && signed_number(links[1]).is_some()
                && frame == Frame::Open
                && self.topic.inverts.is_none() =>
            {
                Rank::Bare
            }
            _ => Rank::Arithmetic,
        };
        if let Some(inverse) = self.inverse_shown_by(&links).filter(|_| rank == Rank::Arithmetic) {
            return Ok(Said::Answer(rank, vec![Value::Integer(inverse).into()]));
        }
        let (mut readings, mut last_stop) = (Vec::new(), None);
        for (link, role) in links.iter().zip(&roles) {
            if role.is_some() && (Label::of(link).is_some() || !readings.is_empty()) {
                continue;
            }
            match self.readings(link, left).or_else(|stop| self.filled_in(link, left).ok_or(stop)) {
                Ok(found) => {
                    readings.extend(found);
                    last_stop = None;
                }
                Err(stop @ Stop::Unreadable(_)) if rank > Rank::Arithmetic && role.is_none() => {
                    return Err(stop);
                }
                Err(stop) => last_stop = Some(stop),
            }
        }
        match last_stop {
            Some(stop) if readings.is_empty() || rank == Rank::Arithmetic => {
                Ok(Said::Unfinished(stop))
            }
            Some(stop @ Stop::Foreign(_)) => Err(stop),
            _ if readings.is_empty() => Ok(Said::Working),
            _ => self.refuse_bound(maths).map(|()| Said::Answer(rank, readings)).or_else(|stop| {
                if rank == Rank::Stated { Err(stop) } else { Ok(Said::Unfinished(stop)) }
            }),
        }
    }

    /// Of a statement that is no chain.
    fn said_by_value(self, statement: usize, link: Tokens, left: &mut Allowance) -> Parsed<Said> {
        let frame = self.frame(statement, statement);
        if frame == Frame::Elsewhere || link.is_empty() {
            return Ok(Said::Working);
        }
        let is_mention = || Label::of(link).is_some() && self.passage.tokens.len() > link.len();
        Ok(match (self.readings(link, left), frame) {
            (Err(Stop::Foreign(_)), _) if is_mention() => Said::Working,
            (Ok(_), Frame::Unknown) if is_mention() => Said::Working,
            (Ok(_) | Err(Stop::Unfit { .. }), Frame::Unknown) => Said::Stray(None),
            (Ok(readings), _) => {
                self.refuse_bound(self.passage.maths(statement))?;
                Said::Answer(
                    if frame == Frame::Named { Rank::Stated } else { Rank::Bare },
                    readings,
                )
            }
            (Err(stop @ Stop::Unfit { .. }), _) => Said::Unfinished(stop),
            (Err(stop), _) => match self.filled_in(link, left) {
                Some(readings) if frame != Frame::Unknown => Said::Answer(Rank::Bare, readings),
                _ => Said::Stray(Some(stop)),
            },
        })
    }

    /// `at most 3` and `3 at most`, without the sign.
    fn without_bound<'t>(self, maths: Tokens<'t>) -> Tokens<'t> {
        let is_bound = |token: &Token| {
            token.kind.compares() && token.kind != Kind::Equals && token.kind != Kind::NotEquals
        };
        match maths {
            [sign, rest @ ..] | [rest @ .., sign] if is_bound(sign) => rest,
            _ => maths,
        }
    }

    fn refuse_bound(self, maths: Tokens) -> Parsed<()> {
        let is_reversed = |at: usize| self.topic.is_named_by(&maths[at + 1..]);
        for (at, token) in maths.iter().enumerate() {
            let why = match (token.kind, self.topic.subject.bound) {
                (Kind::AtMost | Kind::AtLeast, Bound::Either) => continue,
                (Kind::AtMost | Kind::AtLeast, bound @ (Bound::AtMost | Bound::AtLeast)) => {
                    let is_most = (token.kind == Kind::AtMost) != is_reversed(at);
                    if is_most == (bound == Bound::AtMost) {
                        continue;
                    }
                    remark!("reading.other-bound", most = !is_most)
                }
                (Kind::AtMost | Kind::AtLeast | Kind::Less | Kind::Greater, _) => {
                    remark!("reading.only-a-bound")
                }
                _ => continue,
            };
            return Err(Stop::at(&token.span, why));
        }
        Ok(())
    }

    /// A last bracket that stands apart may be a factor, the same value again, or a note.
    fn readings(self, link: Tokens, left: &mut Allowance) -> Parsed<Vec<Reading>> {
        let reading = |(value, finish)| Reading::Value { value, finish };
        let whole = self.value(link, left).map(reading);
        let Some((head, inside)) = chain::with_aside(link).filter(|_| !self.is_authored) else {
            return Ok(vec![whole?]);
        };
        let Ok(before) = self.value(head, left) else { return Ok(vec![whole?]) };
        let is_modulus = signed_number(inside)
            .zip(self.topic.shape.modulus())
            .is_some_and(|(n, p)| n == p.into());
        let is_repeated =
            head.iter().map(|token| &token.text).eq(inside.iter().map(|token| &token.text));
        let is_constant = inside.iter().all(|token| token.kind != Kind::Word);
        let aside = self.value(inside, left).ok();
        Ok(match aside {
            _ if is_modulus => vec![reading(before)],
            Some(aside) if aside.0 == before.0 && !is_repeated => {
                vec![reading(before), reading(aside)]
            }
            None if whole.is_err()
                && self.role(inside, false).is_some()
                && Label::of(inside).is_none() =>
            {
                vec![reading(before)]
            }
            aside if is_constant => {
                let aside = aside.filter(|_| {
                    !matches!(self.topic.shape, Shape::Poly(_) | Shape::Formula { .. })
                });
                [reading(before)].into_iter().chain(whole.ok()).chain(aside.map(reading)).collect()
            }
            _ => vec![whole?],
        })
    }

    /// Each value once, in the most finished form that it was given.
    fn distinct(self, readings: impl Iterator<Item = Reading>) -> Vec<Reading> {
        let is_same = |earlier: &Value, later: &Value| match (earlier, later, &self.topic.shape) {
            (Value::Poly(a), Value::Poly(b), Shape::Poly(field))
                if self.topic.subject.by_values =>
            {
                a.degree() >= b.degree() && lower(*field, a).poly == lower(*field, b).poly
            }
            _ => earlier == later,
        };
        let mut all: Vec<Reading> = Vec::with_capacity(1);
        for reading in readings {
            let Reading::Value { value, mut finish } = reading else { continue };
            all.retain(|earlier| match earlier {
                Reading::Value { value: earlier, finish: best } if is_same(earlier, &value) => {
                    finish = if *earlier == value { finish.max(*best) } else { finish };
                    false
                }
                _ => true,
            });
            all.insert(0, Reading::Value { value, finish });
        }
        all
    }

    /// `None` for a link that has no names in it, and so is a value or nonsense.
    fn role(self, link: Tokens, opens_chain: bool) -> Option<Role> {
        let topic = self.topic;
        if let Some(a) = topic.inverts.zip(topic.shape.modulus())
            && let Ok(expr) = parse(link, Vocabulary::Constants)
            && let Some(base) = expr.inverted()
        {
            let base: Option<i128> = base.write(Script::Plain).parse().ok();
            let is_asked = base.is_some_and(|base| base.rem_euclid(a.1.into()) == a.0.into());
            return Some(if is_asked { Role::Own } else { Role::Other });
        }
        let is_name = |token: &&Token| {
            token.kind == Kind::Word
                && (token.text.len() <= 3 && !token.is_word(&["min", "max"])
                    || is_basis(&token.text))
        };
        let is_variable = |name: &Token| match &topic.shape {
            Shape::Poly(_) => name.is_word(&["x"]),
            Shape::Count => name.text == "p",
            _ => false,
        };
        let names: Vec<&Token> =
            link.iter().filter(is_name).filter(|name| !is_variable(name)).collect();
        if matches!(topic.shape, Shape::Formula { .. }) {
            return (opens_chain && Label::of(link).is_some()).then_some(Role::Alias);
        }
        // `x = 1` says where something is.
        if opens_chain && matches!(link, [x] if is_variable(x)) && !topic.subject.by_values {
            return Some(Role::Other);
        }
        if matches!(link, [letter] if topic.namings.iter().flatten().any(|name| *name == letter.text) || letter.text == "p" && matches!(topic.shape, Shape::Poly(_)))
        {
            return Some(Role::Other);
        }
        if topic.is_named_by(link) {
            return Some(Role::Own);
        }
        names.first()?;
        let is_small =
            |name: &&Token| name.text.chars().all(char::is_lowercase) && !is_basis(&name.text);
        let is_weighted_sum = names.iter().any(|name| is_basis(&name.text))
            && names.iter().all(|name| {
                is_basis(&name.text) || name.is_word(&["y", "r", "m", "s", "i", "sum"])
            })
            && (link.iter().any(|token| token.kind == Kind::Plus) || names[0].is_word(&["sum"]));
        let is_alias = match (Label::of(link), &topic.shape) {
            (Some(label), Shape::Poly(_)) => {
                let is_function = link.len() > 1 || matches!(label.letter, "y" | "g" | "h");
                let is_taken = ["P", "Q", "E", "R"].contains(&&*topic.capital(label.letter))
                    || is_basis(label.letter)
                    || label.letter.contains('\'');
                label.at.or(label.index).is_none()
                    && label.letter.len() == 1
                    && is_function
                    && !is_taken
            }
            (Some(_), _) => false,
            (None, Shape::Poly(_)) => {
                let is_called = |pair: &[Token]| {
                    pair[0].is_word(&["p", "q", "e", "f", "r"]) && pair[1].kind == Kind::Open('(')
                };
                let has_x =
                    link.iter().any(|token| token.kind == Kind::Word && token.text.ends_with('x'));
                is_weighted_sum
                    || names.iter().all(is_small) && has_x && !link.windows(2).any(is_called)
            }
            (None, Shape::Element(_)) => is_weighted_sum,
            (None, Shape::Integer | Shape::Count) => names.iter().all(|name| {
                is_small(name)
                    && !name.is_word(&["deg"])
                    && !topic.subject.symbols.contains(&&*name.text)
                    || name.is_word(&["k", "d"])
            }),
            _ => false,
        };
        Some(if is_alias { Role::Alias } else { Role::Other })
    }

    /// `9 * 3 = 27 = 1` shows that the inverse of 9 is 3.
    fn inverse_shown_by(self, links: &[Tokens]) -> Option<i128> {
        let (a, modulus) = self.topic.inverts.zip(self.topic.shape.modulus())?;
        let expr = parse(links[0], Vocabulary::Constants).ok()?;
        let Node::Product(factors) = &expr.node else { return None };
        let number = |factor: &Expr| {
            let number: i128 = factor.write(Script::Plain).parse().ok()?;
            Some(number.rem_euclid(modulus.into()))
        };
        let [first, second] =
            [number(factors.first()?)?, number(factors.get(1).filter(|_| factors.len() == 2)?)?];
        let other =
            [(first, second), (second, first)].into_iter().find(|&(own, _)| own == a.into())?.1;
        (signed_number(links.last()?) == Some(1)).then_some(other)
    }

    /// The value that the passage gives the unknown `name`, if it gives just one.
    fn assigned(self, name: &str) -> Option<Elem> {
        let Shape::Poly(field) = self.topic.shape else { return None };
        let name = [name.to_owned()];
        let value = |statement: usize| {
            let maths = self.passage.maths(statement);
            let first = maths
                .iter()
                .position(is_relation)
                .filter(|&at| at <= 5 && maths[at].kind == Kind::Equals)?;
            Label::of(&maths[..first]).filter(|label| label.at.is_none())?;
            parse(&maths[..first], Vocabulary::Only(&name)).ok()?;
            let last = &maths[maths.iter().rposition(is_relation)? + 1..];
            Some(
                scalar::element(last, field)
                    .ok()
                    .filter(|_| !self.is_doubted(statement))
                    .map(|(value, _)| value),
            )
        };
        let values: Vec<Option<Elem>> =
            (0..self.passage.statements.len()).filter_map(value).collect();
        let last = (*values.last()?)?;
        values.iter().flatten().all(|&value| value == last).then_some(last)
    }

    /// `x + b_0`, where the passage also says what `b_0` is.
    fn filled_in(self, link: Tokens, left: &mut Allowance) -> Option<Vec<Reading>> {
        const MOST: usize = 60;
        let Shape::Poly(field) = self.topic.shape else { return None };
        if link.len() > 4 * MOST
            || !(2..=MOST).contains(&self.passage.statements.len())
            || Label::of(link).is_some()
        {
            return None;
        }
        let vocabulary = Vocabulary::Working { numbers_x: false, is_polynomial: &|_| false };
        let mut expr = parse(link, vocabulary).ok()?;
        let mut names = Vec::new();
        expr.visit(&mut |part| {
            if let Node::Variable(name) = &part.node {
                names.push(name.to_string());
            }
        });
        let values: Vec<(String, String)> = names
            .into_iter()
            .filter(|name| name != "x")
            .map(|name| {
                let value = self.assigned(&name)?.value().to_string();
                Some((name, value))
            })
            .collect::<Option<_>>()?;
        expr.substitute(&|name| {
            values.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
        });
        let poly = scalar::poly_of(&expr, field, left).ok()?;
        let finish = if expr.is_expanded() { Finish::Done } else { Finish::Unexpanded };
        Some(vec![Reading::Value { value: Value::Poly(poly), finish }])
    }

    /// The polynomial, where only the values of the question's unknowns are given.
    fn by_coefficients(self) -> Option<Readings> {
        let Shape::Poly(field) = self.topic.shape else { return None };
        let coefficients = &self.topic.coefficients;
        coefficients.iter().find(|own| own.is_unknown())?;
        let named = |names: &Vec<String>| {
            let value = |coefficient: &Coefficient| match *coefficient {
                Coefficient::Known(value) => Some(value),
                Coefficient::Unknown(column, sign) => {
                    Some(field.mul(self.assigned(&names[column])?, sign))
                }
            };
            coefficients.iter().map(value).collect()
        };
        let poly = Poly::new(self.topic.namings.iter().find_map(named)?);
        self.confirm(0..=self.passage.statements.len() - 1, |_| true).ok()?;
        Some(Readings { all: vec![Value::Poly(poly).into()], certainty: Certainty::Inferred })
    }
}
