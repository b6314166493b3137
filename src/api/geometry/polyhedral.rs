//! The Gröbner fan as rays and faces.

use std::fmt;
use std::io::{self, Write};

use dashu_int::IBig;

use super::{open_json, write_joined, write_json_rows};
use crate::base::{Control, Error, Result};
use crate::fan::{Counts, FanOptions};
use crate::geometry::{Complex, Level};
use crate::ideal::Ideal;

impl Ideal {
    /// The rays and all the faces of the Gröbner fan. A symmetry groups them in orbits.
    ///
    /// ```
    /// # use ugb::{Control, FanOptions, Ideal};
    /// let ideal: Ideal = "Q[a,b,c,d]{ac-b^2, ad-bc, bd-c^2}".parse()?;
    /// let fan = ideal.polyhedral_fan(&FanOptions::default(), &Control::default())?;
    /// assert_eq!((fan.lineality_dimension(), fan.f_vector()), (2, vec![1, 8, 8]));
    /// # Ok::<(), ugb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the job is stopped or passes a limit.
    pub fn polyhedral_fan(&self, options: &FanOptions, control: &Control) -> Result<PolyhedralFan> {
        PolyhedralFan::new(self, options, false, control)
    }

    /// As [`polyhedral_fan`](Self::polyhedral_fan), with each cone clipped to the non-negative orthant.
    pub fn restricted_fan(&self, options: &FanOptions, control: &Control) -> Result<PolyhedralFan> {
        PolyhedralFan::new(self, options, true, control)
    }
}

/// A Gröbner fan as a polyhedral complex. Its rays and faces are numbered and ordered as gfan's are.
pub struct PolyhedralFan {
    variables: Vec<String>,
    complex: Complex,
}

impl PolyhedralFan {
    fn new(ideal: &Ideal, options: &FanOptions, restrict: bool, control: &Control) -> Result<Self> {
        Ok(Self {
            variables: ideal.ring.names.clone(),
            complex: Complex::new(ideal, options, restrict, control)?,
        })
    }

    /// The size of the fan, by its full-dimensional cones.
    pub fn counts(&self) -> Counts {
        self.complex.counts
    }

    /// The dimension of the subspace that lies in every cone.
    pub fn lineality_dimension(&self) -> usize {
        self.complex.lineality.dimension()
    }

    /// A basis of that subspace, in reduced echelon form with primitive rows.
    ///
    /// # Errors
    /// If an entry does not fit. The text and the JSON hold entries of any size.
    pub fn lineality_space(&self) -> Result<Vec<Vec<i64>>> {
        to_words(&self.complex.lineality.rows)
    }

    /// The rays, as primitive vectors orthogonal to the lineality space.
    ///
    /// # Errors
    /// As [`lineality_space`](Self::lineality_space).
    pub fn rays(&self) -> Result<Vec<Vec<i64>>> {
        to_words(&self.complex.rays)
    }

    /// The number of faces of each dimension, from the lineality space up.
    pub fn f_vector(&self) -> Vec<usize> {
        self.complex.levels.iter().map(Level::len).collect()
    }

    /// The faces whose dimension is that of the lineality space plus `rank`, each as its rays' numbers.
    pub fn faces(&self, rank: usize) -> impl Iterator<Item = &[u32]> {
        self.complex.levels.get(rank).into_iter().flat_map(Level::orbits).flatten()
    }

    fn is_simplicial(&self) -> bool {
        let top = self.complex.space.dimension();
        self.complex.levels[top].representatives().all(|cone| cone.len() == top)
    }

    /// Writes the text of `gfan _topolyhedralfan`.
    ///
    /// # Errors
    /// If writing fails.
    pub fn write_text(&self, out: &mut dyn Write) -> Result<()> {
        let Complex { lineality, space, rays, symmetry, .. } = &self.complex;
        write!(out, "_application fan\n_version 2.2\n_type SymmetricFan\n")?;
        write_rows(out, "AMBIENT_DIM", &[vec![space.ambient]])?;
        write_rows(out, "DIM", &[vec![space.ambient]])?;
        write_rows(out, "LINEALITY_DIM", &[vec![lineality.dimension()]])?;
        write!(out, "\nRAYS\n")?;
        for (number, ray) in rays.iter().enumerate() {
            write_joined(out, ray, " ")?;
            writeln!(out, "\t# {number}")?;
        }
        write_rows(out, "N_RAYS", &[vec![rays.len()]])?;
        write_rows(out, "LINEALITY_SPACE", &lineality.rows)?;
        write_rows(out, "ORTH_LINEALITY_SPACE", &space.rows)?;
        write_rows(out, "F_VECTOR", &[self.f_vector()])?;
        write!(out, "\nSIMPLICIAL\n{}\n\nPURE\n1\n", u8::from(self.is_simplicial()))?;
        if let Some(generators) = symmetry {
            write_rows(out, "SYMMETRY_GENERATORS", generators)?;
            self.write_faces(out, "CONES_ORBITS", 0, true)?;
            self.write_faces(out, "MAXIMAL_CONES_ORBITS", space.dimension(), true)?;
        }
        self.write_faces(out, "CONES", 0, false)?;
        Ok(self.write_faces(out, "MAXIMAL_CONES", space.dimension(), false)?)
    }

