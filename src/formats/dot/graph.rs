//! The statements of DOT, and the nodes and edges that they make.

use std::ops::Range;
use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use super::tokens::{self, Token};
use crate::automata::Budget;
use crate::formats::cursor::Cursor;
use crate::formats::{ReadError, Remark};

const DEEPEST_NESTING: usize = 100;
const SHAPE: &str =
    "a diagram is written as `digraph { start [shape=none]; start -> p; p -> q [label=\"a\"] }`";

/// The attributes that say something of a machine.
const KEPT: [&str; 7] = ["label", "shape", "style", "peripheries", "dir", "root", "initial"];

#[derive(Clone, Default)]
pub struct Attributes([Option<Rc<str>>; KEPT.len()]);

impl Attributes {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0[KEPT.iter().position(|&own| own == name)?].as_deref()
    }

    pub fn is_invisible(&self) -> bool {
        self.get("style").is_some_and(|style| style.contains("invis"))
    }

    fn add(&mut self, later: &Attributes) {
        for (own, later) in self.0.iter_mut().zip(&later.0).filter(|(_, later)| later.is_some()) {
            own.clone_from(later);
        }
    }
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub attributes: Attributes,
    pub range: Range<usize>,
}

#[derive(Default)]
pub struct Graph {
    /// By their ids.
    pub nodes: IndexMap<String, Attributes>,
    pub edges: Vec<Edge>,
    /// The word `digraph`.
    pub heading: Range<usize>,
}

/// What `node […]` and `edge […]` have set, for the rest of their braces.
#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    token: Token,
    range: Range<usize>,
    /// Of the token before.
    last_end: usize,
    graph: Graph,
    /// In a `strict` graph, the one edge between each two nodes.
    only_edges: Option<FxHashMap<(usize, usize), usize>>,
    budget: &'a Budget,
}

