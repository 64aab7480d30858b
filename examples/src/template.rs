//! Text with holes, whose expressions are the [calculator](crate::calc)'s, unchanged.
//!
//! ```
//! use pleach::Parse;
//! use pleach_examples::{calc::Variables, template::Template};
//!
//! let template = Template::parse("{{ n * 2 }} sock{% if n %}s{% end %}")?;
//! assert_eq!(template.render(&Variables::from([("n", 3.0)]))?, "6 socks");
//! # Ok::<(), pleach::Error>(())
//! ```

use crate::calc::Variables;
use pleach::Error;

pub use grammar::*;

#[rustfmt::skip]
#[pleach::grammar(walk, print, skip())]
mod grammar {
    use crate::calc::Expr;

    /// A whole template, or a branch of one. It skips nothing, since its spaces are output.
    #[derive(Debug, Default, PartialEq)]
    pub struct Template<'a>(pub Vec<Part<'a>>);

    /// A piece of a template.
    #[derive(Debug, PartialEq)]
    pub enum Part<'a> {
        /// `{{ 1 + 2 }}`
        #[skip(r"\s+")]
        #[rule("{{" _ "}}")]
        Value(Expr<'a>),
        /// `{% if n %} ... {% else %} ... {% end %}`, where zero is false.
        #[rule(_ _ (Else _)? End)]
        If(Condition<'a>, Template<'a>, #[default] Template<'a>),
        /// Anything up to the next `{{` or `{%`.
        #[token((r"[^{]+" | "{" !r"[{%]")+)]
        Text(&'a str),
    }

    /// `{% if n %}`. The `%` of its closer is no remainder, since no operand follows it.
    #[derive(Debug, PartialEq)]
    #[skip(r"\s+")]
    #[rule("{%" "if" _ "%}")]
    pub struct Condition<'a>(pub Expr<'a>);

    #[skip(r"\s+")]
    #[rule("{%" "else" "%}")]
    struct Else;

    #[skip(r"\s+")]
    #[rule("{%" "end" "%}")]
    struct End;
}

impl Template<'_> {
    /// Fills the holes.
    ///
    /// # Errors
    /// As for [`Expr::eval`](crate::calc::Expr::eval), with a span in the template's text.
    pub fn render(&self, variables: &Variables) -> Result<String, Error> {
        let mut output = String::new();
        for part in &self.0 {
            match part {
                Part::Text(text) => output += text,
                Part::Value(expr) => output += &expr.eval(variables)?.to_string(),
                Part::If(Condition(expr), then, otherwise) => {
                    let branch = if expr.eval(variables)? == 0.0 { otherwise } else { then };
                    output += &branch.render(variables)?;
                }
            }
        }
        Ok(output)
    }
}
