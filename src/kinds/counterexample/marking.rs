//! Judging answers to this kind.

use super::Counterexample;
use crate::kinds::Marking;

impl Marking for Counterexample {}
