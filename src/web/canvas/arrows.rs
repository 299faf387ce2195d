//! Adding and removing moves, in the style in which the body writes them.

use super::draft::{Draft, lies_in};
use super::labels::{Arrow, Label, Style, arrows_of, labels_of, name_source, written};
use crate::diagnostics::{Code, Problem, Result};
use crate::notation::PRINTED_BLANKS;
use crate::render::symbol_source;
use crate::syntax::ast::{MachineKind, Move};

/// What the user has typed on an arrow, with one move on each line.
pub fn read_labels(kind: MachineKind, typed: &str) -> Result<Vec<Label>> {
    let mut labels = Vec::new();
    for line in typed.lines().filter(|line| !line.trim().is_empty()) {
        let one_to_a_line = || {
            Problem::new(Code::Syntax, "each move of a label has a line of its own")
                .help("a `;` that is a symbol needs quotes, as in `';'`")
        };
        // JFLAP has a semicolon where the books have an arrow.
        let is_jflaps = kind != MachineKind::TwoWay && !line.contains(['\'', '→', '>']);
        let line = if is_jflaps { line.replacen(';', " -> ", 1) } else { line.into() };
        let body = Draft::new(format!("{} {{ p -> q: {line}\n}}", kind.keyword()))?.body;
        (body.lines.len() == 1).then_some(()).ok_or_else(one_to_a_line)?;
        labels.extend(body.moves.iter().flat_map(labels_of));
    }
    Ok(labels)
}

impl Draft {
    pub fn arrows(&self) -> Vec<Arrow> {
        self.body.moves.iter().flat_map(arrows_of).collect()
    }

    /// A diagram shows the blank as `□`, so that is what the user may type for it.
    pub fn with_own_blank(&self, typed: &str) -> String {
        let printed = PRINTED_BLANKS.iter().find(|&&blank| self.text.contains(blank));
        let blank = self
            .body
            .tape
            .blank
            .map_or(printed.unwrap_or(&'_').to_string(), |(own, _)| symbol_source(own));
        if self.body.kind.has_tape() && !self.text.contains('□') {
            typed.replace('□', &blank)
        } else {
            typed.into()
        }
    }

    fn moves_on(&self, index: usize) -> impl Iterator<Item = &Move> {
        self.body.moves.iter().filter(move |own| lies_in(own.span, self.body.lines[index]))
    }

    fn style_of(&self, line: &Move) -> Style {
        let start = self.body.lines[self.line_of(line.span)].range().start;
        let before =
            self.text[start..line.from.span.range().start].split('(').next().unwrap_or_default();
        match ["δ", "delta", "d", "Δ", "\\delta"].into_iter().find(|&delta| delta == before.trim())
        {
            Some(delta) => Style::Equation(delta),
            None if self.text[line.from.span.range().end..].trim_start().starts_with(',') => {
                Style::Plain
            }
            None => Style::Diagram,
        }
    }

    pub fn rewrite_moves(&mut self, index: usize, arrows: &[Arrow]) -> Result<()> {
        let style = self.moves_on(index).next().map_or(Style::Plain, |first| self.style_of(first));
        self.rewrite(index, &written(self.body.kind, arrows, style))
    }

    fn rewrite_cell(&mut self, cell: usize, targets: &[String]) -> Result<()> {
        let names = Vec::from_iter(targets.iter().map(|name| name_source(name)));
        let text = if names.is_empty() { "-".into() } else { names.join("|") };
        self.replace(self.body.moves[cell].span.range(), text)
    }

    /// Removes the arrows for which `goes` holds. Those that are `added` take their lines where they can.
    pub fn change_arrows(
        &mut self,
        goes: impl Fn(&Arrow) -> bool,
        mut added: Vec<Arrow>,
    ) -> Result<()> {
        for cell in 0..self.body.moves.len() {
            let (own, arrows) = (&self.body.moves[cell], arrows_of(&self.body.moves[cell]));
            if arrows.iter().any(&goes) && self.is_in_table(own.span) {
                // A column of several symbols keeps a target only for them all.
                let stays =
                    |to: &String| !arrows.iter().any(|arrow| arrow.to == *to && goes(arrow));
                let names = own.targets.iter().map(|to| to.text.clone());
                let targets = Vec::from_iter(names.filter(|to| stays(to) && to != "∅"));
                added.extend(
                    arrows.iter().filter(|arrow| !goes(arrow) && !stays(&arrow.to)).cloned(),
                );
                self.rewrite_cell(cell, &targets)?;
            }
        }
        let touched = self.body.moves.iter().filter(|own| arrows_of(own).iter().any(&goes));
        let mut lines = Vec::from_iter(touched.map(|own| self.line_of(own.span)));
        lines.dedup();
        for (place, &index) in lines.iter().enumerate().rev() {
            let (gone, mut kept): (Vec<_>, Vec<_>) =
                self.moves_on(index).flat_map(arrows_of).partition(&goes);
            let is_first = place == 0;
            let succeeds = |new: &mut Arrow| {
                gone.iter().any(|old| old.label == new.label || (is_first && old.from == new.from))
            };
            kept.extend(added.extract_if(.., succeeds));
            self.rewrite_moves(index, &kept)?;
        }
        while let Some(arrow) = added.first().cloned() {
            if !self.arrows().contains(&arrow) {
                self.add_arrow(&arrow, &added)?;
            }
            added.remove(0);
        }
        Ok(())
    }

    /// It joins a cell or a line that can take it, and otherwise follows the moves of its state.
    fn add_arrow(&mut self, arrow: &Arrow, all_added: &[Arrow]) -> Result<()> {
        let is_column =
            |own: &Move| self.is_in_table(own.span) && labels_of(own).contains(&arrow.label);
        if self.row_of(&arrow.from).is_some() && !self.body.moves.iter().any(is_column) {
            let cells = [arrow.label.read.as_str()].into_iter().chain(std::iter::repeat("-"));
            let ends = self.body.lines[self.table_start()..].iter().map(|line| line.range().end);
            self.replace_all(
                ends.zip(cells).map(|(end, cell)| (end..end, format!("  {cell}"))).collect(),
            )?;
        }
        let moves = &self.body.moves;
        let fills = |cell: &Move| {
            let (labels, is_added) =
                (labels_of(cell), |label| all_added.contains(&Arrow { label, ..arrow.clone() }));
            cell.from.text == arrow.from
                && labels.contains(&arrow.label)
                && labels.into_iter().all(is_added)
        };
        if let Some(cell) = moves.iter().position(|own| fills(own) && self.is_in_table(own.span)) {
            let targets =
                moves[cell].targets.iter().map(|to| to.text.clone()).filter(|to| to != "∅");
            return self.rewrite_cell(cell, &Vec::from_iter(targets.chain([arrow.to.clone()])));
        }
        let listed = Vec::from_iter(moves.iter().filter(|own| !self.is_in_table(own.span)));
        let own = Vec::from_iter(listed.iter().filter(|own| own.from.text == arrow.from));
        for line in &own {
            let (index, style) = (self.line_of(line.span), self.style_of(line));
            let mut arrows = Vec::from_iter(self.moves_on(index).flat_map(arrows_of));
            arrows.push(arrow.clone());
            if written(self.body.kind, &arrows, style).len() == 1 {
                return self.rewrite_moves(index, &arrows);
            }
        }
        let last = own.last().copied().or(listed.last());
        let style = last.map_or(Style::Plain, |last| self.style_of(last));
        let index = last.map_or_else(|| self.layout_start(), |last| self.line_of(last.span) + 1);
        self.insert(index, &written(self.body.kind, std::slice::from_ref(arrow), style).concat())
    }
}
