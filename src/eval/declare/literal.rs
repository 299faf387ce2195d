//! Reads what a text writes out, and runs nothing. It has no builtins, no imports and no names but
//! the text's own, so it can be trusted with a stranger's file.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Over;
use crate::automata::{Alphabet, Budget, Language};
use crate::diagnostics::{At, Code, FileId, Problem, Result, Span, did_you_mean};
use crate::eval::value::{Value, descend};
use crate::syntax::ast::{Body, Expr, ExprKind, Name, Pattern, StatementKind, UnaryOp};
use crate::syntax::{Parsed, parse_each};

const MOST_STRAY_PROBLEMS: usize = 10;
const DEEPEST_REFERENCE: usize = 100;

/// The declarations of a text. Each is read when it is first asked for.
pub struct Literals {
    text: Arc<str>,
    /// In order, each with its expression or its syntax errors.
    pub declarations: Vec<(Name, Result<Expr>)>,
    /// The numbers of the declarations of each name, in order.
    by_name: FxHashMap<String, Vec<usize>>,
    /// The first syntax errors that belong to no declaration.
    pub stray_problems: Vec<Problem>,
}

fn computed(span: Span) -> Problem {
    Problem::new(Code::Value, "this is computed, and a submission is only read").at(span).help(
        "write the answer out, with a regex between slashes and a word in quotes; aut prints \
         any result as source to paste in",
    )
}

impl Literals {
    pub fn new(file: FileId, text: &Arc<str>, budget: &Budget) -> Literals {
        let (mut declarations, mut stray_problems) = (Vec::new(), Vec::new());
        for parsed in parse_each(file, text, budget) {
            match parsed {
                Parsed::Statement(statement) => match statement.kind {
                    StatementKind::Let(Pattern::Name(name), value) => {
                        declarations.push((name, Ok(value)))
                    }
                    StatementKind::Function(name, _) => {
                        declarations.push((name, Err(computed(statement.span))))
                    }
                    // No name refers to it.
                    StatementKind::Expression(value) => {
                        declarations.pop_if(|(name, _): &mut (Name, _)| name.text.is_empty());
                        declarations
                            .push((Name { text: String::new(), span: statement.span }, Ok(value)))
                    }
                    _ => {}
                },
                Parsed::Broken { name: Some(name), problems } => declarations
                    .extend(Problem::of_all(problems).err().map(|problem| (name, Err(problem)))),
                Parsed::Broken { name: None, problems } => stray_problems
                    .extend(problems.into_iter().take(MOST_STRAY_PROBLEMS - stray_problems.len())),
            }
        }
        let mut by_name: FxHashMap<String, Vec<usize>> = FxHashMap::default();
        declarations.iter().enumerate().for_each(|(number, (name, _))| {
            by_name.entry(name.text.clone()).or_default().push(number)
        });
        Literals { text: text.clone(), declarations, by_name, stray_problems }
    }

    /// The value of the last statement of a text without syntax errors.
    pub fn last_value(file: FileId, text: &Arc<str>, budget: &Budget) -> Result<Value> {
        let mut literals = Literals::new(file, text, budget);
        Problem::of_all(std::mem::take(&mut literals.stray_problems))?;
        let nothing = || {
            Problem::new(Code::Value, "this text holds no value")
                .help("write one out, such as `/a*/`")
        };
        let last = literals.declarations.len().checked_sub(1).ok_or_else(nothing)?;
        literals.declaration(last, None, &mut Vec::new(), budget)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.declarations.iter().map(|(name, _)| name.text.as_str()).filter(|name| !name.is_empty())
    }

    /// Whether it has a line outside all declarations that may be meant as an answer.
    pub fn has_loose_lines(&self) -> bool {
        use ExprKind::{List, Machine, Name, Regex, Set, Word};
        let is_loose = |expr: &Expr| match &*expr.kind {
            Name(name) => !self.by_name.contains_key(name),
            kind => matches!(kind, Word(_) | List(_) | Set(_) | Regex { .. } | Machine { .. }),
        };
        let mut nameless = self.declarations.iter().filter(|(name, _)| name.text.is_empty());
        !self.stray_problems.is_empty()
            || nameless.any(|(_, expr)| expr.as_ref().is_ok_and(is_loose))
    }

