//! Showing every cone to a visitor on the thread that finds it.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::assembler::{Assembler, ConeView};
use super::harvest::Keep;
use super::plan::Plan;
use super::search::{Job, Sighting, Sink};
use super::survey::{FanOptions, ROUND, survey};
use super::symmetry::Images;
use crate::base::{Control, Error, ErrorKind, Result};
use crate::ideal::Ideal;

/// One thread's share of the work on a fan's cones.
pub(crate) trait Visitor: Send {
    /// An id keeps its meaning for as long as the visitor lives. `Break` ends the whole walk.
    fn visit(&mut self, cone: ConeView<'_>) -> Result<ControlFlow<()>>;
}

/// Shows every cone once, in any order, to one of the visitors that `make` gives. `symmetry` only saves work.
pub(crate) fn visit<V: Visitor>(
    ideal: &Ideal,
    symmetry: bool,
    control: &Control,
    make: impl Fn() -> V + Sync,
) -> Result<Vec<V>> {
    let mut plan = Plan::quickest(ideal, symmetry, control)?;
    let last = plan.parts.split_off(plan.parts.len() - 1);
    let mut others = Vec::new();
    if !plan.parts.is_empty() {
        others = survey(&plan, Keep::Cones, &FanOptions::default(), &control.silent(), &mut |_| {
            Ok(ControlFlow::Continue(()))
        })?;
    }
    plan.parts = last;
    let shared = Shared { plan: &plan, control, broken: AtomicBool::new(false), shown: AtomicU64::new(0) };
    let assembler = Assembler::new(&mut others);
    let guide = || Guide {
        visitor: make(),
        shared: &shared,
        assembler: assembler.clone(),
        names: Vec::new(),
        images: Images::default(),
        shown: 0,
    };
    let mut crew = plan.crew(0, vec![Job::default()], control)?;
    while !crew.is_done() {
        match crew.advance(ROUND, control, guide) {
            Err(_) if shared.broken.load(Relaxed) => break,
            outcome => outcome?,
        }
    }
    Ok(crew.into_sinks().map(|guide| guide.visitor).collect())
}

struct Shared<'a> {
    plan: &'a Plan,
    control: &'a Control,
    /// Whether a visitor has ended the walk.
    broken: AtomicBool,
    shown: AtomicU64,
}

/// The sink that turns each sighting into all the cones that it stands for.
struct Guide<'a, V> {
    visitor: V,
    shared: &'a Shared<'a>,
    assembler: Assembler,
    /// The assembler's number for each of the walker's elements.
    names: Vec<u32>,
    images: Images,
    shown: u64,
}

impl<V: Visitor> Guide<'_, V> {
    fn show(&mut self, ids: &[u32], renamed: bool) -> Result<()> {
        const REPORT_EVERY: u64 = 1 << 12;
        let Shared { control, broken, shown, .. } = self.shared;
        let ids = ids.iter().map(|&id| if renamed { id } else { self.names[id as usize] });
        self.assembler.expand(ids, control, &mut |cone| {
            if broken.load(Relaxed) || self.visitor.visit(cone)?.is_break() {
                broken.store(true, Relaxed);
                return Err(Error::new(ErrorKind::Cancelled, "a visitor ended the walk"));
            }
            self.shown += 1;
            if self.shown.is_multiple_of(REPORT_EVERY) {
                control.report("cones", shown.fetch_add(REPORT_EVERY, Relaxed) + REPORT_EVERY, None);
            }
            Ok(())
        })
    }
}

impl<V: Visitor> Sink for Guide<'_, V> {
    fn wants_basis(&self) -> bool {
        true
    }

    fn accept(&mut self, cone: Sighting<'_>) -> Result<()> {
        self.assembler.adopt(cone.elements, &mut self.names);
        let Some(group) = &self.shared.plan.group else { return self.show(cone.ids, false) };
        let ids = cone.ids.iter().map(|&id| self.names[id as usize]).collect();
        let orbit = self.images.orbit(ids, group, &mut self.assembler.catalog, self.shared.control)?;
        orbit.iter().try_for_each(|ids| self.show(ids, true))
    }
}
