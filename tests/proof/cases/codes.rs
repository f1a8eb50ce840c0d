//! Specs of the code kinds, in every way that one can be written.

use serde_json::{Value, json};

use super::{Case, Dice, has_powers};
use crate::arithmetic::{Field, Poly};
use crate::json::Json;

const ENCODINGS: [&str; 4] =
    ["values", "values", "coefficients-low-first", "coefficients-high-first"];
const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// A message on its way out, and the keys that say how it is sent.
struct Sender {
    case: Case,
    xs: Vec<i128>,
    poly: Poly,
    message: Vec<i128>,
    sent: Vec<i128>,
}

impl Sender {
    fn draw(dice: &mut Dice, gf: Field, n: usize, packets: usize) -> Sender {
        let encoding = dice.pick(&ENCODINGS);
        let mut spec = json!({ "field": gf.size(), "encoding": encoding });
        if gf.is_prime() && dice.one_in(5) {
            spec["field"] = json!(format!("GF({})", gf.size()));
        }
        if gf.size() <= 26 && dice.one_in(4) {
            spec["alphabet"] = json!(LETTERS[..gf.size() as usize]);
        }
        let xs: Vec<i128> = if has_powers(gf) && (packets as i128) < gf.size() && dice.one_in(3) {
            spec["xs"] = json!("powers");
            (0..packets as i128).map(|e| gf.pow(gf.extension().unwrap().p, e)).collect()
        } else if dice.one_in(4) {
            let xs = dice.xs(gf, packets, &[]);
            spec["xs"] = json!(xs);
            xs
        } else {
            let first = dice.pick(&[0, 0, 1, 1, -2, gf.size().min(40) - 1]);
            let first = if gf.extension().is_some() { first.abs() % gf.size() } else { first };
            spec["first_x"] = json!(first);
            (first..)
                .take(packets)
                .map(|x| gf.extension().map_or(x, |own| x % own.size()))
                .collect()
        };
        let poly = dice.poly(gf, n);
        let (message, sent) = (gf.message_of(&poly, encoding, &xs, n), gf.word(&poly, &xs));
        let facts = json!({ "field": gf.size(), "n": n, "xs": xs, "encoding": encoding });
        Sender { case: Case { gf, spec, facts, planted: json!({}) }, xs, poly, message, sent }
    }

    /// Writes `values` under `key`, with a gap at each of the `lost` positions.
    fn state(&mut self, dice: &mut Dice, key: &str, values: &[i128], lost: &[usize]) {
        let entries = |values: &[i128], gap: Value| -> Vec<Value> {
            let entry = |(i, y)| if lost.contains(&i) { gap.clone() } else { json!(y) };
            values.iter().enumerate().map(entry).collect()
        };
        let word = entries(values, Value::Null);
        let letter = |y: &Value| y.as_u64().map_or('_', |y| LETTERS.as_bytes()[y as usize].into());
        self.case.spec[key] = match self.case.spec.get("alphabet") {
            Some(_) => json!(word.iter().map(letter).collect::<String>()),
            None => json!(entries(&dice.disguised(self.case.gf, values), json!("_"))),
        };
        self.case.facts[key] = json!(word);
    }

    fn state_message(&mut self, dice: &mut Dice) {
        self.state(dice, "message", &self.message.clone(), &[]);
        self.case.planted["sent"] = json!(self.sent);
        if dice.one_in(4) {
            let spec = self.case.spec.as_object_mut().unwrap();
            spec.remove("message");
            spec.insert("polynomial".into(), json!(dice.typed(self.case.gf, &self.poly)));
            spec.insert("n".into(), json!(self.message.len()));
            self.case.facts["polynomial"] = json!(self.poly);
        }
    }

    /// Rewrites `received` as `[x, y]` pairs in any order, with or without the lost packets.
    fn state_as_points(&mut self, dice: &mut Dice) {
        let (spec, word) = (&mut self.case.spec, self.case.facts["received"].list());
        let names_lost = word.iter().all(Value::is_null) || dice.one_in(2);
        let packets = self.xs.iter().zip(word).filter(|(_, y)| names_lost || !y.is_null());
        let pairs = packets.map(|(x, y)| if y.is_null() { json!([x, "_"]) } else { json!([x, y]) });
        spec["received"] = json!(dice.shuffled(pairs.collect()));
        spec["packets"] = json!(self.xs.len());
    }
}

