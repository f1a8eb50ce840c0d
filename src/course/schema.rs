//! A JSON Schema for specs and sets, from the same declarations that read them.

use serde_json::{Map, Value, json};

use crate::kinds;
use crate::problem::{COMMON_KEYS, PART_KEYS, wish_keys};
use crate::spec::{AnyKey, SET_KEYS, section};
use crate::task::Kind;

pub fn schema() -> Value {
    let names: Vec<&str> = kinds::ALL.iter().map(|kind| kind.name).collect();
    let case = |(index, kind): (usize, &&Kind), more: &[&dyn AnyKey]| {
        // The first kind is the one that a spec has when it names none.
        let required: &[&str] = if index == 0 { &[] } else { &["kind"] };
        let test =
            json!({ "properties": { "kind": { "const": kind.name } }, "required": required });
        json!({ "if": test, "then": of_kind(kind, more) })
    };
    let cases = |more: &[&dyn AnyKey]| {
        Value::from_iter(kinds::ALL.iter().enumerate().map(|each| case(each, more)))
    };
    let mut question = object(section::KEYS);
    question["properties"]["section"]["items"] =
        json!({ "type": "object", "required": ["id"], "allOf": cases(&[&section::ID]) });
    // Editors that do not follow `if` can still complete and explain every key.
    let mut every_key = Map::new();
    let own_keys = kinds::ALL.iter().flat_map(|kind| kind.all_keys()).collect::<Vec<_>>();
    for key in COMMON_KEYS.iter().chain(&own_keys).chain(SET_KEYS).chain(section::KEYS) {
        every_key
            .entry(key.name())
            .or_insert(json!({ "description": key.schema()["description"] }));
    }
    for name in section::SHARED.into_iter().filter(|name| every_key.contains_key(*name)) {
        question["properties"][name] = every_key[name].clone();
    }
    every_key["kind"]["enum"] = names.into();
    let mut schema = json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A showwork spec or set",
        "type": "object",
        "properties": every_key,
        "if": { "required": ["problems"] },
        "then": object(SET_KEYS),
        "else": { "if": { "required": ["section"] }, "then": question, "else": { "allOf": cases(&[]) } },
    });
    say_what_is_open(&mut schema);
    schema
}

/// Tombi takes a schema that is silent on other keys to refuse them, even in a condition.
fn say_what_is_open(schema: &mut Value) {
    let Some(schema) = schema.as_object_mut() else { return };
    for (keyword, inner) in schema.iter_mut() {
        match (keyword.as_str(), inner) {
            ("properties", Value::Object(all)) => all.values_mut().for_each(say_what_is_open),
            ("allOf" | "anyOf" | "oneOf", Value::Array(all)) => {
                all.iter_mut().for_each(say_what_is_open)
            }
            ("if" | "then" | "else" | "items" | "additionalProperties", inner) => {
                say_what_is_open(inner)
            }
            _ => {}
        }
    }
    let is_scalar = ["const", "enum"].iter().any(|own| schema.contains_key(*own));
    if !is_scalar && schema.get("type").is_none_or(|own| own == "object") {
        schema.entry("additionalProperties").or_insert(true.into());
    }
}

fn of_kind(kind: &Kind, more: &[&dyn AnyKey]) -> Value {
    let mut schema = object(&[COMMON_KEYS, &kind.all_keys(), more].concat());
    let properties = &mut schema["properties"];
    properties["part"]["items"] = object(&[PART_KEYS, kind.part_keys].concat());
    properties["random"] =
        kind.recipe.as_ref().map_or(false.into(), |recipe| object(&wish_keys(recipe)));
    schema
}

fn object(keys: &[&dyn AnyKey]) -> Value {
    let properties: Map<_, _> =
        keys.iter().map(|key| (key.name().to_owned(), key.schema())).collect();
    json!({ "type": "object", "properties": properties, "additionalProperties": false })
}
