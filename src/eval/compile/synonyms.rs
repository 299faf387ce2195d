//! Hints for the names that books and other tools use, and aut does not.

use crate::diagnostics::listed;

/// Names, with spaces between, and the builtins that do their work.
const BUILTINS: &[(&str, &str)] = &[
    ("determinize determinise subset_construction powerset nfa_to_dfa", "to_dfa"),
    ("minimise minimal min_dfa minimal_dfa", "minimize"),
    ("to_cfg cfg_of pda_to_cfg to_regular_grammar", "to_grammar"),
    ("to_re to_regexp to_regular_expression state_elimination dfa_to_regex", "to_regex"),
    ("thompson glushkov to_enfa regex_to_nfa", "to_nfa"),
    ("to_npda cfg_to_pda", "to_pda"),
    ("cnf chomsky to_chomsky chomsky_normal_form", "to_cnf"),
    ("gnf greibach to_greibach", "to_gnf"),
    ("equivalence_classes classes nerode myhill_nerode nerode_classes", "residuals"),
    ("fooling_set fooling distinguish distinguishable distinguishing_suffix", "separate residuals"),
    ("pumping_lemma pumping pumps is_pumpable", "pump pumping_length defeats_pumping"),
    ("homomorphism hom morphism image", "substitute"),
    ("inverse_homomorphism inverse_image inverse_hom", "preimage"),
    ("levenshtein edit_distance fuzzy approximate", "within_distance"),
    ("quotient", "left_quotient right_quotient"),
    ("kleene kleene_star closure", "star"),
    ("eclose e_closure lambda_closure", "epsilon_closure"),
    ("remove_lambda eliminate_epsilon remove_eps", "remove_epsilon"),
    ("derivation leftmost_derivation leftmost rightmost", "derive"),
    ("parse_tree derivation_tree", "parse"),
    ("substring is_substring has_substring", "contains"),
    ("substrings factors", "infixes"),
    ("reversal reversed rev", "reverse"),
    ("draw plot diagram view", "show"),
    ("simulate execute", "run trace"),
    ("length", "len"),
    ("null nil", "none"),
];

const ADVICE: &[(&str, &str)] = &[
    ("_", "`_` is the last value shown, and there is none yet"),
    ("Σ Sigma", "declare the alphabet first, as in `alphabet Σ = {a, b}`"),
    ("δ Q", crate::syntax::AS_A_DECLARATION),
    ("union", "the union of two languages is `A | B`"),
    ("intersect intersection", "the intersection of two languages is `A & B`"),
    ("complement", "the complement of a language is `~L`"),
    ("difference", "the difference of two languages is `A - B`"),
    ("concatenate", "words, lists and languages are joined with `++`"),
    (
        "equivalent equiv equals is_equivalent",
        "languages are compared with `A == B`, or `compare(A, B)`",
    ),
    ("subset is_subset", "to test for a subset, write `A <= B`"),
    ("accepts member", "to test a word, write `w in M`"),
    (
        "is_ambiguous ambiguous is_unambiguous",
        "ambiguity is undecidable; `ambiguous_word(G)` looks for a word with two trees",
    ),
    ("range", "a range is written `1..n`"),
    ("epsilon lambda", "the empty word is `ε`, `eps` or `\"\"`"),
    ("help quit exit", "the commands of the REPL start with a colon: `:help`, `:quit`"),
];

pub fn known_elsewhere(name: &str) -> Option<String> {
    let find = |table: &[(&str, &'static str)]| {
        table
            .iter()
            .find(|(names, _)| names.split(' ').any(|own| own == name))
            .map(|&(_, text)| text)
    };
    let question = |ours: &str| {
        format!("did you mean {}?", listed(ours.split(' ').map(|own| format!("`{own}`")), "or"))
    };
    find(ADVICE).map(String::from).or_else(|| find(BUILTINS).map(question))
}

/// The hint for `AB`, where `A` and `B` are defined, and for `Ā`.
pub fn as_concatenation(name: &str, is_defined: impl Fn(&str) -> bool) -> Option<String> {
    use unicode_normalization::UnicodeNormalization;
    let letters: Vec<String> = name.nfd().map(String::from).collect();
    match &letters[..] {
        [language, bar] if ["\u{304}", "\u{305}"].contains(&&**bar) => {
            Some(format!("the complement of a language is `~{language}`"))
        }
        [_, _, ..]
            if name.chars().all(char::is_uppercase)
                && letters.iter().all(|own| is_defined(own)) =>
        {
            Some(format!("for a concatenation, write `{}`", letters.join(" ++ ")))
        }
        _ => None,
    }
}
