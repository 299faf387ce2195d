//! The search for a derivation, as it is done on a board.

use crate::automata::context_free::Part;
use crate::automata::turing::{ContextSensitive, Unrestricted};
use crate::automata::{Budget, Error, Limit, Meter, Word};
use crate::explain::{Table, Text, Working};

/// The rounds are shown if the search by length alone takes no more than this.
const STEPS_SHOWN: u64 = 200_000;
const ROUNDS_SHOWN: usize = 60;
const FORMS_SHOWN: usize = 4;

pub fn derivation(
    grammar: &Unrestricted,
    word: &Word,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let derivation = grammar.derivation(word.symbols(), &mut Meter::default(), budget)?;
    match grammar.contracting_rule() {
        None => {
            working.say(
                "No rule shortens a form, so only the finitely many forms that are no longer than \
                 the word can lead to it. Each round applies one more rule.",
            );
            match rounds(grammar, word, &budget.clone().with_max_steps(STEPS_SHOWN)) {
                Err(Limit::Steps(_)) => working.say("They are too many to show."),
                rounds => working.table(rounds?),
            }
        }
        Some(rule) => working.say(format!(
            "The rule {} shortens a form, so the search need not end. It goes breadth first, and \
             leaves out forms with too many of the symbols whose count no rule lowers.",
            grammar.rule_text(rule)
        )),
    }
    let Some(derivation) = derivation else {
        working.say(
            Text::from("No new form is left, and ")
                .then(word.clone())
                .then(" was not among them. It has no derivation."),
        );
        return Ok(());
    };
    working.say("A shortest derivation:");
    Ok(steps(grammar, &derivation, working, budget)?)
}

type Steps = [(Vec<Part>, Option<usize>)];

/// Each form, with the rule that gave it from the one before.
fn steps(
    grammar: &Unrestricted,
    derivation: &Steps,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let mut table = Table::new(["step", "form", "rule"]);
    for (step, (form, rule)) in derivation.iter().enumerate() {
        let rule = rule
            .filter(|_| step > 0)
            .map(|number| grammar.rule_text(&grammar.rules()[number]).into());
        table.push(
            [step.to_string().into(), grammar.word(form).into()].into_iter().chain(rule).collect(),
            budget,
        )?;
    }
    working.table(table);
    Ok(())
}

/// What a search for a sentential form has found.
pub fn derivation_of_form(
    grammar: &Unrestricted,
    found: Option<&Steps>,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    working.say(
        "The search applies every rule at every place, breadth first. It skips a form that has more of some symbols \
         than the goal, if no rule lowers their count.",
    );
    let Some(derivation) = found else {
        working.say("No new form is left, and the goal was not among them.");
        return Ok(());
    };
    working.say("A shortest way:");
    steps(grammar, derivation, working, budget)
}

/// The same for a rewriting system, whose grammar first writes the word to begin with.
pub fn rewriting(
    grammar: &Unrestricted,
    found: Option<&Steps>,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    derivation_of_form(grammar, found.map(|steps| &steps[1..]), working, budget)
}

pub fn context_sensitive(
    result: &ContextSensitive,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    let ContextSensitive { grammar, wrappers, cuts } = result;
    working.say(
        "Every rule must be αAβ -> αγβ: it rewrites one variable to a γ that is not empty, \
                 and keeps the rest.",
    );
    if !wrappers.is_empty() {
        let wrapper = |(&symbol, &own): (_, _)| {
            Text::from(grammar.symbol(own)).then(" for ").then(Word::new(vec![symbol]))
        };
        let lead = Text::from("Only variables can be rewritten, so write ")
            .then(Text::join(wrappers.iter().map(wrapper), ", "));
        working.say(lead.then(" throughout, with a rule that derives the terminal."));
    }
    working.say(match cuts.is_empty() {
        true => "All rules now have that form.",
        false => {
            "Any other rule turns the symbols on its left into markers of its own, one at a time. Then it turns the \
             markers into the symbols on its right."
        }
    });
    let mut table = Table::new(["rule", "becomes"]);
    for (rule, chain) in cuts {
        for (place, link) in chain.iter().enumerate() {
            let old = if place == 0 { grammar.rule_text(rule) } else { String::new() };
            table.push(vec![old.into(), grammar.rule_text(link).into()], budget)?;
        }
    }
    working.table_unless_empty(table);
    Ok(())
}

fn rounds(grammar: &Unrestricted, word: &Word, budget: &Budget) -> Result<Table, Limit> {
    let (rounds, is_over) = grammar.first_rounds(word, ROUNDS_SHOWN, FORMS_SHOWN, budget)?;
    let mut table = Table::new(["round", "forms", "new"]);
    for (number, round) in rounds.into_iter().enumerate() {
        let more = (round.new > FORMS_SHOWN).then(|| "…".into());
        let forms = Text::join(round.first_forms.into_iter().map(Text::from).chain(more), ", ");
        table
            .push(vec![number.to_string().into(), round.total.to_string().into(), forms], budget)?;
    }
    if !is_over {
        table.push(vec!["…".into()], budget)?;
    }
    Ok(table)
}
