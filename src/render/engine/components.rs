//! The components that a template file defines.

use std::ops::Range;
use std::sync::LazyLock;

use memchr::memmem::Finder;

const OPENER: &str = "<% component ";
const CLOSER: &str = "<% endcomponent %>";

/// A closing tag on a line of its own takes its line break with it, as it does in the whole file.
pub fn definitions(text: &str) -> impl Iterator<Item = Range<usize>> {
    static TAGS: LazyLock<[Finder; 2]> = LazyLock::new(|| [OPENER, CLOSER].map(Finder::new));
    let [starts, ends] = TAGS.each_ref().map(|tag| tag.find_iter(text.as_bytes()));
    starts.zip(ends).map(|(start, closer)| {
        let end = closer + CLOSER.len();
        let is_alone = text[..closer].ends_with('\n') && text[end..].starts_with('\n');
        start..end + usize::from(is_alone)
    })
}

pub fn name_of(definition: &str) -> &str {
    leading_name(&definition[OPENER.len()..])
}

pub fn leading_name(text: &str) -> &str {
    let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || b"_-.".contains(byte);
    &text[..text.bytes().take_while(is_in_name).count()]
}

/// The definitions in a built-in file of those components that none of `others` defines.
pub fn defined_only_in<'a>(built_in: &str, others: impl Iterator<Item = &'a str>) -> String {
    // A user may space the tag in any way.
    let after_keyword = others.flat_map(|text| text.split("component").skip(1));
    let defined: Vec<&str> =
        after_keyword.filter_map(|rest| Some(rest.split_once('(')?.0.trim())).collect();
    let own = definitions(built_in).map(|span| &built_in[span]);
    own.filter(|definition| !defined.contains(&name_of(definition))).collect()
}