pub fn transmission(kind: &str, dice: &mut Dice, gf: Field, size: usize) -> Case {
    let mut room = (gf.size() - size as i128).min(3) as usize;
    let mut take = |dice: &mut Dice, odds| {
        let count = if dice.one_in(odds) { dice.size(0..=room) } else { 0 };
        room -= count;
        count
    };
    let (n, k, packets, lost) = if kind == "errors" {
        let most = (size - 1) / 2;
        let k = if dice.one_in(8) { 0 } else { dice.size(most.min(1)..=most) };
        let (spare, lost) = (take(dice, 4), take(dice, 4));
        (size - 2 * k, k, size + spare + lost, lost)
    } else if kind == "detection" {
        let (k, lost) = (take(dice, 1), take(dice, 4));
        (size, k, size + k + lost, lost)
    } else {
        let k = take(dice, 1);
        (size, k, size + k, dice.size(0..=(k + 2).min(size + k)))
    };
    let mut sender = Sender::draw(dice, gf, n, packets);
    let mut places = dice.shuffled((0..packets).collect());
    let lost = places.split_off(packets - lost);
    let guarded = if kind == "erasures" { 0 } else { k };
    let errors = dice.pick(&[0, guarded, guarded, guarded, guarded / 2, guarded + 1]);
    places.truncate(errors);
    places.sort();
    let mut received = sender.sent.clone();
    places.iter().for_each(|&i| received[i] = gf.add(received[i], dice.nonzero(gf)));

    sender.case.facts["k"] = json!(k);
    sender.case.spec["k"] = json!(k);
    let at = |places: &[usize], list: &[i128]| places.iter().map(|&i| list[i]).collect::<Vec<_>>();
    let (wrong, true_values) = (at(&places, &sender.xs), at(&places, &sender.sent));
    match dice.below(8) {
        0 => {
            sender.state_message(dice);
            sender.case.spec["packets"] = json!(packets);
            sender.case.planted["P"] = json!(sender.poly);
            return sender.case;
        }
        1 | 2 => {
            sender.state_message(dice);
            sender.state(dice, "received", &received, &lost);
            let spec = sender.case.spec.as_object_mut().unwrap();
            spec.remove("received");
            let changes: Vec<_> = wrong.iter().zip(at(&places, &received)).collect();
            spec.insert("corrupt".into(), json!(changes));
            spec.insert("lost".into(), json!(at(&lost, &sender.xs)));
            spec.insert("packets".into(), json!(packets));
        }
        3 => {
            sender.state_message(dice);
            sender.state(dice, "received", &received, &lost);
        }
        _ => {
            sender.state(dice, "received", &received, &lost);
            sender.case.spec["n"] = json!(n);
            if dice.one_in(3) {
                sender.state_as_points(dice);
            }
            if (kind != "errors" || packets - lost.len() == size) && dice.one_in(2) {
                sender.case.spec.as_object_mut().unwrap().remove(dice.pick(&["n", "k"]));
            }
        }
    }

    let planted = &mut sender.case.planted;
    let correctable = if kind == "errors" { k } else { 0 };
    if wrong.len() <= correctable && packets - lost.len() >= n {
        planted["P"] = json!(sender.poly);
        planted["message"] = json!(sender.message);
        planted["sent"] = json!(sender.sent);
    }
    if kind == "errors" && wrong.len() <= k {
        planted["error_locations"] = json!(wrong);
        planted["corrected"] = json!(true_values);
        planted["solution_count"] = json!(gf.solution_count(Some(k - wrong.len())));
    } else if kind == "detection" && wrong.len() <= k {
        planted["corrupted"] = json!(!wrong.is_empty());
    }
    sender.case
}

pub fn counterexample(dice: &mut Dice, gf: Field, n: usize) -> Case {
    let packets = n + dice.size(0..=(gf.size() - n as i128).min(4) as usize);
    let mut sender = Sender::draw(dice, gf, n, packets);
    sender.state_message(dice);
    let mut case = sender.case;
    let (errors, against) = (dice.size(0..=4), dice.pick(&["decoding", "detection"]));
    for keys in [&mut case.spec, &mut case.facts] {
        keys["packets"] = json!(packets);
        keys["errors"] = json!(errors);
        keys["against"] = json!(against);
    }
    case.planted["P"] = json!(sender.poly);
    case
}
