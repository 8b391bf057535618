//! Which orders are tried on how many terms, and what counts as confirmed.

use dashu_int::ops::BitTest;
use linrec::poly::rational::{Reduction, reconstruct, word_primes};
use linrec::{CoefficientRing, Error, Integer, Options, Poly, Rational, Rationals, Ring, hooks};

use super::interpolation::{Ansatz, Fit};
use super::relation::{Relation, Slip};

/// The highest order of a rule that is sought.
pub const MAX_GUESSED_ORDER: usize = 32;

/// The search takes so many first terms, and more only if it finds nothing. That bounds the unknowns.
const WINDOWS: [usize; 3] = [64, 320, 1024];

/// A field of fewer bits than this is small: a term is too weak a test there.
const SMALL_FIELD_BITS: usize = 20;

/// What some terms show.
#[derive(Clone, Debug, PartialEq)]
pub struct Guess<R: CoefficientRing> {
    /// The rule with the fewest unknowns. Its polynomials have no common factor.
    pub relation: Relation<R>,
    /// How many first terms must be given, since the rule fails or is singular there, or needs them.
    pub given: usize,
    /// The equations that test the rule, from its last failure on, less its unknowns. It is 0 if they are
    /// too few to confirm it, and then there is a `slip`.
    pub spare: usize,
    /// The one wrong term that explains all its failures.
    pub slip: Option<Slip<R::Elem>>,
}

/// How many spare terms confirm a rule over a ring, if `least` do over the rationals. In a small ring they
/// leave a chance below 2^−64.
pub fn needed_spare(ring: &impl Ring, least: usize) -> usize {
    match ring.cardinality().map(|size| size.bit_len() - 1) {
        Some(bits @ ..SMALL_FIELD_BITS) => 64_usize.div_ceil(bits),
        _ => least,
    }
}

/// A rule with coefficients in n that spare `terms` confirm, over the rationals or a prime field. `offset`
/// is the index of the first term.
///
/// ```
/// use linrec::{Options, Rationals, Ring};
///
/// let catalan = Rationals.elems([1, 1, 2, 5, 14, 42, 132, 429])?;
/// let guess = linrec_holonomic::guess::guess(&Rationals, &catalan, &0.into(), &Options::default())?;
/// let guess = guess.expect("eight terms are enough");
/// assert_eq!((guess.relation.order(), guess.spare), (1, 4));
/// # Ok::<(), linrec::Error>(())
/// ```
///
/// # Errors
/// If the progress hook asks to stop.
pub fn guess<R: CoefficientRing>(
    ring: &R,
    terms: &[R::Elem],
    offset: &Integer,
    options: &Options,
) -> Result<Option<Guess<R>>, Error> {
    if !ring.is_field() || ring.cardinality().is_some_and(|size| size != ring.characteristic()) {
        return Ok(None);
    }
    let needed = needed_spare(ring, 2);
    for (stage, len) in WINDOWS.into_iter().enumerate() {
        let (window, is_last) = (&terms[..len.min(terms.len())], terms.len() <= len);
        let exact = ring
            .characteristic()
            .is_zero()
            .then(|| window.iter().map(|term| ring.to_rational(term)).collect::<Option<Vec<_>>>());
        let exact = exact.flatten();
        let reduced = exact.as_ref().and_then(|exact| {
            word_primes().find_map(|field| Some((field.elems(exact).ok()?, field)))
        });
        let is_coarse = stage + 1 == WINDOWS.len();
        let fits = match &reduced {
            Some((residues, field)) => fits(field, residues, offset, needed, is_coarse, options)?,
            None => fits(ring, window, offset, needed, is_coarse, options)?,
        };
        let relation = |fit: Fit| match &exact {
            Some(exact) => in_ring(ring, &lifted(fit, exact, offset)?),
            None => fit.relation(ring, window, offset),
        };
        let found = fits.into_iter().find_map(|fit| judged(relation(fit)?, terms, offset, needed));
        if found.is_some() || is_last {
            return Ok(found);
        }
    }
    Ok(None)
}

