//! What a cell of a workbook shows, where that is not what it stores.

use rust_xlsxwriter::{Format, FormatScript, Formula, Workbook};

use crate::fixture::{answer, course, marks, scores};

#[test]
fn a_cell_is_read_as_it_is_shown_or_is_flagged() {
    let (plain, raised) = (Format::new(), Format::new().set_font_script(FormatScript::Superscript));
    let struck = Format::new().set_font_strikethrough();
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["SID", "P"]).unwrap();
    for (row, (number, format)) in
        [(7, "000"), (1234, "\"S\"00-000"), (8, "0.00"), (9, "0")].into_iter().enumerate()
    {
        sheet
            .write_with_format(row as u32 + 1, 0, number, &Format::new().set_num_format(format))
            .unwrap();
    }
    sheet
        .write_rich_string(1, 1, &[(&plain, "3x"), (&raised, "2"), (&plain, " + 9x + 3")])
        .unwrap();
    sheet.write_formula(2, 1, Formula::new("=B2")).unwrap();
    sheet.write_formula(3, 1, Formula::new("=B2").set_result("3x^2 + 9x + 3")).unwrap();
    sheet.write_rich_string(4, 1, &[(&plain, "3x^2 + 9x"), (&struck, " + 3")]).unwrap();
    let folder = course(&[]);
    folder.write("a.xlsx", workbook.save_to_buffer().unwrap());

    let report = marks(&folder, "a.xlsx", &[]);
    assert_eq!(scores(&report), ["007 1", "S01-234 0", "8 1", "9 0"]);
    let of = |row: usize, field: &str| answer(&report["students"][row], "P")[field].clone();
    assert_eq!([of(0, "typed"), of(1, "typed")], ["3x^2 + 9x + 3", "=B2"]);
    assert_eq!([of(1, "verdict"), of(3, "verdict")], ["unreadable"; 2]);
}
