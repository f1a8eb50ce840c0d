//! Judging answers to this kind.

use super::Sharing;
use crate::kinds::Marking;

impl Marking for Sharing {}