/// The best few fits, those with fewer unknowns first. A coarse search tries the other orders only below a
/// power of two that fits.
fn fits<R: CoefficientRing>(
    field: &R,
    terms: &[R::Elem],
    offset: &Integer,
    needed: usize,
    is_coarse: bool,
    options: &Options,
) -> Result<Vec<Fit>, Error> {
    const MOST_FITS: usize = 6;
    let fit = |order, is_forced| Ansatz { order, is_forced }.fit(field, terms, offset, needed);
    let mut highest = MAX_GUESSED_ORDER.min(terms.len().saturating_sub(needed) / 2);
    if is_coarse {
        let mut orders = (0..=highest).filter(|order| order.is_power_of_two());
        let Some(fitting) = orders.find(|&order| fit(order, true).is_some()) else {
            return Ok(Vec::new());
        };
        highest = fitting;
    }
    let mut fits = Vec::new();
    for order in (0..=highest).take_while(|&order| order < terms.len()) {
        hooks::report(options, "guessing", order, highest + 1)?;
        fits.extend([false, true].into_iter().filter_map(|is_forced| fit(order, is_forced)));
    }
    // Each first term that a rule leaves out is as bad as an unknown.
    fits.sort_by_key(|fit| (fit.unknowns + terms.len() - fit.equations, fit.ansatz.is_forced));
    fits.truncate(MOST_FITS);
    Ok(fits)
}

/// The exact rule of a fit, unless it holds only modulo the prime that found it.
fn lifted(fit: Fit, terms: &[Rational], offset: &Integer) -> Option<Relation<Rationals>> {
    let start = terms.len() - fit.equations - fit.ansatz.order;
    let (terms, offset) = (&terms[start..], offset + start);
    let image = |field: &_| {
        let relation = fit.relation(field, &Ring::elems(field, terms).ok()?, &offset);
        let polys: Vec<_> = relation.iter().flat_map(Relation::polynomials).cloned().collect();
        Some(Reduction { shape: polys.iter().map(Poly::degree).collect::<Vec<_>>(), polys })
    };
    let proved = |_: &_, mut coefficients: Vec<_>| {
        let Some(forcing) = coefficients.pop() else { return Some(None) };
        let relation = Relation { coefficients, forcing };
        let holds = relation.failures(terms, &offset).next().is_none();
        holds.then_some(Some(relation))
    };
    reconstruct(image, proved).ok()?
}

fn in_ring<R: CoefficientRing>(ring: &R, exact: &Relation<Rationals>) -> Option<Relation<R>> {
    // Whole coefficients spare the check of a long list its gcds.
    let denominators = exact.polynomials().flat_map(Poly::coeffs).map(Rational::denom);
    let scale = Rational::from(
        denominators.fold(Integer::ONE, |all, own| num_integer::lcm(all, own.clone())),
    );
    let polys = exact
        .polynomials()
        .map(|poly| Poly::from_coeffs(ring, poly.clone().scaled(&scale).coeffs()).ok());
    let mut coefficients: Vec<_> = polys.collect::<Option<_>>()?;
    Some(Relation { forcing: coefficients.pop()?, coefficients })
}

/// A fit can swallow stray terms in a common factor, and pass equations that are all zeros. Neither is evidence.
fn judged<R: CoefficientRing>(
    mut relation: Relation<R>,
    terms: &[R::Elem],
    offset: &Integer,
    needed: usize,
) -> Option<Guess<R>> {
    let ring = relation.forcing.ring().clone();
    relation
        .coefficients
        .truncate(relation.coefficients.iter().rposition(|poly| !poly.is_zero())? + 1);
    if relation.coefficients[0].is_zero() {
        return None;
    }
    let common =
        relation.polynomials().try_fold(Poly::zero(&ring), |all, own| all.gcd(own)).ok()?;
    for poly in relation.coefficients.iter_mut().chain([&mut relation.forcing]) {
        *poly = poly.quotient(&common).ok()?;
    }
    let len = relation.polynomials().map(|poly| poly.coeffs().len()).max()?;
    let unknowns = len * relation.polynomials().filter(|poly| !poly.is_zero()).count() - 1;
    let spare_from = |start: usize| {
        let is_test = |&place: &usize| {
            relation.summands(terms, offset, place).any(|summand| !ring.is_zero(&summand))
        };
        (start..terms.len())
            .filter(is_test)
            .count()
            .checked_sub(unknowns)
            .filter(|&spare| spare >= needed)
    };
    let holds_from =
        relation.failures(terms, offset).next_back().map_or(relation.order(), |place| place + 1);
    let is_singular = |&place: &usize| {
        ring.is_zero(&relation.coefficients[0].eval(&ring.of_integer(&(offset + place))))
    };
    let given = (holds_from..terms.len()).rfind(is_singular).map_or(holds_from, |place| place + 1);
    let slip = (holds_from > relation.order()).then(|| relation.slip(terms, offset)).flatten();
    // The place and the size of a slip are two more unknowns.
    let slip = slip.filter(|_| spare_from(relation.order() + 2).is_some());
    // A rule for the lesser part of a list is no rule for the list.
    let spare = spare_from(holds_from).filter(|_| 2 * holds_from <= terms.len() || slip.is_some());
    (spare.is_some() || slip.is_some()).then(|| Guess {
        relation,
        given,
        spare: spare.unwrap_or(0),
        slip,
    })
}
