//! The one place that turns files into text and text into files.

mod decode;
mod read;
mod write;

pub use decode::decode;
pub use read::{MAX_SOURCE_BYTES, read_bytes, read_limited, read_source, source_from};
pub use write::{
    Draft, buffered, discard_drafts, uninterrupted, write_atomically, write_atomically_with,
};
