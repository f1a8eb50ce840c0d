//! Times, as platforms and spreadsheets write them.

use clap::ValueEnum;
use jiff::civil::{DateTime, date};
use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Timestamp};

const MONTHS: [&str; 12] =
    ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"];
/// Hours east of Greenwich. Names that mean several zones, such as CST and IST, are left out.
#[rustfmt::skip]
const ZONES: &[(&str, i32)] = &[
    ("Z", 0), ("UTC", 0), ("GMT", 0), ("PST", -8), ("PDT", -7), ("MST", -7), ("MDT", -6),
    ("CDT", -5), ("EST", -5), ("EDT", -4), ("CET", 1), ("CEST", 2), ("EET", 2), ("EEST", 3),
    ("JST", 9), ("AEST", 10), ("AEDT", 11), ("NZST", 12), ("NZDT", 13),
];

/// What `3/4` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum DateOrder {
    /// 3/4 is March 4
    MonthFirst,
    /// 3/4 is 3 April
    DayFirst,
}

impl DateOrder {
    pub const BOTH: [DateOrder; 2] = [DateOrder::MonthFirst, DateOrder::DayFirst];

    /// The order in which more of these can be read, as `25/11` can in only one.
    pub fn shown_by<'a>(times: impl Iterator<Item = &'a str> + Clone) -> Option<DateOrder> {
        let [month, day] = DateOrder::BOTH
            .map(|order| times.clone().filter(|time| Moment::read(time, order).is_some()).count());
        (month != day).then_some(DateOrder::BOTH[usize::from(day > month)])
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Moment {
    pub clock: DateTime,
    pub offset: Option<Offset>,
    /// How many of the hour, minute and second were written.
    pub fields: usize,
}

impl Moment {
    pub fn read(text: &str, order: DateOrder) -> Option<Moment> {
        if let Ok(number) = text.trim().parse::<f64>() {
            return Moment::of_number(number);
        }
        let text = text.to_ascii_uppercase().replace("A.M.", "AM").replace("P.M.", "PM");
        let (before, time, after) = split_at_time(&text);
        let fields = time.split(':').filter(|field| !field.is_empty());
        let fields = fields.map(|field| field.split('.').next()?.parse().ok());
        let fields: Vec<i8> = fields.collect::<Option<_>>()?;
        let [mut hour, minute, second] = [0, 1, 2].map(|at| fields.get(at).copied().unwrap_or(0));
        let mut after = after.trim_start();
        if let Some(half) = ["AM", "PM"].iter().position(|half| after.starts_with(half)) {
            (hour, after) = (hour % 12 + 12 * half as i8, after[2..].trim_start());
        }
        let (offset, after) = split_at_zone(after);
        let (year, month, day) = day_of(&format!("{before} {after}"), order)?;
        let clock = DateTime::new(year, month, day, hour, minute, second, 0).ok()?;
        Some(Moment { clock, offset, fields: fields.len() })
    }

    /// A spreadsheet's count of days, or Unix's of seconds.
    fn of_number(number: f64) -> Option<Moment> {
        let (start, seconds, offset) = match number {
            3e4..1e5 => (date(1899, 12, 30), number * 86_400.0, None),
            1e9..1e10 => (date(1970, 1, 1), number, Some(Offset::UTC)),
            _ => return None,
        };
        let since = SignedDuration::from_secs(seconds.round() as i64);
        Some(Moment { clock: start.at(0, 0, 0, 0).checked_add(since).ok()?, offset, fields: 3 })
    }

    /// `zone` is for a time that does not state its own.
    pub fn instant(&self, zone: &TimeZone) -> Option<Timestamp> {
        match self.offset {
            Some(offset) => offset.to_timestamp(self.clock).ok(),
            None => zone.to_timestamp(self.clock).ok(),
        }
    }
}

/// What stands before the time of day, that time, and what follows it.
fn split_at_time(text: &str) -> (&str, &str, &str) {
    let is_digit = |c: char| c.is_ascii_digit();
    // `5 PM` has no colon.
    let hour_end = text.find(':').or_else(|| {
        let half = text.find("AM").or_else(|| text.find("PM"))?;
        Some(text[..half].trim_end().len())
    });
    let Some(hour_end) = hour_end else {
        return match text.trim_end().rsplit_once(' ') {
            Some((day, zone)) if matches!(split_at_zone(zone), (Some(_), "")) => (day, "", zone),
            _ => (text, "", ""),
        };
    };
    let start = text[..hour_end].trim_end_matches(is_digit).len();
    let rest = text[start..].trim_start_matches(|c| is_digit(c) || c == ':' || c == '.');
    (&text[..start], &text[start..text.len() - rest.len()], rest)
}

/// Reads `UTC`, `-0800`, `+05:30`, `GMT-8` or `PST` off the start.
fn split_at_zone(text: &str) -> (Option<Offset>, &str) {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let named = ZONES.iter().find(|(name, _)| *name == &text[..text.len() - rest.len()]);
    let Some(number) = rest.strip_prefix(['+', '-']) else {
        let offset = named.and_then(|(_, hours)| Offset::from_seconds(hours * 3600).ok());
        return (offset, if named.is_some() { rest } else { text });
    };
    let after = number.trim_start_matches(|c: char| c.is_ascii_digit() || c == ':');
    let digits = number[..number.len() - after.len()].replace(':', "");
    let seconds = digits.parse::<u16>().ok().map(i32::from).map(|n| match digits.len() {
        ..=2 => n * 3600,
        _ => n / 100 * 3600 + n % 100 * 60,
    });
    let sign = if rest.starts_with('-') { -1 } else { 1 };
    (seconds.and_then(|seconds| Offset::from_seconds(sign * seconds).ok()), after)
}

fn day_of(text: &str, order: DateOrder) -> Option<(i16, i8, i8)> {
    let numbers = text.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let numbers: Vec<i16> = numbers.map(|digits| digits.parse().ok()).collect::<Option<_>>()?;
    let mut words = text.split(|c: char| !c.is_ascii_alphabetic());
    let month = words.find_map(|word| MONTHS.iter().zip(1..).find(|(m, _)| word.starts_with(**m)));
    let (year, month, day) = match (month, &numbers[..]) {
        (Some((_, month)), &[year @ 1000..=9999, day] | &[day, year]) => (year, month, day),
        (None, &[year @ 1000..=9999, month, day]) => (year, month, day),
        (None, &[day, month, year]) if order == DateOrder::DayFirst || text.contains('.') => {
            (year, month, day)
        }
        (None, &[month, day, year]) => (year, month, day),
        _ => return None,
    };
    Some((
        if year < 100 { year + 2000 } else { year },
        month.try_into().ok()?,
        day.try_into().ok()?,
    ))
}

/// The latest of the times that one row has. An empty cell or a dash is none.
pub fn latest<'a>(times: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let instant = |time: &str| {
        let moment = DateOrder::BOTH.into_iter().find_map(|order| Moment::read(time, order))?;
        moment.instant(&TimeZone::UTC)
    };
    let times = times.into_iter().filter(|time| !["", "-"].contains(time));
    times.reduce(|one, other| if instant(other) > instant(one) { other } else { one })
}

