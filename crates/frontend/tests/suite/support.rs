use linrec::{Integer, Options};
use linrec_frontend::{AnyRecurrence, AnyRing, AnySequence, Reader, Source, Spelling, Value};

pub(crate) fn text(text: &str) -> Source {
    Source::from_text("TEXT", text)
}

pub(crate) fn modulo(modulus: impl Into<Integer>) -> AnyRing {
    AnyRing::modulo(modulus.into()).unwrap()
}

/// The sequence of a signature and initial terms, which are texts.
pub(crate) fn by_signature(
    ring: &AnyRing,
    signature: &[String],
    initial: &[String],
) -> AnySequence {
    let reader = Reader::new(ring.clone()).with_spelling(spelling(ring)).unwrap();
    let list = |texts: &[String]| {
        let values: Vec<_> = texts.iter().cloned().map(Value::Text).collect();
        reader.values("list", &values, Integer::ZERO).unwrap()
    };
    let rule = AnyRecurrence::from_signature(list(signature)).unwrap();
    reader.sequence(rule, Some(list(initial))).unwrap()
}

fn spelling(ring: &AnyRing) -> Spelling {
    let is_binary = ring.modulus() == Some(2_u8.into()) && ring.defining_polynomial().is_some();
    if is_binary { Spelling::Hex } else { Spelling::Plain }
}

/// Well mixed words, the same for each seed.
pub(crate) fn words(seed: u64) -> impl Iterator<Item = u64> {
    let next = |word: &u64| Some(word.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    std::iter::successors(Some(seed), next).skip(2).map(|word| word ^ word >> 32)
}

pub(crate) fn texts(items: impl IntoIterator<Item: ToString>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

/// `count` terms from a(from) on.
pub(crate) fn run(sequence: &AnySequence, from: i64, count: usize) -> Vec<String> {
    let terms = sequence.terms(from.into(), Some(count as u64), &Options::default()).unwrap();
    texts(terms.map(Result::unwrap))
}
