//! The calls of gfan that we answer: `_bases`, `_buchberger`, and the probes.

use std::io::{self, Read};

use ugb::{Control, Error, ErrorKind, FanOptions, Format, Ideal, Order, Remedy, Result};

use super::call::{Call, Outcome, refusal};
use super::real;
use crate::cones::ConeWriter;
use crate::output::Output;

const ANSWERED: &str = "  gfan _bases [-g] [--symmetry]\n  gfan _buchberger [-w]";

/// The version whose text we read and write, in the two lines where clients look for it.
const VERSION: &str = "Gfan version:\ngfan0.6.2\n\nThis is ugb's stand-in. No real gfan was found.\n";

/// `subcommand` is that of the program's name, if it has one.
pub fn answer(call: &mut Call<'_>, subcommand: Option<&str>) -> Result<Outcome> {
    let (subcommand, flags) = match (subcommand, call.arguments) {
        (Some(subcommand), flags) => (subcommand, flags),
        (None, [first, flags @ ..]) => (first.to_str().unwrap_or_default(), flags),
        (None, []) => return Ok(Outcome::Declined("ugb answers only `_bases` and `_buchberger`".into())),
    };
    let known: &[&str] = match subcommand {
        // `-g` promises that the input is a basis. That saves gfan work, and changes no answer.
        "_bases" => &["-g", "--symmetry"],
        "_buchberger" => &["-w"],
        "--help" | "_version" => &[],
        _ => return Ok(Outcome::unknown(&call.arguments[0])),
    };
    if flags == ["--help"] && !real::exists(call) {
        return call.help(ANSWERED);
    }
    if let Some(flag) = flags.iter().find(|flag| !known.iter().any(|known| flag == known)) {
        return Ok(Outcome::unknown(flag));
    }
    match subcommand {
        "--help" => return call.help(ANSWERED),
        "_version" => return Output::default().text(&version(call)).map(|()| Outcome::Answered),
        _ => {}
    }
    let has = |wanted: &str| flags.iter().any(|flag| flag == wanted);
    // The variables, the polynomials, and perhaps the permutations or the weight.
    let input = call.input.insert(read_lists(2 + usize::from(has("--symmetry") || has("-w")))?);
    Outcome::of(read_ideal(input).and_then(|(ideal, rest)| match subcommand {
        "_bases" => bases(ideal, has("--symmetry").then_some(rest)),
        _ => buchberger(&ideal, has("-w").then_some(rest)),
    }))
}

/// A client chooses its calls by the version, and most go to the real gfan. So that one's version counts.
fn version(call: &Call<'_>) -> String {
    let is_version = |text: &String| text.lines().nth(1).is_some_and(|line| line.starts_with("gfan"));
    real::output(call).filter(is_version).unwrap_or_else(|| VERSION.into())
}

/// Reads standard input until so many lists in brackets have closed, or it ends. gfan does not wait for more either.
fn read_lists(mut lists: usize) -> Result<Vec<u8>> {
    let (mut input, mut depth) = (Vec::new(), 0usize);
    for byte in io::stdin().lock().bytes() {
        let byte = byte.map_err(|error| Error::from(error).context("cannot read standard input"))?;
        input.push(byte);
        match byte {
            // With no ring before it, this list is not for us.
            b'(' | b'{' if depth == 0 && !input.contains(&b'[') => break,
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth == 1 && lists == 1 => break,
            b')' | b']' | b'}' if depth > 0 => (depth, lists) = (depth - 1, lists - usize::from(depth == 1)),
            _ => {}
        }
    }
    Ok(input)
}

/// The ideal, and the text after it. Our reader takes far more than gfan's does, so only a ring and a list of
/// sums of products are let through, and only if nothing had to be assumed.
fn read_ideal(input: &[u8]) -> Result<(Ideal, &str)> {
    let parts = || {
        let text = str::from_utf8(input).ok()?;
        let (field, rest) = text.split_once('[')?;
        let (variables, rest) = rest.split_once(']')?;
        let (generators, rest) = rest.trim_start().strip_prefix('{')?.split_once('}')?;
        let consists_of = |text: &str, signs: &str| {
            text.chars().all(|c| c.is_ascii_alphanumeric() || c.is_ascii_whitespace() || signs.contains(c))
        };
        let modulus = field.trim().strip_prefix("Z/").and_then(|rest| rest.strip_suffix('Z'));
        let is_field = field.trim() == "Q" || modulus.is_some_and(|digits| digits.parse::<u64>().is_ok());
        (is_field && consists_of(variables, "_,") && consists_of(generators, "_,+-*/^"))
            .then(|| text.split_at(text.len() - rest.len()))
    };
    let (text, rest) =
        parts().ok_or_else(|| refusal("the input is not a ring and a plain list of polynomials"))?;
    let mut warnings = Vec::new();
    let ideal = Ideal::parse_detailed(
        text.as_bytes(),
        "<stdin>",
        Some(Format::Ideal),
        &mut warnings,
        &Control::default(),
    )?;
    warnings.first().map_or(Ok((ideal, rest)), |warning| Err(refusal(&warning.message)))
}

