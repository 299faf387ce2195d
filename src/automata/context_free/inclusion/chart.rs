//! Which stretches of a short sentential form each variable derives.

use crate::automata::context_free::{Part, Rule, Variable};

/// A set of places in the form, one bit for each.
type Places = u64;

pub const LONGEST_FORM: usize = Places::BITS as usize - 1;

pub struct Chart {
    form: Vec<Part>,
    variables: usize,
    /// For each place and variable, where a stretch that begins there may end.
    ends: Vec<Places>,
}

impl Chart {
    /// The least fixpoint of the rules, from the last place to the first. `None` for a form that is
    /// too long. O(n² |G|) for each round.
    pub fn new(form: &[Part], rules: &[Rule], variables: usize) -> Option<Chart> {
        let ends = (form.len() <= LONGEST_FORM).then(|| vec![0; (form.len() + 1) * variables])?;
        let mut chart = Chart { form: form.to_vec(), variables, ends };
        for place in (0..=form.len()).rev() {
            let cell = |variable: Variable| place * variables + variable.index();
            if let Some(&Part::Variable(itself)) = form.get(place) {
                chart.ends[cell(itself)] = 2 << place;
            }
            let mut has_grown = true;
            while std::mem::take(&mut has_grown) {
                for rule in rules.iter().rev() {
                    let ends = chart.after(1 << place, &rule.body);
                    has_grown |= ends & !chart.ends[cell(rule.head)] != 0;
                    chart.ends[cell(rule.head)] |= ends;
                }
            }
        }
        Some(chart)
    }

    /// Where a stretch that `parts` derive may end, if it begins at one of `places`.
    fn after(&self, mut places: Places, parts: &[Part]) -> Places {
        for part in parts {
            let mut rest = std::mem::take(&mut places);
            while rest != 0 {
                let place = rest.trailing_zeros() as usize;
                rest &= rest - 1;
                places |= match part {
                    Part::Variable(variable) => {
                        self.ends[place * self.variables + variable.index()]
                    }
                    terminal if self.form.get(place) == Some(terminal) => 2 << place,
                    Part::Terminal(_) => 0,
                };
            }
            if places == 0 {
                break;
            }
        }
        places
    }

    pub fn is_derived_by(&self, parts: &[Part]) -> bool {
        self.after(1, parts) >> self.form.len() & 1 == 1
    }
}
