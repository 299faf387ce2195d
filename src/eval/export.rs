//! Values as files, by the extension.
