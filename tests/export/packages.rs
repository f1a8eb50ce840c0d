//! What `export` writes.

use crate::platform::{BOTH, Platform, import};
use crate::student::{heading, right_entries, solved};
use crate::support::{Folder, shipped};

pub const WORD: &str = "field = 11\nn = 3\nk = 1\nreceived = [3, 7, 0, 2, 10]\n";
pub const RANDOM: &str = "field = 11\nn = 3\nk = 1\n[random]\n";
pub const BOXED: &str = "[[part]]\nask = ['Q', 'E']\n[[part]]\nask = ['P', 'message']\n";
pub const SALT: (&str, &str) = ("showwork.toml", "salt = 'pepper'\n");
pub const CHOICES: &str = "kind = 'text'\nstatement = 'Choose.'\n[answers]\nsplits = false\n\
    pick = { choices = ['$n$', '$k$', '$p$'], right = 'b' }\nall = { choices = ['1', '2', '3'], right = ['a', 'c'] }\n\
    [[part]]\nask = ['splits', 'pick', 'all']\nprompt = 'Well?'\n";

/// One random problem of each kind, with outcomes that vary.
pub fn every_kind() -> Folder {
    let folder = Folder::with(&[SALT, ("p/choices.toml", CHOICES)]);
    for (kind, more) in [
        ("errors", "part = [{ ask = ['decodable', 'error_locations', 'P', 'message'] }]"),
        ("erasures", "alphabet = 'ABCDEFGHIJK'\nfield = 11"),
        ("detection", ""),
        ("counterexample", ""),
        ("interpolation", "field = 2305843009213693951"),
        ("parameters", ""),
        ("secret-sharing", ""),
        ("division", ""),
        ("polynomial", ""),
        ("inverse", ""),
        ("linear-system", "part = [{ ask = 'solution' }]"),
    ] {
        folder.write(&format!("p/{kind}.toml"), format!("kind = '{kind}'\n{more}\n[random]\n"));
    }
    folder
}

/// Returns how many questions had boxes.
fn answer_everything(folder: &Folder, path: &str, count: usize) -> usize {
    let keys: Vec<_> = (1..=count).map(|seed| solved(folder, path, &seed.to_string())).collect();
    let mut answered = 0;
    for platform in BOTH {
        let (pools, _) = import(folder, platform, path, &["--count", &count.to_string()]);
        for question in pools.iter().flatten().filter(|own| !own.gaps.is_empty()) {
            let seed: usize = heading(question).seed.parse().unwrap_or(1);
            let right = right_entries(question, &keys[seed - 1]);
            assert_eq!(question.score(&right), 1.0, "{right:?} in {question:?}");
            for index in 0..right.len() {
                let mut typed = right.clone();
                typed[index] =
                    typed[index].parse::<i128>().map_or("1".into(), |n| (n + 1).to_string());
                // Rounding may let the next number of packets do as well.
                let has_several = question.gaps[index]
                    .right
                    .iter()
                    .filter(|own| own.parse::<u64>().is_ok())
                    .count()
                    > 1;
                assert!(question.score(&typed) < 1.0 || has_several, "{typed:?} in {question:?}");
            }
            assert!(question.solution.contains("Solution") && !question.html.contains("Answer."));
            answered += 1;
        }
    }
    answered
}

#[test]
fn the_solvers_answers_earn_full_marks_in_every_kind() {
    assert_eq!(answer_everything(&every_kind(), "p", 4), 2 * (11 * 4 + 1));
}

#[test]
fn and_in_the_shipped_problems() {
    assert!(answer_everything(&Folder::new(), &shipped("problems"), 1) > 40);
}

