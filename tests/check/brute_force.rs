//! Where many answers are right, every candidate over a small field is marked, and each verdict is
//! held against the definition.

use serde_json::Value;

use crate::marker::{Dice, asking, mark, poly_text};

const P: u64 = 5;

fn all_words(length: u32) -> Vec<Vec<u64>> {
    (0..P.pow(length))
        .map(|code| (0..length).map(|place| code / P.pow(place) % P).collect())
        .collect()
}

fn at(poly: &[u64], x: u64) -> u64 {
    poly.iter().rev().fold(0, |sum, c| (sum * x + c) % P)
}

fn is_correct(answer: &Value) -> bool {
    answer["verdict"] == "correct"
}

#[test]
fn q_and_e_are_right_exactly_when_they_solve_the_equations() {
    let mut dice = Dice::new(1);
    let mut seen = [0, 0];
    for round in 0..16 {
        let (n, k) = [(1, 1), (1, 2), (2, 1), (3, 1)][round % 4];
        // Few distinct values make words with no errors, some, and too many.
        let received = dice.numbers((n + 2 * k).into(), 2 + round as u64 / 8);
        let fits = |q: &[u64], e: &[u64]| {
            received.iter().zip(0..).all(|(r, x)| at(q, x) == r * at(e, x) % P)
        };
        let spec = format!("field = {P}\nn = {n}\nk = {k}\nreceived = {received:?}");
        let qs = all_words(n + k);
        let es: Vec<Vec<u64>> =
            all_words(k).into_iter().map(|low| [low, vec![1]].concat()).collect();
        let mut pairs: Vec<(&Vec<u64>, &Vec<u64>)> = qs.iter().zip(es.iter().cycle()).collect();
        pairs.extend(
            qs.iter().flat_map(|q| es.iter().map(move |e| (q, e))).filter(|(q, e)| fits(q, e)),
        );
        let rows: Vec<_> = pairs.iter().map(|(q, e)| vec![poly_text(q), poly_text(e)]).collect();
        for ((q, e), answers) in
            pairs.iter().zip(mark(&asking(&spec, &["Q", "E"]), &["Q", "E"], &rows))
        {
            let e_is_valid = qs.iter().any(|q| fits(q, e));
            let q_is_valid = if e_is_valid { fits(q, e) } else { es.iter().any(|e| fits(q, e)) };
            assert_eq!(
                (is_correct(&answers[0]), is_correct(&answers[1])),
                (q_is_valid, e_is_valid),
                "{spec}\n{q:?} {e:?}"
            );
            seen[usize::from(q_is_valid)] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count > 40), "{seen:?}");
}

#[test]
fn a_forgery_is_right_exactly_when_it_works() {
    let distance = |a: &[u64], b: &[u64]| a.iter().zip(b).filter(|(a, b)| a != b).count();
    let mut seen = [0, 0];
    for (n, packets, errors) in
        [(1, 4, 2), (2, 4, 1), (2, 4, 2), (2, 4, 3), (3, 4, 1), (3, 4, 2), (2, 5, 2), (3, 5, 2)]
    {
        let encode = |poly: &[u64]| (0..packets).map(|x| at(poly, x.into())).collect::<Vec<_>>();
        let message = &[2, 1, 3][..n as usize];
        let sent = encode(message);
        let rivals: Vec<_> =
            all_words(n).iter().map(|poly| encode(poly)).filter(|word| *word != sent).collect();
        let words: Vec<_> = all_words(packets)
            .into_iter()
            .filter(|word| distance(word, &sent) <= errors + 1)
            .collect();
        let rows: Vec<_> = words.iter().map(|word| vec![format!("{word:?}")]).collect();
        for (against, slack) in [("decoding", errors), ("detection", 0)] {
            let spec = format!(
                "kind = 'counterexample'\nfield = {P}\nmessage = {message:?}\npackets = {packets}\nerrors = {errors}\n\
                 against = '{against}'\nencoding = 'coefficients-low-first'"
            );
            for (word, answers) in
                words.iter().zip(mark(&asking(&spec, &["forged"]), &["forged"], &rows))
            {
                let works = distance(word, &sent) <= errors
                    && rivals.iter().any(|rival| distance(word, rival) <= slack);
                assert_eq!(
                    answers[0]["verdict"],
                    if works { "correct" } else { "incorrect" },
                    "{spec}\n{word:?}"
                );
                seen[usize::from(works)] += 1;
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 100), "{seen:?}");
}

#[test]
fn a_solution_is_right_exactly_when_it_solves_the_system() {
    let mut dice = Dice::new(2);
    let candidates = all_words(3);
    let rows: Vec<_> = candidates.iter().map(|values| vec![format!("{values:?}")]).collect();
    for equations in [1, 2, 2, 3, 3, 4] {
        let matrix: Vec<Vec<u64>> = (0..equations).map(|_| dice.numbers(3, P)).collect();
        let rhs = dice.numbers(equations, P);
        let spec =
            format!("kind = 'linear-system'\nfield = {P}\nmatrix = {matrix:?}\nrhs = {rhs:?}");
        for (values, answers) in
            candidates.iter().zip(mark(&asking(&spec, &["solution"]), &["solution"], &rows))
        {
            let side = |row: &Vec<u64>| {
                row.iter().zip(values).map(|(c, value)| c * value).sum::<u64>() % P
            };
            assert_eq!(
                is_correct(&answers[0]),
                matrix.iter().map(side).eq(rhs.iter().copied()),
                "{spec}\n{values:?}"
            );
        }
    }
}
