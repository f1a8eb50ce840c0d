//! Cutting a PDF into its documents, and binding documents into one.

use std::collections::BTreeMap;
use std::io::{self, Write};

use lopdf::{Dictionary, Document as Pdf, Object, ObjectId, StringFormat, dictionary};

/// What a page may take from the tree above it.
const INHERITED: [&[u8]; 4] = [b"Resources", b"MediaBox", b"CropBox", b"Rotate"];

/// What one run of TeX made.
pub enum Run {
    Alone(Vec<u8>),
    Shared { pdf: Box<Pdf>, documents: Vec<Stretch> },
}

/// One document of a run.
pub struct Stretch {
    pages: Vec<ObjectId>,
    title: Vec<u8>,
}

impl Run {
    /// Each document has its number of pages and its title. `None` unless that accounts for every page.
    pub(super) fn shared(
        bytes: &[u8],
        documents: impl Iterator<Item = (usize, Vec<u8>)>,
    ) -> Option<Run> {
        let pdf = load(bytes).ok()?;
        let mut all = pdf.page_iter();
        let stretch = |(length, title)| {
            let pages: Vec<ObjectId> = all.by_ref().take(length).collect();
            (length > 0 && pages.len() == length).then_some(Stretch { pages, title })
        };
        let documents = documents.map(stretch).collect::<Option<_>>()?;
        let is_whole = all.next().is_none();
        drop(all);
        is_whole.then(|| Run::Shared { pdf: Box::new(pdf), documents })
    }

    /// A file for each document, with nothing of the others but their fonts.
    pub fn files(&self) -> Box<dyn Iterator<Item = io::Result<Vec<u8>>> + '_> {
        let (pdf, documents) = match self {
            Run::Alone(bytes) => return Box::new([Ok(bytes.clone())].into_iter()),
            Run::Shared { pdf, documents } => (pdf, documents),
        };
        Box::new(documents.iter().map(|Stretch { pages, title }| {
            let (mut binder, mut bytes) = (Binder::default(), Vec::new());
            binder.pages = binder.copy(pdf, pages);
            binder.write(title, &mut bytes).map(|()| bytes)
        }))
    }
}

/// Each page then has all that it needs, and no link to the others.
fn load(bytes: &[u8]) -> io::Result<Pdf> {
    let mut pdf = Pdf::load_mem(bytes).map_err(io::Error::other)?;
    for id in pdf.page_iter().collect::<Vec<_>>() {
        let mut page = pdf.get_dictionary(id).map_err(io::Error::other)?.clone();
        let parent = |node: &Dictionary| {
            pdf.get_dictionary(node.get(b"Parent").ok()?.as_reference().ok()?).ok()
        };
        for node in std::iter::successors(parent(&page), |node| parent(node)) {
            for (key, value) in node.iter().filter(|(key, _)| INHERITED.contains(&&key[..])) {
                if !page.has(key) {
                    page.set(key.clone(), value.clone());
                }
            }
        }
        page.remove(b"Parent");
        pdf.objects.insert(id, page.into());
    }
    Ok(pdf)
}

pub struct Binder {
    pdf: Pdf,
    pages: Vec<ObjectId>,
    /// Of the streams that it holds.
    pub bytes: usize,
}

impl Default for Binder {
    fn default() -> Binder {
        Binder { pdf: Pdf::with_version("1.5"), pages: Vec::new(), bytes: 0 }
    }
}

impl Binder {
    /// A document with an odd number of pages gets a blank back.
    pub fn add(&mut self, run: &Run) -> io::Result<()> {
        let (copies, lengths): (_, Vec<usize>) = match run {
            Run::Alone(bytes) => {
                let pdf = load(bytes)?;
                let pages: Vec<ObjectId> = pdf.page_iter().collect();
                (self.copy(&pdf, &pages), vec![pages.len()])
            }
            Run::Shared { pdf, documents } => {
                let pages: Vec<ObjectId> =
                    documents.iter().flat_map(|own| own.pages.clone()).collect();
                (self.copy(pdf, &pages), documents.iter().map(|own| own.pages.len()).collect())
            }
        };
        let mut copies = copies.into_iter();
        for length in lengths {
            self.pages.extend(copies.by_ref().take(length));
            if let Some(&last) = self.pages.last().filter(|_| length % 2 == 1) {
                let size = self.pdf.get_dictionary(last).and_then(|page| page.get(b"MediaBox"));
                let size = size.map_err(io::Error::other)?.clone();
                let blank = dictionary! { "Type" => "Page", "MediaBox" => size, "Resources" => Dictionary::new() };
                self.pages.push(self.pdf.add_object(blank));
            }
        }
        Ok(())
    }

    /// Copies some pages and whatever they refer to. Returns what they are called here.
    fn copy(&mut self, from: &Pdf, pages: &[ObjectId]) -> Vec<ObjectId> {
        let (mut names, mut waiting) = (BTreeMap::new(), Vec::new());
        let mut name = |old: ObjectId, pdf: &mut Pdf, waiting: &mut Vec<_>| {
            *names.entry(old).or_insert_with(|| {
                let new = pdf.new_object_id();
                waiting.push((old, new));
                new
            })
        };
        let copies = pages.iter().map(|&own| name(own, &mut self.pdf, &mut waiting)).collect();
        while let Some((old, new)) = waiting.pop() {
            let mut object = from.objects.get(&old).cloned().unwrap_or(Object::Null);
            each_reference(&mut object, &mut |id| *id = name(*id, &mut self.pdf, &mut waiting));
            self.bytes += object.as_stream().map_or(0, |stream| stream.content.len());
            self.pdf.objects.insert(new, object);
        }
        copies
    }

    /// `title` is in PDF's own encoding, of which ASCII is a part.
    pub fn write(mut self, title: &[u8], mut out: &mut dyn Write) -> io::Result<()> {
        let kids: Vec<Object> = self.pages.iter().map(|&id| id.into()).collect();
        let tree = dictionary! { "Type" => "Pages", "Count" => kids.len() as i64, "Kids" => kids };
        let tree = self.pdf.add_object(tree);
        for &page in &self.pages {
            self.pdf.get_dictionary_mut(page).map_err(io::Error::other)?.set("Parent", tree);
        }
        let root = self.pdf.add_object(dictionary! {
            "Type" => "Catalog",
            "Pages" => tree,
            "Lang" => Object::string_literal("en"),
            "ViewerPreferences" => dictionary! { "DisplayDocTitle" => true },
        });
        let title = Object::String(title.to_vec(), StringFormat::Hexadecimal);
        let info = self.pdf.add_object(dictionary! { "Title" => title });
        self.pdf.trailer.set("Root", root);
        self.pdf.trailer.set("Info", info);
        self.pdf.save_to(&mut out).map_err(io::Error::other)
    }
}

fn each_reference(object: &mut Object, visit: &mut dyn FnMut(&mut ObjectId)) {
    match object {
        Object::Reference(id) => visit(id),
        Object::Array(all) => all.iter_mut().for_each(|own| each_reference(own, visit)),
        Object::Dictionary(dict) | Object::Stream(lopdf::Stream { dict, .. }) => {
            dict.iter_mut().for_each(|(_, own)| each_reference(own, visit));
        }
        _ => {}
    }
}
