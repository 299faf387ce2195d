//! JFLAP's regular expressions: `+`, `*`, parentheses, and `!` or `λ` for the empty word.

use super::labels::spaced_symbols;
use super::xml;
use crate::automata::regular::{Node, NodeId, RegexBuilder};
use crate::automata::{Alphabet, Language, Symbol};
use crate::formats::Remark;

/// An open parenthesis: its finished alternatives, and the factors of the one being read.
#[derive(Default)]
struct Group {
    terms: Vec<NodeId>,
    factors: Vec<NodeId>,
}

impl Group {
    fn end_term(&mut self, builder: &mut RegexBuilder) -> Result<(), &'static str> {
        if self.factors.is_empty() {
            return Err("an operand is missing");
        }
        self.terms.push(builder.concat_of(self.factors.drain(..)));
        Ok(())
    }

    fn close(mut self, builder: &mut RegexBuilder) -> Result<NodeId, &'static str> {
        self.end_term(builder)?;
        Ok(builder.union_of(self.terms))
    }
}

/// `listed` is the alphabet of a JFLAP 8 file.
pub fn read(
    element: roxmltree::Node,
    listed: Option<&Alphabet>,
    warnings: &mut Vec<Remark>,
) -> Result<Language, Remark> {
    let text = xml::text(element);
    let symbols: Vec<Symbol> = match listed {
        None => text.chars().map(Symbol::from).collect(),
        Some(listed) => spaced_symbols(&text, listed),
    };
    let suspects = [
        ('|', "JFLAP writes union as `+`"),
        ('ε', "JFLAP writes the empty word as `!`"),
        (' ', "remove the spaces, if they are not meant"),
    ];
    for (suspect, help) in
        suspects.into_iter().filter(|&(suspect, _)| symbols.contains(&suspect.into()))
    {
        warnings.push(Remark::new(
            format!("in a JFLAP expression `{suspect}` is an ordinary symbol"),
            xml::tag(element),
            help,
        ));
    }
    let mut builder = RegexBuilder::default();
    let root = parse(&symbols, &mut builder).map_err(|reason| {
        let help =
            "`+` is union and `*` is star; `!`, the empty word, stands as a whole alternative";
        Remark::new(format!("JFLAP cannot run this expression: {reason}"), xml::tag(element), help)
    })?;
    Ok(builder.finish(root, listed).into())
}

fn parse(symbols: &[Symbol], builder: &mut RegexBuilder) -> Result<NodeId, &'static str> {
    let (mut enclosing, mut group) = (Vec::new(), Group::default());
    for (index, &symbol) in symbols.iter().enumerate() {
        let ends_a_term = || {
            symbols
                .get(index + 1)
                .is_none_or(|next| matches!(next.as_char(), Some('+' | ')' | '*')))
        };
        let factor = match symbol.as_char() {
            Some('(') => {
                enclosing.push(std::mem::take(&mut group));
                continue;
            }
            Some('+') => {
                group.end_term(builder)?;
                continue;
            }
            Some(')') => {
                std::mem::replace(&mut group, enclosing.pop().ok_or("a `)` closes nothing")?)
                    .close(builder)?
            }
            Some('*') => {
                builder.add(Node::Star(group.factors.pop().ok_or("a `*` has nothing to repeat")?))
            }
            Some('!') if !group.factors.is_empty() || !ends_a_term() => {
                return Err("`!` is joined to something else");
            }
            Some('!' | 'λ') => builder.add(Node::Epsilon),
            _ => builder.add(Node::Symbol(symbol)),
        };
        group.factors.push(factor);
    }
    if enclosing.is_empty() { group.close(builder) } else { Err("a `(` is never closed") }
}
