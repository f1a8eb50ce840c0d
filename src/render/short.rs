//! An author's short answers, as their templates see them. A question is never given the keys.

use serde::Serialize;

use super::filters::one_line;
use crate::answer::{Modulus, Name, Shape, Value};
use crate::fault::{At, Fault};
use crate::notation::plain;
use crate::problem::ShortAnswer;

#[derive(Serialize)]
pub struct Short {
    name: Name,
    /// The name with spaces for its underscores.
    label: String,
    form: Form,
    modulus: Option<String>,
    options: Vec<Choice>,
    /// TeX for each key of a number, a formula or an inequality; `true` or `false`.
    keys: Vec<String>,
    /// The right options.
    right: Vec<Choice>,
}

#[derive(Serialize)]
#[serde(rename_all = "kebab-case")]
enum Form {
    TrueFalse,
    One,
    Several,
    Number,
    Formula,
    Inequality,
}

#[derive(Clone, Serialize)]
struct Choice {
    letter: char,
    text: String,
}

impl Short {
    /// `prose` runs the author's text as a template.
    pub fn asked(
        answer: &ShortAnswer,
        prose: impl Fn(&At<String>) -> Result<String, Fault>,
    ) -> Result<Short, Fault> {
        let form = match answer.shape {
            Shape::TrueFalse => Form::TrueFalse,
            Shape::Choice { several: false, .. } => Form::One,
            Shape::Choice { .. } => Form::Several,
            Shape::Formula { .. } => Form::Formula,
            Shape::Inequality { .. } => Form::Inequality,
            _ => Form::Number,
        };
        let option = |(option, letter)| Ok(Choice { letter, text: one_line(&prose(option)?) });
        Ok(Short {
            name: answer.name,
            label: answer.name.as_str().replace('_', " "),
            form,
            modulus: answer.rules.modulus.as_ref().map(|modulus| match modulus {
                Modulus::Number(number) => number.to_string(),
                Modulus::Prime(letter) => letter.clone(),
            }),
            options: answer
                .options
                .iter()
                .zip('A'..='Z')
                .map(option)
                .collect::<Result<_, Fault>>()?,
            keys: Vec::new(),
            right: Vec::new(),
        })
    }

    pub fn solved(mut self, answer: &ShortAnswer) -> Short {
        let letters = match &answer.keys[0] {
            Value::Choice(letter) => std::slice::from_ref(letter),
            Value::Choices(letters) => letters,
            _ => &[],
        };
        let is_right = |option: &&Choice| letters.contains(&option.letter.to_ascii_lowercase());
        self.right = self.options.iter().filter(is_right).cloned().collect();
        let tex = |key: &Value| {
            key.in_letters()
                .map_or_else(|| plain::value(key, &answer.shape), |formula| formula.tex.clone())
        };
        self.keys = answer.keys.iter().map(tex).collect();
        self
    }
}
