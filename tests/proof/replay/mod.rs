//! Redoes every step of the JSON trace, from the problem's own data and the steps before it.

mod access;
mod blocks;
mod codes;
mod fitting;
mod matrices;
mod numbers;
mod polynomials;
mod sharing;
mod singles;
mod sizes;

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use serde_json::{Value, json};

use crate::arithmetic::{Field, Point, Poly};
use crate::cases::{self, Batch, CLASSROOM_PRIMES, Case, LARGE_PRIMES, LARGEST_PRIME};
use crate::json::{Json, field_of, held_points};
use crate::parts::with_random_parts;
use crate::support::{is_plenty, thinned, thinning};

/// Past this size a trace keeps its operations, but not the numbers inside them.
const ARITHMETIC_SIZE: usize = 64;
/// Past this size a write-up is abridged.
const WRITE_UP_SIZE: usize = 16;

/// What someone who has followed the steps so far has on paper.
struct Replay<'a> {
    gf: Field,
    given: &'a Value,
    answers: &'a Value,
    /// The points being worked on: the sender's, until something arrives.
    points: Vec<Point>,
    basis: Vec<Poly>,
    poly: Poly,
    rival: Poly,
    matrix: Vec<Vec<i128>>,
    solution: Vec<i128>,
    /// `Q` and `E`.
    pair: (Poly, Poly),
}

/// Returns the names of the stages that it redid.
fn replay(problem: &Value) -> Vec<&str> {
    let (kind, given) = (problem["kind"].text(), &problem["given"]);
    let mut replay = Replay {
        gf: field_of(problem),
        given,
        answers: &problem["answers"],
        points: held_points(given),
        basis: Vec::new(),
        poly: Vec::new(),
        rival: Vec::new(),
        matrix: Vec::new(),
        solution: Vec::new(),
        pair: Default::default(),
    };
    let steps = problem["steps"].list();
    assert!(!steps.is_empty());
    steps.iter().for_each(|step| replay.step(kind, step));
    steps.iter().map(|step| step["stage"].text()).collect()
}

impl Replay<'_> {
    fn step(&mut self, kind: &str, step: &Value) {
        let (stage, work) = (step["stage"].text(), &step["work"]);
        match (kind, stage) {
            ("access", _) => self.access(stage, work),
            ("parameters", _) => self.parameters(stage, work),
            ("counting", _) => self.counting(stage, work),
            ("division", "divide") => self.divide_given(work),
            ("erasures", "too-few") => self.too_few_packets(work),
            ("secret-sharing", "too-few") => self.too_few_shares(work),
            (_, "residues" | "gather") => self.residues(work),
            (_, "message-to-send") => self.message_to_send(work),
            (_, "basis") => self.basis(&work["basis"]),
            (_, "weighted-sum") => self.weighted_sum(work),
            (_, "encode") => self.encode(work),
            (_, "arrived") => self.arrived(work),
            (_, "degrees") => self.degrees(work),
            (_, "equations") => self.equations(work),
            (_, "eliminate") => self.eliminate(work),
            (_, "back-substitute") => self.read_solution(work),
            (_, "no-pair" | "no-solution") => assert!(self.gf.solve(&self.matrix).is_none()),
            (_, "family") => self.family(work),
            (_, "divide") => self.divide_pair(work),
            (_, "compare") => self.compare(work),
            (_, "truth") => self.truth(work),
            (_, "read-message") => self.read_message(work),
            (_, "locate") => self.locate(work),
            (_, "substitute") => self.substitute(work),
            (_, "trusted") => self.trusted(work),
            (_, "locator") => self.locator(work),
            (_, "rebuild") => self.rebuild(work),
            (_, "multiply") => self.multiply(work),
            (_, "inspect") => self.inspect(work),
            (_, "test-pair") => self.test_pair(work),
            (_, "subsets") => self.subsets(work),
            (_, "distance") => self.distance(work),
            (_, "rival") => self.rival(work),
            (_, "forge") => self.forge(work),
            (_, "values") => self.values(work),
            (_, "count") => self.count(work),
            (_, "dealer" | "coefficients") => self.written(work),
            (_, "dealt") => assert_eq!(work["poly"].ints(), self.poly),
            (_, "secret") => self.secret(work),
            (_, "enough") => assert_eq!(*work, self.given["holders"]),
            (_, "at-zero") => self.secret_at_zero(work),
            (_, "expand") => self.expand(work),
            (_, "lower") => self.lower(work),
            (_, "roots") => self.roots(work),
            (_, "factor-roots") => self.factor_roots(work),
            (_, "euclid") => self.euclid(work),
            (_, "reduce") => self.reduce_system(work),
            (_, "confirm") => self.confirm(work),
            (_, "newton") => self.newton(work),
            (_, "known") => self.known(work),
            (_, "no-fit") => self.no_fit(),
            (_, "chosen" | "free-count") => self.outcome(work, step["derives"][0].text()),
            (_, "lowest") => assert!(work.is_null()),
            (_, "example") => self.example(work),
            (_, "single") => self.single(work),
            (_, "gcd") => self.gcd(work),
            (_, "multiply-out") => self.multiply_out(work),
            (_, "root-count") => self.root_count(work),
            (_, "forge-share") => self.forge_share(work),
            _ => panic!("the replay does not know the stage `{stage}` of `{kind}`"),
        }
    }
}

