//! A scene as TikZ, with no library beyond the core.

use super::scene::{Anchor, FONT_SIZE, Face, LINE_HEIGHT, Pen, Point, Scene, Shape, rounded};

pub fn picture(scene: &Scene, escape: fn(&str) -> String) -> String {
    let mut lines = vec![format!(
        r"\begin{{tikzpicture}}[x=1pt, y=-1pt, line width={}pt, inner sep=0pt, font=\fontsize{{{FONT_SIZE}}}{{{LINE_HEIGHT}}}\selectfont]",
        Pen::Plain.thickness()
    )];
    lines.extend(scene.shapes.iter().map(|shape| match shape {
        Shape::Line { points, closed, pen } => {
            let path = points.iter().map(|&at| point(at)).collect::<Vec<_>>().join(" -- ");
            format!(r"\draw{} {path}{};", ink(*pen), if *closed { " -- cycle" } else { "" })
        }
        Shape::Circle { centre, radius, pen } => {
            format!(r"\draw{} {} circle ({radius}pt);", ink(*pen), point(*centre))
        }
        Shape::Text { baseline, text, anchor, face } => {
            let anchor = match anchor {
                Anchor::Start => "base west",
                Anchor::Middle => "base",
                Anchor::End => "base east",
            };
            let face = match face {
                Face::Regular => "",
                Face::Bold => r"\bfseries ",
                Face::Italic => r"\itshape ",
            };
            format!(r"\node[anchor={anchor}] at {} {{{face}{}}};", point(*baseline), escape(text))
        }
    }));
    lines.push(r"\end{tikzpicture}".to_owned());
    lines.join("\n")
}

fn point((x, y): Point) -> String {
    format!("({},{})", rounded(x), rounded(y))
}

fn ink(pen: Pen) -> String {
    let extra = match pen {
        Pen::Plain => return String::new(),
        Pen::Faint => ", black!30",
        Pen::Dashed => ", dash pattern=on 2.5pt off 1.5pt",
        Pen::Heavy => "",
        Pen::Shaded => ", fill=black!15",
        Pen::Solid => ", fill",
    };
    format!("[line width={}pt{extra}]", pen.thickness())
}
