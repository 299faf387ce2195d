//! The search for a derivation, as it is done on a board.

use super::Unrestricted;
use super::pruning::Pruning;
use crate::automata::{Budget, Error, Limit, Meter, Table, Text, Word, Working};

/// The rounds are shown if the search by length alone takes no more than this.
const STEPS_SHOWN: u64 = 200_000;
const ROUNDS_SHOWN: usize = 60;
const FORMS_SHOWN: usize = 4;

impl Unrestricted {
    pub fn explain_derivation(
        &self,
        word: &Word,
        working: &mut Working,
        budget: &Budget,
    ) -> Result<(), Error> {
        let derivation = self.derivation(word.symbols(), &mut Meter::default(), budget)?;
        match self.contracting_rule() {
            None => {
                working.say("No rule shortens a form, so only the finitely many forms that are no longer than the word can lead to it. Each round applies one more rule.");
                match self.rounds(word, &budget.clone().with_max_steps(STEPS_SHOWN)) {
                    Err(Limit::Steps(_)) => working.say("They are too many to show."),
                    rounds => working.table(rounds?),
                }
            }
            Some(rule) => working.say(format!(
                "The rule {} shortens a form, so the search need not end. It goes breadth first, and leaves out forms with too many of the symbols whose count no rule lowers.",
                self.rule_text(rule)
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
        let mut table = Table::new(["step", "form", "rule"]);
        for (step, (form, rule)) in derivation.into_iter().enumerate() {
            let rule = rule.map(|number| self.rule_text(&self.rules[number]).into());
            table.push(
                [step.to_string().into(), self.word(&form).into()]
                    .into_iter()
                    .chain(rule)
                    .collect(),
                budget,
            )?;
        }
        working.table(table);
        Ok(())
    }

    fn rounds(&self, word: &Word, budget: &Budget) -> Result<Table, Limit> {
        let (mut search, target) =
            (self.search(Pruning::by_length(word.len())), self.items(word.symbols()));
        let (mut table, mut known) = (Table::new(["round", "forms", "new"]), 0);
        for round in 0..ROUNDS_SHOWN {
            let shown = (known..search.len())
                .take(FORMS_SHOWN)
                .map(|index| self.word(&search.form(index)).into());
            let more = (search.len() - known > FORMS_SHOWN).then(|| "…".into());
            table.push(
                vec![
                    round.to_string().into(),
                    search.len().to_string().into(),
                    Text::join(shown.chain(more), ", "),
                ],
                budget,
            )?;
            if search.is_over()
                || target.as_ref().is_some_and(|target| search.find(target).is_some())
            {
                return Ok(table);
            }
            known = search.len();
            search.round(budget)?;
        }
        table.push(vec!["…".into()], budget)?;
        Ok(table)
    }
}
