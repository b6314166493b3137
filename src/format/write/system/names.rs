//! Names of variables that another system takes. The lists of its own words are what each system prints when asked.

use std::collections::BTreeSet;

/// Macaulay2's own words of up to three letters, with a digit or a prime at the end, or of the Greek alphabet.
/// It has over a thousand others.
const MACAULAY2_WORDS: &str = "\
    abs adjoint' agm all and ann any ass atan2 Bag Beta BKZ CC CC' chi contract' cos cot csc dd det diff' dim \
    do doc End end erf exp expm1 Ext for Gamma gb gcd get GF GTZ HH hh Hom Homogeneous2 homomorphism' id if ii \
    in InexactNumber' isc ker Key lcm Lex LLL log makeS2 map max min mod Net net new not NTL odd of on OO oo \
    ooo or pad peek' pi QQ quotient' quotientRemainder' RadicalCodim1 RealQP1 remainder' res RR RR' RRi RRi' \
    run sec Set set sin size2 sub submatrix' Sum sum SVD syz tan tex to top Tor try Up URL use utf8 xor zeta \
    ZZ π";

const GREEK_LETTERS: &str =
    "alpha beta gamma delta epsilon theta iota kappa lambda omicron sigma upsilon omega";

/// Singular's keywords, the procedures that it always loads, and the names that our file defines.
const SINGULAR_WORDS: &str = "\
    ASSUME Current ERROR Float GCD IN LIB NF QQ RETURN Standard TRACE Top ZZ alias align and apply attrib bareiss basering \
    betti bigint bigintmat bigintvec bracket branchTo break breakpoint char char_series charstr chinrem cleardenom close \
    coef coeffs cone continue contract convhull create_ring cring crossprod datetime dbprint def defined deg degBound degree \
    delete denominator det diff dim div division dump echo eliminate else envelope eval example execute exit export exportto \
    extgcd facstd factmodd factorize fan farey fetch fglm fglmquot find finduni for forif fprintf freemodule fres frwalk gcd \
    gen getdump groebner help highcorner hilb hilbRing homog hres ideal if imap impart importfrom indepSet insert int \
    interpolation interred intersect intmat intvec jacob janet jet kbase keepring kernel kill killattrib koszul kres \
    laguerre lead leadcoef leadexp leadmonom lift liftstd link list listvar load lres ludecomp luinverse lusolve map matrix \
    max maxideal memory min minbase minor minpoly minres mod module modulo monitor monomial mpresmat mres mstd mult \
    multBound multiplicity nameof names nc_algebra ncalgebra ncols newline newstruct noether not npars nres nrows number \
    numerator nvars open oppose opposite option or ord ordstr package pagewidth par par2varRing parameter pardeg parstr \
    pause poly polyBucket polytope preimage prime primefactors print printf printlevel proc prune pyobject qhweight qrds \
    qring qslimgb quit quot quote quotient quotient1 quotient2 quotient3 quotient4 quotient5 quotientList random rank read \
    reduce regularity repart res reservedName reservedNameList resolution restart resultant return rightstd ring ring_list \
    ringlist rtimer rvar sba setring short simplex simplify size slimgb smatrix sortvec sprintf sqrfree sres status std \
    stdfglm stdhilb string subst system syz tensor test timer trace transpose twostd type typeof ugbBases ugbBasis \
    ugbInitialIdeals ugbLeads ugbPolynomials ugbRing univariate uressolve vandermonde var variables varstr vdim vector \
    verbose voice waitall waitfirst wedge weight weightKB while whileif write";

fn is_among(words: &str, name: &str) -> bool {
    words.split(' ').any(|word| word == name)
}

/// In Macaulay2 `_` is an operator, so `x_1_2` becomes the indexed variable `x_(1,2)`. Other names that it could not
/// take get primes.
pub(super) fn for_macaulay2(names: &[String]) -> Vec<String> {
    // It takes a letter such as ℂ for a whole word, with nothing before or after it.
    let has_sign = |name: &str| name.contains(|c| ('\u{2000}'..='\u{2fff}').contains(&c));
    let is_symbol = |name: &str| {
        let is_short = name.chars().count() <= 3 || name.ends_with(|c: char| c.is_ascii_digit() || c == '\'');
        !has_sign(name)
            && !name.contains('_')
            && (is_short || is_among(GREEK_LETTERS, name))
            && !is_among(MACAULAY2_WORDS, name)
    };
    let plain = BTreeSet::from_iter(names.iter().map(String::as_str));
    let indexed = |name: &str| {
        let (base, indices) = name.split_once('_')?;
        let is_number = |index: &str| index.parse::<u32>().is_ok_and(|number| number.to_string() == index);
        // A base cannot be a variable too, and a renamed variable always has a prime.
        let is_free = is_symbol(base) && !plain.contains(base) && !base.contains('\'');
        (is_free && indices.split('_').all(is_number)).then(|| match indices.contains('_') {
            true => format!("{base}_({})", indices.replace('_', ",")),
            false => name.to_owned(),
        })
    };
    let kept = |name: &str| if is_symbol(name) { Some(name.to_owned()) } else { indexed(name) };
    let candidate = |name: &str, index: usize| match name {
        _ if has_sign(name) => format!("v{}'", index + 1),
        _ if name.contains('_') => name.replace('_', "'"),
        _ => format!("{name}'"),
    };
    renamed(names, &kept, &candidate, ('\'', &is_symbol))
}

pub(super) fn for_singular(names: &[String]) -> Vec<String> {
    let is_valid = |name: &str| name.is_ascii() && !is_among(SINGULAR_WORDS, name);
    renamed(names, &|name| is_valid(name).then(|| name.into()), &in_ascii, ('_', &is_valid))
}

pub(super) fn for_msolve(names: &[String]) -> Vec<String> {
    renamed(names, &|name| name.is_ascii().then(|| name.into()), &in_ascii, ('_', &str::is_ascii))
}

/// Whether a variable's new name is more than another spelling of its indices.
pub(super) fn is_renamed(old: &str, new: &str) -> bool {
    old != new && !new.ends_with(')')
}

/// The name itself, or `v` and its place in the ring.
fn in_ascii(name: &str, index: usize) -> String {
    if name.is_ascii() { name.into() } else { format!("v{}", index + 1) }
}

/// The names that can be `kept`. Each of the others starts as a `candidate`, and gains a suffix until it is valid and free.
fn renamed(
    names: &[String],
    kept: &dyn Fn(&str) -> Option<String>,
    candidate: &dyn Fn(&str, usize) -> String,
    (suffix, is_valid): (char, &dyn Fn(&str) -> bool),
) -> Vec<String> {
    let kept = Vec::from_iter(names.iter().map(|name| kept(name)));
    let mut taken = BTreeSet::from_iter(kept.iter().flatten().cloned());
    let mut fresh = |index: usize| {
        let mut name = candidate(&names[index], index);
        while !(is_valid(&name) && taken.insert(name.clone())) {
            name.push(suffix);
        }
        name
    };
    kept.into_iter().enumerate().map(|(index, kept)| kept.unwrap_or_else(|| fresh(index))).collect()
}
