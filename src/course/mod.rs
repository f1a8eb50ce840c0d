//! A course's week: a folder to start from, each student's own variant, and the Gradescope upload.

pub mod autograder;
mod bundle;
mod file_name;
mod init;
mod ledger;
mod portable;
mod schema;
pub mod submission;
pub mod variants;

pub use init::init;
pub use schema::schema;
