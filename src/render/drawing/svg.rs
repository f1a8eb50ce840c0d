//! A scene as SVG. It has no ids and no style sheet, so a page can hold any number.

use super::scene::{Anchor, FONT_SIZE, Face, Pen, Scene, Shape, rounded};
use crate::fault::printable;

/// Makes the lettering about as large as a page's small print.
const PIXELS_PER_POINT: f64 = 1.5;

#[derive(Clone, Copy, PartialEq)]
pub enum Backdrop {
    Page,
    White,
}

pub fn element(scene: &Scene, alt: &str, backdrop: Backdrop) -> String {
    let (width, height) = (scene.width.ceil(), scene.height.ceil());
    let [across, down] = [width, height].map(|points| (points * PIXELS_PER_POINT).round());
    let alt = escape(alt);
    let (setting, sheet) = match backdrop {
        Backdrop::Page => ("", ""),
        Backdrop::White => (
            r##" color="#000" font-family="Helvetica, Arial, sans-serif""##,
            r##"<rect width="100%" height="100%" fill="#fff"/>"##,
        ),
    };
    let (lettering, figures): (Vec<&Shape>, _) =
        scene.shapes.iter().partition(|shape| matches!(shape, Shape::Text { .. }));
    let [lettering, figures] =
        [lettering, figures].map(|shapes| shapes.into_iter().map(shape).collect::<String>());
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"{alt}\" \
         viewBox=\"0 0 {width} {height}\" width=\"{across}\" height=\"{down}\"{setting}>\
         <title>{alt}</title>{sheet}\
         <g fill=\"none\" stroke=\"currentColor\" stroke-width=\"{}\">{figures}</g>\
         <g fill=\"currentColor\" font-size=\"{FONT_SIZE}\" text-anchor=\"middle\">{lettering}</g></svg>",
        Pen::Plain.thickness(),
    )
}

fn shape(shape: &Shape) -> String {
    match shape {
        Shape::Line { points, closed, pen } => {
            let points = points.iter().map(|&(x, y)| format!("{} {}", rounded(x), rounded(y)));
            let path = points.collect::<Vec<_>>().join("L");
            format!(r#"<path d="M{path}{}"{}/>"#, if *closed { "Z" } else { "" }, ink(*pen))
        }
        Shape::Circle { centre: (x, y), radius, pen } => {
            format!(
                r#"<circle cx="{}" cy="{}" r="{radius}"{}/>"#,
                rounded(*x),
                rounded(*y),
                ink(*pen)
            )
        }
        Shape::Text { baseline: (x, y), text, anchor, face } => {
            let anchor = match anchor {
                Anchor::Start => r#" text-anchor="start""#,
                Anchor::Middle => "",
                Anchor::End => r#" text-anchor="end""#,
            };
            let face = match face {
                Face::Regular => "",
                Face::Bold => r#" font-weight="bold""#,
                Face::Italic => r#" font-style="italic""#,
            };
            let (x, y) = (rounded(*x), rounded(*y));
            format!(r#"<text x="{x}" y="{y}"{anchor}{face}>{}</text>"#, escape(text))
        }
    }
}

fn ink(pen: Pen) -> String {
    let extra = match pen {
        Pen::Plain => return String::new(),
        Pen::Faint => r#" opacity=".3""#,
        Pen::Dashed => r#" stroke-dasharray="2.5 1.5""#,
        Pen::Heavy => "",
        Pen::Shaded => r#" fill="currentColor" fill-opacity=".15""#,
        Pen::Solid => r#" fill="currentColor""#,
    };
    format!(r#" stroke-width="{}"{extra}"#, pen.thickness())
}

fn escape(text: &str) -> String {
    let text = printable(text).replace('\n', " ").replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
