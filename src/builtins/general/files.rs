//! Loading, saving and showing.

use std::path::PathBuf;

use crate::automata::context_free::Acceptance;
use crate::automata::{Form, Word};
use crate::builtins::shared::parameters::only_where;
use crate::diagnostics::{At, Result};
use crate::eval::{
    Builtin, Call, Choice, Given, Told, Value, check_path, choice, format_called, optional, plain,
    required,
};
use crate::formats::extension;

pub const LOAD: Builtin = Builtin {
    name: "load",
    parameters: &[required("path"), choice("accept", Acceptance::NAMES), optional("format")],
    doc: "What a file holds: `.jff` or `.jflap` (JFLAP), `.mata`, `.att`, `.json`, `.dot`, a \
          grammar (`.bnf`, `.ebnf`, `.abnf`, NLTK's `.cfg`, yacc's `.y`), a Turing machine of \
          turingmachine.io, Morphett's simulator or turingmachinesimulator.com, or `.aut` (the \
          value of its last statement or declaration). Where the extension does not settle the \
          format, the content does, and `format` overrides both. The path is relative to the \
          script. A JFLAP file does not say how its PDA accepts.",
    example: (r#"save(/ab*/, "r.jff"); load("r.jff")"#, "/ab*/"),
    body: &plain(load),
};

pub const SAVE: Builtin = Builtin {
    name: "save",
    parameters: &[required("x"), required("path"), optional("format")],
    doc: "Writes a value to a file, by its extension or in a `format` such as \"morphett\" or \
          \"turingmachinesimulator.com\". `load` reads back those two, `.aut`, `.jff` (JFLAP), \
          `.mata`, `.att`, `.json`, `.bnf`, `.y` (yacc) and `.yaml` (turingmachine.io); `.syms` \
          is OpenFst's symbol table. `.svg`, `.png` and \
          `.dot` are pictures, and `.tex`, `.md` and `.html` documents; a machine's `.html` steps \
          through its runs. `.txt` (or `.c`, `.py`, `.rs`) gets what `print` would write. If it \
          fails, the old file stays.",
    example: (r#"save([1, "a"], "xs.aut"); load("xs.aut")"#, r#"[1, "a"]"#),
    body: &plain(save),
};

pub const SHOW: Builtin = Builtin {
    name: "show",
    parameters: &[required("x")],
    doc: "Opens the picture of a machine, regex, grammar, tree or plot in your viewer, or a \
          working in your browser. With no display it writes the file to the working folder, and \
          prints its name. In a report, the picture stands in place.",
    example: ("show(minimize(/ab*/))", "wrote aut-7c1a87db.svg"),
    body: &plain(|call: &mut Call, value: Given<Value>| {
        let span = call.span_of(value.arg);
        call.interpreter.show(&value).at(span).map(|()| Value::None)
    }),
};

fn path(call: &Call, file: &Given<Word>) -> Result<PathBuf> {
    let written = file.text();
    check_path(&written).at(call.span_of(file.arg))?;
    Ok(call.interpreter.sources.resolve(call.span.file, &written))
}

fn format_key(call: &Call, format: Option<Given<Word>>) -> Result<Option<String>> {
    let Some(format) = format else { return Ok(None) };
    format_called(&format.text()).at(call.span_of(format.arg)).map(|_| Some(format.text()))
}

fn save(
    call: &mut Call,
    value: Given<Value>,
    file: Given<Word>,
    format: Option<Given<Word>>,
) -> Result<Value> {
    let (path, spans) = (path(call, &file)?, [call.span_of(value.arg), call.span_of(file.arg)]);
    let format = format_key(call, format)?;
    call.interpreter.save_as(&value, &path, format.as_deref(), Some(spans)).map(|()| Value::None)
}

fn load(
    call: &mut Call,
    file: Given<Word>,
    accept: Option<Given<Acceptance>>,
    format: Option<Given<Word>>,
) -> Result<Value> {
    let (path, format) = (path(call, &file)?, format_key(call, format)?);
    let told = Told { format: format.as_deref(), acceptance: accept.as_deref().copied() };
    let value =
        call.interpreter.load_with(&path, told, Some(call.span)).at(call.span_of(file.arg))?;
    let is_told = matches!(&value, Value::Language(language)
        if matches!(language.form(), Form::Pda(pda) if Some(pda.acceptance()) == told.acceptance));
    let format = told.format.map_or_else(|| extension(&path), String::from);
    only_where(
        call,
        accept.map(|accept| accept.arg),
        is_told && !["aut", "json"].contains(&&*format),
        "a JFLAP PDA; `to_pda(P, accept: …)` converts any other",
    )?;
    Ok(value)
}
