//! Judging answers to this kind.

use super::Erasures;
use crate::kinds::Marking;

impl Marking for Erasures {}
