use std::collections::HashMap;

use super::job::{Cause, Job, Queued};
use crate::engine::schema::{Error, ErrorKind};

/// How often a job may set itself off again within one change.
pub(crate) const MAX_ROUNDS: usize = 100;

/// The job at which a loop was broken. It is out of date, so it runs again once the loop no longer exists.
pub(super) struct CutOff {
    pub job: Job,
    /// The change in which that happened.
    pub change: u64,
    members: Vec<Job>,
}

impl CutOff {
    pub fn has_lost_a_member(&self) -> bool {
        !self.members.iter().all(Job::is_alive)
    }

    pub fn includes(&self, job: &Job) -> bool {
        self.members.iter().any(|member| member.identity() == job.identity())
    }
}

/// Tells a loop from a chain that is merely long, by looking through a job's causes for one that keeps coming back.
///
/// It looks each time the longest chain has doubled, which keeps the cost linear.
pub(super) struct Watchdog {
    next_look: u32,
}

impl Watchdog {
    pub const fn new() -> Self {
        Self { next_look: 256 }
    }

    #[inline]
    pub fn is_due(&self, running: Cause) -> bool {
        running.chain >= self.next_look
    }

    /// The error, if the job that is about to run comes from a loop.
    #[cold]
    pub fn inspect(&mut self, history: &[Queued], running: Cause, change: u64) -> Option<(Error, CutOff)> {
        let cause_of = |queued: &&Queued| (queued.cause.chain > 0).then(|| &history[queued.cause.index as usize]);
        let chain =
            || std::iter::successors(Some(&history[running.index as usize]), cause_of).map(|queued| &queued.job);
        let mut rounds = HashMap::new();
        let repeated = chain().map(|job| job.identity()).find(|&identity| {
            let count = rounds.entry(identity).or_insert(0);
            *count += 1;
            *count > MAX_ROUNDS
        });
        let Some(repeated) = repeated else {
            self.next_look = self.next_look.saturating_mul(2);
            return None;
        };
        let mut members = chain().skip_while(|job| job.identity() != repeated);
        let mut round: Vec<_> = members.next().into_iter().collect();
        round.extend(members.take_while(|job| job.identity() != repeated));
        let mut subjects: Vec<_> = round.iter().rev().flat_map(|job| job.subjects()).collect();
        if round.len() > 2 {
            subjects.dedup();
        }
        let (job, members) = (history[running.index as usize].job.clone(), round.into_iter().cloned().collect());
        let error = loop_error(format_args!("a loop did not settle in {MAX_ROUNDS} rounds"), &subjects);
        Some((error, CutOff { job, change, members }))
    }
}

pub(super) fn loop_error(what: std::fmt::Arguments<'_>, members: &[String]) -> Error {
    const LISTED: usize = 24;
    let mut listed: Vec<_> = members.iter().take(LISTED).cloned().collect();
    if members.len() > LISTED {
        listed.push(format!("({} more)", members.len() - LISTED));
    }
    listed.extend(members.first().cloned());
    let separator = if members.is_empty() { "" } else { ": " };
    Error::new(ErrorKind::Loop, format!("{what}{separator}{}", listed.join(" -> ")))
}
