//! Which of several submissions came last, by a table's timestamps or attempt numbers.

/// Year, month, day, hour, minute and second; or an attempt's number, then zeros.
type Moment = [u32; 6];

/// The places in `times` from first to last. `None` when one cannot be read, or when it matters
/// whether `3/4` is March or April and the order of the rows does not settle it.
pub fn in_order(times: &[&str]) -> Option<Vec<usize>> {
    let order = |day_first: bool| {
        let moments: Vec<Moment> =
            times.iter().map(|time| moment(time, day_first)).collect::<Option<_>>()?;
        let mut places: Vec<usize> = (0..times.len()).collect();
        places.sort_by_key(|&place| moments[place]);
        Some(places)
    };
    match (order(false), order(true)) {
        (Some(a), Some(b)) if a != b => [a, b].into_iter().find(|places| places.is_sorted()),
        (a, b) => a.or(b),
    }
}

fn moment(time: &str, day_first: bool) -> Option<Moment> {
    let time = time.to_ascii_uppercase();
    let fields = time.split(|c: char| !c.is_ascii_digit()).filter(|field| !field.is_empty());
    let mut moment = [0; 6];
    for (slot, field) in moment.iter_mut().zip(fields.clone()) {
        *slot = field.parse().ok()?;
    }
    if fields.count() == 1 {
        return Some(moment);
    }
    if moment[0] < 1000 {
        let [a, b, year, ..] = moment;
        moment[..3].copy_from_slice(&if day_first { [year, b, a] } else { [year, a, b] });
    }
    let words = || time.split(|c: char| !c.is_ascii_alphabetic());
    if let Some(half) = words().find_map(|word| ["AM", "PM"].iter().position(|half| *half == word))
    {
        moment[3] = moment[3] % 12 + 12 * half as u32;
    }
    // A month in letters would have moved every field.
    let has_month_name =
        time.split(':').next()?.contains(|c: char| c.is_ascii_alphabetic() && c != 'T');
    ((1..=12).contains(&moment[1]) && (1..=31).contains(&moment[2]) && !has_month_name)
        .then_some(moment)
}
