//! Keys, messages, the attack and the audit.

use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use ugb::{
    AtomicFile, AttackOptions, Audit, AuditOptions, Control, Encoding, Error, ErrorKind, KeyOptions, Method,
    Mode, Passphrase,
};

use crate::ideal::Ideal;
use crate::job::{Limits, at_once, raise, run};

/// An audit as JSON, as a plain report and as a page.
type Report = (String, String, String);

/// The number of orders to draw, and their seed.
#[derive(FromPyObject)]
struct Sampling(Option<u64>, Option<u64>);

impl Sampling {
    fn report(self, audit: impl FnOnce(&AuditOptions) -> ugb::Result<Audit>) -> ugb::Result<Report> {
        let mut options = AuditOptions::default();
        Self(options.samples, options.seed) = self;
        let audit = audit(&options)?;
        let page = audit.to_html(&audit.public.fingerprint());
        Ok((ugb_command::audit_fields(&audit).to_string(), audit.to_string(), page))
    }
}

#[pyclass(frozen, from_py_object, module = "ugb._native")]
#[derive(Clone)]
pub struct PublicKey(Arc<ugb::PublicKey>);

#[pymethods]
impl PublicKey {
    #[staticmethod]
    fn parse(py: Python<'_>, text: Vec<u8>, limits: Limits) -> PyResult<Self> {
        run(py, limits, move |_| Ok(Self(Arc::new(ugb::PublicKey::parse(&text)?))))
    }

    #[staticmethod]
    fn read(py: Python<'_>, path: PathBuf, limits: Limits) -> PyResult<Self> {
        run(py, limits, move |_| Ok(Self(Arc::new(ugb::PublicKey::open(path)?))))
    }

    fn to_text(&self) -> String {
        self.0.to_text()
    }

    fn save(&self, path: PathBuf) -> PyResult<()> {
        at_once(|| save(AtomicFile::create(path), &self.0.to_text()))
    }

    fn fingerprint(&self) -> String {
        self.0.fingerprint()
    }

    fn is_pure(&self) -> bool {
        self.0.mode() == Mode::Pure
    }

    fn ideal(&self) -> Ideal {
        self.0.ideal().into()
    }

    fn audit(&self, py: Python<'_>, sampling: Sampling, limits: Limits) -> PyResult<Report> {
        let key = Arc::clone(&self.0);
        run(py, limits, move |control| sampling.report(|options| key.audit(options, control)))
    }
}

/// The choices of `ugb keygen`, from a dict.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Choices<'py> {
    ideal: Option<Bound<'py, Ideal>>,
    keys: Option<u64>,
    pure: bool,
    seed: Option<u64>,
    characteristic: Option<u64>,
    tag: String,
    publish: String,
    cipher: String,
    non_toric: bool,
    keep_order: bool,
}

impl Choices<'_> {
    fn options(self) -> ugb::Result<KeyOptions> {
        let mut options = KeyOptions::default();
        options.ideal = self.ideal.map(|ideal| (*ideal.get().0).clone());
        options.mode = if self.pure { Mode::Pure } else { Mode::Hybrid };
        (options.keys, options.seed, options.characteristic) = (self.keys, self.seed, self.characteristic);
        (options.tag, options.publish, options.cipher) =
            (self.tag.parse()?, self.publish.parse()?, self.cipher.parse()?);
        (options.non_toric, options.keep_order) = (self.non_toric, self.keep_order);
        Ok(options)
    }
}

#[pyclass(frozen, from_py_object, module = "ugb._native")]
#[derive(Clone)]
pub struct PrivateKey(Arc<ugb::PrivateKey>);

impl PrivateKey {
    fn made(
        py: Python<'_>,
        limits: Limits,
        make: impl FnOnce(&Control) -> ugb::Result<ugb::PrivateKey> + Send + 'static,
    ) -> PyResult<Self> {
        run(py, limits, make).map(|key| Self(Arc::new(key)))
    }
}

#[pymethods]
impl PrivateKey {
    #[staticmethod]
    fn generate(py: Python<'_>, choices: Choices<'_>, limits: Limits) -> PyResult<Self> {
        let options = at_once(|| choices.options())?;
        Self::made(py, limits, move |control| ugb::PrivateKey::generate(&options, control))
    }