/// Takes a list of integers, in any kind of brackets.
fn take_vector<T: std::str::FromStr>(text: &mut &str) -> Option<Vec<T>> {
    let (entries, rest) = text.trim_start().strip_prefix(['(', '{', '['])?.split_once([')', '}', ']'])?;
    *text = rest;
    entries.split(',').map(|entry| entry.trim().parse().ok()).collect()
}

fn read_permutations(text: &str) -> Option<Vec<Vec<usize>>> {
    let (mut text, mut permutations) = (text.trim_start().strip_prefix(['(', '{', '['])?, Vec::new());
    while !text.trim_start().starts_with([')', '}', ']']) {
        if !permutations.is_empty() {
            text = text.trim_start().strip_prefix(',')?;
        }
        permutations.push(take_vector(&mut text)?);
    }
    Some(permutations)
}

/// `symmetry` is the text that starts with the permutations. As in gfan, whatever else follows the ideal is not read.
fn bases(mut ideal: Ideal, symmetry: Option<&str>) -> Result<Outcome> {
    if let Some(text) = symmetry {
        let permutations =
            read_permutations(text).ok_or_else(|| refusal("no list of permutations follows the ideal"))?;
        ideal = ideal.with_permutations(permutations)?;
    }
    let (options, control) = (FanOptions::default().with_symmetry(symmetry.is_some()), Control::default());
    let fan = match ideal.fan(&options, &control) {
        Err(error) if error.remedy() == Some(Remedy::Stream) => None,
        fan => Some(fan?),
    };
    let written = Output::default().write(|out| {
        let mut writer = ConeWriter::bases(&ideal);
        match &fan {
            Some(fan) => fan.cones().try_for_each(|cone| writer.cone(cone, out))?,
            None => drop(ideal.stream_fan(&options, &control, |cone| writer.cone(cone, out))?),
        }
        writer.finish(out)
    });
    // Part of the answer may be out, so it is too late to pass the call on.
    written.map(|()| Outcome::Answered).map_err(|error| match error.kind() {
        ErrorKind::ClosedPipe => error,
        _ => Error::new(ErrorKind::Io, error.to_string()),
    })
}

/// The basis under lex, or under the weight that `weighted` starts with and then lex. As in gfan, it ascends.
fn buchberger(ideal: &Ideal, weighted: Option<&str>) -> Result<Outcome> {
    let (count, control) = (ideal.variables().len(), Control::default());
    let weight: Vec<i64> = match weighted {
        Some(mut text) => take_vector(&mut text).filter(|weight| weight.len() == count),
        None => Some(vec![0; count]),
    }
    .ok_or_else(|| refusal("no weight for each variable follows the ideal"))?;
    let basis = ideal.groebner_basis(&order(ideal, &weight, &control)?, &control)?;

    let weigh =
        |lead: &[u32]| weight.iter().zip(lead).map(|(&w, &e)| i128::from(w) * i128::from(e)).sum::<i128>();
    let mut elements =
        Vec::from_iter(basis.initial_ideal().map(|lead| (weigh(lead), lead)).zip(basis.polynomials()));
    elements.sort_unstable();
    let lines = Vec::from_iter(elements.into_iter().map(|(_, text)| text)).join(",\n");
    Output::default().text(&format!("{}\n{{\n{lines}}}\n", ideal.ring_text())).map(|()| Outcome::Answered)
}

/// The weight and then lex. Under a negative weight, that is an order only within each degree of a homogeneous ideal.
fn order(ideal: &Ideal, weight: &[i64], control: &Control) -> Result<Order> {
    let count = weight.len();
    if weight.iter().all(|&entry| entry == 0) {
        return Order::lex(&Vec::from_iter(0..count));
    }
    let mut rows = vec![weight.to_vec()];
    if weight.iter().any(|&entry| entry < 0) {
        let is_homogeneous = |f: &ugb::Polynomial| {
            let mut degrees =
                f.terms().map(|(exponents, _)| exponents.iter().copied().map(u64::from).sum::<u64>());
            degrees.next().is_none_or(|first| degrees.all(|degree| degree == first))
        };
        if !ideal.generators(control)?.iter().all(is_homogeneous) {
            return Err(refusal("a weight is negative, and the ideal is not homogeneous"));
        }
        rows.insert(0, vec![1; count]);
    }
    rows.extend((0..count).map(|i| (0..count).map(|j| i64::from(i == j)).collect()));
    Order::matrix(&rows)
}
