//! Which templates others use. Compiling takes longer than solving a problem, so a run that writes
//! only one leaves the rest alone.

use std::collections::HashMap;

use super::Sources;

/// `roots`, and whatever they include or call, however indirectly.
pub fn reachable(mut sources: Sources, roots: &[String]) -> Sources {
    let mut homes = HashMap::new();
    for (file, source) in &sources {
        homes.extend(
            names_after(&source.text, "<% component ").map(|name| (name.to_owned(), file.clone())),
        );
    }
    let (mut pending, mut reached) = (roots.to_vec(), Sources::new());
    while let Some(file) = pending.pop() {
        let Some(source) = sources.remove(&file) else { continue };
        pending.extend(names_after(&source.text, "include \"").map(str::to_owned));
        let calls = source.text.split('<').map(leading_name);
        pending.extend(
            calls.filter(|name| !name.is_empty()).filter_map(|name| homes.get(name).cloned()),
        );
        reached.insert(file, source);
    }
    reached
}

fn names_after<'a>(text: &'a str, marker: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(marker).skip(1).map(leading_name)
}

fn leading_name(text: &str) -> &str {
    let length = text
        .bytes()
        .take_while(|byte| byte.is_ascii_alphanumeric() || b"_-.".contains(byte))
        .count();
    &text[..length]
}
