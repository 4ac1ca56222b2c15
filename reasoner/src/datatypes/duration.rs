//! Durations, which XSD defines as a number of months and a number of seconds.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::number::{decimal_text, is_digits, parse_decimal};

/// The two parts never have opposite signs.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Duration {
    pub(super) months: BigInt,
    pub(super) seconds: BigRational,
}

impl Duration {
    pub(super) fn parse(text: &str) -> Option<Duration> {
        let fields = text.strip_prefix('-').unwrap_or(text).strip_prefix('P')?;
        if fields.is_empty() || fields.ends_with('T') {
            return None;
        }
        let (mut date, mut time) = fields.split_once('T').unwrap_or((fields, ""));
        let months = take(&mut date, &[('Y', 12), ('M', 1)])?.to_integer();
        let seconds = take(&mut date, &[('D', 86_400)])?
            + take(&mut time, &[('H', 3600), ('M', 60), ('S', 1)])?;
        let sign = BigInt::from(if text.starts_with('-') { -1 } else { 1 });
        (date.is_empty() && time.is_empty())
            .then(|| Duration { months: months * &sign, seconds: seconds * sign })
    }

    pub(super) fn text(&self) -> String {
        let sign = if self.months.is_negative() || self.seconds.is_negative() { "-" } else { "" };
        let seconds = decimal_text(&self.seconds.abs()).expect("seconds are decimal");
        match (self.months.is_zero(), self.seconds.is_zero()) {
            (true, _) => format!("{sign}PT{seconds}S"),
            (false, true) => format!("{sign}P{}M", self.months.abs()),
            (false, false) => format!("{sign}P{}MT{seconds}S", self.months.abs()),
        }
    }
}

/// Takes the optional fields off the front of the text, and sums them by their worth.
fn take(text: &mut &str, fields: &[(char, u32)]) -> Option<BigRational> {
    let mut sum = BigRational::zero();
    for &(letter, worth) in fields {
        if let Some((number, rest)) = text.split_once(letter) {
            if !is_digits(&number.replace('.', "")) || (letter != 'S' && number.contains('.')) {
                return None;
            }
            sum += parse_decimal(number)? * BigInt::from(worth);
            *text = rest;
        }
    }
    Some(sum)
}
