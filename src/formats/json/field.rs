//! JSON values that know where they stand, so that every complaint has its place.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use serde_json::value::RawValue;

use crate::automata::{Alphabet, Symbol};
use crate::formats::{Remark, range_of};

#[derive(Clone, Copy)]
pub struct Field<'a> {
    raw: &'a str,
    file: &'a str,
}

/// The members that nobody has asked for yet.
pub struct Object<'a> {
    whole: Field<'a>,
    members: BTreeMap<String, &'a RawValue>,
    asked: Vec<&'static str>,
}

impl<'a> Field<'a> {
    pub fn root(file: &'a str) -> Result<Field<'a>, Remark> {
        let raw: &RawValue = serde_json::from_str(file).map_err(|error| {
            let lines = file.split_inclusive('\n').take(error.line().saturating_sub(1));
            let at = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            let at = file.floor_char_boundary(at);
            let reason = error.to_string();
            let reason = reason.split(" at line ").next().unwrap_or_default();
            let help = match error.is_eof() {
                true => "the file is empty or cut off",
                false => "names and texts take double quotes, and no comma ends a list",
            };
            Remark::new(format!("this is not JSON: {reason}"), at..at, help)
        })?;
        Ok(Field { raw: raw.get(), file })
    }

    pub fn wrong(self, message: impl Into<String>, help: impl Into<String>) -> Remark {
        Remark::new(message, range_of(self.raw.lines().next().unwrap_or(self.raw), self.file), help)
    }

    fn is_not(self, expected: &str, example: &str) -> Remark {
        self.wrong(format!("expected {expected}"), format!("such as `{example}`"))
    }

    fn inner(self, raw: &'a RawValue) -> Field<'a> {
        Field { raw: raw.get(), ..self }
    }

    pub fn object(self) -> Result<Object<'a>, Remark> {
        let members =
            serde_json::from_str(self.raw).map_err(|_| self.is_not("an object", "{…}"))?;
        self.check_repeats(&members)?;
        Ok(Object { whole: self, members, asked: Vec::new() })
    }

    /// Of two members with one name the map keeps the last, which leaves the first between the others.
    fn check_repeats(self, members: &BTreeMap<String, &RawValue>) -> Result<(), Remark> {
        let mut values = Vec::from_iter(members.values().map(|raw| range_of(raw.get(), self.raw)));
        values.sort_by_key(|value| value.start);
        let mut end = 0;
        for value in values {
            let key = self.raw[end..value.start]
                .trim()
                .trim_start_matches(['{', ','])
                .trim_end_matches(':');
            if serde_json::from_str::<String>(key).is_err() {
                return Err(
                    self.wrong("a member of this object is given twice", "keep one of them")
                );
            }
            end = value.end;
        }
        Ok(())
    }

    /// Reads each item of a list.
    pub fn each<T>(
        self,
        read: impl FnMut(Field<'a>) -> Result<T, Remark>,
    ) -> Result<Vec<T>, Remark> {
        let items: Vec<&RawValue> =
            serde_json::from_str(self.raw).map_err(|_| self.is_not("a list", "[…]"))?;
        items.into_iter().map(|item| self.inner(item)).map(read).collect()
    }

    /// Reads each object of a list, none of whose members may be left over.
    pub fn each_object<T>(
        self,
        mut read: impl FnMut(&mut Object<'a>) -> Result<T, Remark>,
    ) -> Result<Vec<T>, Remark> {
        self.each(|item| {
            let mut object = item.object()?;
            let value = read(&mut object)?;
            object.finish().map(|()| value)
        })
    }

    pub fn is_null(self) -> bool {
        self.raw == "null"
    }

    pub fn flag(self) -> Result<bool, Remark> {
        self.raw.parse().map_err(|_| self.is_not("a boolean", "true"))
    }

    pub fn count(self) -> Result<usize, Remark> {
        self.raw.trim_end_matches(".0").parse().map_err(|_| self.is_not("a whole number", "1"))
    }

    pub fn number(self) -> Result<f64, Remark> {
        self.raw.parse().map_err(|_| self.is_not("a number", "120.5"))
    }

    pub fn text(self) -> Result<String, Remark> {
        let text = serde_json::from_str::<String>(self.raw).ok().filter(|text| !text.is_empty());
        text.ok_or_else(|| self.is_not("a text that is not empty", "\"a\""))
    }

    pub fn choice<T: Copy>(self, choices: &[(&str, T)]) -> Result<T, Remark> {
        let text = self.text()?;
        choices.iter().find(|(name, _)| *name == text).map(|&(_, value)| value).ok_or_else(|| {
            let names = Vec::from_iter(choices.iter().map(|(name, _)| format!("\"{name}\"")));
            self.wrong(
                format!("\"{text}\" is not known here"),
                format!("the choices are {}", names.join(", ")),
            )
        })
    }

    pub fn symbol(self) -> Result<Symbol, Remark> {
        Symbol::new(&self.text()?).ok_or_else(|| self.is_not("a symbol", "\"a\""))
    }

    pub fn symbols(self) -> Result<Vec<Symbol>, Remark> {
        self.each(Field::symbol)
    }

    pub fn symbol_of(self, alphabet: &Alphabet) -> Result<Symbol, Remark> {
        let symbol = self.symbol()?;
        let unknown =
            || self.wrong(format!("`{symbol}` is not in the alphabet"), "add it to \"alphabet\"");
        alphabet.contains(symbol).then_some(symbol).ok_or_else(unknown)
    }

    /// Adds this name to `names`, where it must be new.
    pub fn declare_in(self, names: &mut IndexSet<String>) -> Result<String, Remark> {
        let name = self.text()?;
        let repeated = || self.wrong(format!("`{name}` is listed twice"), "give each its own name");
        if names.insert(name.clone()) { Ok(name) } else { Err(repeated()) }
    }

    /// The number of this name among `names`, which are the member `list`.
    pub fn index_in(self, names: &IndexSet<String>, list: &str) -> Result<usize, Remark> {
        let name = self.text()?;
        let unknown = || {
            self.wrong(format!("`{name}` is not among the {list}"), format!("add it to \"{list}\""))
        };
        names.get_index_of(&name).ok_or_else(unknown)
    }
}

impl<'a> Object<'a> {
    pub fn whole(&self) -> Field<'a> {
        self.whole
    }

    pub fn optional(&mut self, key: &'static str) -> Option<Field<'a>> {
        self.asked.push(key);
        self.members.remove(key).map(|raw| self.whole.inner(raw))
    }

    pub fn required(&mut self, key: &'static str) -> Result<Field<'a>, Remark> {
        let missing = |whole: Field| {
            whole.wrong(
                format!("this object has no \"{key}\""),
                "add it; save a value of this kind to see its form",
            )
        };
        self.optional(key).ok_or_else(|| missing(self.whole))
    }

    /// False if it is absent.
    pub fn flag(&mut self, key: &'static str) -> Result<bool, Remark> {
        self.optional(key).map_or(Ok(false), Field::flag)
    }

    /// A member that means nothing here is most likely a misspelt one that does.
    pub fn finish(self) -> Result<(), Remark> {
        let Some((key, raw)) = self.members.first_key_value() else { return Ok(()) };
        let help = format!("the members here are \"{}\"", self.asked.join("\", \""));
        Err(self.whole.inner(raw).wrong(format!("\"{key}\" means nothing here"), help))
    }
}
