//! What a picture shows. The formats decide how it is drawn, and the templates what it is called.

use serde::{Deserialize, Serialize};

/// The largest field whose grid can be read on a page.
pub const MAX_GRID: u64 = 13;
/// The most packets that are drawn as boxes.
pub const MAX_BOXES: usize = 24;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(tag = "picture", rename_all = "kebab-case")]
pub enum Picture {
    Grid(Grid),
    Packets(Packets),
    Tree(Tree),
}

/// The p-by-p grid of points. With no marks it is paper for the student to draw on.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Grid {
    pub size: u64,
    pub marks: Vec<Mark>,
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
}

/// `y = slope * x + intercept`, drawn wrapping round the edges of the grid.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Line {
    pub slope: u64,
    pub intercept: u64,
    /// `Curve` or `Rival`.
    pub role: Role,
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
    /// For packets, a heading for the x values and then one for each row. For a grid, the legend's
    /// entry for each role, in the order of [`Role`]; a role with no mark is left out of the legend.
    #[serde(default)]
    pub labels: Vec<String>,
}
