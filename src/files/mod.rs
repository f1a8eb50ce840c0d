//! The one place that turns files into text and text into files.

mod archive;
mod decode;
mod paths;
mod read;
mod write;

use std::fs::File;
use std::io::{self, BufRead, BufReader};

use sha2::{Digest, Sha256};

pub use archive::zipped;
pub use decode::{decode, with_line_feeds};
pub use paths::{bare_name, identity, with_slashes};
pub use read::{
    MAX_SOURCE_BYTES, STDIN, read_bytes, read_source, read_stdin, source_from_stdin, was_piped,
};
pub use write::{
    Draft, Scratch, buffered, cannot_write, discard_drafts, uninterrupted, write_atomically,
    write_atomically_with,
};

/// SHA-256, in hexadecimal.
pub fn digest(bytes: &[u8]) -> String {
    hexadecimal(&Sha256::digest(bytes))
}

pub fn digest_of_file(file: File) -> io::Result<String> {
    let (mut file, mut hasher) = (BufReader::with_capacity(1 << 16, file), Sha256::new());
    while let piece @ [_, ..] = file.fill_buf()? {
        hasher.update(piece);
        let length = piece.len();
        file.consume(length);
    }
    Ok(hexadecimal(&hasher.finalize()))
}

fn hexadecimal(bytes: &[u8]) -> String {
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect()
}
