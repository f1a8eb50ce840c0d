//! From the entries of `[answers]` to short answers.

use num_traits::ToPrimitive;
use serde_json::json;

use super::ShortAnswer;
use crate::algebra::Field;
use crate::answer::{Formula, FormulaRules, Modulus, Name, Shape, Value};
use crate::fault::{At, Fault, Faults};
use crate::notation::{doubt_about_key, read_spec_formula, read_spec_key};
use crate::spec::{AnyKey, FromNode, Key, Node, OneOrMany, Table};
use crate::task::chosen_name;

const CHOICES: Key<Vec<At<String>>> =
    Key::new("choices", "['$n + k$', '$n + 2k$']", "the list of options, in Markdown");
const RIGHT: Key<OneOrMany<At<String>>> =
    Key::new("right", r#""b""#, "the right option's letter, or a list of all that apply");
const FORMULA: Key<OneOrMany<At<Written>>> = Key::new(
    "formula",
    r#""n + 2k""#,
    "a formula or an inequality, or a list of which any will do",
);
const MODULUS: Key<Written> =
    Key::new("modulus", "5", "a whole number from 2 up, or the letter of a prime");
const FUNCTIONS: Key<OneOrMany<At<String>>> =
    Key::new("functions", r#"["P"]"#, "the names that a bracket follows as an argument");
const CHOICE_KEYS: &[&dyn AnyKey] = &[&CHOICES, &RIGHT];
const FORMULA_KEYS: &[&dyn AnyKey] = &[&FORMULA, &MODULUS, &FUNCTIONS];

const MAX_ANSWERS: usize = 100;
/// Options are lettered.
const MAX_OPTIONS: usize = 26;
const MAX_KEYS: usize = 10;

/// The table itself.
pub struct Entries(Table);

impl FromNode for Entries {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        Table::from_node(node).map(Entries)
    }

    fn schema() -> serde_json::Value {
        let object = |keys: &[&dyn AnyKey], required: &[&str]| {
            let properties: serde_json::Map<_, _> =
                keys.iter().map(|key| (key.name().to_owned(), key.schema())).collect();
            json!({ "type": "object", "properties": properties, "required": required, "additionalProperties": false })
        };
        let forms = [
            bool::schema(),
            Written::schema(),
            object(CHOICE_KEYS, &[CHOICES.name, RIGHT.name]),
            object(FORMULA_KEYS, &[FORMULA.name]),
        ];
        json!({ "type": "object", "additionalProperties": { "anyOf": forms } })
    }
}

/// Mathematics as text, or a whole number without quotes.
struct Written(String);

impl FromNode for Written {
    fn from_node(node: &At<Node>) -> Result<Self, Fault> {
        match node.value {
            Node::Integer(n) => Ok(Written(n.to_string())),
            _ => String::from_node(node).map(Written),
        }
    }

    fn schema() -> serde_json::Value {
        json!({ "type": ["string", "integer"] })
    }
}

/// `taken` are the names of the kind's own answers.
pub fn all(Entries(table): Entries, taken: &[(Name, Shape)]) -> Result<Vec<ShortAnswer>, Faults> {
    if let Some((extra, _)) = table.entries.get(MAX_ANSWERS) {
        let fault = extra.fault(format!("the limit is {MAX_ANSWERS} answers"));
        return Err(fault.hint("split the problem in two").into());
    }
    let mut taken: Vec<Name> = taken.iter().map(|(name, _)| *name).collect();
    let mut answers = Faults::collect(table.entries.iter().map(|(name, node)| {
        let name = chosen_name::distinct(
            name,
            taken.iter().copied(),
            "give this answer a name of its own",
        )?;
        taken.push(name);
        one(name, node)
    }))?;
    // A student may run together any of the problem's letters, as in `nk`.
    let keys = answers.iter().flat_map(|answer| &answer.keys);
    let mut letters: Vec<String> =
        keys.filter_map(Value::in_letters).flat_map(|key| key.variables.clone()).collect();
    letters.extend(answers.iter().flat_map(|answer| answer.rules.functions.clone()));
    letters.sort();
    letters.dedup();
    for answer in &mut answers {
        if let Shape::Formula { variables } | Shape::Inequality { variables } = &mut answer.shape {
            variables.clone_from(&letters);
        }
    }
    Ok(answers)
}

fn one(name: Name, node: &At<Node>) -> Result<ShortAnswer, Faults> {
    let plain = |shape, key| ShortAnswer {
        name,
        shape,
        keys: vec![key],
        rules: FormulaRules::default(),
        options: Vec::new(),
    };
    match &node.value {
        &Node::Bool(holds) => Ok(plain(Shape::TrueFalse, Value::YesNo(holds))),
        &Node::Integer(n) => Ok(plain(Shape::Integer, Value::Integer(n))),
        Node::Text(_) => Ok(formula(name, &[At::from_node(node)?], FormulaRules::default())?),
        Node::Table(table) if table.has(&CHOICES) || table.has(&RIGHT) => {
            table.refuse_unknown(CHOICE_KEYS, "an answer with choices")?;
            Ok(choice(name, table)?)
        }
        Node::Table(table) => {
            table.refuse_unknown(&[FORMULA_KEYS, CHOICE_KEYS].concat(), "an answer")?;
            let keys = table.require(&FORMULA)?;
            if !(1..=MAX_KEYS).contains(&keys.0.len()) {
                return Err(keys
                    .fault(format!("an answer has from 1 to {MAX_KEYS} formulas"))
                    .hint(FORMULA.usage())
                    .into());
            }
            Ok(formula(name, &keys.0, rules(table)?)?)
        }
        _ => Err(node
            .expected("true, false, a whole number, a formula in quotes or a table")
            .hint(r#"write a decimal as `"0.25"`, and alternatives as `{ formula = ["n", "k"] }`"#)
            .into()),
    }
}

fn choice(name: Name, table: &Table) -> Result<ShortAnswer, Fault> {
    let (options, right) = (table.require(&CHOICES)?, table.require(&RIGHT)?);
    if !(2..=MAX_OPTIONS).contains(&options.len()) {
        return Err(options
            .fault(format!("a question has from 2 to {MAX_OPTIONS} choices"))
            .hint(CHOICES.usage()));
    }
    let texts: Vec<String> = options.iter().map(|option| option.trim().to_owned()).collect();
    if let Some(at) =
        (0..texts.len()).find(|&at| texts[at].is_empty() || texts[..at].contains(&texts[at]))
    {
        return Err(options[at]
            .fault("this choice is empty, or repeats an earlier one")
            .hint("reword it, or remove it"));
    }
    let letters: Vec<char> = ('a'..='z').take(texts.len()).collect();
    let letter = |typed: &At<String>| {
        let found =
            letters.iter().find(|letter| typed.trim().eq_ignore_ascii_case(&letter.to_string()));
        found.copied().ok_or_else(|| {
            typed.fault(format!("there is no choice `{}`", typed.value)).hint(format!(
                "name it by its letter, from `a` to `{}`",
                letters[letters.len() - 1]
            ))
        })
    };
    let mut chosen = right.0.iter().map(letter).collect::<Result<Vec<char>, _>>()?;
    chosen.sort_unstable();
    chosen.dedup();
    let several = table.node(RIGHT.name).is_some_and(|node| matches!(node.value, Node::List(_)));
    Ok(ShortAnswer {
        name,
        shape: Shape::Choice { options: texts, several },
        keys: vec![if several { Value::Choices(chosen) } else { Value::Choice(chosen[0]) }],
        rules: FormulaRules::default(),
        options: options.value,
    })
}

fn rules(table: &Table) -> Result<FormulaRules, Fault> {
    let function = |name: At<String>| {
        let is_word = !name.is_empty() && name.chars().all(|c| c.is_ascii_alphabetic());
        let letter =
            || read_spec_formula(&name).ok().filter(|own| own.variables == [own.text.as_str()]);
        let plain = if is_word { Some(name.value.clone()) } else { letter().map(|own| own.text) };
        plain
            .ok_or_else(|| name.fault("this is not the name of a function").hint(FUNCTIONS.usage()))
    };
    let functions = table.value(&FUNCTIONS)?.unwrap_or_default().0;
    let modulus = |typed: At<Written>| match typed.0.parse() {
        Ok(number @ 2..Field::BOUND) => Ok(Modulus::Number(number)),
        _ if matches!(typed.0.as_bytes(), [letter] if letter.is_ascii_alphabetic()) => {
            Ok(Modulus::Prime(typed.value.0))
        }
        _ => Err(typed.fault("this cannot be a modulus").hint(MODULUS.usage())),
    };
    Ok(FormulaRules {
        functions: functions.into_iter().map(function).collect::<Result<_, _>>()?,
        modulus: table.get(&MODULUS)?.map(modulus).transpose()?,
    })
}

fn formula(name: Name, written: &[At<Written>], rules: FormulaRules) -> Result<ShortAnswer, Fault> {
    let mut keys: Vec<Value> = Vec::new();
    for written in written {
        let text = At::new(written.0.clone(), &written.place);
        if let Some(doubt) = doubt_about_key(&text, &rules.functions) {
            return Err(doubt);
        }
        let key = read_spec_key(&text, &rules)?;
        let is_inequality = |key: &Value| matches!(key, Value::Inequality(_));
        if is_inequality(&key) && rules.modulus.is_some() {
            return Err(text
                .fault("an inequality has no meaning under a modulus")
                .hint("remove `modulus`"));
        }
        if keys.first().is_some_and(|first| is_inequality(first) != is_inequality(&key)) {
            return Err(text
                .fault("these keys mix formulas with inequalities")
                .hint("make them all one or all the other"));
        }
        keys.push(key);
    }
    let variables = Vec::new();
    let (shape, keys) = match (&keys[..], &rules.modulus) {
        ([Value::Inequality(_), ..], _) => (Shape::Inequality { variables }, keys),
        ([Value::Formula(only)], &Some(Modulus::Number(modulus)))
            if let Some(n) = constant(only) =>
        {
            match Field::new(modulus) {
                Some(field) => (Shape::Element(field), vec![Value::Element(field.elem(n))]),
                None => (Shape::Residue(modulus), vec![Value::Integer(n)]),
            }
        }
        _ => (Shape::Formula { variables }, keys),
    };
    Ok(ShortAnswer { name, shape, keys, rules, options: Vec::new() })
}

/// Of a formula that was read under a modulus.
fn constant(formula: &Formula) -> Option<i128> {
    formula.samples.first()?.as_ref().filter(|_| formula.variables.is_empty())?.0.to_i128()
}
