//! From a spec's keys to a [`Problem`].

use super::keys::*;
use super::random;
use super::short;
use super::{Problem, Seed, section};
use crate::algebra::rational::within_limits;
use crate::answer::{Name, Shape};
use crate::fault::{At, Fault, Faults, closest, listed, suggestion};
use crate::kinds;
use crate::spec::{AnyKey, FromNode, Key, Node, Spec, Table, has_key};
use crate::task::inputs::FIELD;
use crate::task::single::with_singles;
use crate::task::{Kind, NOTATION, Part, chosen_name, field};
use crate::trace::{Depth, Trace};

/// Parts are lettered.
const MAX_PARTS: usize = 26;
const MAX_MARKS: f64 = 1000.0;

pub fn problem(mut spec: Spec, seed: &Seed) -> Result<Problem, Faults> {
    let table = &spec.table;
    if table.entries.is_empty() && spec.section.is_none() {
        let fault = table.place.fault("this spec is empty");
        return Err(fault.hint("`showwork new errors` prints one to start from").into());
    }
    let kind = kind_of(table)?;
    let keys = [&kind.all_keys(), COMMON_KEYS].concat();
    let owner = format!("a spec of kind `{}`", kind.name);
    table.refuse_unknown_with(&keys, &owner, |key| other_kinds_hint(table, key))?;
    let shares_draw = section::inherit(&mut spec, kind, &keys)?;
    spec.table.get(&NOTATION)?;
    field::settle(&mut spec.table, kind)?;
    if let Some(wishes) = spec.table.value(&RANDOM)? {
        let is_usable = |table: &Table| {
            drawn(Spec { table: table.clone(), ..spec.clone() }, kind, &keys).is_ok()
        };
        match random::draw(&spec, kind, &wishes, seed, &is_usable) {
            Ok(table) => spec.table = table,
            // A section may have all its numbers, though others of its question are drawn.
            Err(faults) if shares_draw => return drawn(spec, kind, &keys).or(Err(faults)),
            Err(faults) => return Err(faults),
        }
    }
    drawn(spec, kind, &keys)
}

/// Reads a spec that has all its numbers.
pub fn drawn(spec: Spec, kind: &'static Kind, keys: &[&dyn AnyKey]) -> Result<Problem, Faults> {
    let place = spec.table.node(FIELD.name).map_or(&spec.table.place, |node| &node.place).clone();
    within_limits(|| solved(spec, kind, keys))
        .unwrap_or_else(|| Err(field::too_large(&place).into()))
}

fn solved(spec: Spec, kind: &'static Kind, keys: &[&dyn AnyKey]) -> Result<Problem, Faults> {
    let table = &spec.table;
    let task =
        (kind.read)(table).map_err(|faults| misplaced_keys(table, keys).unwrap_or(faults))?;
    let mut task = with_singles(task, &names_used(table))?;

    let mut questions = task.questions();
    let short = table
        .value(&ANSWERS)?
        .map(|entries| short::all(entries, &questions))
        .transpose()?
        .unwrap_or_default();
    questions.extend(short.iter().map(|own| (own.name, own.shape.clone())));
    let reader = Reader { kind, keys, questions: &questions };
    let mut faults = Faults::default();
    let parts = faults.keep(reader.parts(table));
    let expect = faults.keep(reader.expect(table)).unwrap_or_default();
    let mut parts = faults.or(parts.unwrap_or_default())?;
    // A kind would refuse to be asked for an answer that it does not know.
    let is_computed = |name: &Name| short.iter().all(|own| own.name != *name);
    let computed = |part: &Part| Part {
        ask: part.ask.iter().copied().filter(is_computed).collect(),
        ..part.clone()
    };
    task.read_parts(&Vec::from_iter(parts.iter().map(computed)))?;

    let mut answers = task.solve(&parts, &mut Trace::new(Depth::Off));
    if parts.is_empty() {
        let usual = task.usual_parts(&answers).into_iter();
        parts = usual.chain(short.iter().map(|own| vec![own.name])).map(Part::asking).collect();
    }
    if parts.is_empty() {
        let fault = table.place.fault("this problem asks nothing");
        return Err(fault.hint("add a `[[part]]` with a `prompt` and a `solution`").into());
    }
    if parts.len() > MAX_PARTS && !short.is_empty() {
        let fault = table.place.fault(format!("the limit is {MAX_PARTS} parts, (a) to (z)"));
        return Err(fault.hint("ask for several answers in one `[[part]]`").into());
    }
    short.iter().for_each(|own| answers.set(own.name, own.keys[0].clone()));
    for part in &parts {
        if let Some(name) = part.given.iter().find(|&&name| answers.get(name).is_none()) {
            let place = part.table.as_ref().and_then(|part| part.node(GIVEN.name));
            let fault = Fault::new(format!("this problem has no `{name}` to give"));
            let fault = fault.at(place.map_or(&table.place, |node| &node.place));
            return Err(fault.hint("solve it without `given` to see why there is none").into());
        }
    }
    Ok(Problem {
        field: table.value(&FIELD).ok().flatten(),
        kind,
        task,
        title: table.get(&TITLE)?.filter(|title| !title.trim().is_empty()),
        tags: table.value(&TAGS)?.unwrap_or_default().0,
        statement: table.get(&STATEMENT)?,
        pictures: table.value(&PICTURES)?.unwrap_or(Pictures::all(true)),
        parts,
        expect,
        questions,
        answers,
        short,
        spec,
    })
}

