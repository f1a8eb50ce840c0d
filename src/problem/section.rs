//! What a section takes from above the first `[[section]]`: as much as its kind has a use for.

use super::keys::RANDOM;
use super::random::wish_keys;
use crate::fault::{At, Fault};
use crate::kinds;
use crate::spec::{AnyKey, FromNode, Node, Spec, Table, has_key};
use crate::task::Kind;

/// Adds the shared keys that are among `keys`. Returns whether `[random]` was one.
pub fn inherit(spec: &mut Spec, kind: &Kind, keys: &[&dyn AnyKey]) -> Result<bool, Fault> {
    let mut shares_draw = false;
    for (key, mut node) in spec.inherited().cloned().collect::<Vec<_>>() {
        if key.value == RANDOM.name {
            let mut wishes = Table::from_node(&node)?;
            let recipes = kinds::ALL.iter().filter_map(|kind| kind.recipe.as_ref());
            wishes
                .refuse_unknown_in_header(&recipes.flat_map(wish_keys).collect::<Vec<_>>(), &key)?;
            let Some(recipe) = &kind.recipe else { continue };
            wishes.entries.retain(|(wish, _)| has_key(&wish_keys(recipe), wish));
            (node, shares_draw) = (At::new(Node::Table(wishes), &node.place), true);
        }
        if has_key(keys, &key) {
            spec.table.entries.push((key, node));
        }
    }
    Ok(shares_draw)
}
