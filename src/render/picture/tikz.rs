//! Pictures as TikZ that a person can go on editing.

use indexmap::IndexSet;

use super::geometry::{Point, decimal, point};
use super::graph::Label;
use super::layout::{Layout, RADIUS};
use super::page::{CENTIMETRES_PER_PIXEL, shrinking};
use super::routing::{Course, LOOP_REACH, LOOP_SPREAD, Route};
use super::scene::{Colour, INK, Mark, Scene};
use super::tree::TreeLayout;
use crate::render::document::tex;

const LIT_LINE: &str = "draw=orange!75!black, very thick";

pub const TIKZ_LIBRARIES: &str = "automata, arrows.meta, shapes.geometric";

fn centimetres(pixels: f64) -> f64 {
    decimal(pixels * CENTIMETRES_PER_PIXEL, 2)
}

fn coordinate(at: Point) -> String {
    format!("({}, {})", centimetres(at.x), centimetres(-at.y))
}

/// Shrinks the units rather than the picture, since TeX has no length over 575 cm.
fn environment(mut options: Vec<String>, factor: f64, body: &[String]) -> String {
    options.insert(0, r"font=\small, inner sep=2pt".into());
    if factor < 1.0 {
        // TikZ also measures the page in the scale of each node.
        let (type_factor, thickness) = (factor.max(0.06), decimal(0.4 * factor.sqrt(), 2));
        options.push(format!(
            "x={factor}cm, y={factor}cm, nodes={{scale={type_factor}}}, line width={thickness}pt"
        ));
    }
    format!(
        "\\begin{{tikzpicture}}[\n    {}]\n  {}\n\\end{{tikzpicture}}",
        options.join(",\n    "),
        body.join("\n  ")
    )
}

fn content(label: &Label) -> String {
    Vec::from_iter(label.0.iter().map(tex::label)).join(r" \\ ")
}

