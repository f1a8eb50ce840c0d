//! Judging answers to this kind.

use super::Invert;
use crate::kinds::Marking;

impl Marking for Invert {}
