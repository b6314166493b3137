//! A rank that takes orders.

use super::link::Link;
use super::message::{self, Order, Report};
use crate::base::{Control, Error, Result};
use crate::fan::harvest::{Harvest, Tally};
use crate::fan::survey::{Local, Search};

struct Worker {
    search: Local,
    harvest: Harvest,
    /// How many of the harvest's polynomials the leader has.
    reported: usize,
}

/// Answers each order with one report, until dismissed.
pub(super) fn serve(link: &Link, control: &Control) {
    let mut worker = Err(Error::input("an order came before its ideal"));
    loop {
        let (leader, bytes) = link.receive();
        match bytes.first() {
            None => return,
            Some(&message::PART) => worker = Worker::new(&bytes, control),
            Some(_) => {
                let report = worker
                    .as_mut()
                    .map_err(|error| error.clone())
                    .and_then(|worker| worker.obey(&bytes, control));
                link.send(leader, &report.unwrap_or_else(|error| Report::write_failure(&error)));
            }
        }
    }
}

impl Worker {
    fn new(bytes: &[u8], control: &Control) -> Result<Self> {
        let (plan, keep) = message::read_part(bytes, control)?;
        Ok(Self {
            search: Local { crew: plan.crew(0, Vec::new(), control)?, keep },
            harvest: Harvest::default(),
            reported: 0,
        })
    }

    fn obey(&mut self, bytes: &[u8], control: &Control) -> Result<Vec<u8>> {
        let order = Order::read(bytes)?;
        self.search.crew.queue.extend(order.jobs);
        self.search.advance(order.round, &mut self.harvest, control)?;
        let given = if order.share { self.search.crew.donate() } else { Vec::new() };
        let report = Report::write(&self.harvest, self.reported, &given, &self.search.pending());
        self.reported = self.harvest.catalog.elements.len();
        self.harvest.tally = Tally::default();
        self.harvest.cones.clear();
        Ok(report)
    }
}
