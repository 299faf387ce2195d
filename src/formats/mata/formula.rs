//! Boolean formulas, in postfix order so that nothing recurses on their depth.

use super::tokens::{OPERATORS, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    Constant(bool),
    Variable(usize),
    Not,
    And,
    Or,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Formula(Vec<Term>);

/// Under which of 64 assignments, one in each bit, a formula holds whatever the variables that are
/// left open may be, and under which it may hold.
#[derive(Clone, Copy, Default)]
pub struct Truths {
    pub surely: u64,
    pub perhaps: u64,
}

impl Truths {
    pub fn known(bits: u64) -> Truths {
        Truths { surely: bits, perhaps: bits }
    }
}

fn constant(text: &str) -> Option<bool> {
    text.strip_prefix('\\').unwrap_or(text).parse().ok()
}

/// Whether these tokens are more than a list of names.
pub fn is_formula(tokens: &[Token]) -> bool {
    tokens.iter().map(Token::bare).any(|text| {
        text.starts_with(OPERATORS)
            || text.contains(['&', '|'])
            || (text.starts_with('\\') && constant(text).is_some())
    })
}

/// The names and operators in a token, which needs no spaces between them.
fn atoms<'t>(token: &'t Token) -> impl Iterator<Item = (&'t str, bool)> {
    let mut rest = &*token.text;
    std::iter::from_fn(move || {
        let operator = rest.bytes().position(|byte| OPERATORS.contains(&byte.into()));
        let end = operator.filter(|_| !token.is_quoted).map_or(rest.len(), |at| at.max(1));
        let atom;
        (atom, rest) = rest.split_at(end);
        (end > 0).then_some((atom, token.is_quoted))
    })
}

impl Formula {
    /// Dijkstra's shunting yard. `!` binds tightest, and `|` loosest.
    pub fn parse(
        tokens: &[Token],
        mut variable: impl FnMut(&str) -> usize,
    ) -> Result<Formula, &'static str> {
        // An open parenthesis waits as `None`.
        let (mut terms, mut waiting) = (Vec::new(), Vec::<Option<Term>>::new());
        let mut needs_operand = true;
        for (atom, is_quoted) in tokens.iter().flat_map(atoms) {
            let operator = if is_quoted { "" } else { atom };
            match (operator, needs_operand) {
                ("(", true) => waiting.push(None),
                ("!", true) => waiting.push(Some(Term::Not)),
                ("&" | "|" | ")", true) => return Err("an operand is missing"),
                (_, true) => {
                    terms.push(
                        constant(operator)
                            .map_or_else(|| Term::Variable(variable(atom)), Term::Constant),
                    );
                    needs_operand = false;
                }
                ("&" | "|" | ")", false) => {
                    let is_due = |last: &mut Option<Term>| {
                        last.is_some_and(|last| operator != "&" || last != Term::Or)
                    };
                    terms.extend(std::iter::from_fn(|| waiting.pop_if(is_due)).flatten());
                    match operator {
                        ")" => drop(waiting.pop().ok_or("a `)` closes nothing")?),
                        _ => waiting.push(Some(if operator == "&" { Term::And } else { Term::Or })),
                    }
                    needs_operand = operator != ")";
                }
                (_, false) => return Err("an operator is missing"),
            }
        }
        if needs_operand {
            return Err("an operand is missing");
        }
        for operator in waiting.into_iter().rev() {
            terms.push(operator.ok_or("a `(` is never closed")?);
        }
        Ok(Formula(terms))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn evaluate(&self, variable: impl Fn(usize) -> Truths) -> Truths {
        let mut values = Vec::<Truths>::new();
        for &term in &self.0 {
            let mut pop = || values.pop().unwrap_or_default();
            let value = match term {
                Term::Constant(truth) => Truths::known(u64::from(truth).wrapping_neg()),
                Term::Variable(index) => variable(index),
                Term::Not => {
                    let own = pop();
                    Truths { surely: !own.perhaps, perhaps: !own.surely }
                }
                Term::And | Term::Or => {
                    let (right, left) = (pop(), pop());
                    let join = |a: u64, b: u64| if term == Term::And { a & b } else { a | b };
                    Truths {
                        surely: join(left.surely, right.surely),
                        perhaps: join(left.perhaps, right.perhaps),
                    }
                }
            };
            values.push(value);
        }
        values.pop().unwrap_or_default()
    }

    /// The states that a formula over them stands for. `p | q` and `p & q` both list states, and
    /// `!p & !q` is all the others. `None` for a mixture, which no set of states expresses.
    pub fn states(&self, count: usize) -> Option<Vec<usize>> {
        let named = self
            .0
            .iter()
            .filter_map(|term| if let Term::Variable(state) = term { Some(*state) } else { None });
        let is_negated = |pair: &[Term]| matches!(pair, [Term::Variable(_), Term::Not]);
        let negations = self.0.iter().filter(|&&term| term == Term::Not).count();
        let excludes = negations == named.clone().count()
            && negations == self.0.windows(2).filter(|pair| is_negated(pair)).count()
            && !self.0.contains(&Term::Or)
            && !self.0.contains(&Term::Constant(false));
        if excludes {
            let mut is_kept = vec![true; count];
            named.for_each(|state| is_kept[state] = false);
            return Some((0..count).filter(|&state| is_kept[state]).collect());
        }
        let has_constant = self.0.iter().any(|term| matches!(term, Term::Constant(_)));
        let lists = negations == 0 && (!has_constant || self.0.len() == 1);
        lists.then(|| named.collect())
    }
}