#[test]
fn a_pool_has_each_seed_and_the_same_bytes_each_time() {
    let folder = Folder::with(&[SALT, ("quiz.toml", &format!("{RANDOM}{BOXED}"))]);
    for (platform, file) in BOTH.into_iter().zip(["out.zip", "out.xml"]) {
        let (pools, said) = import(&folder, platform, "quiz.toml", &["--count", "3"]);
        let seeds: Vec<_> = pools[0].iter().map(|own| heading(own).seed).collect();
        assert!(
            pools.len() == 1 && seeds == ["1", "2", "3"] && !said.contains("warning"),
            "{said}"
        );
        assert!(pools[0][0].solution.contains("<img") && !pools[0][0].solution.contains('$'));
        let first = std::fs::read(folder.path(file)).unwrap();
        import(&folder, platform, "quiz.toml", &["--count", "3"]);
        assert!(first == std::fs::read(folder.path(file)).unwrap());
        assert!(!format!("{pools:?}").contains("pepper"));
    }
}

#[test]
fn moodle_keeps_the_shares_of_the_marks_and_diagnoses_a_known_mistake() {
    let spec = format!("{WORD}[[part]]\nask = 'E'\nmarks = 3\n[[part]]\nask = 'P'\n");
    let folder = Folder::with(&[("quiz.toml", &spec)]);
    let question = &import(&folder, Platform::Moodle, "quiz.toml", &[]).0[0][0];
    assert_eq!(question.score(&["1", "10", "", "", ""].map(String::from)), 0.75);
    assert!(question.gaps[1].wrong["1"].contains("Check the signs"), "{question:?}");
}

#[test]
fn the_number_of_boxes_betrays_no_outcome() {
    let asked = "part = [{ ask = ['P', 'error_locations', 'message'] }]\n";
    // One error; none, on a line; and too many.
    let pages = ["3, 7, 0, 2, 10", "1, 2, 3, 4, 5", "0, 0, 0, 1, 1"].map(|word| {
        let spec = format!("field = 11\nn = 3\nk = 1\nreceived = [{word}]\n{asked}");
        let pools =
            import(&Folder::with(&[("quiz.toml", &spec)]), Platform::Moodle, "quiz.toml", &[]).0;
        pools[0][0].html.replace(word, "")
    });
    assert!(pages[0] == pages[1] && pages[1] == pages[2], "{pages:#?}");
}

#[test]
fn an_answer_that_is_one_of_many_is_never_boxed() {
    let clean = "field = 11\nn = 3\nk = 1\nreceived = [1, 2, 3, 4, 5]\npart = [{ ask = ['E', 'Q'] }, { ask = 'P' }]\n";
    let many = "kind = 'linear-system'\nfield = 5\nmatrix = [[1, 1]]\nrhs = [2]\npart = [{ ask = 'solution' }]\n";
    let vault = "kind = 'access'\ngroups = { a = 2, b = 3 }\nopens = [{ a = 2 }, { a = 1, b = 2 }]\n\
                 part = [{ ask = ['scheme', 'smallest_field'] }]\n";
    let folder =
        Folder::with(&[("p/clean.toml", clean), ("p/many.toml", many), ("p/vault.toml", vault)]);
    for platform in BOTH {
        let (pools, said) = import(&folder, platform, "p", &[]);
        let asked: Vec<_> = pools
            .iter()
            .flat_map(|pool| heading(&pool[0]).answers)
            .map(|(name, n)| format!("{name} {n}"))
            .collect();
        assert_eq!(asked, ["P 3", "E 0", "Q 0", "solution 0", "scheme 0", "smallest_field 0"]);
        assert_eq!(said.matches("a question for a person").count(), 3, "{said}");
    }
}

