//! A scene as TikZ, with no library beyond the core.

use super::scene::{
    Anchor, FONT_SIZE, Face, LINE_HEIGHT, Pen, Scene, Shape, push_length, push_point,
};

pub fn picture(scene: &Scene, escape: fn(&str) -> String) -> String {
    let mut tex = format!(
        r"\begin{{tikzpicture}}[x=1pt, y=-1pt, line width={}pt, inner sep=0pt, font=\fontsize{{{FONT_SIZE}}}{{{LINE_HEIGHT}}}\selectfont]",
        Pen::Plain.thickness()
    );
    for shape in &scene.shapes {
        tex += "\n";
        match shape {
            Shape::Line { points, closed, pen } => {
                open_with_ink(&mut tex, *pen);
                for (index, &point) in points.iter().enumerate() {
                    push_point(
                        &mut tex,
                        point,
                        [if index == 0 { " (" } else { " -- (" }, ",", ")"],
                    );
                }
                tex += if *closed { " -- cycle;" } else { ";" };
            }
            Shape::Circle { centre, radius, pen } => {
                open_with_ink(&mut tex, *pen);
                push_point(&mut tex, *centre, [" (", ",", ") circle ("]);
                push_length(&mut tex, *radius);
                tex += "pt);";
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
                tex.extend([r"\node[anchor=", anchor]);
                push_point(&mut tex, *baseline, ["] at (", ",", ") {"]);
                tex.extend([face, &escape(text), "};"]);
            }
        }
    }
    tex + "\n\\end{tikzpicture}"
}

fn open_with_ink(tex: &mut String, pen: Pen) {
    *tex += r"\draw";
    let extra = match pen {
        Pen::Plain => return,
        Pen::Faint => ", black!30",
        Pen::Dashed => ", dash pattern=on 2.5pt off 1.5pt",
        Pen::Heavy => "",
        Pen::Shaded => ", fill=black!15",
        Pen::Solid => ", fill",
    };
    *tex += "[line width=";
    push_length(tex, pen.thickness());
    tex.extend(["pt", extra, "]"]);
}
