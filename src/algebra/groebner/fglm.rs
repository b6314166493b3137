//! The change of order of Faugère, Gianni, Lazard and Mora, for ideals with finitely many zeros.
//!
//! Monomials are taken in the target order. Each is either standard, or a lead whose normal form depends
//! on those before it. A prime guesses which, and one exact elimination confirms every guess and gives
//! the dependencies.

use rustc_hash::FxHashMap;

use super::basis::Basis;
use super::linear::{Domain, Matrix, Row, Span, Sparse};
use super::meter::{Limit, Meter, Step};
use super::packed::Packed;
use crate::algebra::{Monomial, Order, Polynomial, Term};

/// The most standard monomials for which the dense, cubic elimination is preferred to a walk.
const MAX_DIMENSION: usize = 1 << 12;

/// The quotient ring, as a vector space on the standard monomials of a basis.
pub(super) struct Quotient<'a, D: Domain> {
    basis: &'a Basis<D>,
    order: &'a Order,
    standard: Vec<Monomial>,
    /// The place in `standard` of each packed monomial.
    places: FxHashMap<Vec<u64>, u32>,
    /// For a variable x and a place j, the relation between x · standard[j], in column j, and the
    /// standard monomials, in the columns from the dimension on.
    products: FxHashMap<(usize, u32), Sparse<D::C>>,
}

/// A monomial, and its normal form: a denominator in a dummy column, then the numerators by place.
struct Image<C> {
    monomial: Monomial,
    form: Sparse<C>,
    standard: bool,
}

impl<'a, D: Domain> Quotient<'a, D> {
    /// `None` unless the dimension is from 1 to [`MAX_DIMENSION`].
    pub fn new(basis: &'a Basis<D>, order: &'a Order, meter: &mut Meter) -> Step<Option<Self>> {
        let Some(standard) = basis.leads.standard_monomials(MAX_DIMENSION, meter)? else { return Ok(None) };
        let mut places = FxHashMap::default();
        for (place, monomial) in (0..).zip(&standard) {
            let mut packed = Vec::new();
            basis.space.packing.pack(monomial, &mut packed);
            places.insert(packed, place);
        }
        Ok(Some(Self { basis, order, standard, places, products: FxHashMap::default() }))
    }

    /// The reduced basis for `target`.
    pub fn convert(&mut self, target: &Order, meter: &mut Meter) -> Step<Vec<Polynomial>> {
        for guide in self.basis.space.domain.guides() {
            let images = self.explore(target, guide, meter)?;
            if let Some(relations) = self.relations(&images, meter)? {
                return Ok(relations);
            }
        }
        unreachable!("only finitely many primes mislead, and a field's own never does")
    }

    /// The standard monomials and the leads for `target`, ascending, as they appear modulo `guide`.
    fn explore(&mut self, target: &Order, guide: u64, meter: &mut Meter) -> Step<Vec<Image<D::C>>> {
        let space = self.basis.space;
        let blank = Matrix::without_pivots(self.standard.len(), []);
        let mut span = Span::new(guide, &blank.pivots);
        let mut images: Vec<Image<D::C>> = Vec::new();
        let mut leads: Vec<Monomial> = Vec::new();
        let mut stored = 0;
        // Descending. Each is a variable times an earlier image, but for the monomial 1.
        let mut candidates = vec![(self.standard[0].clone(), None::<(usize, usize)>)];
        while let Some((monomial, origin)) = candidates.pop() {
            meter.spend(leads.len() * monomial.len())?;
            if leads.iter().any(|lead| lead.iter().zip(&monomial).all(|(a, b)| a <= b)) {
                continue;
            }
            let form = match origin {
                Some((variable, index)) => self.multiply(variable, &images[index].form, meter)?,
                None => Sparse { columns: vec![0; 2], coefficients: vec![space.domain.integer(1); 2] },
            };
            let words = space.domain.words(&form.coefficients);
            stored += words + monomial.len();
            Limit::StoredWords.check(stored)?;
            meter.spend(4 * words)?;
            let residues: Vec<u64> =
                form.coefficients.iter().map(|value| space.domain.residue(value, guide)).collect();
            let row = Row { columns: &form.columns, coefficients: &residues }.tail();
            let standard = !span.absorb(&[row], meter)?.is_empty();
            if standard {
                for variable in 0..monomial.len() {
                    meter.spend(candidates.len() + 16 * monomial.len())?;
                    let multiple = times(&monomial, variable);
                    if let Err(place) =
                        candidates.binary_search_by(|other| target.compare(&multiple, &other.0))
                    {
                        candidates.insert(place, (multiple, Some((variable, images.len()))));
                    }
                }
                Limit::Exponents.check(candidates.len().saturating_mul(monomial.len()))?;
            } else {
                leads.push(monomial.clone());
            }
            images.push(Image { monomial, form, standard });
            meter.advance("monomials", 1);
        }
        Ok(images)
    }