pub fn parse(text: &str, budget: &Budget) -> Result<Graph, ReadError> {
    let (cursor, graph) = (Cursor::new(text), Graph::default());
    let mut parser = Parser {
        cursor,
        token: Token::End,
        range: 0..0,
        last_end: 0,
        graph,
        only_edges: None,
        budget,
    };
    parser.advance()?;
    if parser.token.is("strict") {
        parser.only_edges = Some(FxHashMap::default());
        parser.advance()?;
    }
    parser.graph.heading = parser.range.clone();
    if !parser.token.is("digraph") {
        return Err(parser.expected("`digraph`").into());
    }
    parser.advance()?;
    parser.id()?;
    parser.block(Defaults::default(), 0)?;
    parser.eat(";")?;
    if parser.token != Token::End {
        return Err(Remark::new(
            "something follows the graph",
            parser.range,
            "keep one graph in each file",
        )
        .into());
    }
    Ok(parser.graph)
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<Token, Remark> {
        let (token, range) = tokens::next(&mut self.cursor)?;
        self.last_end = std::mem::replace(&mut self.range, range).end;
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn eat(&mut self, sign: &'static str) -> Result<bool, Remark> {
        Ok(self.token == Token::Sign(sign) && self.advance().map(|_| true)?)
    }

    fn expected(&self, what: &str) -> Remark {
        Remark::new(format!("expected {what}"), self.range.clone(), SHAPE)
    }

    fn id(&mut self) -> Result<Option<String>, Remark> {
        let (Token::Bare(text) | Token::Quoted(text)) = &mut self.token else { return Ok(None) };
        let mut text = std::mem::take(text);
        self.advance()?;
        while self.eat("+")? {
            let Token::Quoted(more) = &self.token else {
                return Err(self.expected("text in quotes"));
            };
            text += more;
            self.advance()?;
        }
        Ok(Some(text))
    }

    fn required_id(&mut self, what: &str) -> Result<String, Remark> {
        self.id()?.ok_or_else(|| self.expected(what))
    }

    fn attributes(&mut self) -> Result<Attributes, Remark> {
        let mut attributes = Attributes::default();
        while self.eat("[")? {
            while !self.eat("]")? {
                let name = self.required_id("an attribute or `]`")?;
                if !self.eat("=")? {
                    return Err(self.expected(&format!(
                        "`=` after `{name}`; a label with commas needs quotes"
                    )));
                }
                let value = self.required_id("a value")?;
                if let Some(index) = KEPT.iter().position(|&own| own == name) {
                    attributes.0[index] = Some(value.into());
                }
                while self.eat(",")? || self.eat(";")? {}
            }
        }
        Ok(attributes)
    }

    /// Gives the nodes that are mentioned between the braces.
    fn block(
        &mut self,
        mut defaults: Defaults,
        depth: usize,
    ) -> Result<IndexSet<usize>, ReadError> {
        if depth > DEEPEST_NESTING {
            let message = format!("subgraphs are nested more than {DEEPEST_NESTING} deep");
            return Err(
                Remark::new(message, self.range.clone(), "take some of the braces out").into()
            );
        }
        if !self.eat("{")? {
            return Err(self.expected("`{`").into());
        }
        let mut mentioned = IndexSet::new();
        while !self.eat("}")? {
            let mut ahead = self.cursor;
            if ["node", "edge", "graph"].iter().any(|keyword| self.token.is(keyword)) {
                let (keyword, attributes) = (self.advance()?, self.attributes()?);
                if !keyword.is("graph") {
                    (if keyword.is("node") { &mut defaults.node } else { &mut defaults.edge })
                        .add(&attributes);
                }
            } else if tokens::next(&mut ahead)?.0 == Token::Sign("=") {
                self.required_id("an attribute")?;
                self.advance()?;
                self.required_id("a value")?;
            } else if self.token != Token::Sign(";") {
                mentioned.extend(self.statement(&defaults, depth)?);
            }
            self.eat(";")?;
        }
        Ok(mentioned)
    }

    /// A subgraph, or nodes with commas between them.
    fn ends(&mut self, defaults: &Defaults, depth: usize) -> Result<IndexSet<usize>, ReadError> {
        if self.token.is("subgraph") {
            self.advance()?;
            self.id()?;
            return self.block(defaults.clone(), depth + 1);
        }
        if self.token == Token::Sign("{") {
            return self.block(defaults.clone(), depth + 1);
        }
        let mut nodes = IndexSet::new();
        while nodes.is_empty() || self.eat(",")? {
            let id = self.required_id(if self.token == Token::End { "`}`" } else { "a node" })?;
            let entry = self.graph.nodes.entry(id);
            nodes.insert(entry.index());
            entry.or_insert_with(|| defaults.node.clone());
            while self.eat(":")? {
                self.required_id("a port")?;
            }
        }
        Ok(nodes)
    }

    fn statement(&mut self, defaults: &Defaults, depth: usize) -> Result<Vec<usize>, ReadError> {
        let (start, is_subgraph) =
            (self.range.start, self.token.is("subgraph") || self.token == Token::Sign("{"));
        let mut chain = vec![self.ends(defaults, depth)?];
        while self.eat("->")? {
            chain.push(self.ends(defaults, depth)?);
        }
        let own = self.attributes()?;
        if let ([nodes], false) = (&chain[..], is_subgraph) {
            nodes.iter().for_each(|&node| self.graph.nodes[node].add(&own));
        }
        let Graph { nodes, edges, .. } = &mut self.graph;
        for pair in chain.windows(2) {
            for (from, to) in
                pair[0].iter().flat_map(|&from| pair[1].iter().map(move |&to| (from, to)))
            {
                let only = self
                    .only_edges
                    .as_mut()
                    .map(|only| *only.entry((from, to)).or_insert(edges.len()));
                let index = only.unwrap_or(edges.len());
                if index == edges.len() {
                    edges.push(Edge {
                        from,
                        to,
                        attributes: defaults.edge.clone(),
                        range: start..self.last_end,
                    });
                }
                edges[index].attributes.add(&own);
                self.budget.check_machine(nodes.len(), size_of_val(&edges[..]))?;
            }
        }
        self.budget.check_machine(nodes.len(), nodes.len() * size_of::<Attributes>())?;
        Ok(chain.into_iter().flatten().collect())
    }
}
