//! Emptiness, finiteness, inclusion, ambiguity and pumping.

use num_bigint::BigUint;

use super::{Fixpoint, fixpoint, rules_table, variable};
use crate::automata::context_free::{Ambiguity, Descent, Grammar, Order, Pump, Tree};

use crate::automata::regular::Dfa;
use crate::automata::{Answer, Budget, Limit, Word};
use crate::explain::phrases::{counted, pumped_word};
use crate::explain::{Step, Table, Text, Working};

/// A table whose every row costs a search through a grammar has at most this many.
const MOST_TABULATED: usize = 40;

/// Returns whether the language is empty.
pub fn emptiness(grammar: &Grammar, working: &mut Working, budget: &Budget) -> Result<bool, Limit> {
    fixpoint(grammar, Fixpoint::Generating, working, budget)?;
    let start = Text::from("The start ").then(variable(grammar, grammar.start()));
    working.say(match grammar.first_word(budget)? {
        None => start.then(" is not generating, so the language is empty."),
        Some(word) => {
            start.then(" is generating. The first word of the language is ").then(word).then(".")
        }
    });
    Ok(grammar.is_empty())
}

/// Returns whether the language is finite.
pub fn finiteness(
    grammar: &Grammar,
    working: &mut Working,
    budget: &Budget,
) -> Result<bool, Limit> {
    let clean = grammar.remove_useless();
    if clean.rules().is_empty() {
        working.say("The start derives no word, so the language is empty, and finite.");
        return Ok(true);
    }
    working.say(
        "The language is infinite exactly if some useful variable derives a form that holds \
         itself and a terminal. The useful rules are:",
    );
    working.table(rules_table(&clean, &clean.heads(), budget)?);
    let Some((rule, inner)) = clean.growing_recursion() else {
        working.say("No variable does, so the language is finite.");
        return Ok(true);
    };
    let mut reason =
        Text::from(format!("In {}, ", clean.rule_text(rule))).then(variable(&clean, inner));
    reason = match inner == rule.head {
        true => reason.then(" comes back"),
        false => reason.then(" leads back to ").then(variable(&clean, rule.head)),
    };
    working
        .say(reason.then(
            ", and the rest of the body can derive a terminal. So the language is infinite.",
        ));
    if let Some(pieces) = clean.endless_family(budget)? {
        working.say(Text::from("It has ").then(pumped_word(&pieces)).then(" for every i."));
    }
    Ok(false)
}

/// A word of each variable but the start, unless there are many.
pub fn first_words(grammar: &Grammar, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    let mut table = Table::new(["variable", "its first word"]);
    for head in
        grammar.heads().into_iter().skip(1).filter(|_| grammar.variable_count() <= MOST_TABULATED)
    {
        let word = grammar.with_start(head).first_word(budget)?;
        table.push(
            [variable(grammar, head)].into_iter().chain(word.map(Text::from)).collect(),
            budget,
        )?;
    }
    working.table_unless_empty(table);
    Ok(())
}

/// Returns the first word of the language that `dfa` rejects.
pub fn inclusion(
    grammar: &Grammar,
    dfa: &Dfa,
    working: &mut Working,
    budget: &Budget,
) -> Result<Option<Word>, Limit> {
    working.say(
        "The grammar's language lies in the regular one exactly if each of its words leads the DFA to an accepting \
         state. A variable A can lead from p to q if the parts of one of its bodies lead there in turn. Such triples \
         are collected until no new one is found.",
    );
    let dfa = dfa.widened(&dfa.alphabet().union(grammar.alphabet())).completed();
    if dfa.state_count() <= MOST_TABULATED {
        let (nfa, mut table) = (
            dfa.to_nfa(budget)?,
            Table::new(["the start variable leads to", "first by", "accepts"]),
        );
        for state in dfa.states() {
            if let Some(word) = grammar
                .intersection(&nfa.with_ends([dfa.start()], [state]), budget)?
                .first_word(budget)?
            {
                let accepts = if dfa.is_accepting(state) { "yes" } else { "no" };
                table.push(
                    vec![Text::state(dfa.names().get(state)), word.into(), accepts.into()],
                    budget,
                )?;
            }
        }
        working.table_unless_empty(table);
    }
    let first = grammar.first_word_outside(&dfa, budget)?;
    working.say(match &first {
        None => "No word leads to a state that rejects, so the inclusion holds.".into(),
        Some(word) => {
            Text::from(word.clone()).then(" leads to a state that rejects, so the inclusion fails.")
        }
    });
    Ok(first)
}

fn tree_with_derivation(tree: &Tree, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    working.say(Text::join(
        tree.derivation(Order::Leftmost, budget)?.into_iter().map(Text::from),
        " ⇒ ",
    ));
    working.steps.push(Step::from(tree));
    Ok(())
}

