//! Line charts of integers.

use super::font::{self, LINE_HEIGHT};
use super::geometry::{Point, point};
use super::scene::{Colour, INK, Mark, Scene};

const SIZE: Point = point(440.0, 260.0);
const GRID: Colour = Colour([225, 225, 225]);
/// From Okabe and Ito's palette for colour-blind readers. Each series also has its own marker.
const COLOURS: [Colour; 5] = [
    Colour([0, 114, 178]),
    Colour([213, 94, 0]),
    Colour([0, 158, 115]),
    Colour([204, 121, 167]),
    Colour([230, 159, 0]),
];
/// More points than this are drawn as a bare line.
const MOST_MARKERS: usize = 60;

/// Named series of values over one x axis.
pub struct Plot {
    pub x_name: String,
    pub series: Vec<(String, Vec<(f64, f64)>)>,
}

/// From one multiple of `step` to another.
struct Axis {
    first: f64,
    step: f64,
    steps: usize,
}

impl Axis {
    /// A few steps of 1, 2 or 5 times a power of ten that cover the values.
    fn covering(values: impl Iterator<Item = f64> + Clone) -> Axis {
        let low = values.clone().reduce(f64::min).unwrap_or(0.0);
        let high = values.fold(low, f64::max);
        let mut steps = (0..308).flat_map(|power| [1.0, 2.0, 5.0].map(|m| m * 10f64.powi(power)));
        let step = steps.find(|step| high / step - low / step <= 8.0).unwrap_or(f64::MAX);
        let first = (low / step).floor();
        Axis { first: first * step, step, steps: ((high / step).ceil() - first).max(1.0) as usize }
    }

    fn share(&self, value: f64) -> f64 {
        (value / self.step - self.first / self.step) / self.steps as f64
    }

    /// Each tick's share of the axis, and its label.
    fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        (0..=self.steps).map(|tick| {
            let value = self.first + tick as f64 * self.step + 0.0;
            let label = match value != 0.0 && self.step >= 1e6 {
                true => {
                    let power = self.step.log10().round() as i32 / 3 * 3;
                    format!("{}e{power}", (value / 10f64.powi(power - 1)).round() / 10.0)
                }
                false => value.to_string(),
            };
            (tick as f64 / self.steps as f64, label)
        })
    }
}

fn marker(series: usize, at: Point) -> Mark {
    let (corners, turn) = [(12, 0), (4, 45), (3, 90), (4, 0), (3, 270), (5, 90)][series % 6];
    let corner = |index| at + Point::towards(turn + 360 * index / corners) * 4.2;
    Mark::Polygon((0..corners).map(corner).collect(), COLOURS[series % COLOURS.len()])
}

impl Plot {
    pub(super) fn scene(&self) -> Scene {
        let points = self.series.iter().flat_map(|(_, points)| points);
        let across = Axis::covering(points.clone().map(|&(x, _)| x));
        let up = Axis::covering(points.map(|&(_, y)| y).chain([0.0]));
        let at = |x: f64, y: f64| point(x * SIZE.x, -y * SIZE.y);
        let mut marks = Vec::new();
        for (share, label) in up.ticks() {
            marks.push(Mark::Line(vec![at(0.0, share), at(1.0, share)], GRID));
            marks.push(Mark::Text(
                at(0.0, share) - point(font::width(&label) / 2.0 + 8.0, 0.0),
                label,
            ));
        }
        for (share, label) in across.ticks() {
            marks.push(Mark::Line(vec![at(share, 0.0), at(share, 0.0) + point(0.0, 4.0)], INK));
            marks.push(Mark::Text(at(share, 0.0) + point(0.0, LINE_HEIGHT), label));
        }
        marks.push(Mark::Line(vec![at(0.0, 1.0), at(0.0, 0.0), at(1.0, 0.0)], INK));
        marks.push(Mark::Text(at(0.5, 0.0) + point(0.0, 2.3 * LINE_HEIGHT), self.x_name.clone()));
        for (series, (name, points)) in self.series.iter().enumerate() {
            let colour = COLOURS[series % COLOURS.len()];
            let mut line =
                Vec::from_iter(points.iter().map(|&(x, y)| at(across.share(x), up.share(y))));
            line.sort_by(|a, b| a.x.total_cmp(&b.x));
            line.dedup_by(|a, b| (*a - *b).length() < 0.5);
            if line.len() <= MOST_MARKERS {
                marks.extend(line.iter().map(|&at| marker(series, at)));
            }
            marks.push(Mark::Line(line, colour));
            let key = at(1.0, 1.0) + point(32.0, 1.3 * LINE_HEIGHT * series as f64);
            marks.push(Mark::Line(vec![key - point(12.0, 0.0), key + point(12.0, 0.0)], colour));
            marks.extend([marker(series, key), Mark::text_from(key + point(18.0, 0.0), name)]);
        }
        let names = Vec::from_iter(self.series.iter().map(|(name, _)| name.as_str()));
        Scene::plain(format!("A plot of {} by {}", names.join(" and "), self.x_name), marks)
    }
}
