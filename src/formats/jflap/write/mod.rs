//! Writing JFLAP 7's files.
