//! Ideals from terms, and their parts as data.

use crate::algebra::{Field, Order, Polynomial};
use crate::base::{Error, Result};
use crate::format::named_ring;
use crate::graph::Graph;
use crate::ideal::{Ideal, Source};

impl Ideal {
    /// The ideal that these polynomials generate, over the rationals if `characteristic` is 0, and else modulo that prime.
    ///
    /// ```
    /// use ugb::{Control, Ideal, Polynomial};
    ///
    /// let parabola = Polynomial::new([([2, 0], 1), ([0, 1], -3)]);
    /// let ideal = Ideal::from_generators(7, ["x", "y"], [parabola])?;
    /// assert_eq!(ideal.to_text(&Control::default())?, "Z/7Z[x,y]\n{\nx^2+4*y}\n");
    /// # Ok::<(), ugb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the characteristic is no prime below 2^63, a name is repeated or cannot be written to a file, or a
    /// polynomial is not in the ring.
    pub fn from_generators(
        characteristic: u64,
        variables: impl IntoIterator<Item = impl Into<String>>,
        generators: impl IntoIterator<Item = Polynomial>,
    ) -> Result<Self> {
        let field = Field::of_characteristic(characteristic)?;
        let ring = named_ring(field, variables.into_iter().map(Into::into).collect())?;
        let import = |(index, generator): (usize, Polynomial)| {
            generator.in_ring(&ring).map_err(|error| error.context(format_args!("generator {}", index + 1)))
        };
        let generators = generators.into_iter().enumerate().map(import).collect::<Result<_>>()?;
        Ok(Self::from_polynomials(ring, generators))
    }

    /// Lists permutations that fix the ideal, for [`FanOptions::with_symmetry`](crate::FanOptions::with_symmetry).
    /// Each holds the image of every variable, counted from 0. A job that uses them checks that they do fix it.
    ///
    /// # Errors
    /// If one is no permutation of the variables, or the ideal is a graph's, which has its own automorphisms.
    pub fn with_permutations(self, permutations: Vec<Vec<usize>>) -> Result<Self> {
        if self.graph().is_some() {
            return Err(Error::input(
                "a graph's ideal takes no permutations: its symmetries are the graph's own",
            ));
        }
        let variables = self.ring.names.len();
        let is_permutation = |image: &Vec<usize>| image.len() == variables && Order::lex(image).is_ok();
        match permutations.iter().position(|image| !is_permutation(image)) {
            Some(index) => Err(Error::input(format!(
                "permutation {} does not list each number from 0 to {} once",
                index + 1,
                variables - 1
            ))),
            None => Ok(self.with_symmetries(permutations)),
        }
    }

    /// 0 for the rationals, or the prime.
    pub fn characteristic(&self) -> u64 {
        self.ring.field.characteristic()
    }

    /// The graph, if the ideal was given as one.
    pub fn graph(&self) -> Option<&Graph> {
        if let Source::Graph(graph) = &self.source { Some(graph) } else { None }
    }
}