fn replay_all(cases: Vec<Case>) -> BTreeSet<String> {
    let mut stages = BTreeSet::new();
    Batch::new(cases).check(&[], |_, problem| {
        stages.extend(replay(problem).into_iter().map(str::to_owned));
    });
    stages
}

#[test]
fn every_stage_replays_and_is_documented() {
    let mut cases = cases::draw_every_kind(thinned(80), CLASSROOM_PRIMES, 7);
    cases.extend(with_random_parts(cases::draw("errors", thinned(200), CLASSROOM_PRIMES, 8)));
    let read = |page| std::fs::read_to_string(crate::support::shipped(page)).unwrap_or_default();
    let documented = read("docs/json.md") + &read("docs/access.md");
    let stages = replay_all(cases);
    assert!(is_plenty(stages.len(), 52), "only these stages came up: {stages:?}");
    let missing: Vec<_> =
        stages.iter().filter(|s| !documented.contains(&format!("`{s}`"))).collect();
    assert!(missing.is_empty(), "the docs leave out {missing:?}");
}

#[test]
fn over_primes_up_to_the_largest() {
    replay_all(with_random_parts(cases::draw_every_kind(thinned(20), LARGE_PRIMES, 7)));
}

#[test]
fn on_both_sides_of_the_abridging_limits() {
    let mut cases = cases::draw_sized(LARGEST_PRIME, &[16, 17, 65]);
    cases.extend(cases::draw_sized(Field::Prime(257), &[64]));
    replay_all(cases.into_iter().step_by(thinning()).collect());
}

#[test]
fn over_other_fields() {
    let draws =
        [(cases::SMALL_EXTENSIONS, 20), (cases::LARGE_EXTENSIONS, 8), (cases::RATIONALS, 16)];
    for (fields, count) in draws {
        let mut cases = cases::draw_every_kind(thinned(count), fields, 5);
        cases.extend(cases::draw("errors", thinned(2 * count), fields, 6));
        let stages = replay_all(with_random_parts(cases));
        assert!(
            is_plenty(stages.len(), 39),
            "over {fields:?}, only these stages came up: {stages:?}"
        );
    }
}

/// Where each number is, below `path`. Pictures are drawings, not working.
fn numbers_in(value: &Value, path: String) -> Vec<String> {
    match value {
        Value::Number(_) => vec![path],
        Value::Array(items) => {
            let items = items.iter().enumerate();
            items.flat_map(|(i, item)| numbers_in(item, format!("{path}/{i}"))).collect()
        }
        Value::Object(fields) => {
            let fields = fields.iter().filter(|(key, value)| {
                !(matches!(key.as_str(), "grid" | "packets") && value.is_object())
            });
            fields.flat_map(|(key, field)| numbers_in(field, format!("{path}/{key}"))).collect()
        }
        _ => Vec::new(),
    }
}

#[test]
fn no_number_of_a_trace_can_change_unnoticed() {
    let spec = "field = 11\nn = 3\nk = 1\nmessage = [3, 4, 0]\ncorrupt = [[1, 7]]";
    let problem = crate::support::solve(spec, &["--format", "json"]).json()["problems"][0].take();
    let fails = |problem: &Value| catch_unwind(AssertUnwindSafe(|| replay(problem).len())).is_err();
    assert!(!fails(&problem));
    let mut places = numbers_in(&problem["steps"], "/steps".to_owned());
    assert!(places.len() > 500);
    places.retain(|place| {
        let mut changed = problem.clone();
        let number = changed.pointer_mut(place).unwrap();
        *number = json!(number.int() + 1);
        !fails(&changed)
    });
    assert!(places.is_empty(), "the replay does not check {places:?}");

    let mut renamed = problem.clone();
    renamed["steps"][0]["stage"] = json!("conjure");
    assert!(fails(&renamed));
}
