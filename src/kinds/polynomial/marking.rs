//! Judging answers to this kind.

use super::Polynomial;
use crate::kinds::Marking;

impl Marking for Polynomial {}
