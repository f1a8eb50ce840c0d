//! A scene as SVG. It has no ids and no style sheet, so a page can hold any number.

use super::scene::{Anchor, FONT_SIZE, Face, Pen, Scene, Shape, push_length, push_point};
use crate::render::xml::escaped;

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
    let alt = escaped(&alt.replace('\n', " "));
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
        [lettering, figures].map(|shapes| shapes.into_iter().fold(String::new(), add_shape));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"{alt}\" \
         viewBox=\"0 0 {width} {height}\" width=\"{across}\" height=\"{down}\"{setting}>\
         <title>{alt}</title>{sheet}\
         <g fill=\"none\" stroke=\"currentColor\" stroke-width=\"{}\">{figures}</g>\
         <g fill=\"currentColor\" font-size=\"{FONT_SIZE}\" text-anchor=\"middle\">{lettering}</g></svg>",
        Pen::Plain.thickness(),
    )
}

fn add_shape(mut svg: String, shape: &Shape) -> String {
    match shape {
        Shape::Line { points, closed, pen } => {
            for (index, &point) in points.iter().enumerate() {
                push_point(
                    &mut svg,
                    point,
                    [if index == 0 { r#"<path d="M"# } else { "L" }, " ", ""],
                );
            }
            svg += if *closed { "Z\"" } else { "\"" };
            close_with_ink(&mut svg, *pen);
        }
        Shape::Circle { centre, radius, pen } => {
            push_point(&mut svg, *centre, [r#"<circle cx=""#, r#"" cy=""#, r#"" r=""#]);
            push_length(&mut svg, *radius);
            svg += "\"";
            close_with_ink(&mut svg, *pen);
        }
        Shape::Text { baseline, text, anchor, face } => {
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
            push_point(&mut svg, *baseline, [r#"<text x=""#, r#"" y=""#, "\""]);
            svg.extend([anchor, face, ">", &escaped(text), "</text>"]);
        }
    }
    svg
}

fn close_with_ink(svg: &mut String, pen: Pen) {
    let extra = match pen {
        Pen::Plain => return svg.push_str("/>"),
        Pen::Faint => r#" opacity=".3""#,
        Pen::Dashed => r#" stroke-dasharray="2.5 1.5""#,
        Pen::Heavy => "",
        Pen::Shaded => r#" fill="currentColor" fill-opacity=".15""#,
        Pen::Solid => r#" fill="currentColor""#,
    };
    *svg += r#" stroke-width=""#;
    push_length(svg, pen.thickness());
    svg.extend(["\"", extra, "/>"]);
}
