//! Grades already given. Many in a class type just the same answers.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::class::Typed;
use super::grade::Graded;

/// These two keep it to some tens of megabytes.
const MAX_ENTRIES: usize = 100_000;
const MAX_BYTES: usize = 200;

#[derive(Default)]
pub(super) struct Remembered(Mutex<HashMap<Vec<u8>, Graded>>);

impl Remembered {
    pub fn get_or<'a>(
        &self,
        exercise: usize,
        answers: impl Iterator<Item = Option<&'a Typed>>,
        grade: impl FnOnce() -> Graded,
    ) -> Graded {
        let mut key = Vec::from(exercise.to_le_bytes());
        for answer in answers {
            match answer {
                Some(own) if own.doubt.is_some() || key.len() + own.text.len() > MAX_BYTES => {
                    return grade();
                }
                // No text holds these two bytes.
                Some(own) => key.extend(own.text.bytes().chain([0xff])),
                None => key.push(0xfe),
            }
        }
        if let Some(known) = self.all().get(&key) {
            return known.clone();
        }
        let graded = grade();
        let (copy, mut all) = (graded.clone(), self.all());
        if all.len() < MAX_ENTRIES {
            all.insert(key, copy);
        }
        graded
    }

    fn all(&self) -> MutexGuard<'_, HashMap<Vec<u8>, Graded>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
