//! The deadline, and what came after it.

use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::Class;
use super::platform::Progress;
use super::submission::{Origin, Submission};
use super::time::{DateOrder, Moment};
use crate::fault::{Fault, counted};

const USAGE: &str = "write it as in `--due \"2025-11-09 23:59\"`, perhaps followed by a zone such as \
                     `UTC`, `-0800` or `America/Los_Angeles`";

pub struct Due {
    moment: Moment,
    /// Its own, or else the course's.
    zone: Option<TimeZone>,
    /// That of a submission's time that states none.
    local: Option<TimeZone>,
}

/// A submission that does not count.
pub struct Late {
    pub identity: String,
    pub enrolment: Option<usize>,
    pub origin: Origin,
    pub time: String,
}

impl Due {
    pub fn read(
        text: &str,
        order: Option<DateOrder>,
        course_zone: Option<TimeZone>,
    ) -> Result<Due, Fault> {
        let refuse = |why: &str| Fault::new(format!("`--due {text}` {why}")).hint(USAGE);
        let named = text.trim().trim_end_matches(']').rsplit_once([' ', '[']);
        let named =
            named.filter(|(_, name)| name.contains('/') && name.starts_with(char::is_alphabetic));
        let zone = named.map(|(_, name)| TimeZone::get(name));
        let zone = zone.transpose().map_err(|_| refuse("names no time zone that is known here"))?;
        let time = named.map_or(text, |(time, _)| time);
        let mut moment = match DateOrder::BOTH.map(|own| Moment::read(time, order.unwrap_or(own))) {
            [Some(a), Some(b)] if a != b => {
                return Err(refuse("could have its day or its month first"));
            }
            [a, b] => a.or(b).ok_or_else(|| refuse("is not a date and a time"))?,
        };
        // A day lasts to its end, and so does 23:59.
        let is_last_minute = (moment.clock.hour(), moment.clock.minute()) == (23, 59);
        if moment.fields == 0 || moment.fields == 2 && is_last_minute {
            moment.clock = moment.clock.date().at(23, 59, 59, 0);
        }
        let own = zone.or(moment.offset.map(TimeZone::fixed));
        Ok(Due { moment, zone: own.clone().or(course_zone.clone()), local: course_zone.or(own) })
    }

    /// In seconds; negative for what was in time. Without any zone, clocks are compared as written.
    fn lateness(&self, moment: Moment) -> Option<i64> {
        let theirs = moment.offset.map_or(TimeZone::UTC, TimeZone::fixed);
        let seconds = |moment: &Moment, zone: &Option<TimeZone>| {
            moment.instant(zone.as_ref().unwrap_or(&theirs)).map(Timestamp::as_second)
        };
        Some(seconds(&moment, &self.local)? - seconds(&self.moment, &self.zone)?)
    }

    /// Moves the late submissions to their own list. Returns the order in which dates were read,
    /// where that is known or had to be chosen.
    pub fn apply(
        &self,
        class: &mut Class,
        order: Option<DateOrder>,
    ) -> Result<Option<DateOrder>, Fault> {
        let moment = |own: &Submission, order| Moment::read(own.attempt.time.as_deref()?, order);
        let read = |order| -> Vec<Option<i64>> {
            class.submissions.iter().map(|own| self.lateness(moment(own, order)?)).collect()
        };
        let is_late = |lateness: &Option<i64>| lateness.is_some_and(|seconds| seconds > 0);
        let readings = DateOrder::BOTH.map(|own| read(order.unwrap_or(own)));
        let distance = |all: &[Option<i64>]| all.iter().flatten().map(|s| s.abs()).sum::<i64>();
        let nearer = usize::from(distance(&readings[1]) < distance(&readings[0]));
        let (lateness, chosen) = (&readings[nearer], order.unwrap_or(DateOrder::BOTH[nearer]));
        if lateness.iter().all(Option::is_none) {
            return Err(Fault::new(
                "`--due` was given, but no submission has a time that can be read",
            )
            .hint(
                "a table needs a column such as `submitted` or `Timestamp`; sheets have no time",
            ));
        }
        if !readings[0].iter().map(is_late).eq(readings[1].iter().map(is_late)) {
            let first = ["month", "day"][nearer];
            let message = format!(
                "the dates could be read two ways, and were read with the {first} first, which puts them nearer the deadline"
            );
            let hint = "say which with `--dates month-first` or `--dates day-first`";
            class.warnings.push(Fault::new(message).hint(hint).warning());
        }
        let stated = class.submissions.iter().find_map(|own| moment(own, chosen)?.offset);
        if let Some(offset) = stated.filter(|_| self.zone.is_none()) {
            let zone = if offset.is_zero() { "UTC".to_owned() } else { format!("UTC{offset}") };
            let message = format!("`--due` has no time zone, and was read in the table's, {zone}");
            class.warnings.push(Fault::new(message).hint(USAGE).warning());
        }

        let mut untimed = 0;
        for (mut own, lateness) in std::mem::take(&mut class.submissions).into_iter().zip(lateness)
        {
            if is_late(lateness) {
                let Submission { identity, enrolment, origin, attempt, .. } = own;
                let time = attempt.time.unwrap_or_default().into();
                class.late.push(Late { identity, enrolment, origin, time });
                continue;
            }
            if lateness.is_none() && own.attempt.progress != Progress::NotBegun {
                own.flag(
                    "this has no time that can be read, so it was not held to the deadline".into(),
                );
                untimed += 1;
            }
            class.submissions.push(own);
        }
        if untimed > 0 {
            let message = format!("{} without a time counted", counted(untimed, "submission"));
            class.warnings.push(Fault::new(message).hint("each has a note").warning());
        }
        Ok(order.or((readings[0] != readings[1]).then_some(chosen)))
    }
}
