//! A scene as SVG.

use super::font;
use super::geometry::{Point, decimal};
use super::scene::{Colour, LINE_WIDTH, Mark, Pen, Role, Scene};
use crate::render::working::visible;

/// Text for an element or a quoted attribute, in XML or HTML.
pub fn escaped(text: &str) -> String {
    let mut markup = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => markup.push_str("&amp;"),
            '<' => markup.push_str("&lt;"),
            '>' => markup.push_str("&gt;"),
            '"' => markup.push_str("&quot;"),
            '\n' | '\t' => markup.push(character),
            _ => markup.extend(visible(character)),
        }
    }
    markup
}

pub fn element(scene: &Scene) -> String {
    let bounds = scene.bounds();
    let (Point { x, y }, Point { x: width, y: height }) = (bounds.low, bounds.size());
    let mut lines = vec![
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{x} {y} {width} {height}\" role=\"img\" aria-label=\"{}\" \
             font-family=\"{}\" font-size=\"{}\" text-anchor=\"middle\" \
             stroke-width=\"{LINE_WIDTH}\">",
            escaped(&scene.description),
            font::FAMILIES,
            font::SIZE,
        ),
        format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="white"/>"#),
    ];
    for (role, marks) in &scene.groups {
        lines.push(match role {
            Role::State(state) => format!(r#"<g class="state" data-state="{}">"#, state.index()),
            Role::Edge(hops, _) => {
                let hops = hops.iter().map(|[from, to]| format!("{}-{}", from.index(), to.index()));
                format!(r#"<g class="edge" data-edge="{}">"#, Vec::from_iter(hops).join(" "))
            }
            Role::Other => "<g>".into(),
        });
        // Where a label has several lines, a page lights only that of the move taken.
        let mut moves = match role {
            Role::Edge(_, moves) if moves.len() > 1 => moves.iter(),
            _ => [].iter(),
        };
        for each in marks {
            let own = if let Mark::Text(..) = each { moves.next() } else { None };
            let numbers = own.map(|own| Vec::from_iter(own.iter().map(usize::to_string)).join(" "));
            let data = numbers.map(|numbers| format!(r#" data-moves="{numbers}""#));
            lines.push(format!("  {}", mark(each, &data.unwrap_or_default())));
        }
        lines.push("</g>".into());
    }
    lines.push("</svg>".into());
    lines.join("\n")
}

fn pairs(points: &[Point]) -> String {
    let pair = |at: &Point| format!("{},{}", decimal(at.x, 1), decimal(at.y, 1));
    Vec::from_iter(points.iter().map(pair)).join(" ")
}

fn hex(Colour([red, green, blue]): Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn stroke(pen: Pen) -> String {
    match pen == Pen::PLAIN {
        true => r#"stroke="black""#.into(),
        false => format!(r#"stroke="{}" stroke-width="{}""#, hex(pen.ink), pen.width),
    }
}

/// `data` holds further attributes of a text.
fn mark(mark: &Mark, data: &str) -> String {
    match mark {
        Mark::Curve(curve, pen) => format!(
            r#"<path d="M{} C{}" fill="none" {}/>"#,
            pairs(&curve.0[..1]),
            pairs(&curve.0[1..]),
            stroke(*pen)
        ),
        Mark::Line(points, colour) => {
            format!(
                r#"<polyline points="{}" fill="none" stroke="{}"/>"#,
                pairs(points),
                hex(*colour)
            )
        }
        Mark::Polygon(points, colour) => {
            format!(r#"<polygon points="{}" fill="{}"/>"#, pairs(points), hex(*colour))
        }
        Mark::Ring(ellipse, pen) => {
            let [x, y, across, down] =
                [ellipse.centre.x, ellipse.centre.y, ellipse.radii.x, ellipse.radii.y]
                    .map(|value| decimal(value, 1));
            let fill = if *pen == Pen::PLAIN { "white".into() } else { hex(pen.fill) };
            format!(
                r#"<ellipse cx="{x}" cy="{y}" rx="{across}" ry="{down}" fill="{fill}" {}/>"#,
                stroke(*pen)
            )
        }
        Mark::Text(centre, text) => format!(
            r#"<text x="{}" y="{}"{data}>{}</text>"#,
            decimal(centre.x, 1),
            decimal(centre.y + font::BASELINE, 1),
            escaped(text)
        ),
    }
}
