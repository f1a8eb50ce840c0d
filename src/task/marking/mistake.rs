//! The faulty methods that the marker can diagnose.

use serde::{Serialize, Serializer};

use crate::answer::{Remark, remark};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mistake {
    ShiftedPoints,
    LocatorSign,
    PositionNotX,
    CoefficientsAsMessage,
    ValuesAsMessage,
    Uncorrected,
    Reversed,
    MissingInverse,
    SwappedXy,
    ErrorsAsErasures,
    WrongPeriod,
    WrongSign,
    DegreeAsCount,
    ZeroLeading,
    OrderedRoots,
    MissingScalar,
    IgnoredBits,
    IntegerArithmetic,
    ExponentsModSize,
}

impl Mistake {
    /// Its name in reports.
    pub fn word(self) -> &'static str {
        match self {
            Mistake::ShiftedPoints => "shifted-points",
            Mistake::LocatorSign => "locator-sign",
            Mistake::PositionNotX => "position-not-x",
            Mistake::CoefficientsAsMessage => "coefficients-as-message",
            Mistake::ValuesAsMessage => "values-as-message",
            Mistake::Uncorrected => "uncorrected",
            Mistake::Reversed => "reversed",
            Mistake::MissingInverse => "missing-inverse",
            Mistake::SwappedXy => "swapped-xy",
            Mistake::ErrorsAsErasures => "errors-as-erasures",
            Mistake::WrongPeriod => "wrong-period",
            Mistake::WrongSign => "wrong-sign",
            Mistake::DegreeAsCount => "degree-as-count",
            Mistake::ZeroLeading => "zero-leading",
            Mistake::OrderedRoots => "ordered-roots",
            Mistake::MissingScalar => "missing-scalar",
            Mistake::IgnoredBits => "ignored-bits",
            Mistake::IntegerArithmetic => "integer-arithmetic",
            Mistake::ExponentsModSize => "exponents-mod-size",
        }
    }

    pub fn advice(self) -> Remark {
        match self {
            Mistake::ShiftedPoints => remark!("mistakes.shifted-points"),
            Mistake::LocatorSign => remark!("mistakes.locator-sign"),
            Mistake::PositionNotX => remark!("mistakes.position-not-x"),
            Mistake::CoefficientsAsMessage => remark!("mistakes.coefficients-as-message"),
            Mistake::ValuesAsMessage => remark!("mistakes.values-as-message"),
            Mistake::Uncorrected => remark!("mistakes.uncorrected"),
            Mistake::Reversed => remark!("mistakes.reversed"),
            Mistake::MissingInverse => remark!("mistakes.missing-inverse"),
            Mistake::SwappedXy => remark!("mistakes.swapped-xy"),
            Mistake::ErrorsAsErasures => remark!("mistakes.errors-as-erasures"),
            Mistake::WrongPeriod => remark!("mistakes.wrong-period"),
            Mistake::WrongSign => remark!("mistakes.wrong-sign"),
            Mistake::DegreeAsCount => remark!("mistakes.degree-as-count"),
            Mistake::ZeroLeading => remark!("mistakes.zero-leading"),
            Mistake::OrderedRoots => remark!("mistakes.ordered-roots"),
            Mistake::MissingScalar => remark!("mistakes.missing-scalar"),
            Mistake::IgnoredBits => remark!("mistakes.ignored-bits"),
            Mistake::IntegerArithmetic => remark!("mistakes.integer-arithmetic"),
            Mistake::ExponentsModSize => remark!("mistakes.exponents-mod-size"),
        }
    }
}

impl Serialize for Mistake {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.word())
    }
}
