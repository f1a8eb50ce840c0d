//! The static solutions book.
