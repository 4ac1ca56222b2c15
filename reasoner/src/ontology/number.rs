//! Numbers from literals, in decimal arithmetic. A person's are read exactly or not at all, and a
//! program's are rounded.

use crate::owl::Literal;

/// The largest weight or priority, and the most units of weight, that the solver takes.
pub(super) const LARGEST: u64 = i32::MAX as u64;
pub(super) const MILLION: u64 = 1_000_000;

const NOT_A_NUMBER: &str = "is not a number such as 3 or 0.8";
const TOO_LARGE: &str = "is too large for the solver: the limit is 2147483647";

/// A number, or the end of a sentence that says what is wrong with the literal.
type Read<T> = Result<T, &'static str>;

/// A weight to six decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Millionths {
    pub count: u64,
    /// The literal had more decimals.
    pub is_rounded: bool,
}

/// A positive number with at most six decimals.
pub(super) fn exact(literal: &Literal) -> Read<Millionths> {
    let number = Fraction::read(literal)?;
    if number.is_negative || number.above == 0 {
        return Err("is not positive");
    }
    Some(number.rounded()?).filter(|it| !it.is_rounded).ok_or("has more than six decimals")
}

/// A positive whole number.
pub(super) fn whole(literal: &Literal) -> Read<u32> {
    let count = exact(literal)?.count;
    count.is_multiple_of(MILLION).then_some((count / MILLION) as u32).ok_or("is not a whole number")
}

/// A number from zero up, rounded half to even.
pub(super) fn rounded(literal: &Literal) -> Read<Millionths> {
    Some(Fraction::read(literal)?).filter(|it| !it.is_negative).ok_or("is negative")?.rounded()
}

/// ln(p / (1 − p)) of a probability that is first rounded, or zero if that is not positive.
pub(super) fn log_odds(literal: &Literal) -> Read<Millionths> {
    let number = Fraction::read(literal)?;
    if number.is_negative || number.above.div_ceil(number.below) > MILLION.into() {
        return Err("is not a probability from 0 to 1, as weightScale=log-odds needs");
    }
    let Millionths { count, is_rounded } = number.rounded()?;
    let chance = count.clamp(MILLION / 2, MILLION - 1);
    let odds = chance as f64 / (MILLION - chance) as f64;
    Ok(Millionths { count: (odds.ln() * MILLION as f64).round_ties_even() as u64, is_rounded })
}

/// A number of millionths.
struct Fraction {
    is_negative: bool,
    above: u128,
    below: u128,
}

impl Fraction {
    fn read(literal: &Literal) -> Read<Self> {
        let (text, divisor) = numeral(literal)?;
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let unsigned = mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = [whole, fraction].concat();
        let exponent: i64 = exponent.parse::<i32>().map_err(|_| NOT_A_NUMBER)?.into();
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(NOT_A_NUMBER);
        }
        // Seven decimals decide the rounding, with an eighth that says whether any more follow.
        let significant = digits.trim_start_matches('0');
        let length = significant.len() as i64 - fraction.len() as i64 + exponent + 7;
        let (kept, rest) = significant.split_at(length.clamp(0, significant.len() as i64) as usize);
        let zeros = std::iter::repeat_n(b'0', (length - kept.len() as i64).clamp(0, 40) as usize);
        let last = b'0' + u8::from(rest.bytes().any(|digit| digit != b'0'));
        let append =
            |sum: u128, digit: u8| sum.saturating_mul(10).saturating_add((digit - b'0').into());
        let above = kept.bytes().chain(zeros).chain([last]).fold(0, append);
        let is_negative = above > 0 && mantissa.starts_with('-');
        Ok(Self { is_negative, above, below: 100 * u128::from(divisor) })
    }

    fn rounded(&self) -> Read<Millionths> {
        let (whole, rest) = (self.above / self.below, self.above % self.below);
        let count = whole + u128::from(2 * rest + whole % 2 > self.below);
        let count = u64::try_from(count).ok().filter(|&count| count <= LARGEST * MILLION);
        Ok(Millionths { count: count.ok_or(TOO_LARGE)?, is_rounded: rest > 0 })
    }
}

