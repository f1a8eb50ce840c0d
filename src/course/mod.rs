//! A course's week: a folder to start from, each student's own variant, the Gradescope upload,
//! the page for deciding answers, and the feedback.

pub mod autograder;
mod bundle;
mod combined;
pub mod feedback;
mod init;
mod ledger;
mod portable;
pub mod review;
mod schema;
mod secret;
pub mod submission;
pub mod variants;

pub use init::init;
pub use schema::schema;
