//! Brings a formula, as an author typed it, to one form that every format can set.

use std::borrow::Cow;

use super::delimiters::Setting;
use crate::fault::{Fault, is_plain_ascii, printable};
use crate::notation::tex::{environment, group, skeleton};

pub fn clean(typed: Cow<'_, str>, setting: Setting) -> Result<Cow<'_, str>, Fault> {
    refuse_eaten_backslash(&typed)?;
    let separator = if setting == Setting::Inline { " " } else { "\n" };
    let mut tex = match typed {
        Cow::Borrowed(typed) if is_tidy(typed.trim(), setting) => Cow::Borrowed(typed.trim()),
        _ => {
            let lines = typed.lines().map(without_comment).filter(|line| !line.is_empty());
            printable(&lines.collect::<Vec<_>>().join(separator)).into()
        }
    };
    if tex.is_empty() || (tex.len() - tex.trim_end_matches('\\').len()) % 2 == 1 {
        // Trimming took the space of a last `\ `, or all that there was.
        tex += if tex.is_empty() { "{}" } else { " {}" };
    }
    // Most displays of working are environments, and reading one takes time.
    if tex.starts_with(r"\begin")
        && (tex.contains("equation") || tex.contains("displaymath"))
        && let Some(("equation" | "equation*" | "displaymath", body, "")) = environment(&tex)
    {
        tex = body.trim().to_owned().into();
    }
    let (rewritten, wrapper) = rewrite(&tex)?;
    let tex = rewritten.map_or(tex, Cow::Owned);
    Ok(match wrapper {
        Some(name) => format!(r"\begin{{{name}}}{separator}{tex}{separator}\end{{{name}}}").into(),
        None => tex,
    })
}

/// Whether it has no comment, and its lines need no trimming or joining, as generated ones do not.
fn is_tidy(tex: &str, setting: Setting) -> bool {
    let bytes = tex.as_bytes();
    let is_tight = |at: usize| bytes[at - 1] > b' ' && bytes[at + 1] > b' ';
    is_plain_ascii(tex)
        && memchr::memchr2_iter(b'\n', b'%', bytes)
            .all(|at| bytes[at] == b'\n' && setting == Setting::Display && is_tight(at))
}

/// Between double quotes TOML reads the start of `\neq` as a line break, and `\to` as a tab.
fn refuse_eaten_backslash(typed: &str) -> Result<(), Fault> {
    let eaten = ["\neq", " \ne ", "\nmid", "\not\\", "\notin", " \to ", "\theta", "\tfrac"];
    // Quicker than a search for each.
    let mut breaks = memchr::memchr2_iter(b'\n', b'\t', typed.as_bytes());
    if !breaks.any(|at| eaten.iter().any(|own| typed[at..].starts_with(own.trim_matches(' ')))) {
        return Ok(());
    }
    match eaten.iter().find(|command| typed.contains(*command)) {
        None => Ok(()),
        Some(command) => {
            let command = command.trim_matches([' ', '\\']).escape_default();
            Err(Fault::new(format!("TOML read the backslash of `{command}` as an escape"))
                .hint("put text that holds TeX between 'single quotes', or double each backslash"))
        }
    }
}

/// A `%` starts a comment only where it cannot mean per cent: before or after a whole row.
fn without_comment(line: &str) -> &str {
    let starts_comment = |&(at, _): &(usize, &str)| {
        let before = line[..at].trim_end();
        before.is_empty() || before.ends_with(r"\\")
    };
    line.match_indices('%').find(starts_comment).map_or(line, |(at, _)| &line[..at]).trim()
}

/// The form of a display environment that can stand inside maths.
fn inner_form(name: &str) -> &str {
    match name.trim_end_matches('*') {
        "align" | "flalign" | "eqnarray" | "split" => "aligned",
        "alignat" => "alignedat",
        "gather" | "multline" | "equation" => "gathered",
        _ => name,
    }
}

/// The formula if it must change, and the environment that rows standing outside any would need.
fn rewrite(tex: &str) -> Result<(Option<String>, Option<&'static str>), Fault> {
    let unmatched = |what: &str, hint: &str| {
        Fault::new(format!("this maths has an unmatched `{what}`")).hint(hint)
    };
    let braces = r"braces come in pairs; for one that is printed write `\{` or `\}`";
    let environments = r"each `\begin{name}` needs its `\end{name}`";
    let (mut clean, mut done, mut wrapper) = (String::new(), 0, None);
    let (mut depth, mut open, mut column) = (0usize, Vec::new(), 0);
    for token in skeleton(tex) {
        let mut replace = |end: usize, with: &str| {
            if done <= token.start {
                clean.extend([&tex[done..token.start], with]);
                done = end;
            }
        };
        let is_loose = open.is_empty() && depth == 0;
        match token.text {
            "{" => depth += 1,
            "}" => depth = depth.checked_sub(1).ok_or_else(|| unmatched("}", braces))?,
            "%" | "#" => replace(token.end(), &format!(r"\{}", token.text)),
            r"\nonumber" | r"\notag" => replace(token.end(), ""),
            "&" if is_loose => wrapper = Some("aligned"),
            r"\\" if is_loose => wrapper = wrapper.or(Some("gathered")),
            r"\\" => column = 0,
            // `eqnarray` has a column for the relation, where `aligned` has none.
            "&" if open.last().is_some_and(|name: &&str| name.starts_with("eqnarray")) => {
                column += 1;
                if column == 2 {
                    replace(token.end(), "");
                }
            }
            r"\begin" | r"\end" => {
                let (name, rest) = group(&tex[token.end()..])
                    .ok_or_else(|| unmatched(token.text, environments))?;
                if token.text == r"\begin" {
                    open.push(name);
                } else if open.pop() != Some(name) {
                    return Err(unmatched(&format!(r"\end{{{name}}}"), environments));
                }
                if inner_form(name) != name || !tex[token.end()..].starts_with('{') {
                    let inner = format!("{}{{{}}}", token.text, inner_form(name));
                    replace(tex.len() - rest.len(), &inner);
                }
            }
            _ => {}
        }
    }
    match open.pop() {
        Some(name) => Err(unmatched(&format!(r"\begin{{{name}}}"), environments)),
        None if depth > 0 => Err(unmatched("{", braces)),
        None => Ok(((done > 0).then(|| clean + &tex[done..]), wrapper)),
    }
}
