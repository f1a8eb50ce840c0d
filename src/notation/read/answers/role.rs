//! What a name in a chain stands for: the thing asked, or something else.

use super::Reply;
use crate::algebra::Script;
use crate::answer::Shape;
use crate::notation::read::expr::{Expr, Node};
use crate::notation::read::labels::{Label, signed_number};
use crate::notation::read::parser::parse;
use crate::notation::read::text::token::{Kind, Token, Tokens};
use crate::notation::read::vocabulary::{Vocabulary, is_basis};

/// What a link stands for, if it is not a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// A name of the thing asked.
    Own,
    /// A name that means nothing else, or a formula for such a thing.
    Alias,
    Other,
}

impl Reply<'_> {
    /// `None` for a link that has no names in it, and so is a value or nonsense.
    pub(super) fn role(self, link: Tokens, opens_chain: bool) -> Option<Role> {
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
            Shape::Count => name.text == "p" || name.text == "C" && link.len() > 1,
            _ => false,
        };
        let names: Vec<&Token> =
            link.iter().filter(is_name).filter(|name| !is_variable(name)).collect();
        if topic.is_anonymous() {
            let is_name =
                |label: Label| topic.rules.functions.iter().all(|own| own != label.letter);
            return match Label::of(link) {
                Some(label) => (opens_chain && is_name(label)).then_some(Role::Alias),
                // `2s = 3` does not say what s is.
                None if !topic.is_in_letters()
                    && (!topic.is_size() || link[0].kind == Kind::Number)
                    && link
                        .iter()
                        .any(|token| token.kind == Kind::Word && token.text.len() == 1) =>
                {
                    Some(Role::Other)
                }
                None => None,
            };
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
    pub(super) fn inverse_shown_by(self, links: &[Tokens]) -> Option<i128> {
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
}
