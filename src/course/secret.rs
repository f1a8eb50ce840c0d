//! Text that nobody can guess.

use crate::fault::Fault;
use crate::files::digest;

/// 128 bits from the operating system, in hexadecimal.
pub fn fresh() -> Result<String, Fault> {
    let mut bytes = [0; 32];
    getrandom::fill(&mut bytes)
        .map_err(|error| Fault::new(format!("this system gave no random numbers: {error}")))?;
    Ok(digest(&bytes)[..32].to_owned())
}
