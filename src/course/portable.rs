//! Whether a program can start on Gradescope's image: Linux on x86-64, with some glibc.

use std::fmt;
use std::str::FromStr;

use elf::ElfBytes;
use elf::abi::{DT_NEEDED, EM_X86_64, PT_INTERP, VER_FLG_WEAK};
use elf::endian::AnyEndian;

type Program<'a> = ElfBytes<'a, AnyEndian>;

const LOADER: &[u8] = b"/lib64/ld-linux-x86-64.so.2\0";
/// The parts of glibc, and the unwinder that Rust links to.
const LIBRARIES: [&str; 8] = [
    "libc.so.6",
    "libm.so.6",
    "libdl.so.2",
    "librt.so.1",
    "libutil.so.1",
    "libpthread.so.0",
    "libgcc_s.so.1",
    "ld-linux-x86-64.so.2",
];

/// A version of the C library: major, then minor.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Glibc(u32, u32);

impl Glibc {
    /// That of Ubuntu 22.04.
    pub const OF_DEFAULT_IMAGE: Glibc = Glibc(2, 35);
}

impl FromStr for Glibc {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Glibc, Self::Err> {
        let mut numbers = text.split('.').map(str::parse);
        match (numbers.next(), numbers.next()) {
            (Some(Ok(major)), Some(Ok(minor))) => Ok(Glibc(major, minor)),
            _ => Err("give a version such as 2.39, which `ldd --version` prints"),
        }
    }
}

impl fmt::Display for Glibc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.0, self.1)
    }
}

/// Why it cannot, to follow "it". A static program has nothing to stand in its way.
pub fn obstacle(bytes: &[u8], glibc: Glibc) -> Option<String> {
    match Program::minimal_parse(bytes) {
        Ok(program) if program.ehdr.e_machine != EM_X86_64 => {
            Some("is not built for x86-64".to_owned())
        }
        Ok(program) => {
            missing_need(&program, glibc).unwrap_or_else(|_| Some("is damaged".to_owned()))
        }
        Err(_) => Some("is not a Linux program".to_owned()),
    }
}

fn missing_need(program: &Program, glibc: Glibc) -> Result<Option<String>, elf::ParseError> {
    let Some(segments) = program.segments() else {
        return Ok(Some("is not a whole program".to_owned()));
    };
    let Some(loader) = segments.iter().find(|segment| segment.p_type == PT_INTERP) else {
        return Ok(None);
    };
    let loader = program.segment_data(&loader)?;
    if loader != LOADER {
        return Ok(Some(format!(
            "needs the loader {}",
            String::from_utf8_lossy(loader).trim_end_matches('\0')
        )));
    }
    let (Some((symbols, names)), Some(dynamic), Some(versions)) =
        (program.dynamic_symbol_table()?, program.dynamic()?, program.symbol_version_table()?)
    else {
        return Ok(Some("does not say which libraries it needs".to_owned()));
    };
    for entry in dynamic.iter().filter(|entry| entry.d_tag == DT_NEEDED) {
        let library = names.get(entry.d_val() as usize)?;
        if !LIBRARIES.contains(&library) {
            return Ok(Some(format!("needs the library {library}")));
        }
    }
    let is_absent = |version: &&str| !version.parse().is_ok_and(|needed: Glibc| needed <= glibc);
    for index in 0..symbols.len() {
        let need = versions.get_requirement(index)?.filter(|need| need.flags & VER_FLG_WEAK == 0);
        let version = need.and_then(|need| need.name.strip_prefix("GLIBC_"));
        if let Some(version) = version.filter(is_absent) {
            return Ok(Some(format!("needs glibc {version}, and the image has {glibc}")));
        }
    }
    Ok(None)
}
