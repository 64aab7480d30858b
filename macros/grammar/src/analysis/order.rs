//! The order in which alternatives are tried.

use crate::model::Expr;

/// The ways as written, except that one that begins with a literal moves just ahead of the first
/// whose literal is a proper prefix of its own.
pub fn choice_order<'e, T: Copy>(
    ways: impl IntoIterator<Item = T>,
    expr: impl Fn(T) -> &'e Expr,
) -> Vec<T> {
    let mut order: Vec<T> = Vec::new();
    for way in ways {
        let shorter = expr(way).leading_literal().and_then(|own| {
            order.iter().position(|&other| {
                expr(other).leading_literal().is_some_and(|l| l.is_prefix_of(own))
            })
        });
        order.insert(shorter.unwrap_or(order.len()), way);
    }
    order
}
