//! Gröbner fans and universal bases.

use std::fmt;
use std::sync::OnceLock;

use crate::algebra::{Polynomial, Ring};
use crate::base::{Control, Result};
use crate::fan::{self, ConeView, Counts, Detail, FanOptions, Listing};
use crate::format::{write_ideal, write_monomial, write_polynomial, write_ring};
use crate::ideal::{Ideal, Source};

impl Ideal {
    /// The ring in gfan's text, such as `Q[x,y]`, which heads a list of bases.
    pub fn ring_text(&self) -> String {
        write_ring(&self.ring)
    }

    /// Whether [`FanOptions::with_symmetry`] has anything to go on: listed permutations, or a graph.
    pub fn has_symmetry(&self) -> bool {
        !self.symmetries.is_empty() || matches!(self.source, Source::Graph(_))
    }

    /// The size of the Gröbner fan, in memory that does not grow with it.
    ///
    /// ```
    /// # use ugb::{Control, FanOptions, Ideal};
    /// let control = Control::default();
    /// let ideal = Ideal::parse(b"Q[a,b,c,d]{ac-b^2, ad-bc, bd-c^2}", "cubic", None, &control)?;
    /// assert_eq!(ideal.count_fan(&FanOptions::default(), &control)?.cones, 8);
    /// # Ok::<(), ugb::Error>(())
    /// ```
    pub fn count_fan(&self, options: &FanOptions, control: &Control) -> Result<Counts> {
        fan::count_with(self, options, control)
    }

    /// Every cone of the Gröbner fan or, under a symmetry, one of each orbit.
    pub fn fan(&self, options: &FanOptions, control: &Control) -> Result<Fan> {
        Fan::new(self, options, Detail::Bases, control)
    }

    /// Shows `each` the cones of [`Ideal::fan`] as they are found, in any order, and keeps none of them.
    pub fn stream_fan(
        &self,
        options: &FanOptions,
        control: &Control,
        mut each: impl FnMut(Cone<'_>) -> Result<()>,
    ) -> Result<Counts> {
        let mut texts = ElementTexts::default();
        fan::stream(self, options, control, &mut |view| {
            texts.grow(&self.ring, view.elements);
            each(Cone { ring: &self.ring, view, texts: &texts })
        })
    }

    /// The union of all reduced Gröbner bases. For a graph it comes from the walks, with no fan.
    pub fn universal_basis(&self, options: &FanOptions, control: &Control) -> Result<UniversalBasis> {
        Ok(UniversalBasis { ring: self.ring.clone(), elements: fan::universal_with(self, options, control)? })
    }
}

/// The union of an ideal's reduced Gröbner bases, each polynomial once up to a scalar.
///
/// It displays as gfan's text: the ring, then the polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UniversalBasis {
    pub(super) ring: Ring,
    elements: Vec<Polynomial>,
}

impl UniversalBasis {
    /// The elements, each monic and with its terms descending under degrevlex.
    pub fn elements(&self) -> &[Polynomial] {
        &self.elements
    }

    /// Each element as text, monic and with its terms descending under degrevlex.
    pub fn polynomials(&self) -> impl ExactSizeIterator<Item = String> {
        self.elements.iter().map(|element| write_polynomial(&self.ring, element))
    }
}

impl fmt::Display for UniversalBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&write_ideal(&self.ring, &self.elements))
    }
}

/// The cones of a Gröbner fan, in an order that depends on the ideal alone.
pub struct Fan {
    pub(crate) ring: Ring,
    pub(crate) listing: Listing,
    texts: ElementTexts,
}

impl Fan {
    pub(super) fn new(
        ideal: &Ideal,
        options: &FanOptions,
        detail: Detail,
        control: &Control,
    ) -> Result<Self> {
        let listing = fan::list_with(ideal, options, detail, control)?;
        Ok(Self { ring: ideal.ring.clone(), listing, texts: ElementTexts::default() })
    }

