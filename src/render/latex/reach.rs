//! A formula that we typeset ourselves has no business with files. TeX's own `openin_any` cannot
//! be relied on to say so.

use crate::fault::Fault;
use crate::notation::tex::{group, tokens};

/// A command with one of these in its name, in any case, reads or writes a file.
const OPENERS: [&str; 11] = [
    "input", "include", "open", "read", "write", "file", "image", "pdfobj", "special", "lua",
    "package",
];
/// These could spell such a command without showing it.
const DISGUISES: [&str; 11] = [
    "csname",
    "catcode",
    "scantokens",
    "makeatletter",
    "explsyntax",
    "usename",
    "expandargs",
    "lowercase",
    "uppercase",
    "primitive",
    "expandafter",
];

pub fn refuse_file_access(formula: &str) -> Result<(), Fault> {
    let is_refused = |name: &str| {
        let name = name.to_lowercase();
        name != "mathopen" && OPENERS.iter().chain(&DISGUISES).any(|piece| name.contains(piece))
    };
    let found = tokens(formula).find_map(|token| match token.text {
        r"\begin" | r"\end" => {
            let name = group(&formula[token.end()..]).map_or("", |(name, _)| name);
            let is_plain =
                !name.is_empty() && name.chars().all(|c| c.is_ascii_alphabetic() || c == '*');
            (!is_plain || is_refused(name)).then(|| format!("{}{{{name}}}", token.text))
        }
        "^" | r"\^" if formula[token.end()..].starts_with('^') => Some("^^".to_owned()),
        text => text.strip_prefix('\\').is_some_and(is_refused).then(|| text.to_owned()),
    });
    found.map_or(Ok(()), |command| {
        Err(Fault::new(format!("`{command}` could reach a file, so it is not typeset"))
            .hint("to show an image, write `![description](file.png)`; or typeset `--format latex` yourself"))
    })
}
