//! The modules that are written in aut and embedded.

use crate::automata::Budget;
use crate::diagnostics::Sources;
use crate::syntax::ast::{Pattern, StatementKind};
use crate::syntax::parse;

pub struct Module {
    /// The path that imports it.
    pub name: &'static str,
    pub text: &'static str,
}

/// Its names need no import. It is run when a name is first found nowhere else, so that a short script
/// starts sooner.
pub const PRELUDE: Module =
    Module { name: "std/prelude", text: include_str!("../../../stdlib/prelude.aut") };

pub const MODULES: &[Module] = &[
    PRELUDE,
    Module { name: "std/diagonal", text: include_str!("../../../stdlib/diagonal.aut") },
    Module { name: "std/families", text: include_str!("../../../stdlib/families.aut") },
    Module { name: "std/machines", text: include_str!("../../../stdlib/machines.aut") },
    Module { name: "std/recursive", text: include_str!("../../../stdlib/recursive.aut") },
];

/// The path of the module that defines `name`.
pub fn module_with(name: &str) -> Option<&'static str> {
    static NAMES: std::sync::OnceLock<Vec<Vec<String>>> = std::sync::OnceLock::new();
    let names = NAMES.get_or_init(|| MODULES.iter().map(Module::names).collect());
    MODULES
        .iter()
        .zip(names)
        .find(|(_, names)| names.iter().any(|own| own == name))
        .map(|(module, _)| module.name)
}

impl Module {
    fn names(&self) -> Vec<String> {
        let file = Sources::default().add(self.name, self.text, None);
        let (statements, _) = parse(file, self.text, &Budget::default());
        let names = statements.into_iter().filter_map(|statement| match statement.kind {
            StatementKind::Let(Pattern::Name(name), _) | StatementKind::Function(name, _) => {
                Some(name.text)
            }
            _ => None,
        });
        names.filter(|name| !name.starts_with('_')).collect()
    }
}
