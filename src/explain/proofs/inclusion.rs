//! Why all the words of one grammar are another's.

use indexmap::IndexSet;

use crate::automata::context_free::inclusion::{
    Claim, Inclusion, Induction, Reason, Scale, Tally, Walk,
};
use crate::automata::context_free::{Grammar, Part, Variable};
use crate::automata::language::compare::Proof;
use crate::automata::{Budget, Error, Language};
use crate::explain::{Table, Text, Working};

pub fn inclusion(
    names: [&str; 2],
    proof: &Proof,
    working: &mut Working,
    budget: &Budget,
) -> Result<(), Error> {
    let Proof::Grammars(inclusion) = proof else {
        working.say(format!(
            "That {} lies in {} is proved for the operands that they are made of, one by one.",
            names[0], names[1]
        ));
        return Ok(());
    };
    let grammars = match &**inclusion {
        Inclusion::Induction(own) => {
            own.joint.starts.map(|start| own.joint.grammar.with_start(start).remove_useless())
        }
        Inclusion::Tally(own) => [own.inner.clone(), own.outer.clone()],
    };
    working.say(format!(
        "To show that {} lies in {}, take these grammars for them:",
        names[0], names[1]
    ));
    grammars.into_iter().for_each(|grammar| working.display(Language::from(grammar)));
    match &**inclusion {
        Inclusion::Induction(own) => induction(own, working, budget),
        Inclusion::Tally(own) => tally(own, working, budget),
    }
}

/// Writes the claims of a proof as rows. A claim that only takes the outer form apart for one other
/// claim is folded into that one's row.
struct Rows<'a> {
    proof: &'a Induction,
    /// For each claim, its premises and how often it is one.
    premises: Vec<Vec<usize>>,
    uses: Vec<usize>,
    numbered: IndexSet<usize>,
}

impl Rows<'_> {
    fn form(&self, parts: &[Part]) -> String {
        self.proof.joint.grammar.body_text(parts)
    }

    fn statement(&self, Claim { inner, outer }: &Claim) -> String {
        format!("{} ⊆ {}", self.form(inner), self.form(outer))
    }

    /// `S ⊆ S' by (1)`, or that it is a derivation.
    fn cited(&mut self, claim: usize) -> String {
        match &self.proof.claims[claim] {
            (Claim { inner, outer }, Reason::Derives) => {
                format!("{} ⇒* {}", self.form(outer), self.form(inner))
            }
            (own, _) => {
                format!("{} by ({})", self.statement(own), self.numbered.insert_full(claim).0 + 1)
            }
        }
    }

    /// The form to which the outer one is expanded, and the claims about its parts.
    fn taken_apart(&self, claim: usize, is_own_row: bool, parts: &mut Vec<usize>) -> Vec<Part> {
        match &self.proof.claims[claim] {
            (own, Reason::Derives) => own.inner.clone(),
            (_, Reason::Expand { .. } | Reason::Split { .. })
                if is_own_row || claim > 0 && self.uses[claim] == 1 =>
            {
                self.premises[claim]
                    .iter()
                    .flat_map(|&premise| self.taken_apart(premise, false, parts))
                    .collect()
            }
            (own, _) => (parts.push(claim), own.outer.clone()).1,
        }
    }

    fn because(&mut self, claim: usize) -> String {
        let (proof, premises) = (self.proof, self.premises[claim].clone());
        let each = |rows: &mut Self, claims: Vec<usize>, joint| {
            claims.into_iter().map(|own| rows.cited(own)).collect::<Vec<_>>().join(joint)
        };
        match &proof.claims[claim] {
            (_, Reason::Derives) => self.cited(claim),
            (own, Reason::Cases(at)) => format!(
                "by the rules of {}: {}",
                self.form(&own.inner[*at..=*at]),
                each(self, premises, "; ")
            ),
            (_, Reason::Replace(..)) => each(self, premises, ", and "),
            (own, _) => {
                let mut parts = Vec::new();
                let expanded = self.taken_apart(claim, true, &mut parts);
                let derivation = (expanded != own.outer)
                    .then(|| format!("{} ⇒* {}", self.form(&own.outer), self.form(&expanded)));
                let parts: IndexSet<usize> = parts.into_iter().collect();
                derivation
                    .into_iter()
                    .chain(parts.into_iter().map(|part| self.cited(part)))
                    .collect::<Vec<_>>()
                    .join(", and ")
            }
        }
    }
}

