//! Whether a table should be turned on its side on a phone.

/// The widths are in characters.
const PHONE: usize = 38;
const PADDING: usize = 2;

/// The width of each cell, by row.
#[derive(Default)]
pub struct Measures(Vec<Vec<usize>>);

impl Measures {
    pub fn start_row(&mut self) {
        self.0.push(Vec::new());
    }

    pub fn add_cell(&mut self, text: &str) {
        // A sign has space on both sides of it.
        let width = text.trim().chars().map(|c| if "=≡+−⋅".contains(c) { 3 } else { 1 }).sum();
        self.0.last_mut().into_iter().for_each(|row| row.push(width));
    }

    /// The tag that opens the table's box.
    pub fn opener(&self) -> String {
        let columns = self.0.first().map_or(0, Vec::len);
        let column = |j| self.0.iter().filter_map(|row| row.get(j)).max().unwrap_or(&0) + PADDING;
        let upright: usize = (0..columns).map(column).sum();
        let turned: usize = self.0.iter().map(|row| row.iter().max().unwrap_or(&0) + PADDING).sum();
        match (upright > PHONE, turned < upright && columns > self.0.len()) {
            (false, _) => "<div class=\"table\">".to_owned(),
            (true, false) => "<div class=\"table\" tabindex=\"0\">".to_owned(),
            (true, true) => {
                format!("<div class=\"table turns\" tabindex=\"0\" style=\"--columns: {columns}\">")
            }
        }
    }
}
