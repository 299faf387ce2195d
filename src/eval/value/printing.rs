//! Values as text.

use rustc_hash::FxHashSet;

use super::{Value, descend};
use crate::automata::{Alphabet, Budget, Form, Limit, Meter};
use crate::diagnostics::{plural, shortened};
use crate::explain::Step;
use crate::render;
use crate::render::Extent;

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Source(Extent),
    /// Short and on one line: machines are described, not written out.
    Summary,
    /// As the name of a state: no quotes and no spaces.
    Name,
}

impl Value {
    /// The source form, which reads back as the same value.
    pub fn source(&self, extent: Extent, budget: &Budget) -> Result<String, Limit> {
        self.styled(Style::Source(extent), budget)
    }

    /// The kind of a value within this one that has no source form, if there is one.
    pub fn part_without_source(&self) -> Option<&'static str> {
        self.unseen_part_without_source(&mut FxHashSet::default())
    }

    fn unseen_part_without_source(
        &self,
        seen: &mut FxHashSet<*const Value>,
    ) -> Option<&'static str> {
        let mut among = |items: &[Value]| {
            let unseen = if seen.insert(items.as_ptr()) { items } else { &[] };
            unseen.iter().find_map(|item| descend(|| item.unseen_part_without_source(seen)))
        };
        match self {
            Value::Function(..) | Value::Tree(_) | Value::Working(_) => Some(self.kind()),
            Value::Language(language) if !language.is_self_contained() => {
                Some("language that uses other names")
            }
            Value::List(items) | Value::Tuple(items) => among(items),
            Value::Record(record) => among(&record.values),
            _ => None,
        }
    }

    /// What `print` writes.
    pub fn printed(&self, budget: &Budget) -> Result<String, Limit> {
        if let Value::Word(word) = self {
            Ok(word.to_string())
        } else {
            self.source(Extent::Whole, budget)
        }
    }

    /// A few words for a message or a listing.
    pub fn summary(&self) -> String {
        const LONGEST: usize = 100;
        self.styled(Style::Summary, &Budget::default())
            .map_or_else(|_| self.a_kind(), |text| shortened(&text, LONGEST))
    }

    pub fn state_name(&self, budget: &Budget) -> Result<String, Limit> {
        self.styled(Style::Name, budget)
    }

    fn styled(&self, style: Style, budget: &Budget) -> Result<String, Limit> {
        let extent = match style {
            Style::Source(extent) => extent,
            Style::Summary => Extent::Abridged,
            Style::Name => Extent::Whole,
        };
        let mut writer =
            Writer { text: String::new(), style, extent, meter: Meter::default(), budget };
        writer.write(self)?;
        Ok(writer.text)
    }
}

fn described(machine: &Value, states: usize, alphabet: &Alphabet) -> String {
    format!(
        "{} with {} over {}",
        machine.a_kind(),
        plural(states, "state"),
        render::alphabet_source(alphabet, Extent::Abridged)
    )
}

struct Writer<'a> {
    text: String,
    style: Style,
    extent: Extent,
    meter: Meter,
    budget: &'a Budget,
}

