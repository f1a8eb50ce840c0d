//! Lets templates be indented and wrapped for their readers without that showing in the Markdown.

/// Trims each line, joins the lines of a paragraph, and leaves one blank line between blocks.
pub fn tidy(rendered: &str) -> String {
    let mut text = String::with_capacity(rendered.len());
    let (mut verbatim, mut separator) = (false, "");
    for line in rendered.lines().map(str::trim).flat_map(apart_from_prose) {
        if line.is_empty() {
            separator = if verbatim { "\n" } else { "\n\n" };
            continue;
        }
        let is_fence = line == "$$" || line.starts_with("```");
        let starts_block = is_fence || line.starts_with(['|', '#', '>']) || line.starts_with("- ");
        if separator == " " && starts_block {
            separator = "\n";
        } else if separator == " " && line.starts_with([',', '.', ';', ':', ')']) {
            separator = "";
        }
        if !text.is_empty() {
            text += separator;
        }
        text += line;
        verbatim ^= is_fence;
        separator = if verbatim || is_fence || line.starts_with(['|', '#']) { "\n" } else { " " };
    }
    text.shrink_to_fit();
    text
}

/// A template that trims a long formula leaves its delimiter on the sentence's line.
fn apart_from_prose(line: &str) -> impl Iterator<Item = &str> {
    let pieces = match (line.strip_suffix(" $$"), line.strip_prefix("$$ ")) {
        (Some(prose), _) if !prose.contains("$$") => [prose, "", "$$"].map(Some),
        (_, Some(prose)) if !prose.contains("$$") => ["$$", "", prose].map(Some),
        _ => [Some(line), None, None],
    };
    pieces.into_iter().flatten()
}

#[cfg(test)]
mod tests {
    use super::tidy;

    #[test]
    fn a_display_that_was_trimmed_stands_alone() {
        assert_eq!(
            tidy("Take $$\nx\n$$ Then\ngo on.\n\nNext."),
            "Take\n\n$$\nx\n$$\n\nThen go on.\n\nNext."
        );
    }

    #[test]
    fn prose_is_joined_and_blocks_are_kept() {
        let rendered =
            "\n  One\n  sentence\n  .\n\n\n$$\na \\\\\nb\n$$\n\n| x |\n|---|\n\n- a\n  b\n- c\n";
        assert_eq!(
            tidy(rendered),
            "One sentence.\n\n$$\na \\\\\nb\n$$\n\n| x |\n|---|\n\n- a b\n- c"
        );
    }
}
