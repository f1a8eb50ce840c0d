//! A spec gives the same result however an editor saved it.

use crate::assert_snapshot;
use crate::support::{Folder, Run};

const SPEC: &str = "title = \"Décodage ≡ 𝔽\"
statement = '''
One line,

and another.'''
field = 5
n = 1
k = 1
received = [4, 0, 4]
";

fn solve_bytes(bytes: &[u8]) -> Run {
    let folder = Folder::new();
    folder.write("case.toml", bytes);
    folder.run(&["solve", "case.toml", "--detail", "brief"])
}

fn savings(text: &str) -> [(&'static str, Vec<u8>); 8] {
    let windows = text.replace('\n', "\r\n");
    let marked = format!("\u{feff}{windows}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    [
        ("a byte order mark", format!("\u{feff}{text}").into()),
        ("CRLF", windows.clone().into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final newline", text.trim_end().into()),
        ("UTF-16 LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(&windows, u16::to_le_bytes)),
        ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
    ]
}

#[test]
fn the_write_up_is_the_same() {
    let clean = solve_bytes(SPEC.as_bytes()).ok();
    assert!(clean.contains("Décodage ≡ 𝔽"));
    for (how, bytes) in savings(SPEC) {
        assert_eq!(solve_bytes(&bytes).ok(), clean, "with {how}");
    }
}

#[test]
fn a_fault_is_shown_at_the_same_place() {
    let bad = SPEC.replace("field = 5", "field = 6");
    let clean = solve_bytes(bad.as_bytes()).refused();
    assert!(clean.contains("case.toml:6:9"), "{clean}");
    for (how, bytes) in savings(&bad) {
        assert_eq!(solve_bytes(&bytes).refused(), clean, "with {how}");
    }
}

#[test]
fn a_legacy_code_page_is_named_as_the_cause() {
    let message = solve_bytes(b"field = 5\ntitle = \"D\xe9codage\"\n").refused();
    assert_snapshot("snapshots", "legacy-code-page", &message);
}