    /// Where the braces of `name` are, if it is a set-builder. As a language it would be computed.
    pub fn set_builder(&self, name: &str) -> Option<Span> {
        let (_, expr) = &self.declarations[*self.by_name.get(name)?.last()?];
        if let ExprKind::SetBuilder(own) = &*expr.as_ref().ok()?.kind {
            Some(own.braces)
        } else {
            None
        }
    }

    /// The names that other declarations refer to.
    pub fn helpers(&mut self) -> FxHashSet<String> {
        let mut names = FxHashSet::default();
        for expr in self.declarations.iter_mut().filter_map(|(_, expr)| expr.as_mut().ok()) {
            expr.any(&mut |part| {
                names.extend(part.name().map(String::from));
                false
            });
        }
        names
    }

    /// The value of the last declaration of `name`, if there is one. The empty name stands for a value
    /// that has none. A machine without `over` also takes the symbols of `input`.
    pub fn value(
        &self,
        name: &str,
        input: Option<&Alphabet>,
        warnings: &mut Vec<Problem>,
        budget: &Budget,
    ) -> Option<Result<Value>> {
        let number = *self.by_name.get(name)?.last()?;
        Some(self.declaration(number, input, warnings, budget))
    }

    /// As [`Literals::value`], for the declaration with this number.
    pub fn declaration(
        &self,
        number: usize,
        input: Option<&Alphabet>,
        warnings: &mut Vec<Problem>,
        budget: &Budget,
    ) -> Result<Value> {
        let (declarations, by_name, values) =
            (&self.declarations[..], &self.by_name, FxHashMap::default());
        Reader {
            text: &self.text,
            declarations,
            by_name,
            values,
            input,
            warnings,
            depth: 0,
            budget,
        }
        .declaration(number)
    }
}

struct Reader<'a> {
    text: &'a str,
    declarations: &'a [(Name, Result<Expr>)],
    by_name: &'a FxHashMap<String, Vec<usize>>,
    values: FxHashMap<usize, Result<Value>>,
    input: Option<&'a Alphabet>,
    warnings: &'a mut Vec<Problem>,
    depth: usize,
    budget: &'a Budget,
}

