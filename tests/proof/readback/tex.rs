//! The TeX that templates print, as chains of expressions.

use num_bigint::BigInt;

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Number(BigInt),
    /// An element of GF(2^m), in binary or hexadecimal.
    Bits(i128),
    /// A letter or `\Delta`, with any primes, and its subscript.
    Name(String, Option<Box<Expr>>),
    /// A named polynomial, at `x` or at a value.
    Call(Box<Expr>, Box<Expr>),
    /// `+`, `-`, `*`, `/`, `^`, or a command with two arguments. Rounding has the same one twice.
    Apply(String, Box<Expr>, Box<Expr>),
    Tuple(Vec<Expr>),
    /// `\mathrm{GF}(p)`.
    Field(Box<Expr>),
    /// `\dots`, or the blank for a lost packet.
    Gap,
}

#[derive(Debug)]
pub struct Chain {
    pub sides: Vec<Expr>,
    pub relations: Vec<String>,
    pub modulus: Option<Expr>,
}

const RELATIONS: [&str; 8] = ["=", r"\ne", r"\equiv", r"\not\equiv", r"\ge", r"\le", "<", r"\gets"];
const FUNCTIONS: [&str; 12] = ["P", "N", "K", "G", "Q", "E", "R", "D", "Z", "H", "S", r"\Delta"];

/// Without what only spaces or aligns.
pub fn tokens(tex: &str) -> Vec<String> {
    let tex = tex.replace("{}", " ").replace(r"\,", " ").replace("{:}", ",").replace('&', " ");
    let (mut tokens, mut rest) = (Vec::<String>::new(), tex.trim());
    while let Some(first) = rest.chars().next() {
        let run = |from: usize, same: fn(char) -> bool| {
            rest[from..].find(|c| !same(c)).map_or(rest.len(), |end| from + end)
        };
        let is_script = tokens.last().is_some_and(|last| last == "^" || last == "_");
        let end = match first {
            '\\' if rest.starts_with(r"\not\equiv") => r"\not\equiv".len(),
            '\\' if rest.starts_with(r"\mathtt") => {
                rest.find('}').map_or(rest.len(), |end| end + 1)
            }
            '\\' => run(1, |c| c.is_ascii_alphabetic()).max(2),
            // TeX raises only the first digit of `x^10`.
            '0'..='9' if !is_script => run(0, |c| c.is_ascii_digit()),
            _ => first.len_utf8(),
        };
        tokens.push(rest[..end].to_owned());
        rest = rest[end..].trim_start();
    }
    tokens.retain(|token| {
        ![r"\quad", r"\qquad", r"\left", r"\right", r"\Bigl", r"\Bigr"].contains(&token.as_str())
    });
    tokens
}

/// Commas and full stops separate the chains.
pub fn parse(tex: &str) -> Result<Vec<Chain>, String> {
    let mut parser = Parser { tokens: tokens(tex), next: 0 };
    let mut chains = vec![parser.chain()?];
    while (parser.take(",") || parser.take(".")) && !parser.peek().is_empty() {
        chains.push(parser.chain()?);
    }
    if parser.peek().is_empty() { Ok(chains) } else { Err(parser.unexpected()) }
}

fn apply(operator: &str, left: Expr, right: Expr) -> Expr {
    Expr::Apply(operator.to_owned(), left.into(), right.into())
}

struct Parser {
    tokens: Vec<String>,
    next: usize,
}

impl Parser {
    fn peek(&self) -> &str {
        self.tokens.get(self.next).map_or("", String::as_str)
    }

    fn take(&mut self, token: &str) -> bool {
        self.take_any(&[token]).is_some()
    }

    fn take_any(&mut self, options: &[&str]) -> Option<String> {
        let token = options.contains(&self.peek()).then(|| self.peek().to_owned())?;
        self.next += 1;
        Some(token)
    }

    fn unexpected(&self) -> String {
        format!("cannot read this at `{}`", self.peek())
    }

    fn expect(&mut self, token: &str) -> Result<(), String> {
        if self.take(token) { Ok(()) } else { Err(self.unexpected()) }
    }

