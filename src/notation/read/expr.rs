//! A parsed expression, and how to write it out again.

use std::borrow::Cow;
use std::ops::Range;

use super::vocabulary::GREEK;
use crate::algebra::Script;

#[derive(Debug)]
pub struct Expr<'a> {
    pub node: Node<'a>,
    pub span: Range<usize>,
}

#[derive(Debug)]
pub enum Node<'a> {
    Number(&'a str),
    Variable(Cow<'a, str>),
    Negative(Box<Expr<'a>>),
    Sum(Vec<Expr<'a>>),
    Product(Vec<Expr<'a>>),
    Quotient(Box<[Expr<'a>; 2]>),
    Power(Box<[Expr<'a>; 2]>),
    Call(Function, Vec<Expr<'a>>),
    /// A named polynomial at some value, as `P(3)`. Only working and named functions have these.
    Apply(Cow<'a, str>, Box<Expr<'a>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Floor,
    Ceiling,
    Factorial,
    Choose,
    Min,
    Max,
    Gcd,
    Percent,
}

impl Function {
    pub fn takes_any_number(self) -> bool {
        matches!(self, Function::Min | Function::Max | Function::Gcd)
    }
}

impl<'a> Expr<'a> {
    /// Those of a sum, or else itself.
    pub fn terms(&self) -> &[Expr<'a>] {
        if let Node::Sum(terms) = &self.node { terms } else { std::slice::from_ref(self) }
    }

    pub fn children(&self) -> &[Expr<'a>] {
        match &self.node {
            Node::Number(_) | Node::Variable(_) => &[],
            Node::Negative(inner) | Node::Apply(_, inner) => std::slice::from_ref(inner),
            Node::Sum(items) | Node::Product(items) | Node::Call(_, items) => items,
            Node::Quotient(pair) | Node::Power(pair) => &pair[..],
        }
    }

    pub fn any(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        test(self) || self.children().iter().any(|child| child.any(test))
    }

    pub fn visit(&self, see: &mut impl FnMut(&Expr<'a>)) {
        see(self);
        self.children().iter().for_each(|child| child.visit(see));
    }

    /// Puts digits in place of each variable that has some.
    pub fn substitute(&mut self, digits: &impl Fn(&str) -> Option<&'a str>) {
        let children = match &mut self.node {
            Node::Variable(name) => {
                if let Some(digits) = digits(name) {
                    self.node = Node::Number(digits);
                }
                return;
            }
            Node::Number(_) => return,
            Node::Negative(inner) | Node::Apply(_, inner) => std::slice::from_mut(&mut **inner),
            Node::Sum(items) | Node::Product(items) | Node::Call(_, items) => items,
            Node::Quotient(pair) | Node::Power(pair) => &mut pair[..],
        };
        children.iter_mut().for_each(|child| child.substitute(digits));
    }

    pub fn is_constant(&self) -> bool {
        !self.any(&|expr| matches!(expr.node, Node::Variable(_) | Node::Apply(..)))
    }

    /// Whether no sum with a variable in it is still to be multiplied out.
    pub fn is_expanded(&self) -> bool {
        match &self.node {
            Node::Sum(terms) => terms.iter().all(Expr::is_expanded),
            _ => !self.any(&|expr| matches!(expr.node, Node::Sum(_)) && !expr.is_constant()),
        }
    }

    /// Whether it is a number as a person would leave it: `5`, `-2`, `1/3` or `2 * 3^-1`.
    pub fn is_worked_out(&self) -> bool {
        match &self.node {
            Node::Quotient(pair) => pair.iter().all(Expr::is_whole_number),
            Node::Negative(inner) => inner.is_worked_out(),
            Node::Product(factors) => {
                matches!(&factors[..], [top, bottom] if top.is_whole_number() && bottom.inverted().is_some())
            }
            _ => self.is_whole_number() || self.inverted().is_some(),
        }
    }

    /// Digits, perhaps after a minus sign.
    pub fn is_whole_number(&self) -> bool {
        match &self.node {
            Node::Negative(inner) => matches!(inner.node, Node::Number(_)),
            node => matches!(node, Node::Number(_)),
        }
    }

    /// The number that it is the inverse of, if it is written `a^-1` or `1/a`.
    pub fn inverted(&self) -> Option<&Expr<'a>> {
        let is_one = |expr: &Expr| matches!(expr.node, Node::Number("1"));
        let base = match &self.node {
            Node::Quotient(pair) if is_one(&pair[0]) => &pair[1],
            Node::Power(pair) if matches!(&pair[1].node, Node::Negative(one) if is_one(one)) => {
                &pair[0]
            }
            _ => return None,
        };
        Some(base).filter(|base| base.is_whole_number())
    }

    pub fn write(&self, script: Script) -> String {
        let is_tex = script == Script::Tex;
        let all = || self.children().iter().map(|child| child.write(script)).collect::<Vec<_>>();
        match &self.node {
            Node::Number(digits) => (*digits).to_owned(),
            Node::Variable(name) if is_tex => tex_name(name),
            Node::Variable(name) => name.to_string(),
            Node::Apply(name, inner) if is_tex => {
                format!("{}({})", tex_name(name), inner.write(script))
            }
            Node::Apply(name, inner) => format!("{name}({})", inner.write(script)),
            Node::Negative(inner) => format!("-{}", inner.operand(script, Binding::Product)),
            Node::Sum(terms) => terms.iter().fold(String::new(), |sum, term| {
                let term = term.operand(script, Binding::Sign);
                match term.strip_prefix('-') {
                    _ if sum.is_empty() => term,
                    Some(term) => sum + " - " + term,
                    None => sum + " + " + &term,
                }
            }),
            Node::Product(factors) => factors.iter().fold(String::new(), |product, factor| {
                let factor = factor.operand(script, Binding::Power);
                let runs_on = |c: char| !c.is_ascii_digit() && c != ')';
                // Beside a number, a fraction would make a mixed number.
                let opening = factor.strip_prefix("\\frac{").unwrap_or(&factor);
                let joint = match opening.starts_with(|c: char| c.is_ascii_digit()) {
                    _ if product.is_empty() => "",
                    true if is_tex => " \\cdot ",
                    true => " * ",
                    false if product.ends_with(runs_on) && !factor.starts_with('(') => " ",
                    false => "",
                };
                product + joint + &factor
            }),
            Node::Quotient(_) if is_tex => format!("\\frac{{{}}}", all().join("}{")),
            Node::Quotient(pair) => {
                let top = pair[0].operand(script, Binding::Product);
                format!("{top}/{}", pair[1].operand(script, Binding::Power))
            }
            Node::Power(pair) => {
                let base = pair[0].operand(script, Binding::Atom);
                match script {
                    Script::Tex => format!("{base}^{{{}}}", pair[1].write(script)),
                    _ => format!("{base}^{}", pair[1].operand(script, Binding::Atom)),
                }
            }
            Node::Call(Function::Factorial, inner) => inner[0].operand(script, Binding::Atom) + "!",
            Node::Call(Function::Percent, inner) => {
                inner[0].write(script) + if is_tex { "\\%" } else { "%" }
            }
            Node::Call(function, _) => {
                let (open, between, close) = match (function, is_tex) {
                    (Function::Floor, true) => ("\\left\\lfloor ", "", " \\right\\rfloor"),
                    (Function::Floor, false) => ("floor(", "", ")"),
                    (Function::Ceiling, true) => ("\\left\\lceil ", "", " \\right\\rceil"),
                    (Function::Ceiling, false) => ("ceil(", "", ")"),
                    (Function::Min, true) => ("\\min(", ", ", ")"),
                    (Function::Min, false) => ("min(", ", ", ")"),
                    (Function::Max, true) => ("\\max(", ", ", ")"),
                    (Function::Max, false) => ("max(", ", ", ")"),
                    (Function::Gcd, true) => ("\\gcd(", ", ", ")"),
                    (Function::Gcd, false) => ("gcd(", ", ", ")"),
                    (_, true) => ("\\binom{", "}{", "}"),
                    (_, false) => ("binom(", ", ", ")"),
                };
                format!("{open}{}{close}", all().join(between))
            }
        }
    }

    /// In brackets if it binds less tightly than `needed`.
    fn operand(&self, script: Script, needed: Binding) -> String {
        let binding = match self.node {
            Node::Sum(_) => Binding::Sum,
            Node::Negative(_) => Binding::Sign,
            Node::Quotient(_) if script == Script::Tex => Binding::Power,
            Node::Product(_) | Node::Quotient(_) => Binding::Product,
            Node::Power(_) => Binding::Power,
            _ => Binding::Atom,
        };
        let text = self.write(script);
        match script {
            _ if binding >= needed => text,
            Script::Tex if text.contains("\\frac") => format!("\\left({text}\\right)"),
            _ => format!("({text})"),
        }
    }
}

#[derive(PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Sign,
    Product,
    Power,
    Atom,
}

fn tex_name(name: &str) -> String {
    let letter = name.trim_end_matches('\'');
    match name.split_once('_') {
        Some((base, subscript)) => format!("{}_{{{subscript}}}", tex_name(base)),
        None if letter != name => tex_name(letter) + &name[letter.len()..],
        None if GREEK.iter().any(|(_, greek)| *greek == name) => format!("\\{name}"),
        None if name.len() > 1 => format!("\\mathit{{{name}}}"),
        None => name.to_owned(),
    }
}
