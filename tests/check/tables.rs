//! Class tables, as Excel, Google Forms and Canvas save them.

use std::io::{Cursor, Write};

use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook};

use crate::marker::{GARBLED, asking, check, outcome, students};
use crate::support::Run;

fn run(file: &str, table: impl AsRef<[u8]>, options: &[&str]) -> Run {
    check(
        &asking(GARBLED, &["P", "message"]),
        file,
        table,
        &[&["--format", "json"], options].concat(),
    )
}

/// `identity verdict verdict` for each student.
fn results(run: Run) -> Vec<String> {
    let line = |student: &serde_json::Value| {
        let verdicts: Vec<String> =
            student["answers"].as_array().unwrap().iter().map(outcome).collect();
        format!("{} {}", student["student"].as_str().unwrap(), verdicts.join(" "))
    };
    students(run).iter().map(line).collect()
}

#[test]
fn any_usual_way_of_saving_gives_the_same_marks() {
    let plain = "student,P,message\n007,3x² + 9x + 3,\"3,4,0\"\nRené,x,DEA\n";
    let tabs = "student\tP\tmessage\n007\t3x² + 9x + 3\t3,4,0\nRené\tx\tDEA\n";
    let utf16 = |text: &str| {
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>()
    };
    let forms: [(&str, Vec<u8>); 9] = [
        ("a.csv", plain.into()),
        ("a.CSV", format!("\u{feff}{}", plain.replace('\n', "\r\n")).into()),
        ("a.csv", encoding_rs::WINDOWS_1252.encode(plain).0.into()),
        ("a.tsv", tabs.into()),
        ("unicode.txt", utf16(tabs)),
        ("a.csv", format!("sep=;\n{}", tabs.replace('\t', ";")).into()),
        (
            "a.csv",
            format!("Week 5, all sections,\n,,\n\n{},,\n", plain.replace("René", "\n,,\nRené"))
                .into(),
        ),
        (
            "a.csv",
            plain
                .replace("student,P,message", " Student ID ,CASE.p(x), Message: ")
                .replace("007", "=\"007\"")
                .into(),
        ),
        ("a.csv", plain.replace("René", "student,P,message\nRené").trim_end().into()),
    ];
    for (file, bytes) in forms {
        let text = String::from_utf8_lossy(&bytes).into_owned();
        assert_eq!(
            results(run(file, bytes, &[])),
            ["007 correct correct", "René incorrect correct"],
            "{text}"
        );
    }
}

#[test]
fn a_damaged_row_stops_nothing_and_loses_nobody() {
    let table = "student,P,message\n\
        a,\"3x^2+9x+3,DEA\n\
        b,3x^2+9x+3,\"3,4,0\"\n\
        c,3x^2+9x+3,3,4,0\n\
        ,3x^2+9x+3,DEA\n\
        e\n\
        f,\"3x^2 +\n9x + 3\",DEA\n\
        g,\"x,DEA\n\
        h,x,DEA\"\n\
        i,x,\"DEA\n";
    let wanted = [
        "a unreadable unreadable",
        "b correct correct",
        "c unreadable unreadable",
        "row 5 correct correct",
        "e missing missing",
        "f correct correct",
        "g unreadable unreadable",
        "h incorrect correct",
        "i unreadable unreadable",
    ];
    assert_eq!(results(run("a.csv", table, &[])), wanted);
}

#[test]
fn a_row_past_the_limit_spoils_only_itself() {
    let row = |bytes: usize| format!("a,x,DEA{}\n", " ".repeat(bytes - "a,x,DEA\n".len()));
    let marks =
        |row: String| results(run("a.csv", format!("student,P,message\n{row}b,x,DEA"), &[]));
    let last = "b incorrect correct";
    assert_eq!(marks(row(4 << 20)), ["a incorrect correct", last]);
    assert_eq!(marks(row((4 << 20) + 1)), ["a unreadable unreadable", last]);
    assert_eq!(marks("\n".repeat(5 << 20)), [last]);
}

#[test]
fn a_student_hidden_between_two_stray_quotation_marks_is_named() {
    let run = run("a.csv", "student,P,message\na,x,\"DEA\nb,x,DEA\"\nc,x,DEA\n", &[]);
    assert!(run.stderr.contains("row 2 of a.csv") && run.stderr.contains("`b,x,DEA`"), "{run:?}");
    assert_eq!(results(run), ["a incorrect unreadable", "c incorrect correct"]);
}

#[test]
fn one_bad_byte_spoils_only_its_own_cell() {
    let table = ["student,P,message\na,3x² − 2x + 3,DEA\nb,x,DE".as_bytes(), b"\xff\n"].concat();
    assert_eq!(results(run("a.csv", table, &[])), ["a correct correct", "b incorrect unreadable"]);
}

