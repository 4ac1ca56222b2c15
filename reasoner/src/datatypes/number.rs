//! The spellings of numbers, and the order of floating-point values.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

pub(super) fn parse_integer(text: &str) -> Option<BigInt> {
    is_digits(text.strip_prefix(['+', '-']).unwrap_or(text)).then(|| text.parse().ok())?
}

pub(super) fn parse_decimal(text: &str) -> Option<BigRational> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    if !fraction.is_empty() && !is_digits(fraction) {
        return None;
    }
    let scale = BigInt::from(10).pow(fraction.len().try_into().ok()?);
    Some(BigRational::new(parse_integer(&format!("{whole}{fraction}"))?, scale))
}

pub(super) fn parse_rational(text: &str) -> Option<BigRational> {
    let (numerator, denominator) = text.split_once('/')?;
    let denominator = parse_integer(denominator).filter(BigInt::is_positive)?;
    Some(BigRational::new(parse_integer(numerator)?, denominator))
}

/// How many digits the number has after the decimal point, if they are finitely many.
pub(super) fn decimal_places(number: &BigRational) -> Option<u32> {
    let twos = number.denom().trailing_zeros()?;
    let (mut rest, mut fives) = (number.denom() >> twos, 0);
    while (&rest % 5u8).is_zero() {
        rest /= 5u8;
        fives += 1;
    }
    rest.is_one().then(|| twos.max(fives).try_into().ok())?
}

/// The number in decimal notation, if it has one.
pub(super) fn decimal_text(number: &BigRational) -> Option<String> {
    let places = decimal_places(number)?;
    let digits = (number.abs() * BigInt::from(10).pow(places)).to_integer().to_string();
    let mut text = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
    if places > 0 {
        text.insert(text.len() - places as usize, '.');
    }
    Some(if number.is_negative() { format!("-{text}") } else { text })
}

/// `xsd:float` or `xsd:double`. Values are held by rank, and neighbouring values have neighbouring ranks:
/// -INF < ... < -0 (rank -1) < +0 (rank 0) < ... < INF, followed by the one NaN.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Precision {
    Single,
    Double,
}

impl Precision {
    /// The ranks of all values but NaN.
    pub(super) fn ordered(self) -> RangeInclusive<i64> {
        let infinity = match self {
            Precision::Single => f32::INFINITY.to_bits().into(),
            Precision::Double => f64::INFINITY.to_bits().cast_signed(),
        };
        !infinity..=infinity
    }

    pub(super) fn nan(self) -> i64 {
        self.ordered().end() + 1
    }

    pub(super) fn parse(self, text: &str) -> Option<i64> {
        if text == "NaN" {
            return Some(self.nan());
        }
        let magnitude = text.strip_prefix(['+', '-']).unwrap_or(text);
        if magnitude != "INF"
            && !magnitude.starts_with(|first: char| first.is_ascii_digit() || first == '.')
        {
            return None;
        }
        let bits = match self {
            Precision::Single => magnitude.parse::<f32>().ok()?.to_bits().into(),
            Precision::Double => magnitude.parse::<f64>().ok()?.to_bits().cast_signed(),
        };
        Some(if text.starts_with('-') { !bits } else { bits })
    }

    pub(super) fn text(self, rank: i64) -> String {
        let (sign, bits) = if rank < 0 { ("-", !rank) } else { ("", rank) };
        match self {
            _ if rank == self.nan() => "NaN".into(),
            _ if bits == *self.ordered().end() => format!("{sign}INF"),
            Precision::Single => format!("{sign}{:?}", f32::from_bits(bits as u32)),
            Precision::Double => format!("{sign}{:?}", f64::from_bits(bits as u64)),
        }
    }
}
