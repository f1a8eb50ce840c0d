//! A write-up as prose, formulas and tables, in reading order.

pub enum Item {
    /// The text up to the next formula, or to the end of the paragraph.
    Prose(String),
    /// A formula in a sentence, or one whole line of a display.
    Maths(String),
    Matrix(Vec<Vec<String>>),
    Tableau(Vec<Vec<String>>),
    Table(Vec<Vec<String>>),
}

pub fn items(page: &str) -> Vec<Item> {
    let mut items = Vec::new();
    for block in page.trim().split("\n\n") {
        if let Some(tex) = block.strip_prefix("$$\n").and_then(|tex| tex.strip_suffix("\n$$")) {
            items.extend(display(tex));
        } else if block.starts_with('|') {
            table(block, &mut items);
        } else {
            items.extend(inline(block));
        }
    }
    items
}

pub fn inline(text: &str) -> impl Iterator<Item = Item> {
    let kinds = [Item::Prose, Item::Maths].into_iter().cycle();
    text.split('$').zip(kinds).map(|(piece, kind)| kind(piece.to_owned()))
}

fn display(tex: &str) -> Vec<Item> {
    let lines: Vec<&str> = tex.lines().map(|line| line.split(r"\\").next().unwrap()).collect();
    let [first, body @ .., _] = &lines[..] else { return vec![Item::Maths(tex.to_owned())] };
    let cell = |cell: &str| cell.trim().replace(r"\mathbf", "");
    let cells = || body.iter().map(|line| line.split('&').map(cell).collect()).collect();
    if first.starts_with(r"\left[") {
        return vec![Item::Matrix(cells())];
    } else if first.starts_with(r"\begin{array}") {
        return vec![Item::Tableau(cells())];
    }
    assert_eq!(*first, r"\begin{aligned}");
    let mut whole: Vec<String> = Vec::new();
    for line in body {
        let continues = [r"&\qquad", r"&\equiv", "&="].iter().any(|start| line.starts_with(start));
        match whole.last_mut() {
            Some(last) if continues => *last += line,
            _ => whole.push((*line).to_owned()),
        }
    }
    whole.into_iter().map(Item::Maths).collect()
}

/// A table that repeats the first column of the one before it is the rest of that table.
fn table(block: &str, items: &mut Vec<Item>) {
    let cells = |line: &str| line[1..line.len() - 1].split('|').map(|c| c.trim().into()).collect();
    let mut rows: Vec<Vec<String>> = block.lines().map(cells).collect();
    rows.remove(1);
    match items.last_mut() {
        Some(Item::Table(before))
            if before.iter().map(|r| &r[0]).eq(rows.iter().map(|r| &r[0])) =>
        {
            before.iter_mut().zip(rows).for_each(|(row, more)| row.extend_from_slice(&more[1..]));
        }
        _ => items.push(Item::Table(rows)),
    }
}
