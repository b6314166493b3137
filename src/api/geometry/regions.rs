//! Cones as regions of the space of weights.

use std::fmt;

use crate::algebra::Polynomial;
use crate::api::fan::{Cone, Fan};
use crate::base::{Control, Error, Result, WorkCounter};
use crate::fan::{Detail, FanOptions};
use crate::geometry::{self, RegionData};
use crate::ideal::Ideal;

impl Ideal {
    /// The cones of [`Ideal::fan`], in the same order, each with a weight, its facets and its neighbours.
    ///
    /// ```
    /// use ugb::{Control, FanOptions, Ideal, Order};
    ///
    /// let (ideal, control): (Ideal, _) = ("Q[a,b,c,d]{ac-b^2, ad-bc, bd-c^2}".parse()?, Control::default());
    /// let regions = ideal.regions(&FanOptions::default(), &control)?;
    /// for (index, region) in regions.iter().enumerate() {
    ///     let basis = ideal.groebner_basis(&Order::weight(region.weight())?, &control)?;
    ///     assert!(basis.initial_ideal().eq(region.cone().initial_ideal()));
    ///     for other in region.neighbours().flatten().filter_map(|other| regions.get(other)) {
    ///         assert!(other.neighbours().any(|back| back == Some(index)));
    ///     }
    /// }
    /// # Ok::<(), ugb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the options name a checkpoint or a cluster, or the job is stopped or passes a limit.
    pub fn regions(&self, options: &FanOptions, control: &Control) -> Result<Regions> {
        let mut fan = Fan::new(self, options, Detail::NeighbourOrbits, control)?;
        let data = geometry::regions(&fan.listing, self.ring.names.len(), control)?;
        fan.listing.walls = None;
        Ok(Regions { fan, data })
    }
}

/// A Gröbner fan with the geometry of each cone.
pub struct Regions {
    fan: Fan,
    data: Vec<RegionData>,
}

impl Regions {
    /// The same cones without their geometry, and the size of the whole fan.
    pub fn fan(&self) -> &Fan {
        &self.fan
    }

    /// Every region or, under a symmetry, one of each orbit.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Region<'_>> {
        self.fan.cones().zip(&self.data).map(|(cone, data)| Region { cone, data })
    }

    /// The region at this index of [`iter`](Self::iter).
    pub fn get(&self, index: usize) -> Option<Region<'_>> {
        Some(Region { cone: self.fan.cone(index)?, data: &self.data[index] })
    }
}

impl fmt::Debug for Regions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Regions").field("counts", &self.fan.counts()).finish_non_exhaustive()
    }
}

/// A cone, and its place in the fan.
#[derive(Clone, Copy)]
pub struct Region<'a> {
    cone: Cone<'a>,
    data: &'a RegionData,
}

impl<'a> Region<'a> {
    /// Its basis and its initial ideal.
    pub fn cone(&self) -> Cone<'a> {
        self.cone
    }

    /// As [`ConeGeometry::weight`].
    pub fn weight(&self) -> &'a [i64] {
        &self.data.weight
    }

    /// As [`ConeGeometry::facets`].
    pub fn facets(&self) -> impl ExactSizeIterator<Item = &'a [i64]> + use<'a> {
        self.data.facets.iter().map(|(normal, _)| &**normal)
    }

    /// For each facet, the index of the region across it or, under a symmetry, of that region's orbit. A facet that
    /// holds no positive weight has none. Only an ideal without a positive grading has such facets.
    pub fn neighbours(&self) -> impl ExactSizeIterator<Item = Option<usize>> + use<'a> {
        self.data.facets.iter().map(|(_, across)| across.map(|index| index as usize))
    }

    /// How many cones its orbit has. Without a symmetry, that is 1.
    pub fn orbit_size(&self) -> u128 {
        self.data.orbit_size
    }
}

impl fmt::Debug for Region<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Region")
            .field("cone", &self.cone)
            .field("weight", &self.weight())
            .finish_non_exhaustive()
    }
}

/// The geometry that one cone has without the rest of its fan.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ConeGeometry {
    /// A positive vector strictly inside the cone, so that [`Order::weight`](crate::Order::weight) gives its basis.
    pub weight: Vec<i64>,
    /// The primitive inner normals, in ascending lex. The cone is the set of weights that are negative on none of them.
    /// It is not cut down to the positive orthant.
    pub facets: Vec<Vec<i64>>,
}

impl ConeGeometry {
    /// The cone of the weights under which each polynomial's first term leads, such as that of
    /// [`GroebnerBasis::elements`](crate::GroebnerBasis::elements).
    ///
    /// # Errors
    /// If a term has not `variables` exponents, no positive weight gives these leads, or the job is stopped or
    /// passes a limit.
    pub fn of<'a>(
        variables: usize,
        marked: impl IntoIterator<Item = &'a Polynomial>,
        control: &Control,
    ) -> Result<Self> {
        let marked = Vec::from_iter(marked);
        marked.iter().try_for_each(|polynomial| polynomial.check_variables(variables))?;
        if !geometry::is_coherent(&marked, variables, control)? {
            return Err(Error::input(
                "under no monomial order does each of these polynomials' first terms lead",
            ));
        }
        Self::of_coherent(variables, &mut marked.into_iter(), control)
    }

    fn of_coherent(
        variables: usize,
        marked: &mut dyn Iterator<Item = &Polynomial>,
        control: &Control,
    ) -> Result<Self> {
        let facets = geometry::facets_of(marked, variables, &mut WorkCounter::new(control))?;
        let weight =
            geometry::interior_weight(&Vec::from_iter(facets.iter().map(Vec::as_slice)), variables, control)?;
        Ok(Self { weight, facets })
    }
}

impl Cone<'_> {
    /// Its facets and a weight, from its basis alone. For all of a fan's cones, [`Ideal::regions`] is quicker, and gives
    /// the same.
    ///
    /// # Errors
    /// If the job is stopped or passes a limit.
    pub fn geometry(&self, control: &Control) -> Result<ConeGeometry> {
        ConeGeometry::of_coherent(self.ring.names.len(), &mut self.elements(), control)
    }
}