fn side_name(side: Point) -> String {
    let name =
        |sign: f64, names: [&'static str; 2]| (sign != 0.0).then(|| names[usize::from(sign > 0.0)]);
    let names = [name(side.y, ["above", "below"]), name(side.x, ["left", "right"])];
    Vec::from_iter(names.into_iter().flatten()).join(" ")
}

fn course_options(route: &Route) -> String {
    match route.course {
        Course::Bend(0) => String::new(),
        Course::Bend(angle @ 1..) => format!("[bend left={angle}]"),
        Course::Bend(angle) => format!("[bend right={}]", -angle),
        Course::Loop(side) if side % 90 == 0 => {
            format!("[loop {}]", side_name(Point::towards(side)))
        }
        Course::Loop(side) => {
            format!("[out={}, in={}, loop]", side + LOOP_SPREAD, side - LOOP_SPREAD)
        }
        Course::Start(180) => "initial".into(),
        Course::Start(side) => format!("initial {}", side_name(Point::towards(side))),
    }
}

pub fn machine(layout: &Layout) -> String {
    let Layout { graph, nodes, routes, .. } = layout;
    let (bounds, (edges, starts)) = (layout.bounds(), routes.split_at(graph.edges.len()));
    let factor = shrinking(layout.size());
    let circles = nodes.iter().filter(|node| node.radii.x == node.radii.y);
    let diameter = centimetres(2.0 * circles.map(|node| node.radii.x).fold(RADIUS, f64::max));
    let mut names: Vec<String> = graph.nodes.iter().map(|node| content(&node.label)).collect();
    // `q0` and `q_0` are set alike, so a machine that has both gets its names as they are typed.
    if IndexSet::<&String>::from_iter(&names).len() < names.len() {
        let typed =
            |label: &Label| Vec::from_iter(label.lines().map(|line| tex::typewriter(&line)));
        names = graph.nodes.iter().map(|node| typed(&node.label).join(r" \\ ")).collect();
    }
    let mut body = Vec::new();
    for (index, (node, ellipse)) in graph.nodes.iter().zip(nodes).enumerate() {
        let mut options = vec!["state".to_string()];
        options.extend(starts.iter().filter(|start| start.ends[0] == index).map(course_options));
        options.extend(node.accepts.then(|| "accepting".into()));
        options.extend(node.is_lit.then(|| format!("{LIT_LINE}, fill=orange!30")));
        if ellipse.radii.x != ellipse.radii.y {
            let [width, height] = [ellipse.radii.x, ellipse.radii.y].map(|r| centimetres(2.0 * r));
            options.push(format!("ellipse, minimum width={width}cm, minimum height={height}cm"));
        }
        let (options, at) = (options.join(", "), coordinate(ellipse.centre));
        body.push(format!(r"\node[{options}] (s{index}) at {at} {{{}}};", names[index]));
    }
    for (edge, route) in graph.edges.iter().zip(edges) {
        let place = route.tag.map_or(String::new(), |tag| match tag.t {
            0.5 => side_name(tag.side),
            t => format!("{}, pos={t}", side_name(tag.side)),
        });
        let (course, label) = (course_options(route), content(&edge.label));
        let (from, to) = (edge.from, edge.to);
        let pen =
            if edge.is_lit { format!(", every edge/.style={{{LIT_LINE}}}") } else { String::new() };
        body.push(format!(
            r"\path[->{pen}] (s{from}) edge{course} node[{place}] {{{label}}} (s{to});"
        ));
    }
    if !graph.caption.0.is_empty() {
        let at = coordinate(point(bounds.centre().x, bounds.high.y + 8.0));
        body.push(format!(r"\node[below] at {at} {{{}}};", content(&graph.caption)));
    }
    let options = vec![
        format!(
            ">={{Stealth[length={}mm]}}, align=center, initial text=, initial distance={}cm",
            decimal(2.2 * factor, 2),
            decimal(0.6 * factor, 3),
        ),
        format!("every state/.style={{minimum size={diameter}cm, inner sep=0pt}}"),
        format!("accepting/.style={{double, double distance={}pt}}", decimal(1.5 * factor, 2)),
        format!(
            "every loop/.style={{distance={}cm}}",
            decimal(LOOP_REACH * CENTIMETRES_PER_PIXEL * factor, 3)
        ),
    ];
    environment(options, factor, &body)
}

pub fn tree(tree: &TreeLayout) -> String {
    let mut body = Vec::new();
    for (index, node) in tree.0.iter().enumerate() {
        let edge =
            node.parent.map(|parent| format!(r" \draw (n{parent}.south) -- (n{index}.north);"));
        let (at, label) = (coordinate(node.centre), tex::label(&node.label));
        body.push(format!(r"\node (n{index}) at {at} {{{label}}};{}", edge.unwrap_or_default()));
    }
    let options = vec!["text height=1.6ex, text depth=0.4ex".into()];
    environment(options, shrinking(tree.scene().bounds().size()), &body)
}

pub fn scene(scene: &Scene) -> String {
    let path = |points: &[Point]| {
        let line =
            |some: &[Point]| Vec::from_iter(some.iter().copied().map(coordinate)).join(" -- ");
        Vec::from_iter(points.chunks(6).map(line)).join("\n    -- ")
    };
    let colour = |colour: Colour| match colour {
        INK => String::new(),
        Colour([red, green, blue]) => {
            format!("[color={{rgb,255:red,{red};green,{green};blue,{blue}}}]")
        }
    };
    let command = |mark: &Mark| match mark {
        Mark::Curve(curve, _) => {
            let [from, first, second, to] = curve.0.map(coordinate);
            format!(r"\draw {from} .. controls {first} and {second} .. {to};")
        }
        Mark::Line(points, ink) => format!(r"\draw{} {};", colour(*ink), path(points)),
        Mark::Polygon(points, ink) => format!(r"\fill{} {} -- cycle;", colour(*ink), path(points)),
        Mark::Ring(ring, _) => {
            let [across, down] = [ring.radii.x, ring.radii.y].map(centimetres);
            format!(r"\draw {} ellipse ({across} and {down});", coordinate(ring.centre))
        }
        Mark::Text(at, text) => format!(r"\node at {} {{{}}};", coordinate(*at), tex::prose(text)),
    };
    environment(
        Vec::new(),
        shrinking(scene.bounds().size()),
        &Vec::from_iter(scene.marks().map(command)),
    )
}
