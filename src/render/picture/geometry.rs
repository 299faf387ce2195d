//! Points, boxes and curves, in pixels with y downwards.
//!
//! The smallest operations are always inlined, since the page's engine is compiled for size,
//! and routes arrows on each keystroke.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

#[inline(always)]
pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    #[inline(always)]
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    #[inline(always)]
    pub fn dot(self, other: Point) -> f64 {
        self.x * other.x + self.y * other.y
    }

    #[inline(always)]
    fn cross(self, other: Point) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub fn unit(self) -> Point {
        if self.length() == 0.0 { point(1.0, 0.0) } else { self * (1.0 / self.length()) }
    }

    /// Turned anticlockwise, as seen on the page.
    pub fn turned(self, degrees: i32) -> Point {
        // Rounded, so that the last bits of a platform's sine never decide a layout.
        let rounded = |value: f64| (value * 1e6).round() / 1e6;
        let (sine, cosine) = f64::from(degrees).to_radians().sin_cos();
        self * rounded(cosine) + self.left() * rounded(sine)
    }

    /// A quarter turn anticlockwise.
    #[inline(always)]
    pub fn left(self) -> Point {
        point(self.y, -self.x)
    }

    /// The unit vector at this angle, anticlockwise from the right.
    pub fn towards(degrees: i32) -> Point {
        point(1.0, 0.0).turned(degrees)
    }

    pub fn distance_to_segment(self, [from, to]: [Point; 2]) -> f64 {
        let along = to - from;
        let share = ((self - from).dot(along) / along.dot(along).max(1e-9)).clamp(0.0, 1.0);
        (from + along * share - self).length()
    }
}

impl Add for Point {
    type Output = Point;
    #[inline(always)]
    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;
    #[inline(always)]
    fn sub(self, other: Point) -> Point {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Point;
    #[inline(always)]
    fn mul(self, factor: f64) -> Point {
        point(self.x * factor, self.y * factor)
    }
}

/// Whether each segment has the other's ends on opposite sides.
pub fn segments_cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    (b - a).cross(c - a) * (b - a).cross(d - a) < 0.0
        && (d - c).cross(a - c) * (d - c).cross(b - c) < 0.0
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Rect {
    pub low: Point,
    pub high: Point,
}

impl Rect {
    pub fn around(centre: Point, half: Point) -> Rect {
        Rect { low: centre - half, high: centre + half }
    }

    pub fn of_points(points: impl IntoIterator<Item = Point>) -> Rect {
        let boxes = points.into_iter().map(|at| Rect { low: at, high: at });
        boxes.reduce(Rect::union).unwrap_or_default()
    }

    pub fn union(self, other: Rect) -> Rect {
        Rect {
            low: point(self.low.x.min(other.low.x), self.low.y.min(other.low.y)),
            high: point(self.high.x.max(other.high.x), self.high.y.max(other.high.y)),
        }
    }

    #[inline(always)]
    pub fn size(self) -> Point {
        self.high - self.low
    }

    #[inline(always)]
    pub fn centre(self) -> Point {
        (self.low + self.high) * 0.5
    }

    #[inline(always)]
    pub fn grown(self, margin: f64) -> Rect {
        Rect { low: self.low - point(margin, margin), high: self.high + point(margin, margin) }
    }

    #[inline(always)]
    pub fn overlaps(self, other: Rect) -> bool {
        self.low.x <= other.high.x
            && other.low.x <= self.high.x
            && self.low.y <= other.high.y
            && other.low.y <= self.high.y
    }

    pub fn meets_segment(self, [from, to]: [Point; 2]) -> bool {
        let (normal, half) = ((to - from).left(), self.size() * 0.5);
        let reach = point((to.x - from.x).abs(), (to.y - from.y).abs()) * 0.5;
        self.overlaps(Rect::around((from + to) * 0.5, reach))
            && normal.dot(self.centre() - from).abs()
                <= normal.x.abs() * half.x + normal.y.abs() * half.y
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Ellipse {
    pub centre: Point,
    pub radii: Point,
}

impl Ellipse {
    /// `at`, in the coordinates in which this is the unit circle.
    fn normalized(self, at: Point) -> Point {
        point((at.x - self.centre.x) / self.radii.x, (at.y - self.centre.y) / self.radii.y)
    }

    /// Where a ray from the centre leaves.
    pub fn border(self, direction: Point) -> Point {
        self.centre + direction * (1.0 / self.normalized(self.centre + direction).length())
    }

    pub fn grown(self, margin: f64) -> Ellipse {
        Ellipse { radii: self.radii + point(margin, margin), ..self }
    }

    pub fn bounds(self) -> Rect {
        Rect::around(self.centre, self.radii)
    }

    pub fn meets_segment(self, ends: [Point; 2]) -> bool {
        Point::default().distance_to_segment(ends.map(|end| self.normalized(end))) < 1.0
    }

    pub fn meets(self, rect: Rect) -> bool {
        let nearest = point(
            self.centre.x.clamp(rect.low.x, rect.high.x),
            self.centre.y.clamp(rect.low.y, rect.high.y),
        );
        self.normalized(nearest).length() < 1.0
    }
}

/// A cubic Bézier curve.
#[derive(Clone, Copy, Debug, Default)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    pub fn line(from: Point, to: Point) -> Curve {
        let third = (to - from) * (1.0 / 3.0);
        Curve([from, from + third, to - third, to])
    }

    /// The part from the start to `t`, by de Casteljau's construction.
    pub fn until(self, t: f64) -> Curve {
        let mix = |from: Point, to: Point| from + (to - from) * t;
        let [a, b, c, d] = self.0;
        let (ab, bc, cd) = (mix(a, b), mix(b, c), mix(c, d));
        Curve([a, ab, mix(ab, bc), mix(mix(ab, bc), mix(bc, cd))])
    }

    pub fn at(self, t: f64) -> Point {
        self.until(t).0[3]
    }

    /// The unit tangent, for `t` above 0.
    pub fn direction(self, t: f64) -> Point {
        let [.., before, at] = self.until(t).0;
        (at - before).unit()
    }

    /// The ends of `pieces` chords.
    pub fn flattened(self, pieces: usize) -> Vec<Point> {
        (0..=pieces).map(|piece| self.at(piece as f64 / pieces as f64)).collect()
    }
}

/// A number for a file: at most `places` decimals, and no zeros at the end.
pub fn decimal(value: f64, places: i32) -> f64 {
    let scale = 10f64.powi(places);
    // Adding zero turns −0 into 0.
    (value * scale).round() / scale + 0.0
}