#[test]
fn google_forms_titles_are_mapped_and_the_rest_are_named() {
    let table = "Timestamp,Email Address,Score,What is P(x)? ,Recover the message.,Any comments?\n\
        2025/03/04 1:05:00 PM PST,a@example.edu,,3x^2+9x+3,DHA,none\n\
        2025/03/04 9:00:00 AM PST,A@example.edu ,,x,DEA,\n";
    let maps = ["--map", "what is p(x)?=P", "--map", "Recover=case.message"];
    let with = |rule| run("form.csv", table, &[&maps[..], &["--repeats", rule]].concat());
    let stderr = with("latest").stderr;
    assert!(
        stderr.contains("`Any comments?`, matches no answer") && !stderr.contains("Timestamp"),
        "{stderr}"
    );
    assert_eq!(results(with("latest")), ["a@example.edu correct incorrect:uncorrected"]);
    assert_eq!(results(with("first")), ["A@example.edu incorrect correct"]);
    assert_eq!(results(with("all")).len(), 2);
    assert!(students(with("latest"))[0]["notes"][0].as_str().unwrap().contains("latest of 2"));

    assert!(run("form.csv", table, &[]).refused().contains("--map"));
    assert!(run("form.csv", table, &["--map", "Nowhere=P"]).refused().contains("`Nowhere`"));
    assert!(
        run("form.csv", table, &["--map", "4=mesage"]).refused().contains("did you mean `message`")
    );
}

#[test]
fn repeats_go_by_score_or_by_row_and_namesakes_stay_apart() {
    let table = "student,P,message\na,3x^2+9x+3,DEA\nb,x,\nA,x,DEA\n";
    assert_eq!(results(run("a.csv", table, &[])), ["b incorrect missing", "A incorrect correct"]);
    assert_eq!(
        results(run("a.csv", table, &["--repeats", "best"])),
        ["a correct correct", "b incorrect missing"]
    );
    let namesakes = "student,SID,P,message\nMade Up,1,x,DEA\nMade Up,2,x,DEA\n";
    assert_eq!(results(run("a.csv", namesakes, &[])).len(), 2);
    assert_eq!(
        results(run("a.csv", namesakes, &["--identity", "sid"])),
        ["1 incorrect correct", "2 incorrect correct"]
    );
    assert!(run("a.csv", "who,P\na,x\n", &[]).refused().contains("--identity"));
}

#[test]
fn a_canvas_quiz_becomes_a_gradebook_import() {
    let table = "name,id,sis_id,section,submitted,attempt,801: Find P,1.0,802: message,1.0,n correct,score\n\
        \"Up, Made\",41,0071,Dis 1,2025-03-04 10:00:00 UTC,2,3x^2+9x+3,0,DEA,0,0,0\n\
        \"Up, Made\",41,0071,Dis 1,2025-03-03 10:00:00 UTC,1,x,0,DHA,0,0,0\n\
        =Formula,42,,Dis 1,2025-03-03 11:00:00 UTC,1,x,0,DEA,0,0,0\n";
    let run = check(
        &asking(GARBLED, &["P", "message"]),
        "quiz.csv",
        table,
        &["--map", "Find P=P", "--format", "canvas"],
    );
    assert!(!run.stderr.contains("matches no answer"), "{}", run.stderr);
    let wanted = "Student,ID,SIS User ID,SIS Login ID,Section,case\nPoints Possible,,,,,2\n\
        \"Up, Made\",41,0071,0071,Dis 1,2\n'=Formula,42,,,Dis 1,1\n";
    assert_eq!(run.ok(), wanted);
}

#[test]
fn a_workbook_is_read_with_what_excel_did_to_it() {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().write(0, 0, "Instructions").unwrap();
    let sheet = workbook.add_worksheet();
    sheet.write(0, 1, "Week 5").unwrap();
    sheet.write_row(2, 1, ["Student", "P", "Message"]).unwrap();
    sheet.write_row(3, 1, ["007", "3x^2+9x+3", "3,4,0"]).unwrap();
    sheet.write(5, 1, 3031234567_u32).unwrap();
    sheet.write(5, 2, Formula::new("=-x+3").set_result("#NAME?")).unwrap();
    let date = ExcelDateTime::from_ymd(2000, 3, 4).unwrap();
    sheet.write_with_format(5, 3, &date, &Format::new().set_num_format("m/d/yyyy")).unwrap();
    sheet.write_row(99, 1, ["last", "x"]).unwrap();
    sheet.write(99, 16_383, "stray").unwrap();
    let run = run("class.xlsx", workbook.save_to_buffer().unwrap(), &[]);
    assert!(run.stderr.contains("not `Sheet1`"), "{}", run.stderr);
    assert_eq!(
        results(run),
        ["007 correct correct", "3031234567 unreadable unreadable", "last incorrect missing"]
    );
}

#[test]
fn a_workbook_that_is_broken_or_inflates_hugely_is_refused() {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_level(Some(1));
    zip.start_file("0.xml", options).unwrap();
    zip.write_all(&vec![b' '; 1 << 20]).unwrap();
    let mut one = zip.finish_into_readable().unwrap();
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for copy in 0..129 {
        zip.raw_copy_file_rename(one.by_index(0).unwrap(), format!("{copy}.xml")).unwrap();
    }
    let bomb = zip.finish().unwrap().into_inner();
    assert!(run("class.xlsx", &bomb, &[]).refused().contains("limit of 128 MiB"));
    assert!(run("class.xlsx", &bomb[..100], &[]).refused().contains("as an xlsx workbook"));
    assert!(run("class.xls", b"\xd0\xcf\x11\xe0", &[]).refused().contains("CSV or xlsx"));
}
