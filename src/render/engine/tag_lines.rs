//! Lets a template put each statement on a line of its own.

/// Makes a line that holds only a statement, a comment or a component add no line of its own, by
/// moving its indent and its line break inside the tag. Nothing else moves, so Tera's byte offsets
/// still fit the file.
pub fn hide_tag_lines(text: &str) -> String {
    let hide = |line: &str| {
        let tag = line.trim();
        let is_tag = |open, close| {
            tag.len() >= 6 && tag.starts_with(open) && tag.find(close) == Some(tag.len() - 2)
        };
        let keeps_space = !tag.starts_with("<%-") && !tag.ends_with("-%>");
        let is_component = is_tag("<< <", ">>") && tag.ends_with("/> >>");
        if !(is_tag("<%", "%>") && keeps_space || is_tag("<#", "#>") || is_component) {
            return line.to_owned();
        }
        let (before, after) =
            (&line[..line.len() - line.trim_start().len()], &line[line.trim_end().len()..]);
        let (open, inside, close) = (&tag[..2], &tag[2..tag.len() - 2], &tag[tag.len() - 2..]);
        [open, before, inside, after, close].concat()
    };
    text.split_inclusive('\n').map(hide).collect()
}
