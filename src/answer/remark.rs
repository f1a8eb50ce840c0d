//! Something said about an answer, as data. Its wording is in `templates/feedback/`.

use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::LazyLock;

use tera::{Context, Delimiters, Tera};

use crate::algebra::{Abscissa, Elem, Field};

/// Each file's name without `.toml`, and its built-in text.
pub const FILES: [(&str, &str); 5] = [
    ("verdicts", include_str!("../../templates/feedback/verdicts.toml")),
    ("mistakes", include_str!("../../templates/feedback/mistakes.toml")),
    ("evidence", include_str!("../../templates/feedback/evidence.toml")),
    ("reading", include_str!("../../templates/feedback/reading.toml")),
    ("working", include_str!("../../templates/feedback/working.toml")),
];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Remark {
    /// A file's name, a dot, and an entry of that file.
    pub key: &'static str,
    pub values: Vec<(&'static str, Filler)>,
}

/// `remark!("evidence.too-high", degree, subject = "Q")`.
macro_rules! remark {
    ($key:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::answer::Remark {
            key: $key,
            values: vec![$((stringify!($name), remark!(@value $name $($value)?).into())),*],
        }
    };
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
}
pub(crate) use remark;

/// A value for a remark's template.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Filler {
    Number(i128),
    Text(Cow<'static, str>),
    Flag(bool),
    /// In GF(p) it is shown as it was `written`.
    Element {
        written: i128,
        value: Elem,
    },
}

/// How a problem writes what a remark mentions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Voice {
    /// Its letter for P.
    pub polynomial: char,
    pub field: Option<Field>,
}

impl Default for Voice {
    fn default() -> Voice {
        Voice { polynomial: 'P', field: None }
    }
}

impl Remark {
    pub fn context(&self, voice: Voice) -> Context {
        let other_field = voice.field.filter(|field| !field.is_prime());
        let mut context = Context::new();
        context.insert_value("P", voice.polynomial.into());
        context.insert_value("modular", other_field.is_none().into());
        context.insert_value("size", voice.field.map_or(0, Field::size).into());
        for (name, filler) in &self.values {
            let value = match filler {
                Filler::Number(n) => (*n).into(),
                Filler::Text(text) => text.as_ref().into(),
                Filler::Flag(flag) => (*flag).into(),
                &Filler::Element { written, value } => {
                    other_field.map_or(written.into(), |field| field.text(value).into())
                }
            };
            context.insert_value(*name, value);
        }
        context
    }

    /// Its built-in wording: what is so, and then perhaps what to do about it.
    pub fn clauses(&self, voice: Voice) -> Vec<String> {
        static TERA: LazyLock<Tera> = LazyLock::new(bare_tera);
        let context = self.context(voice);
        let render = |clause: &String| {
            TERA.render_str(clause, &context, false).expect("the built-in wording is sound")
        };
        BUILT_IN[self.key].iter().map(render).collect()
    }

    pub fn exists(key: &str) -> bool {
        BUILT_IN.contains_key(key)
    }
}

static BUILT_IN: LazyLock<HashMap<String, Vec<String>>> = LazyLock::new(|| {
    let entries = FILES.iter().flat_map(|(file, text)| {
        let table: toml::Table = text.parse().expect("the built-in wording is TOML");
        table.into_iter().map(move |(entry, value)| {
            let clauses = value.as_array().cloned().unwrap_or_else(|| vec![value]);
            let clauses = clauses.iter().filter_map(|clause| clause.as_str().map(str::to_owned));
            (format!("{file}.{entry}"), clauses.collect())
        })
    });
    entries.collect()
});

/// Tera with delimiters that TeX does not use.
pub fn bare_tera() -> Tera {
    let mut tera = Tera::new();
    tera.set_delimiters(Delimiters {
        block_start: "<%".into(),
        block_end: "%>".into(),
        variable_start: "<<".into(),
        variable_end: ">>".into(),
        comment_start: "<#".into(),
        comment_end: "#>".into(),
    })
    .expect("the delimiters are sound");
    tera
}

macro_rules! fillers {
    ($($type:ty: $value:ident => $filler:expr,)*) => {$(
        impl From<$type> for Filler {
            fn from($value: $type) -> Filler {
                $filler
            }
        }
    )*};
}

fillers! {
    i128: n => Filler::Number(n),
    u64: n => Filler::Number(n.into()),
    usize: n => Filler::Number(n as i128),
    u128: n => n.try_into().map_or_else(|_| n.to_string().into(), Filler::Number),
    Elem: n => Abscissa::from(n).into(),
    Abscissa: x => Filler::Element { written: x.written, value: x.value },
    bool: flag => Filler::Flag(flag),
    String: text => Filler::Text(text.into()),
    &'static str: text => Filler::Text(text.into()),
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use walkdir::WalkDir;

    use super::{BUILT_IN, bare_tera};

    /// The text inside the brackets of each use of the macro, by key.
    fn uses() -> BTreeMap<String, Vec<String>> {
        let mut uses: BTreeMap<String, Vec<String>> = BTreeMap::new();
        let files = WalkDir::new(concat!(env!("CARGO_MANIFEST_DIR"), "/src")).into_iter().flatten();
        for file in files.filter(|file| !file.path().ends_with("remark.rs")) {
            let source = std::fs::read_to_string(file.path()).unwrap_or_default();
            for call in source.split("remark!(").skip(1) {
                let mut depth = 1;
                let closes = |c| {
                    depth += i32::from(c == '(') - i32::from(c == ')');
                    depth == 0
                };
                let arguments = call.split(closes).next().unwrap();
                let key = arguments.split('"').nth(1).unwrap();
                uses.entry(key.to_owned()).or_default().push(arguments.to_owned());
            }
        }
        uses
    }

    #[test]
    fn every_remark_has_wording_that_uses_only_its_values() {
        let uses = uses();
        assert_eq!(uses.keys().collect::<BTreeSet<_>>(), BUILT_IN.keys().collect());
        for (key, calls) in uses {
            let mut tera = bare_tera();
            tera.add_raw_template("entry", &BUILT_IN[&key].concat()).expect(&key);
            for variable in tera.get_template_variables("entry").unwrap() {
                let is_given = |call: &String| {
                    let name =
                        |argument: &str| argument.split('=').next().unwrap().trim().to_owned();
                    call.split(',').any(|argument| name(argument) == variable)
                };
                let is_in_voice = ["P", "modular", "size"].contains(&variable);
                assert!(is_in_voice || calls.iter().all(is_given), "{key} lacks {variable}");
            }
        }
    }
}
