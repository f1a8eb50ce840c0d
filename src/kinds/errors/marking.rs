//! Judging answers to this kind.

use super::Errors;
use crate::kinds::Marking;

impl Marking for Errors {}
