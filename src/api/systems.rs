//! Writing results for other algebra systems.

use std::io::Write;

use super::basis::GroebnerBasis;
use super::fan::{Fan, UniversalBasis};
use super::lattice::LatticeVectors;
use crate::algebra::{Order, Polynomial, Ring};
use crate::base::{Result, Warning};
use crate::format::{Content, Export, System};

impl GroebnerBasis {
    /// Writes a file that `system` loads as it is. A script defines `ugbRing`, which has this basis's order, and
    /// `ugbBasis`. A variable whose name the system would not take gets another, and the result warns of that.
    ///
    /// ```
    /// use ugb::{Control, Ideal, System};
    ///
    /// let (ideal, mut file): (Ideal, _) = ("Q[x,y]{x^2-y, x*y-1}".parse()?, Vec::new());
    /// ideal.groebner_basis(&ideal.order("lex")?, &Control::default())?.write_for(System::Msolve, &mut file)?;
    /// assert_eq!(file, b"x,y\n0\nx-y^2,\ny^3-1\n");
    /// # Ok::<(), ugb::Error>(())
    /// ```
    ///
    /// # Errors
    /// Before anything is written, if the system cannot hold the prime, a weight or a degree. And if writing fails.
    pub fn write_for(&self, system: System, out: &mut dyn Write) -> Result<Vec<Warning>> {
        let (ring, order, polynomials) = (&self.ring, &self.order, self.elements());
        system.write(&Export { ring, order, polynomials, content: Content::GroebnerBasis }, out)
    }
}

impl UniversalBasis {
    /// As [`GroebnerBasis::write_for`], under degrevlex.
    pub fn write_for(&self, system: System, out: &mut dyn Write) -> Result<Vec<Warning>> {
        under_degrevlex(system, &self.ring, self.elements(), Content::GroebnerBasis, out)
    }
}

impl LatticeVectors {
    /// As [`GroebnerBasis::write_for`], for the vectors' binomials.
    pub fn write_for(&self, system: System, out: &mut dyn Write) -> Result<Vec<Warning>> {
        under_degrevlex(system, &self.ring, &self.to_binomials()?, Content::Generators, out)
    }
}

impl Fan {
    /// As [`GroebnerBasis::write_for`], but the script defines the list `ugbBases`. A ring has only one order, here
    /// degrevlex, so the list `ugbInitialIdeals` holds each polynomial's marked term in the same place.
    ///
    /// # Errors
    /// Also for msolve, whose format holds one basis.
    pub fn write_for(&self, system: System, out: &mut dyn Write) -> Result<Vec<Warning>> {
        let basis = |index: usize| self.listed(index).element_ids().collect();
        under_degrevlex(system, &self.ring, self.elements(), Content::Fan(self.listing.len(), &basis), out)
    }
}

fn under_degrevlex(
    system: System,
    ring: &Ring,
    polynomials: &[Polynomial],
    content: Content<'_>,
    out: &mut dyn Write,
) -> Result<Vec<Warning>> {
    system.write(&Export { ring, order: &Order::degrevlex(ring.names.len()), polynomials, content }, out)
}
