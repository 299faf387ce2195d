//! Workings and reports as LaTeX, Markdown and HTML.