/// The places in `times` from first to last. `None` when one cannot be read, or when it matters
/// whether `3/4` is March or April, and neither `order` nor the order of the rows settles it.
pub fn in_order(times: &[&str], order: Option<DateOrder>) -> Option<Vec<usize>> {
    let sorted = |order| {
        let instant = |time: &&str| Moment::read(time, order)?.instant(&TimeZone::UTC);
        let instants: Vec<Timestamp> = times.iter().map(instant).collect::<Option<_>>()?;
        let mut places: Vec<usize> = (0..times.len()).collect();
        places.sort_by_key(|&place| instants[place]);
        Some(places)
    };
    match (order, DateOrder::BOTH.map(sorted)) {
        (Some(order), _) => sorted(order),
        (None, [Some(a), Some(b)]) if a != b => [a, b].into_iter().find(|own| own.is_sorted()),
        (None, [a, b]) => a.or(b),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_platform_writes_the_same_instant() {
        let wanted: Timestamp = "2025-11-09T17:00:00Z".parse().unwrap();
        for text in [
            "2025-11-09 17:00:00 UTC",
            "2025-11-09T17:00:00.250Z",
            "2025-11-09 09:00:00 -0800",
            "2025-11-09T22:30:00+05:30",
            "2025/11/09 9:00:00 AM PST",
            "2025/11/09 6:00:00 PM GMT+1",
            "9 November 2025  5:00 PM",
            "Sunday, 9 November 2025, 5:00\u{202f}p.m.",
            "Nov 9th, 2025 at 5pm",
            "17:00, 9-Nov-25",
            "11/9/25 17:00",
            "09.11.2025 17:00",
            "45970.708333333",
            "1762707600",
        ] {
            let moment = Moment::read(text, DateOrder::MonthFirst).expect(text);
            assert_eq!(moment.instant(&TimeZone::UTC), Some(wanted), "{text}");
        }
        for text in ["", "-", "2", "10 mins", "2025-02-30 09:00", "9:00", "2025-11-09 25:00", "é:é"]
        {
            assert_eq!(Moment::read(text, DateOrder::MonthFirst), None, "{text}");
        }
    }
}
