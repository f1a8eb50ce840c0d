//! Judging answers to this kind.

use super::Fit;
use crate::kinds::Marking;

impl Marking for Fit {}