impl Writer<'_> {
    fn write(&mut self, value: &Value) -> Result<(), Limit> {
        let is_source = matches!(self.style, Style::Source(_));
        let text = match value {
            Value::None | Value::Infinity => value.kind().into(),
            Value::Bool(truth) => truth.to_string(),
            Value::Int(integer) => integer.to_string(),
            Value::Big(integer) => match integer.to_string() {
                digits if digits.len() > self.extent.most(1000) => format!(
                    "{} ({} digits)",
                    shortened(&digits, 80),
                    digits.trim_start_matches('-').len()
                ),
                digits => digits,
            },
            Value::Word(word) if self.style == Style::Name => word.to_string(),
            Value::Word(word) => render::word_source(word, self.extent),
            Value::List(_) | Value::Range(..) => return self.items("[", value, "]"),
            Value::Tuple(items) => {
                return self.items("(", value, if items.len() == 1 { ",)" } else { ")" });
            }
            Value::Record(record) => {
                let fields = record
                    .labels
                    .iter()
                    .map(|label| Some(label.as_str()))
                    .zip(record.values.iter().cloned());
                return self.enclosed("(", fields, ")");
            }
            Value::Function(..) if let Some((name, parts)) = value.term() => {
                if parts.is_empty() {
                    name.into()
                } else {
                    return self.enclosed(
                        &format!("{name}("),
                        parts.iter().map(|part| (None, part.clone())),
                        ")",
                    );
                }
            }
            Value::Function(closure, index) => {
                let function = &closure.group.functions[*index];
                format!(
                    "<fn {}({})>",
                    function.name.as_deref().unwrap_or_default(),
                    function.parameter_list()
                )
            }
            Value::Builtin(builtin) => builtin.name.into(),
            Value::Alphabet(alphabet) => {
                format!("alphabet {}", render::alphabet_source(alphabet, self.extent))
            }
            Value::Language(language) => match language.form() {
                Form::Finite(_) if self.style == Style::Name => return self.items("{", value, "}"),
                Form::Grammar(grammar) if !is_source => {
                    format!("a grammar with {}", plural(grammar.rules().len(), "rule"))
                }
                Form::Unrestricted(grammar) if !is_source => format!(
                    "an unrestricted grammar with {}",
                    plural(grammar.rules().len(), "rule")
                ),
                Form::Defined(language) if !is_source => {
                    language.definition.text.split_whitespace().collect::<Vec<_>>().join(" ")
                }
                Form::Derived(_) if !is_source => value.a_kind(),
                _ if language.is_machine() && !is_source => described(
                    value,
                    language.size().try_into().unwrap_or(usize::MAX),
                    language.alphabet(),
                ),
                _ => render::language_source(language, self.extent, self.budget)?,
            },
            Value::Transducer(machine) if is_source => {
                render::transducer_source(machine, self.extent, self.budget)?
            }
            Value::Transducer(machine) => {
                described(value, machine.dfa().state_count(), machine.dfa().alphabet())
            }
            Value::Semilinear(set) => render::semilinear_source(set, self.extent),
            Value::Pcp(problem) => render::pcp_source(problem, self.extent),
            Value::Tree(tree) if is_source => {
                // In a list, each tree starts on a line of its own.
                format!(
                    "{}{}",
                    if self.text.is_empty() { "" } else { "\n" },
                    render::step(&Step::from(&**tree), self.extent, self.budget)?.join("\n")
                )
            }
            Value::Tree(tree) => {
                format!("a tree of {}", render::word_source(&tree.word(), Extent::Abridged))
            }
            Value::Working(working) if is_source => {
                render::working(working, self.extent, self.budget)?
            }
            Value::Working(working) => working.title.clone(),
        };
        self.text.push_str(&text);
        self.budget.check_memory(self.text.len())
    }

    fn items(&mut self, open: &str, value: &Value, close: &str) -> Result<(), Limit> {
        let Ok(items) = value.as_sequence() else { return Ok(()) };
        if self.extent != Extent::Abridged {
            self.budget.check_items::<[u8; 8]>(items.len())?;
        }
        self.enclosed(open, items.iter().map(|item| (None, item)), close)
    }

    fn enclosed<'l>(
        &mut self,
        open: &str,
        mut items: impl ExactSizeIterator<Item = (Option<&'l str>, Value)>,
        close: &str,
    ) -> Result<(), Limit> {
        const SCREENFUL: usize = 1500;
        let space = if self.style == Style::Name { "" } else { " " };
        self.text.push_str(open);
        while let Some((label, item)) = items.next() {
            if self.text.len() > self.extent.most(SCREENFUL) {
                self.text.push_str(&format!("… {} more", items.len() + 1));
                break;
            }
            if let Some(label) = label {
                let is_name = self.style == Style::Name;
                let label =
                    if is_name { label.into() } else { render::quoting::label_source(label) };
                self.text.extend([&label, ":", space]);
            }
            self.meter.spend(1, self.budget)?;
            descend(|| self.write(&item))?;
            if items.len() > 0 {
                self.text.extend([",", space]);
            }
        }
        self.text.push_str(close);
        self.budget.check_memory(self.text.len())
    }
}
