//! XML as a tree, so that no text is written unescaped.

use std::borrow::Cow;
use std::fmt;

use crate::render::xml::escaped;

pub struct Element<'a> {
    name: &'static str,
    attributes: Vec<(&'static str, String)>,
    text: Cow<'a, str>,
    children: Vec<Element<'a>>,
}

pub fn element<'a>(name: &'static str) -> Element<'a> {
    Element { name, attributes: Vec::new(), text: "".into(), children: Vec::new() }
}

pub fn leaf<'a>(name: &'static str, text: impl Into<Cow<'a, str>>) -> Element<'a> {
    Element { text: text.into(), ..element(name) }
}

impl<'a> Element<'a> {
    pub fn with(mut self, attribute: &'static str, value: impl ToString) -> Self {
        self.attributes.push((attribute, value.to_string()));
        self
    }

    pub fn holding(mut self, children: impl IntoIterator<Item = Element<'a>>) -> Self {
        self.children.extend(children);
        self
    }

    pub fn document(&self) -> String {
        format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{self}")
    }
}

impl fmt::Display for Element<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}", self.name)?;
        for (name, value) in &self.attributes {
            write!(f, " {name}=\"{}\"", escaped(value))?;
        }
        write!(f, ">{}", if self.children.is_empty() { escaped(&self.text) } else { "\n".into() })?;
        self.children.iter().try_for_each(|child| child.fmt(f))?;
        writeln!(f, "</{}>", self.name)
    }
}
