//! A machine of any kind as plain lists, for pictures and other tools' files.