/// The text of a number, and what it is to be divided by.
fn numeral(literal: &Literal) -> Read<(&str, u64)> {
    let text = literal.literal().trim();
    let Literal::Datatype { datatype_iri, .. } = literal else { return Ok((text, 1)) };
    match datatype_iri.rsplit('#').next().unwrap_or_default() {
        "boolean" | "gYear" | "hexBinary" | "base64Binary" => {
            Err("is neither a number nor a string")
        }
        "PlainLiteral" => Ok((text.rsplit_once('@').map_or(text, |(text, _)| text.trim()), 1)),
        "rational" => {
            let (above, below) = text.split_once('/').unwrap_or((text, "1"));
            Ok((above, below.parse().ok().filter(|&below| below > 0).ok_or(NOT_A_NUMBER)?))
        }
        _ => Ok((text, 1)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::owl::iri;

    fn literal(text: &str, datatype: &str) -> Literal {
        Literal::Datatype { literal: text.into(), datatype_iri: iri(&format!("urn:x#{datatype}")) }
    }

    fn read(text: &str, datatype: &str) -> Read<u64> {
        exact(&literal(text, datatype)).map(|it| it.count)
    }

    #[test]
    fn confidences_are_rounded_half_to_even() {
        let cases = [
            ("0.9375000000000001", 937_500, true),
            ("0.0000005", 0, true),
            ("0.0000015", 2, true),
            ("0.0000025", 2, true),
            ("0.00000250000000000000000000000000000000000000000000001", 3, true),
            ("0.9999999", 1_000_000, true),
            ("1e-400", 0, true),
            ("-0.0", 0, false),
            ("0e400", 0, false),
            ("87.50", 87_500_000, false),
        ];
        for (text, count, is_rounded) in cases {
            let found = rounded(&literal(text, "double"));
            assert_eq!(found, Ok(Millionths { count, is_rounded }), "{text}");
        }
        assert_eq!(rounded(&literal("2/3", "rational")).map(|it| it.count), Ok(666_667));
        assert_eq!(rounded(&literal("-1e-9", "double")), Err("is negative"));
        assert_eq!(rounded(&literal("NaN", "double")), Err(NOT_A_NUMBER));
    }

    #[test]
    fn probabilities_weigh_their_log_odds() {
        let weigh = |text| log_odds(&literal(text, "double")).map(|it| it.count).ok();
        assert_eq!(["0", "0.5", "0.9"].map(weigh), [0, 0, 2_197_225].map(Some));
        assert_eq!(["0.999999", "0.9999991", "1"].map(weigh), [Some(13_815_510); 3]);
        assert_eq!(["-0.1", "1.000000000001", "1e99"].map(weigh), [None; 3]);
    }

    #[test]
    fn numbers_are_read_exactly() {
        let cases = [
            (" 3 ", "string", 3_000_000),
            ("+.5", "decimal", 500_000),
            ("0.1000000000", "decimal", 100_000),
            ("2.5E-1", "double", 250_000),
            ("1e-6", "float", 1),
            ("1/8", "rational", 125_000),
            ("4@en", "PlainLiteral", 4_000_000),
            ("2147483647", "integer", 2_147_483_647_000_000),
        ];
        for (text, datatype, millionths) in cases {
            assert_eq!(read(text, datatype), Ok(millionths), "{text}");
        }
    }

    #[test]
    fn nothing_is_rounded_or_wrapped() {
        let cases = [
            ("0", "not positive"),
            ("-2", "not positive"),
            ("high", "not a number"),
            ("0,8", "not a number"),
            ("INF", "not a number"),
            ("", "not a number"),
            ("0.0000001", "six decimals"),
            ("2147483648", "too large"),
            ("1e400", "too large"),
        ];
        for (text, fault) in cases {
            assert!(read(text, "string").is_err_and(|reason| reason.contains(fault)), "{text}");
        }
        assert_eq!(read("1/3", "rational"), Err("has more than six decimals"));
    }
}
