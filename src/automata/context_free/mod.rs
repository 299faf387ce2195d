//! Context-free languages: grammars, pushdown automata, and one algorithm to a file.
