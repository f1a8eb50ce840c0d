//! What a picture shows. The formats decide how it is drawn, and the templates what it is called.

use serde::{Deserialize, Serialize};

use crate::fault::Fault;

/// The largest field whose grid can be read on a page.
pub const MAX_GRID: u64 = 13;
/// The most packets that are drawn as boxes.
pub const MAX_BOXES: usize = 24;
const MAX_PLOTTED: f64 = 1e6;
const MAX_ROWS: usize = 8;
const MAX_LINES: usize = 8;
const MAX_NODES: usize = 200;
/// In characters, for any one piece of lettering.
const MAX_TEXT: usize = 300;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(tag = "picture", rename_all = "kebab-case")]
pub enum Picture {
    Grid(Grid),
    Plot(Plot),
    Packets(Packets),
    Tree(Tree),
}

/// The p-by-p grid of points. With no marks it is paper for the student to draw on.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Grid {
    pub size: u64,
    #[serde(default)]
    pub marks: Vec<Mark>,
    #[serde(default)]
    pub lines: Vec<Line>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Mark {
    pub x: u64,
    pub y: u64,
    pub role: Role,
}

/// Each role has a shape of its own, so that a picture reads in black and white.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    /// A point of the polynomial.
    Curve,
    /// A point of a second polynomial that explains the same word.
    Rival,
    /// A packet, share or given point as it arrived. It may lie on a `Curve` or `Rival` mark.
    Received,
    /// A packet that arrived wrong.
    Corrupted,
    /// Where a lost packet would have been. It may lie on a `Curve` mark.
    Lost,
    /// A packet that is off the polynomial, where the polynomial may be what is wrong.
    Misfit,
}

/// `y = slope * x + intercept`, drawn wrapping round the edges of the grid.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Line {
    pub slope: u64,
    pub intercept: u64,
    /// `Curve` or `Rival`.
    pub role: Role,
}

/// A curve in the real plane, and points on it or off it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Plot {
    /// Of the polynomial, lowest degree first.
    pub coefficients: Vec<f64>,
    pub marks: Vec<Spot>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Spot {
    pub x: f64,
    pub y: f64,
    pub role: Role,
}

impl Plot {
    /// Whether it has few enough points, of a size that an axis can label.
    pub fn can_be_drawn(&self) -> bool {
        let marks = self.marks.iter().flat_map(|mark| [mark.x, mark.y]);
        (1..=MAX_BOXES).contains(&self.marks.len())
            && self.coefficients.len() <= MAX_BOXES
            && marks
                .chain(self.coefficients.iter().copied())
                .all(|number| number.abs() < MAX_PLOTTED)
    }
}

/// Rows of boxes, one column a packet.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Packets {
    /// The heading of each column.
    pub xs: Vec<String>,
    pub rows: Vec<Vec<Packet>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Packet {
    pub text: String,
    pub fate: Fate,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Fate {
    Intact,
    Corrupted,
    Lost,
}

/// A nested secret-sharing scheme, from the secret down.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Tree {
    /// Plain text, one entry a line of the node's box.
    pub lines: Vec<String>,
    #[serde(default)]
    pub children: Vec<Tree>,
}

/// A picture with its words, as a `picture` code fence carries it through Markdown.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Figure {
    pub picture: Picture,
    pub alt: String,
    /// For packets, a heading for the x values, one for each row, and then optionally the legend's
    /// entries for a corrupted and a lost packet. For a grid or a plot, the legend's entry for each
    /// role, in the order of [`Role`]. What a picture does not show is left out of its legend.
    #[serde(default)]
    pub labels: Vec<String>,
}

impl Figure {
    /// Refuses what cannot be drawn, since an author can write a figure out by hand.
    pub fn validate(&self) -> Result<(), Fault> {
        let mut texts: Vec<&String> = self.labels.iter().collect();
        match &self.picture {
            Picture::Grid(grid) => grid.validate()?,
            Picture::Plot(plot) => require(
                plot.can_be_drawn(),
                format!(
                    "a plot has 1 to {MAX_BOXES} marks, at most {MAX_BOXES} coefficients, and numbers below {MAX_PLOTTED}"
                ),
            )?,
            Picture::Packets(packets) => {
                packets.validate()?;
                texts.extend(&packets.xs);
                texts.extend(packets.rows.iter().flatten().map(|packet| &packet.text));
            }
            Picture::Tree(tree) => {
                let nodes = tree.nodes();
                require(nodes.len() <= MAX_NODES, format!("a tree has at most {MAX_NODES} nodes"))?;
                require(
                    nodes.iter().all(|node| node.lines.len() <= MAX_LINES),
                    format!("a node has at most {MAX_LINES} lines"),
                )?;
                texts.extend(nodes.iter().flat_map(|node| &node.lines));
            }
        }
        require(
            texts.iter().all(|text| text.chars().count() <= MAX_TEXT),
            format!("a label has at most {MAX_TEXT} characters"),
        )
    }
}

impl Grid {
    fn validate(&self) -> Result<(), Fault> {
        let size = self.size;
        require(
            (2..=MAX_GRID).contains(&size),
            format!("a grid's size runs from 2 to {MAX_GRID}"),
        )?;
        require(self.lines.len() <= MAX_LINES, format!("a grid has at most {MAX_LINES} lines"))?;
        let marks = self.marks.iter().flat_map(|mark| [mark.x, mark.y]);
        let lines = self.lines.iter().flat_map(|line| [line.slope, line.intercept]);
        require(
            marks.chain(lines).all(|number| number < size),
            format!("coordinates, slopes and intercepts run from 0 to {}", size - 1),
        )
    }
}

impl Packets {
    fn validate(&self) -> Result<(), Fault> {
        require(
            (1..=MAX_BOXES).contains(&self.xs.len()) && (1..=MAX_ROWS).contains(&self.rows.len()),
            format!("there is room for 1 to {MAX_ROWS} rows of 1 to {MAX_BOXES} packets"),
        )?;
        require(
            self.rows.iter().all(|row| row.len() == self.xs.len()),
            "each row needs one packet for each of `xs`".to_owned(),
        )
    }
}

impl Tree {
    fn nodes(&self) -> Vec<&Tree> {
        std::iter::once(self).chain(self.children.iter().flat_map(Tree::nodes)).collect()
    }
}

fn require(holds: bool, rule: String) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(Fault::new("this picture cannot be drawn").hint(rule)) }
}