/// The first ambiguous word with both trees, or what the search shows.
pub fn ambiguity(
    grammar: &Grammar,
    upto: usize,
    working: &mut Working,
    budget: &Budget,
) -> Result<Answer<Ambiguity>, Limit> {
    let answer = grammar.is_unambiguous(upto, budget)?;
    match &answer {
        Answer::Proved if grammar.cheap_lr_table().is_some() => {
            working.say("The LALR(1) table has no conflict, so no word has two trees.");
        }
        Answer::Proved => {
            working.say("The language is finite, and each of its words has one tree.")
        }
        Answer::Undecided { upto } => working.say(format!(
            "Every word of at most {} has one tree. That says nothing of longer ones.",
            counted(*upto, "symbol")
        )),
        Answer::Refuted(Ambiguity { word, trees }) => {
            let lead = Text::from("The first word with two trees is ").then(word.clone());
            working.say(lead.then(". Each has a leftmost derivation of its own."));
            trees.iter().try_for_each(|tree| tree_with_derivation(tree, working, budget))?;
        }
    }
    Ok(answer)
}

pub fn pumping_length(
    grammar: &Grammar,
    working: &mut Working,
    budget: &Budget,
) -> Result<BigUint, Limit> {
    let (count, length) =
        (grammar.binary(budget)?.variable_count(), grammar.pumping_length(budget)?);
    working.say(format!(
        "The Chomsky form has {}. Its trees are binary, so that of a word of 2^{count} = {length} \
         symbols or more has a path on which a variable repeats.",
        counted(count, "variable")
    ));
    Ok(length)
}

/// The tree, the variable that repeats in it, and the first few pumped words.
pub fn pumping(
    grammar: &Grammar,
    word: &Word,
    working: &mut Working,
    budget: &Budget,
) -> Result<Option<Pump>, Limit> {
    pumping_length(grammar, working, budget)?;
    let Some(pump) = grammar.pump(word, budget)? else {
        working.say(Text::from(word.clone()).then(
            match grammar.recognizer().accepts(word.symbols(), budget)? {
                true => " is shorter, and no variable repeats on a path of its smallest tree.",
                false => " is not in the language, so there is nothing to pump.",
            },
        ));
        return Ok(None);
    };
    let whose = if pump.in_chomsky_form { " in the Chomsky form:" } else { ":" };
    working.say(Text::from("Take a smallest tree of ").then(word.clone()).then(whose));
    working.steps.push(Step::from(&pump.tree));
    working.say(Text::state(pump.variable.clone()).then(
        " repeats on a path. The lower one derives x and the upper one v x y, so the part of the \
         tree between them can be left out or repeated.",
    ));
    pumped_words(&pump, working, budget)?;
    Ok(Some(pump))
}

/// The path of Ogden's lemma, and the split that it gives.
pub fn marked_pumping(
    pump: &Pump,
    path: &[Descent],
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    working.say("Take a tree of the word in the Chomsky form:");
    working.steps.push(Step::from(&pump.tree));
    working.say(
        "Walk down from the root, always to the child with more marked leaves. A node is a branch point if both its \
         children have some.",
    );
    let mut table = Table::new(["variable", "derives", "marks", "branch point"]);
    for Descent { variable, piece, marks, branches } in path {
        let branches = if *branches { "yes" } else { "no" };
        table.push(
            vec![
                Text::state(variable.clone()),
                piece.clone().into(),
                marks.to_string().into(),
                branches.into(),
            ],
            budget,
        )?;
    }
    working.table(table);
    working.say(Text::from("Among the branch points and the last node, ").then(Text::state(pump.variable.clone())).then(
        " is the first to repeat from below. The lower one derives x and the upper one v x y. The upper one branches, \
         so v or y has a mark.",
    ));
    pumped_words(pump, working, budget)
}

fn pumped_words(pump: &Pump, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    let mut pieces = Table::new(["u", "v", "x", "y", "z"]);
    pieces.push(pump.pieces.iter().cloned().map(Text::from).collect(), budget)?;
    working.table(pieces);
    let (mut pumped, [u, v, x, y, z]) = (
        Table::new([
            "i".into(),
            Text::from("u v").raised("i".into()).then(" x y").raised("i".into()).then(" z"),
        ]),
        &pump.pieces,
    );
    for times in 0..4 {
        let parts = [&v.repeat(times, budget)?, x, &y.repeat(times, budget)?, z];
        let whole =
            parts.into_iter().try_fold(u.clone(), |word, part| word.concat(part, budget))?;
        pumped.push(vec![times.to_string().into(), whole.into()], budget)?;
    }
    working.table(pumped);
    Ok(())
}
