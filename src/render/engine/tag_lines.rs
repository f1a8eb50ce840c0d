//! Lets a template put each statement on a line of its own.

/// Makes a line that holds only a statement, a comment or a component add no line of its own, by
/// moving its indent and its line break inside the tag. Nothing else moves, so Tera's byte offsets
/// still fit the file. A statement of several lines likewise takes in its last line break.
pub fn hide_tag_lines(text: &str) -> String {
    let mut hidden = String::with_capacity(text.len());
    let mut in_statement = false;
    for line in text.split_inclusive('\n') {
        let (indent, rest) = line.split_at(line.len() - line.trim_ascii_start().len());
        let (tag, ending) = rest.split_at(rest.trim_ascii_end().len());
        if is_one_tag(tag) {
            let (open, inside, close) = (&tag[..2], &tag[2..tag.len() - 2], &tag[tag.len() - 2..]);
            hidden.extend([open, indent, inside, ending, close]);
        } else if in_statement
            && tag.ends_with("%>")
            && tag.matches("%>").count() == 1
            && !tag.ends_with("-%>")
        {
            hidden.extend([indent, &tag[..tag.len() - 2], ending, "%>"]);
        } else {
            hidden += line;
        }
        in_statement = !tag.contains("%>") && (in_statement || tag.starts_with("<%"));
    }
    hidden
}

fn is_one_tag(line: &str) -> bool {
    let close = match line.as_bytes() {
        _ if line.len() < 6 => return false,
        // These trim the space around them already.
        [b'<', b'%', b'-', ..] | [b'<', b'%', .., b'-', b'%', b'>'] => return false,
        [b'<', b'%', ..] => "%>",
        [b'<', b'#', ..] => "#>",
        _ if line.starts_with("<< <") && line.ends_with("/> >>") => ">>",
        _ => return false,
    };
    line.ends_with(close) && !line[..line.len() - 1].contains(close)
}