fn induction(proof: &Induction, working: &mut Working, budget: &Budget) -> Result<(), Error> {
    let claims: IndexSet<&Claim> = proof.claims.iter().map(|own| &own.0).collect();
    let numbers = |(claim, reason): &(Claim, Reason)| {
        Vec::from_iter(
            proof
                .joint
                .premises(claim, reason)
                .into_iter()
                .flatten()
                .filter_map(|own| claims.get_index_of(&own.claim)),
        )
    };
    let premises: Vec<Vec<usize>> = proof.claims.iter().map(numbers).collect();
    let mut uses = vec![0; premises.len()];
    premises.iter().flatten().for_each(|&premise| uses[premise] += 1);
    let (mut rows, mut table) = (
        Rows { proof, premises, uses, numbered: IndexSet::from([0]) },
        Table::new(["", "claim", "because"]),
    );
    while let Some(&claim) = rows.numbered.get_index(table.rows.len()) {
        let row = [
            format!("({})", table.rows.len() + 1),
            rows.statement(&proof.claims[claim].0),
            rows.because(claim),
        ];
        table.push(row.map(Text::from).into(), budget)?;
    }
    working.say(
        "Let α ⊆ β say that β derives every word that α derives. These claims are proved together, by induction. \
         Wherever they lead round in a circle, the word has become shorter or its derivation smaller.",
    );
    working.table(table);
    Ok(())
}

/// `the total 0, and no running total below 0`
fn kind(walk: &Walk, scale: &Scale) -> String {
    let (edge, totals) = (scale.edge(), Vec::from_iter(walk.totals.iter().copied()));
    let stretch = |own: &[i64]| match (own[0], own[own.len() - 1]) {
        (first, last) if (first, last) == (-edge, edge) => "any number".into(),
        (first, last) if first == -edge => format!("{last} or less"),
        (first, last) if last == edge => format!("{first} or more"),
        (first, last) if first == last => first.to_string(),
        (first, last) => format!("{first} to {last}"),
    };
    let stretches: Vec<String> =
        totals.chunk_by(|own, next| own + 1 == *next).map(stretch).collect();
    let mut clauses = vec![if totals.is_empty() {
        "it is ε".into()
    } else {
        format!("the total is {}", stretches.join(", or "))
    }];
    clauses.extend(
        (walk.floor > -edge).then(|| format!("it is at least {} before each letter", walk.floor)),
    );
    clauses.extend(
        (walk.ceiling < edge).then(|| format!("it is at most {} before each letter", walk.ceiling)),
    );
    clauses
        .extend((!walk.has_empty && totals.contains(&0)).then(|| "the word is not empty".into()));
    clauses.join(", and ")
        + if walk.has_empty && !totals.contains(&0) && !totals.is_empty() {
            "; or it is ε"
        } else {
            ""
        }
}

fn tally(proof: &Tally, working: &mut Working, budget: &Budget) -> Result<(), Error> {
    let Tally { scale, inner, outer, complete } = proof;
    let kinds = |grammar: &Grammar, variables: &[Variable]| {
        let (walks, mut table) = (
            scale.walks(grammar, budget)?.unwrap_or_default(),
            Table::new(["variable", "its words"]),
        );
        for &variable in variables {
            table.push(
                vec![grammar.name(variable).into(), kind(&walks[variable.index()], scale).into()],
                budget,
            )?;
        }
        Ok::<_, Error>(table)
    };
    let weights = Text::join(
        scale
            .weights
            .iter()
            .map(|&(letter, weight)| Text::from(letter).then(format!(" counts {weight}"))),
        ", ",
    );
    working.say(Text::from("Follow the running total of a word, where ").then(weights).then(
        ". By induction on the rules, each variable of the first grammar derives only words of this kind:",
    ));
    working.table(kinds(inner, &inner.heads())?);
    working.say("These variables of the second grammar derive all words of their kinds:");
    working.table(kinds(outer, complete)?);
    working.say(
        "That follows by induction on the length. A running total moves in small steps, so on \
         its way from one value to \
         another it must come near each value between them. Cutting there splits the word as one of the variable's \
         bodies, into shorter words of these kinds; a finite automaton has checked every case. In the same way, the \
         start variable derives all words of the first grammar's kind.",
    );
    Ok(())
}
