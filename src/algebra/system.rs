//! Systems of linear equations.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::Elem;

/// An augmented matrix: each row holds a coefficient for every unknown, then the right-hand side.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct System {
    pub unknowns: usize,
    pub rows: Vec<Vec<Elem>>,
}

impl System {
    /// The number of equations or of unknowns, whichever is larger.
    pub fn size(&self) -> usize {
        self.unknowns.max(self.rows.len())
    }
}

/// `matrix` and `rhs`, as a `linear-system` spec writes them.
impl Serialize for System {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (matrix, rhs): (Vec<&[Elem]>, Vec<Elem>) =
            self.rows.iter().map(|row| (&row[..self.unknowns], row[self.unknowns])).unzip();
        let mut system = serializer.serialize_struct("System", 2)?;
        system.serialize_field("matrix", &matrix)?;
        system.serialize_field("rhs", &rhs)?;
        system.end()
    }
}