    fn write_faces(
        &self,
        out: &mut dyn Write,
        name: &str,
        lowest: usize,
        one_an_orbit: bool,
    ) -> io::Result<()> {
        write!(out, "\n{name}\n")?;
        // Rays recur in millions of faces, so each number is formatted once.
        let numbers: Vec<String> = (0..self.complex.rays.len()).map(|ray| format!("{ray} ")).collect();
        let mut line = String::new();
        for (rank, level) in self.complex.levels.iter().enumerate().skip(lowest) {
            let mut heading = format!("\t# Dimension {}", self.lineality_dimension() + rank);
            let mut write = |face: &[u32], opens_orbit: bool| {
                line.replace_range(.., "{");
                line.extend(face.iter().map(|&ray| &*numbers[ray as usize]));
                line.truncate(line.trim_end().len());
                let orbit = if opens_orbit && self.complex.symmetry.is_some() { "\t# New orbit" } else { "" };
                line.extend(["}", orbit, &std::mem::take(&mut heading), "\n"]);
                out.write_all(line.as_bytes())
            };
            if one_an_orbit {
                level.representatives().try_for_each(|face| write(face, true))?;
            } else {
                let mut faces = level.orbits().flat_map(|members| members.into_iter().enumerate());
                faces.try_for_each(|(place, face)| write(face, place == 0))?;
            }
        }
        Ok(())
    }

    /// Writes one line of JSON. Its fields are `variables`, `cones`, `walls`, `ambient_dimension`,
    /// `lineality_dimension`, `f_vector`, `simplicial`, `rays`, `lineality_space`, `orthogonal_space`,
    /// `faces` and `maximal_cones`; and under a symmetry `orbits`, `symmetry_generators`, `face_orbits`
    /// and `maximal_cone_orbits`.
    ///
    /// # Errors
    /// If writing fails.
    pub fn write_json(&self, out: &mut dyn Write) -> Result<()> {
        let Complex { counts, lineality, space, rays, symmetry, levels } = &self.complex;
        open_json(out, &self.variables)?;
        write!(out, r#","cones":{},"walls":{}"#, counts.cones, counts.walls)?;
        write!(
            out,
            r#","ambient_dimension":{},"lineality_dimension":{}"#,
            space.ambient,
            lineality.dimension()
        )?;
        write!(out, r#","f_vector":["#)?;
        write_joined(out, self.f_vector(), ",")?;
        write!(out, r#"],"simplicial":{}"#, self.is_simplicial())?;
        write_json_rows(out, "rays", rays)?;
        write_json_rows(out, "lineality_space", &lineality.rows)?;
        write_json_rows(out, "orthogonal_space", &space.rows)?;
        write_json_rows(out, "faces", (0..levels.len()).flat_map(|rank| self.faces(rank)))?;
        write_json_rows(out, "maximal_cones", self.faces(space.dimension()))?;
        if let Some(generators) = symmetry {
            write!(out, r#","orbits":{}"#, counts.orbits)?;
            write_json_rows(out, "symmetry_generators", generators)?;
            write_json_rows(out, "face_orbits", levels.iter().flat_map(Level::representatives))?;
            write_json_rows(out, "maximal_cone_orbits", levels[space.dimension()].representatives())?;
        }
        Ok(writeln!(out, "}}")?)
    }
}

impl fmt::Debug for PolyhedralFan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PolyhedralFan").field("f_vector", &self.f_vector()).finish_non_exhaustive()
    }
}

fn write_rows<T: fmt::Display>(out: &mut dyn Write, name: &str, rows: &[Vec<T>]) -> io::Result<()> {
    write!(out, "\n{name}\n")?;
    rows.iter().try_for_each(|row| write_joined(out, row, " ").and_then(|()| writeln!(out)))
}

fn to_words(rows: &[Vec<IBig>]) -> Result<Vec<Vec<i64>>> {
    let too_large = |_| Error::limit("an entry does not fit in 64 bits; write the fan as text or JSON");
    rows.iter().map(|row| row.iter().map(|entry| i64::try_from(entry).map_err(too_large)).collect()).collect()
}
