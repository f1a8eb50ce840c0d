//! The `access` kind, against brute force over every coalition and every small scheme.

#[path = "../support/mod.rs"]
mod support;

mod draws;
mod marking;
mod numbers;
mod refusals;
mod rules;
mod schemes;
mod write_ups;

const VAULT: &str = "kind = 'access'
groups = { country = 193, chair = 1 }
opens = [{ country = 193 }, { country = 55, chair = 1 }]
";

const TWO_TEAMS: &str = "kind = 'access'
groups = { red = 2, blue = 2 }
opens = [{ red = 2 }, { blue = 2 }]
";
