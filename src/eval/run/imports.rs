//! Running other scripts: imports, the standard library, and loaded scripts.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::files::loaded_at;
use super::interpreter::Interpreter;
use super::script::Effect;
use crate::eval::compile::scope::Scope;
use crate::eval::modules::files::check_path;
use crate::eval::modules::standard::{MODULES, Module, PRELUDE};
use crate::eval::value::Value;
use crate::eval::value::term::Place;
use crate::host::Files;

use crate::diagnostics::{At, Code, FileId, Problem, Result, Span, did_you_mean, listed};
use crate::formats;

use crate::syntax::ast::Name;

#[derive(Default)]
pub(crate) struct Modules {
    /// Each module's text and definitions. It runs again only if its text has changed.
    imported: FxHashMap<PathBuf, (Arc<str>, Arc<Scope>)>,
    /// The files that are running, outermost first, with their names.
    running: Vec<(PathBuf, String)>,
    loading_depth: usize,
}

impl Modules {
    /// Whether the code that is running was imported or loaded, and so prints nothing.
    pub fn is_loading(&self) -> bool {
        self.loading_depth > 0
    }
}

impl Interpreter {
    fn identity(&self, path: &Path) -> PathBuf {
        self.host.files().canonical(path)
    }
    fn standard_module(&mut self, &Module { name, text }: &Module) -> Result<Arc<Scope>> {
        let file = self.sources.add(name, text, None);
        self.module(name.into(), file)
    }

    /// The definitions of each module of the standard library.
    pub fn standard_modules(&mut self) -> Vec<(&'static str, Arc<Scope>)> {
        self.prelude();
        MODULES
            .iter()
            .filter_map(|module| Some((module.name, self.standard_module(module).ok()?)))
            .collect()
    }

    /// The definitions of the prelude. The user's limits and modes do not apply to running it.
    pub fn prelude(&mut self) -> Arc<Scope> {
        if let Some(prelude) = &self.prelude {
            return prelude.clone();
        }
        self.prelude = Some(Arc::default());
        let outer = (std::mem::take(&mut self.budget), std::mem::take(&mut self.only_checks));
        let prelude = self.standard_module(&PRELUDE).expect("the tests run the embedded prelude");
        (self.budget, self.only_checks) = outer;
        self.prelude.insert(prelude).clone()
    }

    /// Reads the script that was asked for, so that importing it again counts as a cycle.
    pub fn open_script(&mut self, path: &Path) -> Result<FileId> {
        let file = self.open(path)?;
        self.modules.running = vec![(self.identity(path), self.sources.name(file).into())];
        Ok(file)
    }

    pub(crate) fn import(&mut self, path: &Name) -> Result<Arc<Scope>> {
        let (key, file) = match MODULES.iter().find(|module| module.name == path.text) {
            Some(&Module { name, text }) => {
                (PathBuf::from(name), self.sources.add(name, text, None))
            }
            None => {
                check_path(&path.text).at(path.span)?;
                let target = self.sources.resolve(path.span.file, &path.text);
                check_importable(&path.text, &target, &*self.host.files()).at(path.span)?;
                (self.identity(&target), self.open(&target).at(path.span)?)
            }
        };
        self.check_cycle(&key, path.span)?;
        self.module(key, file).map_err(|problem| {
            problem.inside(format!("the import of \"{}\"", path.text), path.span)
        })
    }

    fn module(&mut self, key: PathBuf, file: FileId) -> Result<Arc<Scope>> {
        let text = self.sources.text(file).clone();
        if let Some((_, scope)) =
            self.modules.imported.get(&key).filter(|(known, _)| *known == text)
        {
            return Ok(scope.clone());
        }
        let scope = Arc::new(self.run_quietly(key.clone(), file)?.0);
        for (_, binding) in scope.iter() {
            if let Place::Global(slot) = binding.place {
                self.globals[slot].is_shared = true;
            }
        }
        self.modules.imported.insert(key, (text, scope.clone()));
        Ok(scope)
    }

    /// A script that saved over itself would be lost.
    pub fn check_not_running(&self, path: &Path) -> Result<()> {
        let target = self.identity(path);
        if self.modules.running.iter().all(|(running, _)| *running != target) {
            return Ok(());
        }
        let message =
            format!("writing {} would replace the script that is running", path.display());
        Err(Problem::new(Code::File, message).help("choose another name"))
    }

    fn check_cycle(&self, key: &Path, span: Span) -> Result<()> {
        let Some(first) = self.modules.running.iter().position(|(running, _)| running == key)
        else {
            return Ok(());
        };
        let cycle = &self.modules.running[first..];
        let names: Vec<&str> =
            cycle.iter().chain(&cycle[..1]).map(|(_, name)| name.as_str()).collect();
        Err(Problem::new(Code::Import, format!("these files form a cycle: {}", names.join(" → ")))
            .at(span)
            .help("move what they share into a file of its own, which imports neither"))
    }

    /// Runs a file in a scope of its own. Gives that, and the value of its last statement.
    fn run_quietly(&mut self, key: PathBuf, file: FileId) -> Result<(Scope, Option<Value>)> {
        self.modules.running.push((key, self.sources.name(file).into()));
        self.modules.loading_depth += 1;
        let mut scope = Scope::default();
        let last = match self.only_checks {
            true => self.check(file, &mut scope).map(|()| None),
            false => self.parse(file).and_then(|units| {
                units.iter().try_fold(None, |last, unit| match self.run_unit(unit, &mut scope)? {
                    Effect::Value(value, _) | Effect::Definition(value) => Ok(Some(value)),
                    Effect::Nothing => Ok(last),
                })
            }),
        };
        self.modules.loading_depth -= 1;
        self.modules.running.pop();
        Ok((scope, last?))
    }

    pub(super) fn load_script(
        &mut self,
        path: &Path,
        file: FileId,
        span: Option<Span>,
    ) -> Result<Value> {
        let first_global = self.globals.len();
        span.map_or(Ok(()), |span| self.check_cycle(&self.identity(path), span))?;
        let (_, last) = self
            .run_quietly(self.identity(path), file)
            .map_err(|problem| loaded_at(problem, span))?;
        self.globals[first_global..]
            .iter_mut()
            .filter(|global| !global.is_shared)
            .for_each(|global| global.value = Value::None);
        last.ok_or_else(|| {
            Problem::new(Code::File, format!("{} holds no value", path.display()))
                .help("end it with a declaration or an expression")
        })
    }
}

fn check_importable(written: &str, target: &Path, files: &dyn Files) -> Result<()> {
    if written.starts_with("std/") && files.kind(target).is_none() {
        let names = || MODULES.iter().map(|module| module.name);
        let help =
            did_you_mean(written, names()).unwrap_or(format!("it has {}", listed(names(), "and")));
        return Err(Problem::new(
            Code::Import,
            format!("the standard library has no \"{written}\""),
        )
        .help(help));
    }
    if formats::is_foreign(target) {
        return Err(Problem::new(Code::Import, "only scripts are imported")
            .help(format!("write `let M = load(\"{written}\")`")));
    }
    Ok(())
}
