//! `access`

use super::Kind;
use crate::fault::Fault;

pub const KIND: Kind = Kind { name: "access", keys: &[], part_keys: &[], read: |_| Err(Fault::new("this kind is not built yet").into()) };