    #[staticmethod]
    fn parse(py: Python<'_>, text: Vec<u8>, passphrase: Option<String>, limits: Limits) -> PyResult<Self> {
        Self::made(py, limits, move |_| ugb::PrivateKey::parse_with(&text, || required(passphrase)))
    }

    #[staticmethod]
    fn read(py: Python<'_>, path: PathBuf, passphrase: Option<String>, limits: Limits) -> PyResult<Self> {
        Self::made(py, limits, move |_| ugb::PrivateKey::open_with(path, || required(passphrase)))
    }

    fn to_text(&self, py: Python<'_>, passphrase: Option<String>, limits: Limits) -> PyResult<String> {
        let key = Arc::clone(&self.0);
        run(py, limits, move |_| match passphrase {
            Some(passphrase) => key.to_protected_text(&Passphrase::new(&passphrase)?),
            None => Ok(key.to_text()),
        })
    }

    fn save(
        &self,
        py: Python<'_>,
        path: PathBuf,
        passphrase: Option<String>,
        limits: Limits,
    ) -> PyResult<()> {
        // The file is written on this thread, so that none appears after a Ctrl-C.
        let text = self.to_text(py, passphrase, limits)?;
        at_once(|| save(AtomicFile::create_private(path), &text))
    }

    fn public(&self) -> PublicKey {
        PublicKey(Arc::new(self.0.public().clone()))
    }

    fn keys(&self) -> u64 {
        self.0.keys()
    }

    fn ideal(&self) -> PyResult<Ideal> {
        at_once(|| self.0.ideal()).map(Ideal::from)
    }

    fn audit(&self, py: Python<'_>, sampling: Sampling, limits: Limits) -> PyResult<Report> {
        let key = Arc::clone(&self.0);
        run(py, limits, move |control| sampling.report(|options| key.audit(options, control)))
    }
}

fn required(passphrase: Option<String>) -> ugb::Result<Passphrase> {
    let missing = || Error::new(ErrorKind::Passphrase, "this key is under a passphrase; give `passphrase=`");
    Passphrase::new(&passphrase.ok_or_else(missing)?)
}

/// Writes a file whose name must be new, since a key that is replaced may have been the only copy.
fn save(file: ugb::Result<AtomicFile>, text: &str) -> ugb::Result<()> {
    let mut file = file?;
    file.write_all(text.as_bytes())?;
    file.commit_new()
}

#[pyfunction]
pub fn encrypt(
    py: Python<'_>,
    plaintext: PyBackedBytes,
    recipients: Vec<PublicKey>,
    armor: bool,
    limits: Limits,
) -> PyResult<Vec<u8>> {
    let encoding = if armor { Encoding::Armor } else { Encoding::Binary };
    run(py, limits, move |control| {
        let mut message = Vec::new();
        ugb::encrypt(recipients.iter().map(|key| &*key.0), encoding, &plaintext[..], &mut message, control)?;
        Ok(message)
    })
}

/// The plaintext, and any warnings.
#[pyfunction]
pub fn decrypt(
    py: Python<'_>,
    message: PyBackedBytes,
    keys: Vec<PrivateKey>,
    limits: Limits,
) -> PyResult<(Vec<u8>, Vec<String>)> {
    run(py, limits, move |control| {
        let mut plaintext = Vec::new();
        let decrypted = ugb::decrypt(keys.iter().map(|key| &*key.0), &message[..], &mut plaintext, control)?;
        Ok((plaintext, decrypted.warnings))
    })
}

/// The plaintext, the guesses, the seconds, an order that gives the key, and any warnings.
type Broken = (Vec<u8>, u64, f64, String, Vec<String>);

#[pyfunction]
pub fn attack(
    py: Python<'_>,
    message: PyBackedBytes,
    key: PublicKey,
    method: &str,
    seed: Option<u64>,
    limits: Limits,
) -> PyResult<Broken> {
    let mut options = AttackOptions::default();
    options.seed = seed;
    options.method = match method {
        "sample" => Method::Sample,
        "enumerate" => Method::Enumerate,
        "terms" => Method::Terms,
        _ => return Err(raise(Error::new(ErrorKind::Input, "the methods are sample, enumerate and terms"))),
    };
    run(py, limits, move |control| {
        let mut plaintext = Vec::new();
        let broken = ugb::attack(&key.0, &options, &message[..], &mut plaintext, control)?;
        Ok((plaintext, broken.guesses, broken.elapsed.as_secs_f64(), broken.order, broken.warnings))
    })
}
