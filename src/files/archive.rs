//! Zip files.

use std::io::{self, Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, ZipWriter};

use crate::fault::Fault;

/// Each entry is a path, its bytes and its permissions.
pub fn zipped<'a>(
    entries: impl Iterator<Item = (&'a str, &'a [u8], u32)>,
) -> Result<Vec<u8>, Fault> {
    pack(entries).map_err(|error| Fault::new(format!("cannot make the zip file: {error}")))
}

fn pack<'a>(entries: impl Iterator<Item = (&'a str, &'a [u8], u32)>) -> io::Result<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    // A fixed date, so that the same input gives the same bytes.
    let options = SimpleFileOptions::default().last_modified_time(DateTime::default());
    let options =
        options.compression_method(CompressionMethod::Deflated).compression_level(Some(1));
    for (name, bytes, mode) in entries {
        archive.start_file(name, options.unix_permissions(mode))?;
        archive.write_all(bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}