#[test]
fn a_variant_is_never_split_between_questions() {
    let essay = "[[part]]\nessay = 'why'\nprompt = 'Why?'\n";
    let folder = Folder::with(&[
        SALT,
        ("own.toml", &format!("{RANDOM}{BOXED}{essay}")),
        ("usual.toml", RANDOM),
    ]);
    let asked = |path, options: &[&str]| {
        let (pools, said) =
            import(&folder, Platform::Canvas, path, &[&["--count", "2"], options].concat());
        assert!(pools.len() == 1 && pools[0].len() == 2);
        (pools[0][0].gaps.len(), said)
    };
    assert!(matches!(asked("own.toml", &[]), (0, said) if said.contains("each whole variant")));
    assert!(
        matches!(asked("own.toml", &["--boxes-only"]), (12, said) if said.contains("`why` of `own` exactly, so the quiz leaves"))
    );
    assert!(
        matches!(asked("usual.toml", &[]), (1.., said) if said.contains("`system` of `usual` exactly, so the quiz leaves"))
    );
}

#[test]
fn an_authors_text_stays_text() {
    let words = r#"<script>x</script> ]]> & [box1] {1:SA:=x} {#1} "q""#;
    let spec = format!(
        "title = '''{words}'''\nstatement = '''{words} $a < {{1:NM:=2}} [box2]$ `\\(x\\)` \u{fffe} ![A <b>](dot.svg)'''\n{WORD}part = [{{ ask = 'E' }}]\n"
    );
    let set = "title = 'A/B <i>'\nproblems = ['a [box1] & b.toml']\nintro = 'Use $\\F$.'\nmacros = '\\newcommand{\\F}{\\mathbb{F}}'\n";
    let folder =
        Folder::with(&[("a [box1] & b.toml", &spec), ("set.toml", set), ("dot.svg", "<svg/>")]);
    for platform in BOTH {
        let question = &import(&folder, platform, "set.toml", &[]).0[0][0];
        assert!(
            question.gaps.len() == 2
                && !question.html.contains("<script")
                && !question.html.contains(r"\(x\)")
        );
        assert_eq!(
            question.text().matches("<script>x</script> ]]> & [box1] {1:SA:=x} {#1}").count(),
            2
        );
        assert!(
            question.text().contains(r"\(a < {1:NM:=2} [box2]\)") && question.html.contains("<img")
        );
    }
    let xml = folder.read("out.xml");
    assert!(xml.contains("top/A//B &lt;i&gt;") && xml.contains(r"\mathbb{F}"));
}

#[test]
fn bad_requests_are_refused() {
    let folder = Folder::with(&[
        ("p/a.toml", RANDOM),
        ("p/b.toml", RANDOM),
        ("class.csv", "email\na@example.edu\n"),
    ]);
    for (options, words) in [
        (&["-o", "quiz"][..], "which platform"),
        (&["-o", "quiz.xml", "--format", "qti"], "the other format"),
        (&["-o", "quiz.docx", "--format", "moodle"], "not be a real"),
        (&["-o", "quiz.zip", "--count", "1001"], "over the limit"),
        (&["-o", "quiz.zip", "--count", "0"], "--count"),
    ] {
        let said = folder.run(&[&["export", "p"], options].concat()).refused();
        assert!(said.contains(words), "{said}");
    }
    assert!(import(&folder, Platform::Moodle, "p", &["--count", "1"]).1.contains("has no salt"));
}

#[test]
fn the_boxes_for_true_values_do_not_tell_how_many_packets_are_wrong() {
    for received in
        ["1, 2, 3, 4, 5, 6, 7", "1, 2, 3, 4, 5, 6, 0", "1, 2, 3, 4, 5, 0, 0", "1, 2, 0, 0, 0, 7, 7"]
    {
        let spec = format!(
            "field = 11\nn = 3\nk = 2\nreceived = [{received}]\npart = [{{ ask = 'corrected' }}]"
        );
        let folder = Folder::with(&[("a.toml", &spec)]);
        let (pools, _) = import(&folder, Platform::Moodle, "a.toml", &[]);
        assert_eq!(pools[0][0].gaps.len(), 2, "{received}");
        assert_eq!(answer_everything(&folder, "a.toml", 1), BOTH.len());
    }
}
