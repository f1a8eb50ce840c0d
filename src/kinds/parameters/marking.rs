//! Judging answers to this kind.

use super::Parameters;
use crate::kinds::Marking;

impl Marking for Parameters {}