    /// The size of the whole fan.
    pub fn counts(&self) -> Counts {
        self.listing.counts
    }

    /// The cones or, under a symmetry, one of each orbit.
    pub fn cones(&self) -> impl ExactSizeIterator<Item = Cone<'_>> {
        (0..self.listing.len()).map(|index| self.listed(index))
    }

    /// The cone at this index of [`cones`](Self::cones).
    pub fn cone(&self, index: usize) -> Option<Cone<'_>> {
        (index < self.listing.len()).then(|| self.listed(index))
    }

    /// The distinct marked polynomials of those cones. [`Cone::element_ids`] are indices here.
    pub fn elements(&self) -> &[Polynomial] {
        &self.listing.elements
    }

    pub(super) fn listed(&self, index: usize) -> Cone<'_> {
        Cone { ring: &self.ring, view: self.listing.view(index), texts: &self.texts }
    }
}

impl fmt::Debug for Fan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fan").field("counts", &self.counts()).finish_non_exhaustive()
    }
}

/// A full-dimensional cone of a Gröbner fan. Its lists go by leading monomial, in descending lex.
#[derive(Clone, Copy)]
pub struct Cone<'a> {
    pub(super) ring: &'a Ring,
    view: ConeView<'a>,
    texts: &'a ElementTexts,
}

impl<'a> Cone<'a> {
    /// The reduced Gröbner basis. Each element is monic, with its leading term first and the rest in descending degrevlex.
    pub fn elements(&self) -> impl ExactSizeIterator<Item = &'a Polynomial> + use<'a> {
        self.view.basis()
    }

    /// A small number for each of [`elements`](Self::elements). Cones share most of their polynomials, and within one fan
    /// or stream the same marked polynomial has the same number.
    pub fn element_ids(&self) -> impl ExactSizeIterator<Item = usize> + use<'a> {
        self.view.ids.iter().map(|id| id.index())
    }

    /// The reduced Gröbner basis in gfan's text, leading terms first.
    pub fn basis(&self) -> impl ExactSizeIterator<Item = &'a str> + use<'a> {
        self.pick(&self.texts.polynomials, &|f| write_polynomial(self.ring, f))
    }

    /// The minimal generators of the initial ideal, in gfan's text.
    pub fn leading_monomials(&self) -> impl ExactSizeIterator<Item = &'a str> + use<'a> {
        self.pick(&self.texts.leads, &|f| write_monomial(self.ring, f.lead()))
    }

    /// The minimal generators of the initial ideal, as exponent vectors.
    pub fn initial_ideal(&self) -> impl ExactSizeIterator<Item = &'a [u32]> + use<'a> {
        self.view.basis().map(|element| &element.lead()[..])
    }

    fn pick(
        &self,
        cache: &'a OnceLock<Vec<String>>,
        write: &dyn Fn(&Polynomial) -> String,
    ) -> impl ExactSizeIterator<Item = &'a str> + use<'a> {
        let texts = cache.get_or_init(|| self.view.elements.iter().map(write).collect());
        self.view.ids.iter().map(move |&id| &*texts[id.index()])
    }
}

impl fmt::Debug for Cone<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.basis()).finish()
    }
}

/// Cones share most of their polynomials, so each is written out once, and only if it is asked for.
#[derive(Default)]
struct ElementTexts {
    polynomials: OnceLock<Vec<String>>,
    leads: OnceLock<Vec<String>>,
}

impl ElementTexts {
    fn grow(&mut self, ring: &Ring, elements: &[Polynomial]) {
        if let Some(texts) = self.polynomials.get_mut() {
            texts.extend(elements[texts.len()..].iter().map(|f| write_polynomial(ring, f)));
        }
        if let Some(texts) = self.leads.get_mut() {
            texts.extend(elements[texts.len()..].iter().map(|f| write_monomial(ring, f.lead())));
        }
    }
}
