//! Printing one Gröbner basis, for `gb`, `initial` and `eliminate`.

use serde_json::json;
use ugb::{GroebnerBasis, Result};

use crate::context::Context;
use crate::output::Output;
use crate::system::{self, To};

#[derive(clap::Args)]
pub struct BasisOutput {
    #[command(flatten)]
    to: To,

    #[command(flatten)]
    output: Output,
}

impl BasisOutput {
    pub fn print(&self, basis: &GroebnerBasis, context: &Context) -> Result<()> {
        if let Some(to) = self.to.system() {
            return system::print(&self.output, context, |out| basis.write_for(to, out));
        }
        if !context.json {
            return self.output.text(&basis.to_string());
        }
        self.output.json(&json!({
            "variables": basis.variables(),
            "characteristic": basis.characteristic(),
            "order": basis.order_text(),
            "basis": basis.polynomials().collect::<Vec<_>>(),
            "initial_ideal": basis.initial_ideal().collect::<Vec<_>>(),
        }))
    }
}
