//! Every student's handout, or every solution, as one file to print.

use std::fs::File;
use std::io::{self, Seek, Write};

use super::ledger::Batch;
use crate::fault::{Fault, Faults};
use crate::render::joined::{cut, seams};
use crate::render::pdf::{Binder, Run};
use crate::render::{Format, Output};

/// A PDF is held in memory until it is written.
const MAX_PDF_MEBIBYTES: usize = 256;

/// What one or more students add.
pub enum Piece {
    Text(Output),
    Pages(Run),
}

pub struct Combined {
    /// The folder of the single files, after which this one is named.
    folder: &'static str,
    format: Format,
    binder: Binder,
    /// The head and tail of the text, which are the longest that were met.
    frame: Option<[String; 2]>,
    bodies: File,
    count: usize,
}

impl Combined {
    pub fn new(folder: &'static str, format: Format, batch: &Batch) -> Result<Combined, Fault> {
        if matches!(format, Format::Json | Format::Sheet) {
            let fault = Fault::new(format!("`--combined` is for printing, and `{format}` is not"));
            return Err(fault.hint("use `--format pdf`, `latex`, `html` or `md`"));
        }
        Ok(Combined {
            folder,
            format,
            binder: Binder::default(),
            frame: None,
            bodies: batch.spool()?,
            count: 0,
        })
    }

    pub fn add(&mut self, piece: &Piece) -> Result<(), Fault> {
        let added = match piece {
            Piece::Text(output) => self.add_text(output),
            Piece::Pages(run) => self.binder.add(run),
        };
        added
            .map_err(|error| Fault::new(format!("cannot combine the {}: {error}", self.folder)))?;
        if self.binder.bytes > MAX_PDF_MEBIBYTES << 20 {
            let message = format!(
                "the combined {} are over the limit of {MAX_PDF_MEBIBYTES} MiB",
                self.folder
            );
            return Err(
                Fault::new(message).hint("split the class; each student's variant stays the same")
            );
        }
        Ok(())
    }

    fn add_text(&mut self, output: &Output) -> io::Result<()> {
        let text = String::from_utf8_lossy(&output.bytes);
        let own = cut(&text, self.format)
            .ok_or_else(|| io::Error::other("the template has no `<main>`"))?;
        if self.frame.as_ref().is_none_or(|[head, _]| head.len() < own.head.len()) {
            self.frame = Some([
                own.head.replace("<title>", &format!("<title>All {}", self.folder)),
                own.tail.to_owned(),
            ]);
        }
        let mut body = own.body.to_owned();
        // Pictures stay beside the single files.
        for name in output.attachments.iter().filter_map(|own| own.path.file_name()?.to_str()) {
            body = body.replace(name, &format!("{}/{name}", self.folder));
        }
        if self.format == Format::Html {
            for anchor in [" id=\"", " href=\"#"] {
                body = body.replace(anchor, &format!("{anchor}s{}-", self.count + 1));
            }
        }
        let seam = seams(self.format)[self.count.min(1)];
        self.count += 1;
        self.bodies.write_all([seam, &body].concat().as_bytes())
    }

    pub fn finish(mut self, batch: &Batch) -> Result<(), Faults> {
        let path = format!("{}.{}", self.folder, self.format.extension());
        let write = |out: &mut dyn Write| {
            let Some([head, tail]) = self.frame else {
                return self.binder.write(format!("All {}", self.folder).as_bytes(), out);
            };
            out.write_all(head.as_bytes())?;
            self.bodies.rewind()?;
            io::copy(&mut self.bodies, out)?;
            out.write_all(tail.as_bytes())
        };
        Ok(batch.add_with(&path, write)?)
    }
}
