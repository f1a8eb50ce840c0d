//! A tree of boxes: from the top down where that fits, else from left to right, else as an outline.

use super::scene::{Anchor, Face, LINE_HEIGHT, Pen, Point, Scene, widest};
use crate::picture::Tree;

const PADDING: Point = (5.0, 3.5);
const SIBLING_GAP: f64 = 7.0;
const LEVEL_GAP: f64 = 20.0;
/// In characters.
const LONGEST_LINE: usize = 36;

pub fn scene(tree: &Tree, room: f64) -> Scene {
    let root = Node::new(tree);
    let layered = [Growth::Down, Growth::Right].into_iter().map(|growth| {
        let mut layers = Layers { growth, thickness: Vec::new(), scene: Scene::default() };
        layers.measure(&root, 0);
        layers.draw(&root, 0, (0.0, 0.0));
        layers.scene
    });
    layered.into_iter().find(|scene| scene.width <= room).unwrap_or_else(|| {
        let mut scene = Scene::default();
        outline(&mut scene, &root, (0.0, 0.0));
        scene
    })
}

struct Node {
    /// The first of the tree's lines is the node's name, and is bold.
    lines: Vec<(String, Face)>,
    size: Point,
    children: Vec<Node>,
}

impl Node {
    fn new(tree: &Tree) -> Node {
        let mut lines = Vec::new();
        for (index, line) in tree.lines.iter().enumerate() {
            let face = if index == 0 && tree.lines.len() > 1 { Face::Bold } else { Face::Regular };
            let wrapped = textwrap::wrap(line, LONGEST_LINE);
            lines.extend(wrapped.into_iter().map(|line| (line.into_owned(), face)));
        }
        let width = widest(lines.iter().map(|(line, _)| line)) + 2.0 * PADDING.0;
        let height = lines.len() as f64 * LINE_HEIGHT + 2.0 * PADDING.1;
        Node {
            lines,
            size: (width, height),
            children: tree.children.iter().map(Node::new).collect(),
        }
    }

    fn draw(&self, scene: &mut Scene, (x, y): Point) {
        scene.rectangle((x, y), self.size, Pen::Plain);
        for (index, (line, face)) in self.lines.iter().enumerate() {
            let middle = y + PADDING.1 + (index as f64 + 0.5) * LINE_HEIGHT;
            scene.text((x + self.size.0 / 2.0, middle), line, Anchor::Middle, *face);
        }
    }
}

#[derive(Clone, Copy)]
enum Growth {
    Down,
    Right,
}

/// Works in coordinates (across the siblings, along the growth).
struct Layers {
    growth: Growth,
    /// Of each level, along the growth.
    thickness: Vec<f64>,
    scene: Scene,
}

impl Layers {
    /// Converts to the scene's coordinates, and back.
    fn turn(&self, (a, b): Point) -> Point {
        match self.growth {
            Growth::Down => (a, b),
            Growth::Right => (b, a),
        }
    }

    fn measure(&mut self, node: &Node, level: usize) {
        self.thickness.resize(self.thickness.len().max(level + 1), 0.0);
        self.thickness[level] = self.thickness[level].max(self.turn(node.size).1);
        node.children.iter().for_each(|child| self.measure(child, level + 1));
    }

    fn breadth(&self, node: &Node) -> f64 {
        self.turn(node.size).0.max(self.breadth_below(node))
    }

    fn breadth_below(&self, node: &Node) -> f64 {
        let spaced = node.children.iter().map(|child| self.breadth(child) + SIBLING_GAP);
        spaced.sum::<f64>() - SIBLING_GAP
    }

    /// Returns where the middle of the node lies across.
    fn draw(&mut self, node: &Node, level: usize, (across, along): Point) -> f64 {
        let (own, breadth) = (self.turn(node.size), self.breadth(node));
        let next_level = along + self.thickness[level] + LEVEL_GAP;
        let mut start = across + (breadth - self.breadth_below(node)) / 2.0;
        let mut middles = Vec::new();
        for child in &node.children {
            middles.push(self.draw(child, level + 1, (start, next_level)));
            start += self.breadth(child) + SIBLING_GAP;
        }
        let ends = middles.first().zip(middles.last());
        let middle = ends.map_or(across, |(first, last)| (first + last) / 2.0);
        let middle = middle.min(across + breadth - own.0 / 2.0).max(across + own.0 / 2.0);
        let fork = next_level - LEVEL_GAP / 2.0;
        for child in middles {
            let edge =
                [(middle, along + own.1), (middle, fork), (child, fork), (child, next_level)];
            self.scene.line(&edge.map(|point| self.turn(point)), Pen::Plain);
        }
        let corner = self.turn((middle - own.0 / 2.0, along));
        node.draw(&mut self.scene, corner);
        middle
    }
}

/// Each child indented below its parent. Returns where the next node may start.
fn outline(scene: &mut Scene, node: &Node, (x, y): Point) -> f64 {
    node.draw(scene, (x, y));
    let (stem, bottom) = (x + LEVEL_GAP / 2.0, y + node.size.1);
    node.children.iter().fold(bottom + SIBLING_GAP, |top, child| {
        let middle = top + child.size.1 / 2.0;
        scene.line(&[(stem, bottom), (stem, middle), (x + LEVEL_GAP, middle)], Pen::Plain);
        outline(scene, child, (x + LEVEL_GAP, top))
    })
}
