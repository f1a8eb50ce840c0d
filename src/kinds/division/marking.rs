//! Judging answers to this kind.

use super::Divide;
use crate::kinds::Marking;

impl Marking for Divide {}
