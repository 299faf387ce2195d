//! The Parikh image of a regex, part by part.

use crate::automata::context_free::{Grammar, Rule};
use crate::automata::regular::{Linear, Regex, Semilinear};
use crate::automata::{Budget, Limit, Symbol};
use crate::explain::{Table, Text, Working};

pub fn parikh(regex: &Regex, working: &mut Working, budget: &Budget) -> Result<(), Limit> {
    let mut table = Table::new(["part", "image"]);
    let row = |id, image: &[Linear]| {
        table.push(vec![regex.part(id).into(), notation(image).into()], budget)
    };
    Semilinear::of_regex(regex, row, budget)?;
    let symbols = Text::join(regex.alphabet().symbols().iter().map(|&symbol| symbol.into()), ", ");
    working.say(Text::from("A vector counts ").then(symbols).then(
        ", and z + ⟨X⟩ is z plus any sum of vectors of X. A concatenation adds the bases and \
         unites the periods; the star of z + ⟨X⟩ is {0} ∪ z + ⟨X, z⟩.",
    ));
    working.table(table);
    Ok(())
}

/// The equation of each variable, and its least solution.
pub fn parikh_equations(
    grammar: &Grammar,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Limit> {
    /// Each solution is worked out by itself.
    const MOST_SOLVED: usize = 12;
    let symbols = grammar.alphabet().symbols();
    let mut table = Table::new(["variable", "equation", "least solution"]);
    for head in grammar.heads().into_iter().filter(|_| grammar.variable_count() <= MOST_SOLVED) {
        let sum = |rule: &Rule| {
            let count = |&symbol: &Symbol| {
                rule.body.iter().filter(|&&part| part == symbol.into()).count().to_string()
            };
            let vector =
                Text::from(format!("({})", Vec::from_iter(symbols.iter().map(count)).join(",")));
            Text::join(
                [vector]
                    .into_iter()
                    .chain(rule.variables().map(|own| Text::state(grammar.name(own).into()))),
                " + ",
            )
        };
        let flat = grammar.with_start(head).parikh_regex(budget)?.widened(grammar.alphabet());
        let solution = notation(Semilinear::of_regex(&flat, |_, _| Ok(()), budget)?.parts());
        let equation = Text::from("= ").then(Text::join(grammar.rules_of(head).map(sum), " ∪ "));
        table.push(
            vec![Text::state(grammar.name(head).into()), equation, solution.into()],
            budget,
        )?;
    }
    let counted = Text::from("A vector counts ")
        .then(Text::join(symbols.iter().map(|&symbol| symbol.into()), ", "));
    working.say(counted.then(", and z + ⟨X⟩ is z plus any sum of vectors of X."));
    working.table_unless_empty(table);
    Ok(())
}

/// `(0,2) + ⟨(2,0), (0,2)⟩ ∪ …`
fn notation(parts: &[Linear]) -> String {
    let vector = |vector: &Vec<u64>| {
        format!("({})", vector.iter().map(u64::to_string).collect::<Vec<_>>().join(","))
    };
    let linear = |part: &Linear| match part.periods.iter().map(vector).collect::<Vec<_>>() {
        periods if periods.is_empty() => vector(&part.base),
        periods => format!("{} + ⟨{}⟩", vector(&part.base), periods.join(", ")),
    };
    if parts.is_empty() {
        "∅".into()
    } else {
        parts.iter().map(linear).collect::<Vec<_>>().join(" ∪ ")
    }
}
