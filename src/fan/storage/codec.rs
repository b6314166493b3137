//! Searches as bytes, for checkpoints and for messages between ranks. docs/fans.md gives the layout.

use dashu_base::{Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

#[cfg(feature = "mpi")]
use crate::algebra::Field;
use crate::algebra::{Polynomial, Ring, Term};
use crate::base::varint;
use crate::fan::plan::Part;
use crate::fan::results::{Batch, FlatLists, ReportedId, SearchResults, Tally};
use crate::fan::search::Job;

#[derive(Default)]
pub(in crate::fan) struct Writer(pub Vec<u8>);

impl Writer {
    /// Unsigned LEB128.
    pub fn number(&mut self, value: impl Into<u128>) {
        varint::write(&mut self.0, value.into());
    }

    pub fn size(&mut self, value: usize) {
        self.number(value as u64);
    }

    pub fn list<T>(&mut self, items: &[T], mut item: impl FnMut(&mut Self, &T)) {
        self.size(items.len());
        items.iter().for_each(|each| item(self, each));
    }

    pub fn bytes(&mut self, bytes: &[u8]) {
        self.size(bytes.len());
        self.0.extend(bytes);
    }

    pub fn ring(&mut self, ring: &Ring) {
        self.number(ring.field.characteristic());
        self.size(ring.names.len());
    }

    fn polynomial(&mut self, polynomial: &Polynomial) {
        self.list(&polynomial.terms, |out, term| {
            term.monomial.iter().for_each(|&exponent| out.number(exponent));
            out.number(term.coefficient.sign() == Sign::Negative);
            out.bytes(&term.coefficient.numerator().unsigned_abs().to_le_bytes());
            out.bytes(&term.coefficient.denominator().to_le_bytes());
        });
    }

    pub fn part(&mut self, part: &Part) {
        self.number(matches!(part, Part::General(_)));
        match part {
            Part::General(basis) => self.list(basis, Self::polynomial),
            Part::Toric(graver) => self.list(graver, |out, vector| {
                vector.iter().for_each(|&x| out.number(((x << 1) ^ (x >> 63)).cast_unsigned()));
            }),
        }
    }

    pub fn jobs(&mut self, jobs: &[Job]) {
        self.list(jobs, |out, job| {
            out.list(&job.path, |out, &wall| out.number(wall));
            out.number(job.resume.map_or(0, |wall| u64::from(wall) + 1));
        });
    }

    /// The results, but for the first `known` polynomials, which the reader already has.
    pub fn results(&mut self, results: &SearchResults, known: usize) {
        let Tally { cones, wall_ends, orbits } = results.tally;
        [cones, wall_ends, orbits].into_iter().for_each(|count| self.number(count));
        self.list(&results.catalog.elements[known..], Self::polynomial);
        self.size(results.cones.len());
        (0..results.cones.len())
            .for_each(|cone| self.list(results.cones.get(cone), |out, id| out.size(id.index())));
    }
}

/// Each method gives `None` for bytes that no [`Writer`] wrote. Memory stays in proportion to the bytes.
pub(in crate::fan) struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    pub fn number<T: TryFrom<u128>>(&mut self) -> Option<T> {
        T::try_from(varint::read(&mut self.0, 128).ok()?).ok()
    }

    pub fn repeat<T>(
        &mut self,
        count: usize,
        mut item: impl FnMut(&mut Self) -> Option<T>,
    ) -> Option<Vec<T>> {
        (count <= self.0.len()).then(|| (0..count).map(|_| item(self)).collect())?
    }

    pub fn list<T>(&mut self, item: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let count = self.number()?;
        self.repeat(count, item)
    }

    pub fn bytes(&mut self) -> Option<&'a [u8]> {
        let count: usize = self.number()?;
        self.0.split_off(..count)
    }

    /// The ring, with variables named afresh.
    #[cfg(feature = "mpi")]
    pub fn ring(&mut self) -> Option<Ring> {
        let field = Some(self.number()?).filter(|&p| p != 0).map_or(Field::Rationals, Field::Prime);
        Some(Ring::numbered(field, "x", self.number()?))
    }

    fn polynomial(&mut self, ring: &Ring) -> Option<Polynomial> {
        let terms = self.list(|input| {
            let monomial = input.repeat(ring.names.len(), Self::number)?;
            let sign = *[Sign::Positive, Sign::Negative].get(input.number::<usize>()?)?;
            let [top, bottom] = [input.bytes()?, input.bytes()?].map(UBig::from_le_bytes);
            let coefficient = (!top.is_zero() && !bottom.is_zero())
                .then(|| RBig::from_parts(IBig::from_parts(sign, top), bottom))?;
            let in_field = ring.field.element(&coefficient).is_some_and(|element| element == coefficient);
            in_field.then_some(Term { monomial, coefficient })
        })?;
        terms.first()?.coefficient.is_one().then_some(Polynomial { terms })
    }

    #[cfg(feature = "mpi")]
    pub fn part(&mut self, ring: &Ring) -> Option<Part> {
        let signed =
            |input: &mut Self| input.number().map(|x: u64| (x >> 1).cast_signed() ^ -(x & 1).cast_signed());
        Some(match self.number::<u8>()? {
            0 => Part::Toric(self.list(|input| input.repeat(ring.names.len(), signed))?),
            _ => Part::General(self.list(|input| input.polynomial(ring))?),
        })
    }

    pub fn jobs(&mut self) -> Option<Vec<Job>> {
        self.list(|input| {
            Some(Job { path: input.list(Self::number)?, resume: input.number::<u32>()?.checked_sub(1) })
        })
    }

    /// What [`Writer::results`] wrote.
    pub fn batch(&mut self, ring: &Ring, known: usize) -> Option<Batch> {
        let tally = Tally { cones: self.number()?, wall_ends: self.number()?, orbits: self.number()? };
        let fresh = self.list(|input| input.polynomial(ring))?;
        let mut cones = FlatLists::default();
        let is_reported = |&id: &u32| (id as usize) < known + fresh.len();
        self.list(|input| {
            let ids = input.list(|input| input.number().filter(is_reported))?;
            cones.entries.extend(ids.into_iter().map(ReportedId));
            cones.ends.push(cones.entries.len());
            Some(())
        })?;
        Some(Batch { tally, fresh, cones, ..Batch::default() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_has_only_its_shortest_form() {
        let number = |bytes: &[u8]| Reader(bytes).number::<u64>();
        assert_eq!([number(&[0]), number(&[0x80, 1])], [Some(0), Some(128)]);
        assert_eq!([number(&[0x80, 0]), number(&[0x81, 0x80, 0])], [None, None]);
    }
}
