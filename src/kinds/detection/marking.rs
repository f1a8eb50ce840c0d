//! Judging answers to this kind.

use super::Detection;
use crate::kinds::Marking;

impl Marking for Detection {}