    fn chain(&mut self) -> Result<Chain, String> {
        let (mut sides, mut relations) = (vec![self.sum()?], Vec::new());
        while let Some(relation) = self.take_any(&RELATIONS) {
            relations.push(relation);
            sides.push(self.sum()?);
        }
        let modulus = if self.take(r"\pmod") { Some(self.atom()?) } else { None };
        Ok(Chain { sides, relations, modulus })
    }

    fn sum(&mut self) -> Result<Expr, String> {
        let mut sum = match self.take_any(&["+", "-"]).as_deref() {
            Some("-") => apply("*", Expr::Number(BigInt::from(-1)), self.term()?),
            _ => self.term()?,
        };
        while let Some(sign) = self.take_any(&["+", "-"]) {
            sum = apply(&sign, sum, self.term()?);
        }
        Ok(sum)
    }

    fn term(&mut self) -> Result<Expr, String> {
        let mut term = self.power()?;
        loop {
            let next = self.peek();
            let is_factor = next.starts_with(|c: char| c.is_ascii_alphabetic())
                || ["(", r"\Delta", r"\frac", r"\alpha", r"\binom", r"\lceil", r"\lfloor"]
                    .contains(&next);
            if is_factor || self.take(r"\cdot") {
                term = apply("*", term, self.power()?);
            } else if self.take("/") {
                term = apply("/", term, self.power()?);
            } else {
                return Ok(term);
            }
        }
    }

    fn power(&mut self) -> Result<Expr, String> {
        let base = self.atom()?;
        Ok(if self.take("^") { apply("^", base, self.script()?) } else { base })
    }

    fn script(&mut self) -> Result<Expr, String> {
        match self.take_any(&["i", "j"]) {
            Some(letter) => Ok(Expr::Name(letter, None)),
            None => self.atom(),
        }
    }

    fn atom(&mut self) -> Result<Expr, String> {
        let token = self.peek().to_owned();
        let is_name = [r"\Delta", r"\alpha"].contains(&token.as_str())
            || token.starts_with(|c: char| c.is_ascii_alphabetic());
        self.next += 1;
        match token.as_str() {
            r"\dots" | r"\_" => Ok(Expr::Gap),
            r"\frac" => Ok(apply("/", self.atom()?, self.atom()?)),
            r"\binom" if self.peek() == "{" => Ok(apply("binom", self.atom()?, self.atom()?)),
            r"\gcd" | r"\max" | r"\binom" => match self.atom()? {
                Expr::Tuple(pair) => Ok(apply(&token[1..], pair[0].clone(), pair[1].clone())),
                _ => Err(self.unexpected()),
            },
            r"\ceil" | r"\floor" => self.atom().map(|own| apply(&token[1..], own.clone(), own)),
            r"\lceil" | r"\lfloor" => {
                let inner = self.sum()?;
                self.expect(&token.replacen('l', "r", 1))?;
                Ok(apply(&token[2..], inner.clone(), inner))
            }
            r"\mathrm" => {
                ["{", "G", "F", "}"].iter().try_for_each(|token| self.expect(token))?;
                Ok(Expr::Field(self.atom()?.into()))
            }
            "(" | "{" => {
                let mut items = vec![self.sum()?];
                while self.take_any(&[",", r"\mid"]).is_some() {
                    items.push(self.sum()?);
                }
                self.expect(if token == "(" { ")" } else { "}" })?;
                Ok(if items.len() == 1 { items.remove(0) } else { Expr::Tuple(items) })
            }
            _ if is_name => self.name(token),
            _ if let Some(typed) = token.strip_prefix(r"\mathtt{0") => {
                let radix = if typed.starts_with('x') { 16 } else { 2 };
                let bits = i128::from_str_radix(typed[1..].trim_end_matches('}'), radix);
                bits.map(Expr::Bits).map_err(|_| format!("cannot read `{token}`"))
            }
            _ => token.parse().map(Expr::Number).map_err(|_| format!("cannot read `{token}`")),
        }
    }

    fn name(&mut self, mut letter: String) -> Result<Expr, String> {
        let is_function = FUNCTIONS.contains(&letter.as_str());
        letter.extend(self.take_any(&["'"]));
        let name =
            Expr::Name(letter, if self.take("_") { Some(self.script()?.into()) } else { None });
        let is_call = is_function && self.peek() == "(";
        Ok(if is_call { Expr::Call(name.into(), self.atom()?.into()) } else { name })
    }
}
