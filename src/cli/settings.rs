//! The options that `showwork.toml` stands in for. One that is typed comes first.

use std::path::Path;

use clap::ValueEnum;

use crate::check::class::Roster;
use crate::fault::{At, Fault, Faults, suggestion};
use crate::render::Templates;
use crate::spec::Settings;

/// A setting, read as its option would be.
pub fn word<T: ValueEnum>(
    typed: Option<T>,
    setting: &Option<At<String>>,
) -> Result<Option<T>, Fault> {
    let read = |text: &At<String>| {
        T::from_str(text.trim(), true).map_err(|_| {
            let values: Vec<_> =
                T::value_variants().iter().filter_map(T::to_possible_value).collect();
            let names: Vec<&str> = values.iter().map(|value| value.get_name()).collect();
            text.fault(format!("`{}` is not a choice here", text.value))
                .hint(suggestion(text, &names))
        })
    };
    Ok(typed.or(setting.as_ref().map(read).transpose()?))
}

pub fn templates(typed: Option<&Path>, settings: &Settings) -> Result<Templates, Faults> {
    Templates::new(typed.or(settings.templates.as_deref()))
}

pub fn follow_through(typed: Option<f64>, settings: &Settings) -> Result<f64, Fault> {
    match &settings.follow_through {
        Some(share) if !(0.0..=1.0).contains(&share.value) => Err(share
            .fault("a share runs from 0 to 1")
            .hint("write it as in `follow_through = 0.5`")),
        share => Ok(typed.or(share.as_deref().copied()).unwrap_or(1.0)),
    }
}

/// `identity` is the column that was typed. If it `may_be_elsewhere`, the roster need not have it.
pub fn roster(
    typed: Option<&Path>,
    identity: Option<&str>,
    may_be_elsewhere: bool,
    settings: &Settings,
) -> Result<Option<Roster>, Faults> {
    let column = identity.or(settings.identity.as_deref());
    let is_optional = may_be_elsewhere && identity.is_some();
    let path = typed.or(settings.roster.as_deref());
    path.map(|path| Roster::read(path, column, is_optional)).transpose()
}
