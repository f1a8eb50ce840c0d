//! Judging answers to this kind.

use super::LinearSystem;
use crate::kinds::Marking;

impl Marking for LinearSystem {}
