//! One key's row of figures.

use std::fmt;
use std::io::sink;
use std::time::{Duration, Instant};

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha20Rng;
use ugb::{
    AttackOptions, AuditOptions, Cipher, Control, Encoding, ErrorKind, KeyOptions, Method, Mode, Order,
    PrivateKey, PublicKey, Publish, Result, Sampler, Strength,
};

use crate::numbers::{count, seconds};

/// The messages behind a median. Fewer serve where each costs a search for primes or a general fan.
const MESSAGES: u64 = 21;
const SLOW_MESSAGES: u64 = 3;

/// A median needs only the quicker half of the runs, so no attack gets longer than this.
const CUT_OFF: Duration = Duration::from_secs(5);

pub struct Row {
    pub name: String,
    pub keys: u64,
    pub strength: Strength,
    pub setup: Median,
    pub encrypt: Median,
    pub decrypt: Median,
    pub worst: Median,
    pub sample: Median,
    pub enumerate: Median,
    pub terms: Median,
}

pub enum Median {
    Seconds(f64),
    /// Over half of the runs were cut off.
    Over,
    /// The job does not apply to this key.
    Nothing,
}

impl Row {
    pub fn measure(name: &str, options: &KeyOptions, sampler: Sampler) -> Result<Self> {
        let (control, start) = (&Control::default(), Instant::now());
        let key = PrivateKey::generate(options, control)?;
        let setup = Median::Seconds(start.elapsed().as_secs_f64());
        let public = &key.public().clone().with_sampler(sampler.clone());

        let mut effort = AuditOptions::default();
        (effort.sampler, effort.seed, effort.time) =
            (Some(sampler.clone()), Some(1), Some(Duration::from_secs(2)));
        effort.samples = Some(1 << 18);
        let strength = key.audit(&effort, control)?.strength().clone();

        // Seeded orders give keys on one ideal the same messages, so that their rows differ by the variant alone.
        let runs = if options.cipher == Cipher::Rsa { SLOW_MESSAGES } else { MESSAGES };
        let mut messages = Vec::new();
        let encrypt = median(runs, |seed| {
            let order = order(&sampler, public.variables(), seed)?;
            seal(&public.clone().with_sampler(Sampler::fixed(order))).map(|message| messages.push(message))
        })?;
        let open = |message: &[u8]| ugb::decrypt([&key], message, sink(), control).map(drop);
        let decrypt = median(runs, |seed| open(&messages[seed as usize]))?;

        let mut other = options.clone();
        (other.ideal, other.non_toric, other.keys) = (None, false, Some(2));
        let foreign = seal(PrivateKey::generate(&other, control)?.public())?;
        let worst = median(SLOW_MESSAGES, |_| match open(&foreign) {
            Err(error) if error.kind() == ErrorKind::NoMatchingKey => Ok(()),
            outcome => panic!("a message for another key gave {outcome:?}"),
        })?;

        let attack = |method: Method, runs: u64| {
            if options.mode == Mode::Hybrid
                || (method == Method::Terms && options.publish != Publish::Universal)
            {
                return Ok(Median::Nothing);
            }
            median(runs, |seed| {
                let mut options = AttackOptions::default();
                (options.method, options.seed) = (method.clone(), Some(seed));
                let control = control.clone().with_time_limit(CUT_OFF);
                ugb::attack(public, &options, &messages[seed as usize][..], sink(), &control).map(drop)
            })
        };
        let walks = if options.non_toric || options.ideal.is_some() { SLOW_MESSAGES } else { runs };
        let (sample, enumerate) = (attack(Method::Sample, runs)?, attack(Method::Enumerate, walks)?);
        let terms = attack(Method::Terms, walks)?;
        eprintln!("{name}: measured in {}", seconds(start.elapsed().as_secs_f64()));
        let (name, keys) = (name.to_owned(), key.keys());
        Ok(Self { name, keys, strength, setup, encrypt, decrypt, worst, sample, enumerate, terms })
    }

    pub fn guesses(&self) -> String {
        format!(
            "{}{}",
            if self.strength.is_lower_bound { "≥ " } else { "" },
            count(self.strength.median_guesses)
        )
    }
}

/// What one of the two standard samplers would draw.
fn order(sampler: &Sampler, variables: usize, seed: u64) -> Result<Order> {
    let mut random = ChaCha20Rng::seed_from_u64(!seed);
    if sampler.to_string() == "weights" {
        return Order::weight(&(0..variables).map(|_| random.random_range(1..=1 << 20)).collect::<Vec<_>>());
    }
    let mut list: Vec<_> = (0..variables).collect();
    list.shuffle(&mut random);
    Order::lex(&list)
}

fn seal(public: &PublicKey) -> Result<Vec<u8>> {
    let mut message = Vec::new();
    ugb::encrypt([public], Encoding::Binary, &b"a short message"[..], &mut message, &Control::default())?;
    Ok(message)
}

/// The median time of an odd number of runs. One that times out counts as slower than all that do not.
fn median(runs: u64, mut job: impl FnMut(u64) -> Result<()>) -> Result<Median> {
    let mut times = Vec::new();
    for run in 0..runs {
        let start = Instant::now();
        match job(run) {
            Err(error) if error.kind() == ErrorKind::TimedOut => {}
            outcome => times.push(outcome.map(|()| start.elapsed())?),
        }
    }
    times.sort_unstable();
    Ok(times.get(runs as usize / 2).map_or(Median::Over, |time| Median::Seconds(time.as_secs_f64())))
}

impl Median {
    pub fn seconds(&self) -> Option<f64> {
        if let Self::Seconds(time) = *self { Some(time) } else { None }
    }
}

impl fmt::Display for Median {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Seconds(time) => f.write_str(&seconds(time)),
            Self::Over => write!(f, "> {} s", CUT_OFF.as_secs()),
            Self::Nothing => f.write_str("–"),
        }
    }
}
