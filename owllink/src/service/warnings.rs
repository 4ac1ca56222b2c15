//! Warnings, made short enough for one attribute.

use std::fmt::Display;

use scops_reasoner::Warning;

pub(super) const MAX_LISTED: usize = 10;
const MAX_CHARACTERS: usize = 600;

/// The first few warnings. That axioms were left out is said however many there are.
pub(super) fn summary(warnings: &[Warning]) -> Option<String> {
    let listed = shortened(warnings.iter())?;
    let is_left_out = |warning: &&Warning| matches!(warning, Warning::LeftOut { .. });
    Some(match warnings.iter().filter(is_left_out).count() {
        count if count > 0 && warnings.len() > MAX_LISTED => {
            format!("{listed} (axioms left out: {count}; GetWarnings lists them)")
        }
        _ => listed,
    })
}

/// The first few items and the number of the others, or `None` if there is none.
pub(super) fn shortened(items: impl ExactSizeIterator<Item = impl Display>) -> Option<String> {
    let others = items.len().saturating_sub(MAX_LISTED);
    let mut parts: Vec<_> = items.take(MAX_LISTED).map(|item| cut(item.to_string())).collect();
    if others > 0 {
        parts.push(format!("and {others} more"));
    }
    (!parts.is_empty()).then(|| parts.join("; "))
}

pub(super) fn cut(mut text: String) -> String {
    if let Some((end, _)) = text.char_indices().nth(MAX_CHARACTERS) {
        text.replace_range(end.., "…");
    }
    text
}