/// Every answer that the spec names. A fault in how it does so is told when the parts are read.
pub fn names_used(table: &Table) -> Vec<At<String>> {
    let parts = table.value(&PART).ok().flatten().unwrap_or_default();
    let lists = parts.iter().flat_map(|part| [&ASK, &GIVEN].map(|key| part.value(key).ok()?));
    let expected = table.value(&EXPECT).ok().flatten().into_iter().flat_map(|key| key.entries);
    lists.flatten().flat_map(|names| names.0).chain(expected.map(|(name, _)| name)).collect()
}

pub fn kind_of(table: &Table) -> Result<&'static Kind, Fault> {
    let Some(typed) = table.get(&KIND)? else { return Ok(kinds::ALL[0]) };
    kinds::named(&typed).ok_or_else(|| {
        let names: Vec<&str> = kinds::ALL.iter().map(|kind| kind.name).collect();
        typed.fault(format!("there is no kind `{}`", typed.value)).hint(suggestion(&typed, &names))
    })
}

/// A key of another kind most often means that `kind` was forgotten.
fn other_kinds_hint(table: &Table, key: &str) -> Option<String> {
    if has_key(PART_KEYS, key) {
        return Some("it belongs to a part: put it under a `[[part]]` line".to_owned());
    }
    if key == "secret" && kind_of(table).is_ok_and(|kind| kind.name == "secret-sharing") {
        return Some("the secret is the constant term of `polynomial`: write `polynomial = \"3x^2 + 5x + 4\"` to share 4".to_owned());
    }
    let owners = kinds::ALL.iter().filter(|kind| has_key(kind.keys, key));
    let owners = listed(owners.map(|kind| format!("`kind = \"{}\"`", kind.name)), "or");
    let advice = if table.has(&KIND) { "it belongs to" } else { "add a line such as" };
    (!owners.is_empty()).then(|| format!("{advice} {owners}"))
}

const SINGLES: &str = "one value is named like `P(3)`, one coefficient like `coefficient(2)`, and \
                       one of the `deltas`, where there are any, like `delta(2)`";
const MOVE_UP: &str =
    "a key belongs to the `[header]` above it; move this line above the first one";

/// TOML puts a line added at the end of a file into the last table, where it seems to be missing.
fn misplaced_keys(table: &Table, keys: &[&dyn AnyKey]) -> Option<Faults> {
    let parts = table.value(&PART).ok().flatten().unwrap_or_default();
    let mut inner = parts.iter().flat_map(|part| &part.entries).map(|(key, _)| key);
    let stray = inner.clone().find(|key| key.value == KIND.name);
    let stray = stray.or_else(|| inner.find(|key| has_key(keys, key) && key.value != "method"))?;
    let fault = stray.fault(format!("`{}` is not a key of a part", stray.value));
    Some(fault.hint(where_it_belongs(stray)).into())
}

/// For a key of the problem that stands in a part.
fn where_it_belongs(key: &str) -> &'static str {
    match key == KIND.name {
        true => {
            "for one question of several kinds, head each `[[section]]` and give it an `id`; \
                 for one kind, move this line above the first `[[part]]`"
        }
        false => MOVE_UP,
    }
}

struct Reader<'a> {
    kind: &'static Kind,
    keys: &'a [&'a dyn AnyKey],
    questions: &'a [(Name, Shape)],
}

