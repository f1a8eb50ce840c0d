//! A blank gives the verdict that `check` gives, and in its words.

use serde_json::Value;

use super::open;
use crate::support::Folder;

const PARTS: &str = "[[part]]\nask = ";

/// Each is a spec, and the names that it asks for.
const SPECS: &[(&str, &str)] = &[
    (
        "field = 11\nn = 3\nk = 1\nreceived = [3, 7, 0, 2, 10]",
        "['Q', 'E', 'P', 'message', 'error_locations', 'deg_Q']",
    ),
    ("field = 7\nn = 2\nk = 2\nfirst_x = 1\nreceived = [3, 5, 1, 2, 4, 6]", "['Q', 'E', 'P']"),
    ("kind = 'erasures'\nfield = 7\nk = 2\nmessage = [5, 1, 3]", "['P', 'sent']"),
    (
        "kind = 'interpolation'\nfield = 7\npoints = [[1, 3], [-2, 1], [4, 2]]\nat = [0, 3]",
        "['P', 'values']",
    ),
    (
        "kind = 'secret-sharing'\nfield = 11\nthreshold = 2\nliars = 1\n\
         shares = [[1, 10], [2, 2], [3, 9], [4, 8]]",
        "['P', 'secret', 'error_locations']",
    ),
    (
        "kind = 'division'\nfield = 7\ndividend = '3x^4 + x^2 + 5x + 2'\ndivisor = '2x^2 + x + 4'",
        "['quotient', 'remainder']",
    ),
    ("kind = 'polynomial'\nfield = 5\npolynomial = 'x^22 + 3x^9 + 1'", "['reduced', 'roots']"),
    ("kind = 'polynomial'\nfield = 7\nroots = [1, 3, -2]", "['P']"),
    (
        "kind = 'linear-system'\nfield = 5\nmatrix = [[1, 2, 1], [2, 1, 3]]\nrhs = [4, 1]",
        "['solution']",
    ),
    (
        "field = 'GF(2^3)'\nn = 2\nk = 1\nmessage = [3, 5]\ncorrupt = [[1, 6]]",
        "['Q', 'E', 'P', 'message']",
    ),
    (
        "kind = 'interpolation'\nfield = 'GF(3^2)'\npoints = [[1, 3], [5, 1], [4, 7]]\nat = [0, 3]",
        "['P', 'values']",
    ),
    (
        "kind = 'secret-sharing'\nfield = 'GF(2^8)'\nthreshold = 2\nshares = [[1, 83], [3, 202]]\n\
         notation = { elements = 'hex' }",
        "['P']",
    ),
    (
        "kind = 'interpolation'\nfield = 'reals'\npoints = [[0, 1], [1, 3], [3, 2]]\nat = [2]",
        "['P', 'values']",
    ),
    ("kind = 'inverse'\nmodulus = 39\na = 17", "['inverse']"),
    ("kind = 'parameters'\nn = 21\ncorrupt_fraction = '1/6'", "['packets', 'smallest_field']"),
];

#[test]
#[ignore = "needs Chromium"]
fn right_known_and_nearby_answers_get_the_markers_verdict_and_feedback() {
    let folder = Folder::new();
    for (index, (spec, names)) in SPECS.iter().enumerate() {
        folder.write(&format!("book/s{index}.toml"), format!("{spec}\n{PARTS}{names}"));
    }
    let (browser, root) = open(&folder, "book.html");
    let tried = browser.run(include_str!("feedback.js"));
    let tried = tried.as_array().unwrap();
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let sheet = |(index, one): (usize, &Value)| {
        let [problem, name, typed] = ["problem", "name", "typed"].map(|key| text(&one[key]));
        let sheet = format!("student = {index}\n[{problem}]\n{name} = {typed}\n");
        folder.write(&format!("answers/{index}.txt"), sheet);
    };
    tried.iter().enumerate().for_each(sheet);
    let marked = folder.run(&["check", "book", "answers", "--format", "json"]).json();

    let (mut explained, mut faults) = (0, Vec::new());
    for student in marked["students"].as_array().unwrap() {
        let page = &tried[text(&student["student"]).parse::<usize>().unwrap()];
        let mut answers = student["answers"].as_array().unwrap().iter();
        let marker = answers.find(|answer| answer["verdict"] != "missing").unwrap();
        let (why, feedback) = (text(&page["why"]), marker["feedback"].as_str().unwrap_or_default());
        let agrees = match (marker["verdict"].as_str().unwrap(), text(&page["verdict"]).as_str()) {
            ("correct", verdict) => verdict == "right",
            // Between two right numbers of packets, it does not know which of them would do.
            ("incorrect", "wrong") if why.is_empty() && page["also"] == true => true,
            ("incorrect", "wrong") if why.is_empty() => feedback == "This is not the right answer.",
            // The page does not count the other entries that are wrong.
            ("incorrect", "wrong") => feedback.contains(why.trim_end_matches('.')),
            ("incorrect", _) => false,
            _ => true,
        };
        explained += usize::from(agrees && !why.is_empty());
        faults.extend((!agrees).then(|| format!("{page}\n  {}: {feedback}", marker["verdict"])));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(explained > 200, "{explained}");
    browser.assert_quiet(&root);
}
