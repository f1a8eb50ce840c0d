//! One line of an answer sheet.

const MAX_NAME_BYTES: usize = 200;
const RELATIONS: [&str; 7] = ["=", ":", "≡", "＝", "：", "\\equiv", " is "];
/// These stay with the answer, whose meaning they change.
const BOUNDS: [&str; 6] = ["<", ">", "≤", "≥", "!=", "≠"];

pub fn is_plain_word(word: &str) -> bool {
    let word = word.trim_end_matches([',', '.', '!', '?']);
    word.len() >= 3 && word != "mod" && word.chars().all(char::is_alphabetic)
}

/// In columns, with a tab as four.
pub fn indent(line: &str) -> usize {
    let margin = line.chars().take_while(|c| c.is_whitespace());
    margin.map(|c| if c == '\t' { 4 } else { 1 }).sum()
}

/// A `#` begins a comment at the start of a line or between spaces, so `#NAME?` stays.
pub fn without_comment(line: &str) -> &str {
    if line.trim_start().starts_with(['#', '%']) || line.trim_start().starts_with("//") {
        return "";
    }
    let is_outside_quotes = |at: usize| line[..at].matches('"').count().is_multiple_of(2);
    line.find(" # ").filter(|&at| is_outside_quotes(at)).map_or(line, |at| &line[..at])
}

/// An identity as a sheet must write it, for [`identity`] to read it back.
pub fn written_identity(text: &str) -> String {
    let line = format!("student = {text}");
    let is_plain = crate::fault::printable(text) == text
        && !text.contains('\n')
        && named(without_comment(&line)).is_some_and(|(_, value)| identity(value) == text);
    if is_plain { text.to_owned() } else { quoted(text) }
}

/// As in JSON, and with nothing left that could begin a comment or steer a terminal.
fn quoted(text: &str) -> String {
    let escaped = text.chars().map(|c| match c {
        '"' => r"\u0022".to_owned(),
        '\\' => r"\\".to_owned(),
        '\0'..='\u{1f}'
        | '\u{7f}'..='\u{9f}'
        | '\u{202a}'..='\u{202e}'
        | '\u{2066}'..='\u{2069}' => {
            format!(r"\u{:04x}", u32::from(c))
        }
        _ => c.to_string(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

/// What follows `student =`, without its quotation marks.
pub fn identity(value: &str) -> String {
    let bare = || value.trim().trim_matches(['"', '\'', '“', '”']).to_owned();
    serde_json::from_str::<String>(value).unwrap_or_else(|_| bare()).trim().to_owned()
}

/// What stands before the first `=` or `:`, without a bullet or a part's letter, and what follows.
pub fn named(line: &str) -> Option<(&str, &str)> {
    let head = &line[..line.floor_char_boundary(MAX_NAME_BYTES)];
    let signs =
        RELATIONS.iter().map(|sign| (sign, sign.len())).chain(BOUNDS.iter().map(|sign| (sign, 0)));
    let (at, length) = signs.filter_map(|(sign, length)| Some((head.find(sign)?, length))).min()?;
    let (name, value) = (line[..at].trim(), &line[at + length..]);
    let is_marker = |word: &str| {
        ["-", "*", "•", "and"].contains(&word)
            || word.len() <= 4 && word.ends_with([')', '.']) && !word.contains("(x")
    };
    let name =
        name.split_once(' ').filter(|(first, _)| is_marker(first)).map_or(name, |(_, name)| name);
    let name = name.trim_start_matches("\\(").trim_matches(['$', '*', '"', '`', '&', ' ']);
    Some((name, value.strip_prefix("** ").or(value.strip_prefix('=')).unwrap_or(value)))
        .filter(|_| !name.is_empty())
}