impl Reader<'_> {
    fn parts(&self, table: &Table) -> Result<Vec<Part>, Faults> {
        let tables = table.value(&PART)?.unwrap_or_default();
        if let Some(extra) = tables.get(MAX_PARTS) {
            let fault = extra.place.fault(format!("the limit is {MAX_PARTS} parts, (a) to (z)"));
            return Err(fault.hint("split the problem in two").into());
        }
        let mut essays = Vec::new();
        Faults::collect(tables.into_iter().map(|part| self.part(part, &mut essays)))
    }

    /// `taken` holds the names of the essays before it.
    fn essay(&self, table: &Table, taken: &mut Vec<Name>) -> Result<Option<Name>, Fault> {
        let Some(typed) = table.get(&ESSAY)? else { return Ok(None) };
        let names = self.questions.iter().map(|(name, _)| name).chain(&*taken).copied();
        let name = chosen_name::distinct(
            &typed,
            names,
            "give the essay a name of its own, such as `why`",
        )?;
        if !table.has(&PROMPT) {
            let fault = typed.fault("this part does not say what the essay should be about");
            return Err(fault.hint(PROMPT.usage()));
        }
        taken.push(name);
        Ok(Some(name))
    }

    fn part(&self, table: Table, essays: &mut Vec<Name>) -> Result<Part, Faults> {
        let known = [PART_KEYS, self.kind.part_keys].concat();
        if let Some((key, _)) = table.entries.iter().find(|(key, _)| key.value == KIND.name) {
            return Err(key
                .fault("`kind` is not a key of a part")
                .hint(where_it_belongs(key))
                .into());
        }
        let explain = |key: &str| has_key(self.keys, key).then(|| MOVE_UP.to_owned());
        table.refuse_unknown_with(&known, "a part", explain)?;
        let (ask, given) = (self.names(&table, &ASK)?, self.names(&table, &GIVEN)?);
        if let Some(name) = ask.iter().find(|name| given.contains(name)) {
            let fault = table.require(&GIVEN)?.fault(format!("`{name}` is both asked and given"));
            return Err(fault.hint("remove it from one of the two").into());
        }
        let essay = self.essay(&table, essays)?;
        let has_own_key = self.kind.part_keys.iter().any(|key| table.node(key.name()).is_some());
        if ask.is_empty() && !table.has(&PROMPT) && !has_own_key {
            let fault = table.place.fault("this part asks nothing");
            return Err(fault.hint("give it `ask`, or a `prompt` and a `solution`").into());
        }
        let marks = table.get(&MARKS)?;
        if let Some(marks) =
            marks.as_ref().filter(|marks| !(0.0..=MAX_MARKS).contains(&marks.value))
        {
            return Err(marks
                .fault(format!("marks run from 0 to {MAX_MARKS}"))
                .hint(MARKS.usage())
                .into());
        }
        Ok(Part {
            marks: marks.map_or((ask.len() + usize::from(essay.is_some())) as f64, |m| m.value),
            essay,
            ask,
            given,
            prompt: table.get(&PROMPT)?,
            note: table.get(&NOTE)?,
            solution: table.get(&SOLUTION)?,
            form: table.value(&FORM)?.unwrap_or_default(),
            table: Some(table),
        })
    }

    fn names(&self, table: &Table, key: &Key<Names>) -> Result<Vec<Name>, Faults> {
        let typed = table.value(key)?.unwrap_or_default().0;
        let mut names = Vec::new();
        for name in Faults::collect(typed.iter().map(|typed| self.name(typed)))? {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        Ok(names)
    }

    fn name(&self, typed: &At<String>) -> Result<Name, Fault> {
        let names = || self.questions.iter().map(|(name, _)| *name);
        names().find(|name| name.as_str() == typed.value).ok_or_else(|| {
            let options: Vec<&str> = names().map(Name::as_str).collect();
            let stray = has_key(self.keys, typed) && closest(typed, &options).is_none();
            let hint = match typed.contains('(') && options.contains(&"P") {
                _ if stray => MOVE_UP.to_owned(),
                true if closest(typed, &options).is_none() => SINGLES.to_owned(),
                _ => suggestion(typed, &options),
            };
            typed.fault(format!("this problem has no answer named `{}`", typed.value)).hint(hint)
        })
    }

    fn expect(&self, table: &Table) -> Result<Vec<(Name, At<String>)>, Faults> {
        let entries = table.value(&EXPECT)?.map(|expect| expect.entries).unwrap_or_default();
        Faults::collect(entries.iter().map(|(name, node)| {
            Ok::<_, Fault>((self.name(name)?, At::new(as_typed(node)?, &node.place)))
        }))
    }
}

/// What a student would type for a TOML number, flag, list or table.
fn as_typed(node: &At<Node>) -> Result<String, Fault> {
    Ok(match &node.value {
        Node::Integer(n) => n.to_string(),
        Node::Bool(flag) => if *flag { "yes" } else { "no" }.to_owned(),
        Node::List(items) => {
            let items: Vec<String> = items.iter().map(as_typed).collect::<Result<_, _>>()?;
            format!("[{}]", items.join(", "))
        }
        Node::Table(table) => {
            let entry = |(key, value): &(At<String>, At<Node>)| match value.value {
                Node::Table(_) => as_typed(value),
                _ => Ok(format!("{} {}", key.value, as_typed(value)?)),
            };
            table.entries.iter().map(entry).collect::<Result<Vec<_>, _>>()?.join("; ")
        }
        _ => String::from_node(node).map_err(|mut fault| {
            fault.hint.get_or_insert_with(|| EXPECT.usage());
            fault
        })?,
    })
}