    /// The normal form of a variable times a normal form.
    fn multiply(&mut self, variable: usize, form: &Sparse<D::C>, meter: &mut Meter) -> Step<Sparse<D::C>> {
        let (space, dimension) = (self.basis.space, self.standard.len());
        let row = form.row().tail();
        let is_missing = |place: &u32| !self.products.contains_key(&(variable, *place));
        let missing: Vec<u32> = row.columns.iter().copied().filter(is_missing).collect();
        let mut products = Vec::with_capacity(missing.len());
        for &place in &missing {
            let mut monomials = Vec::new();
            space.packing.try_pack(&times(&self.standard[place as usize], variable), &mut monomials)?;
            products.push(Packed { monomials, coefficients: vec![space.domain.integer(1)] });
        }
        for (place, remainder) in
            missing.into_iter().zip(self.basis.remainders(&products, self.order, meter)?)
        {
            let tail =
                space.terms(&remainder).skip(1).map(|(monomial, _)| dimension as u32 + self.places[monomial]);
            let columns = std::iter::once(place).chain(tail).collect();
            self.products.insert((variable, place), Sparse { columns, coefficients: remainder.coefficients });
        }
        let mut matrix = Matrix::without_pivots(2 * dimension, []);
        for &place in row.columns {
            matrix.pivots[place as usize] = Some(self.products[&(variable, place)].row());
        }
        matrix.rows.push(row);
        let mut product = space.domain.reduce(&matrix, vec![form.coefficients[0].clone()], meter)?.remove(0);
        product.columns[1..].iter_mut().for_each(|column| *column -= dimension as u32);
        Ok(product)
    }

    /// The dependency of each lead on the standard monomials below it, or `None` if a guess was wrong.
    fn relations(&self, images: &[Image<D::C>], meter: &mut Meter) -> Step<Option<Vec<Polynomial>>> {
        let domain = self.basis.space.domain;
        let mut rows = vec![Sparse::default(); self.standard.len()];
        for (column, image) in images.iter().enumerate() {
            meter.spend(16 * image.form.columns.len())?;
            image
                .form
                .row()
                .tail()
                .entries()
                .for_each(|(place, value)| rows[place].push(column, value.clone()));
        }
        let echelon = domain.echelon(&Matrix::without_pivots(images.len(), &rows), meter)?;
        let guessed = (0..images.len()).filter(|&column| images[column].standard);
        if !echelon.iter().map(|row| row.columns[0] as usize).eq(guessed) {
            return Ok(None);
        }
        let terms: usize = echelon.iter().map(|row| row.columns.len()).sum();
        Limit::AnswerExponents.check(terms.saturating_mul(self.basis.space.packing.variables))?;
        let lead = |image: &Image<D::C>| Term { monomial: image.monomial.clone(), coefficient: 1.into() };
        let mut relations: Vec<Polynomial> =
            images.iter().map(|image| Polynomial { terms: vec![lead(image)] }).collect();
        for row in echelon.iter().rev() {
            // A column holds a normal form times its denominator.
            let standard = &images[row.columns[0] as usize];
            let scale = domain.multiply(&standard.form.coefficients[0], &domain.integer(-1), meter)?;
            for (column, value) in row.row().tail().entries() {
                let above = domain.multiply(value, &scale, meter)?;
                let below =
                    domain.multiply(&row.coefficients[0], &images[column].form.coefficients[0], meter)?;
                let coefficient = domain.quotient(&above, &below, meter)?;
                relations[column].terms.push(Term { monomial: standard.monomial.clone(), coefficient });
            }
        }
        let of_leads = relations.into_iter().zip(images).filter(|(_, image)| !image.standard);
        Ok(Some(of_leads.map(|(relation, _)| relation).collect()))
    }
}

/// A variable times a standard monomial, whose exponents are below [`MAX_DIMENSION`].
fn times(monomial: &[u32], variable: usize) -> Monomial {
    let mut product = monomial.to_vec();
    product[variable] += 1;
    product
}
