//! The constructions on grammars whose working is only their recipe.

use crate::automata::Side;
use crate::automata::context_free::Linearity;
use crate::automata::language::procedure::GrammarConstruction;
use crate::explain::Working;

pub const TRIPLES: &str = "The variable <p A q> derives what the machine writes while it goes from p \
    to q over a word of A. A rule A -> X Y gives <p A q> -> <p X r> <r Y q> for each state \
    r, and <p end> derives what it writes from p on once the word is over. Only triples that stand in the \
                       derivation of some word are built.";

const COUNTS: &str = "Where the order of letters does not matter, the rules are equations between \
    sets of count vectors. Newton's method solves them, in at most one round for each \
    variable, and gives a finite union of linear sets.";

pub fn construction(which: GrammarConstruction, working: &mut Working) {
    let sentences: &[&str] = match which {
        GrammarConstruction::Union => {
            &["Rename the variables apart. A new start derives either old start."]
        }
        GrammarConstruction::Concat => {
            &["Rename the variables apart. A new start derives one old start \
            and then the other."]
        }
        GrammarConstruction::Star => {
            &["A new start derives ε, or the old start and then itself again."]
        }
        GrammarConstruction::Plus => {
            &["A new start derives the old start, alone or followed by itself again."]
        }
        GrammarConstruction::Power => {
            &["Each binary digit of the exponent gets a variable that derives \
            the one before it twice, and then the old start if the digit is 1."]
        }
        GrammarConstruction::Reversal => &["Write every body backwards."],
        GrammarConstruction::Prefixes => &["Drop the useless variables. A twin A_pre derives the \
            prefixes of A: for each place in a body of A, all that precedes the place and \
            then a prefix of what stands there. A new start adds ε."],
        GrammarConstruction::Suffixes => &["Drop the useless variables. A twin A_suf derives the \
            suffixes of A: for each place in a body of A, a suffix of what stands there and \
            then all that follows the place. A new start adds ε."],
        GrammarConstruction::Infixes => {
            &["An infix is a suffix of a prefix. A twin A_pre derives the \
            prefixes of A, by cutting its bodies short, and a twin A_suf likewise the \
            suffixes."]
        }
        GrammarConstruction::Cycle => {
            &["A twin A_around derives what follows an A in a word, and then \
            what precedes it. A rule A -> α B β gives B_around -> β A_around α, and the \
            twin of the old start derives ε. For each rule A -> α a β, the new start \
            derives a β A_around α."]
        }
        GrammarConstruction::Substitution => {
            &["In every body, put for each terminal the start of a \
            grammar for its image, or the image itself if that is one word."]
        }
        GrammarConstruction::Preimage => &[
            "A finite machine reads a word of the image of a symbol and writes the symbol, over and over. It is in q0 \
             between two images, and in its other states within one.",
            TRIPLES,
        ],
        GrammarConstruction::Intersection => {
            &["The variable <p A q> derives the words of A that lead \
            the automaton from p to q. A rule A -> X Y gives <p A q> -> <p X r> <r Y q> for \
            each state r, and the start derives the triples from a start state to an accepting one. Only \
                 triples that stand in the derivation of some word are built. One that just derives a terminal or ε \
                 may be written as that."]
        }
        GrammarConstruction::Quotient(Side::Left) => &[
            "A finite machine follows the automaton and writes nothing. From an accepting state it may go to a state \
             copy, where it copies the rest.",
            TRIPLES,
        ],
        GrammarConstruction::Quotient(Side::Right) => &[
            "A finite machine reads the word from its right end. It follows the automaton backwards and writes \
             nothing. From a start state it may go to a state copy, where it copies the rest.",
            TRIPLES,
            "Here the bodies are read from right to left.",
        ],
        GrammarConstruction::Shuffle => &[
            "A finite machine copies its input, and at any point may write a symbol that moves \
             the automaton of the regular language on.",
            TRIPLES,
        ],
        GrammarConstruction::PerfectShuffle => &[
            "A finite machine takes turns: it copies a symbol of its input, and it writes one that \
             moves the automaton of the regular language on. Its states are numbered: first those of \
             the automaton, and then a twin of each for the middle of a turn.",
            TRIPLES,
        ],
        GrammarConstruction::Mirror => {
            &["Each state is a variable. A move from P to Q on a gives P -> a \
            Q a, and an accepting state derives ε."]
        }
        GrammarConstruction::LetterCounts => {
            &["Take an automaton with the same letter counts; each \
            state is a variable. A move from P to Q gives P -> a Q on the first letter and \
            P -> Q b on the second, and an accepting state derives ε."]
        }
        GrammarConstruction::Subsequences => &["Variables that derive each other have the same \
            subsequences: any letters that can stand to the left of the recursion, then a \
            subsequence of a body that leaves it, then any letters that can stand to its \
            right. No recursion is left, so the language is regular."],
        GrammarConstruction::SameLength => &[
            "Count all letters as one.",
            COUNTS,
            "Each is an arithmetic pattern of lengths, so the language is regular.",
        ],
        GrammarConstruction::Unchanged => &["It is a grammar already:"],
        GrammarConstruction::Parikh => &[COUNTS],
        GrammarConstruction::GrammarOfNfa(Linearity::Right) => {
            &["Each useful state is a variable, which derives the words that lead from it to \
                acceptance. A move from P to Q on a gives P -> a Q, and an accepting state \
                derives ε."]
        }
        GrammarConstruction::GrammarOfNfa(Linearity::Left) => {
            &["Each useful state is a variable, which derives the words that lead to it. A move \
                from P to Q on a gives Q -> P a, a start state derives ε, and the grammar \
                starts from the accepting states."]
        }
        GrammarConstruction::PdaOfNfa => {
            &["Keep the states and the moves, and never touch the stack."]
        }
    };
    sentences.iter().for_each(|&sentence| working.say(sentence));
}