impl Reader<'_> {
    fn declaration(&mut self, number: usize) -> Result<Value> {
        if let Some(value) = self.values.get(&number) {
            return value.clone();
        }
        let (name, expr) = &self.declarations[number];
        if self.depth == DEEPEST_REFERENCE {
            return Err(Problem::new(
                Code::Limit,
                format!("names lead to each other more than {DEEPEST_REFERENCE} deep"),
            )
            .at(name.span)
            .help("write the value out"));
        }
        self.depth += 1;
        let value = expr.as_ref().map_err(Problem::clone).and_then(|expr| self.read(expr, number));
        self.depth -= 1;
        self.values.insert(number, value.clone());
        value
    }

    /// `place` is the number of the declaration that holds `expr`.
    fn read(&mut self, expr: &Expr, place: usize) -> Result<Value> {
        if let ExprKind::Set(items) = &*expr.kind
            && let Some(words) = self.unquoted_words(items)
        {
            return Ok(Language::of_words(words).into());
        }
        let mut all = |items: &[Expr]| {
            items.iter().map(|item| descend(|| self.read(item, place))).collect::<Result<Vec<_>>>()
        };
        Ok(match &*expr.kind {
            ExprKind::None => Value::None,
            ExprKind::Infinity => Value::Infinity,
            ExprKind::Bool(truth) => (*truth).into(),
            ExprKind::Integer(integer) => integer.clone().into(),
            ExprKind::Unary(UnaryOp::Negate, inner)
                if let ExprKind::Integer(integer) = &*inner.kind =>
            {
                (-integer).into()
            }
            ExprKind::Word(text) => text.as_str().into(),
            ExprKind::List(items) => Value::list(all(items)?),
            ExprKind::Tuple(items) => Value::tuple(all(items)?),
            ExprKind::Record(fields) => {
                let field = |(label, value): &(Name, Expr)| {
                    Ok((label.text.clone(), descend(|| self.read(value, place))?))
                };
                Value::record(fields.iter().map(field).collect::<Result<Vec<_>>>()?)
            }

            ExprKind::Set(items) => Language::of_words(
                all(items)?
                    .iter()
                    .map(|item| item.as_word().cloned())
                    .collect::<Result<Vec<_>>>()
                    .at(expr.span)?,
            )
            .into(),
            ExprKind::Alphabet(symbols) => Value::Alphabet(Alphabet::new(symbols.iter().copied())),
            ExprKind::AsAlphabet(inner) => {
                Value::Alphabet(self.read(inner, place)?.as_alphabet().at(inner.span)?)
            }
            ExprKind::Name(name) => self.named(name, expr.span, place)?,
            ExprKind::Regex { literal, inputs, over } => {
                let values = all(inputs)?;
                // Any other language would be converted to a regex, and that is the student's work.
                if let Some((input, _)) = inputs.iter().zip(&values).find(|(_, value)| {
                    !["regex", "word", "alphabet", "integer"].contains(&value.kind())
                }) {
                    return Err(computed(input.span));
                }
                if over.is_none() {
                    let text = &self.text[expr.span.range()];
                    let is_name = |name: &str| self.by_name.contains_key(name);
                    self.warnings.extend(super::regex_slip(literal, expr.span, text, is_name));
                }
                super::regex(
                    literal,
                    &values,
                    self.over(over.as_ref(), place)?.as_ref(),
                    self.budget,
                )
                .at(expr.span)?
                .into()
            }
            ExprKind::Machine { body, over } => {
                let over = self.over(over.as_ref(), place)?;
                let value =
                    super::body(body, over.as_ref(), self.warnings, self.budget).at(expr.span)?;
                let is_open = over.is_none() && matches!(**body, Body::Machine(_));
                is_open.then(|| self.with_input(body, &value, expr.span)).flatten().unwrap_or(value)
            }
            _ => return Err(computed(expr.span)),
        })
    }

    /// The members of `{0, 1}` or `{ab, ε, "$"}`, if none is declared.
    fn unquoted_words(&self, members: &[Expr]) -> Option<Vec<crate::automata::Word>> {
        let word = |member: &Expr| match &*member.kind {
            // Zeros in front show only in the length of its text.
            ExprKind::Integer(number) => Some(
                format!("{number:0>width$}", width = member.span.range().len()).as_str().into(),
            ),
            ExprKind::Word(text) => Some(text.as_str().into()),
            ExprKind::Name(name) if !self.by_name.contains_key(name) => {
                Some(if name == "eps" { "" } else { name }.into())
            }
            _ => None,
        };
        members.iter().map(word).collect()
    }

    /// The machine declared again over all the input, which `other` then reads and a tape then holds.
    fn with_input(&self, body: &Body, machine: &Value, span: Span) -> Option<Value> {
        let own = match machine {
            Value::Transducer(machine) => machine.dfa().alphabet().clone(),
            other => other.as_language().ok()?.alphabet().clone(),
        };
        let alphabet = Some(own.union(self.input?)).filter(|wider| wider.len() > own.len())?;
        super::body(body, Some(&Over { alphabet, span }), &mut Vec::new(), self.budget).ok()
    }

    fn named(&mut self, name: &str, span: Span, place: usize) -> Result<Value> {
        match self
            .by_name
            .get(name)
            .and_then(|numbers| numbers[..numbers.partition_point(|&number| number < place)].last())
        {
            Some(&number) => self.declaration(number),
            None if name == "eps" => Ok("".into()),
            None => {
                let help = did_you_mean(
                    name,
                    self.declarations[..place].iter().take(1000).map(|(name, _)| &name.text),
                );
                let usual = "a submission sees only its own names, and none of the sheet's; \
                             declare it in this file, or put a word in quotes";
                let help = help.unwrap_or(usual.into());
                Err(Problem::new(Code::Name, format!("`{name}` is not declared before this"))
                    .at(span)
                    .help(help))
            }
        }
    }

    fn over(&mut self, over: Option<&Expr>, place: usize) -> Result<Option<Over>> {
        over.map(|expr| {
            Ok(Over {
                alphabet: self.read(expr, place)?.as_alphabet().at(expr.span)?,
                span: expr.span,
            })
        })
        .transpose()
    }
}
