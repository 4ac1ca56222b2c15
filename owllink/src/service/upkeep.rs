//! What keeps a daemon healthy over weeks: idle knowledge bases expire, and memory has a limit.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use super::memory::{self, Thread};
use super::{Caller, Service, lock};
use crate::protocol::{Refusal, RefusalKind};

/// The time between two readings of the memory, and the same while it grows.
const TICK: Duration = Duration::from_millis(50);
const BRISK_TICK: Duration = Duration::from_millis(10);
const EXPIRY_PERIOD: Duration = Duration::from_secs(1);
/// Above the limit, growth by this much stops the message that is most to blame.
const TOLERATED_GROWTH: u64 = 4 << 20;
/// After this long above the limit, idle knowledge bases forget what they have worked out.
const TOLERATED_TIME: Duration = Duration::from_secs(3);

/// How much a [`Service`] holds at most.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Capacity {
    /// The number of knowledge bases.
    pub knowledge_bases: usize,
    /// How long a knowledge base that a caller created is kept after its last request.
    pub idle_time: Duration,
    /// The resident size of the process, in bytes.
    pub memory_bytes: Option<u64>,
}

impl Default for Capacity {
    fn default() -> Self {
        Self {
            knowledge_bases: 10_000,
            idle_time: Duration::from_secs(72 * 3600),
            memory_bytes: memory::available_bytes().map(|bytes| bytes / 4 * 3),
        }
    }
}

#[derive(Default)]
pub(super) struct Upkeep {
    /// The messages at work, oldest first.
    messages: Mutex<Vec<Message>>,
    is_full: AtomicBool,
    pub expired: AtomicU64,
    pub memory_stops: AtomicU64,
}

struct Message {
    caller: Arc<Caller>,
    thread: Thread,
    /// The thread's page faults when it was first seen in the current [`Excess`].
    faults: Option<u64>,
}

/// A time above the memory limit.
struct Excess {
    since: Instant,
    /// The least resident size, since the start or since a message was stopped.
    least: u64,
}

impl Service {
    /// Runs `work` on this thread, so that the memory limit and a shutdown can stop it.
    pub(crate) fn attend<T>(&self, caller: &Arc<Caller>, work: impl FnOnce() -> T) -> T {
        struct Leave<'a>(&'a Upkeep, &'a Arc<Caller>);
        impl Drop for Leave<'_> {
            fn drop(&mut self) {
                lock(&self.0.messages).retain(|message| !Arc::ptr_eq(&message.caller, self.1));
            }
        }
        let message = Message { caller: caller.clone(), thread: Thread::current(), faults: None };
        lock(&self.upkeep.messages).push(message);
        let _leave = Leave(&self.upkeep, caller);
        work()
    }

    pub(crate) fn stop_all(&self, cause: &str) {
        lock(&self.upkeep.messages).iter().for_each(|message| message.caller.stop(cause));
    }

    /// Watches the clock and the memory until the process ends.
    pub(crate) fn keep_up(&self) {
        let (mut last_expiry, mut excess) = (Instant::now(), None);
        let (mut last_resident, mut last_growth) = (0, Instant::now());
        loop {
            thread::sleep(if last_growth.elapsed() < TICK { BRISK_TICK } else { TICK });
            if let Some(limit) = self.options.capacity.memory_bytes {
                let resident = memory::resident_bytes().unwrap_or(0);
                if resident > std::mem::replace(&mut last_resident, resident) {
                    last_growth = Instant::now();
                }
                self.watch_memory(resident, limit, &mut excess);
            }
            if last_expiry.elapsed() >= EXPIRY_PERIOD {
                last_expiry = Instant::now();
                let expired = self.registry.expire(self.options.capacity.idle_time);
                self.upkeep.expired.fetch_add(expired as u64, Relaxed);
            }
        }
    }

    /// Refuses to take in more while the memory is full.
    pub(super) fn check_room(&self) -> Result<(), Refusal> {
        match self.options.capacity.memory_bytes.filter(|_| self.upkeep.is_full.load(Relaxed)) {
            Some(limit) => Err(RefusalKind::Other
                .because(format!("{}; release a knowledge base first", out_of_memory(limit)))),
            None => Ok(()),
        }
    }

    fn watch_memory(&self, resident: u64, limit: u64, excess: &mut Option<Excess>) {
        self.upkeep.is_full.store(resident > limit, Relaxed);
        if resident <= limit {
            if excess.take().is_some() {
                self.upkeep.acquit();
            }
            return;
        }
        memory::return_freed();
        let excess = excess.get_or_insert(Excess { since: Instant::now(), least: resident });
        excess.least = excess.least.min(resident);
        if let Some(caller) = self.upkeep.hungriest()
            && resident > excess.least + TOLERATED_GROWTH
        {
            if caller.why_stopped().is_none() {
                tracing::warn!(resident, limit, "stopping a message at the memory limit");
                self.upkeep.memory_stops.fetch_add(1, Relaxed);
                caller.stop(out_of_memory(limit));
            }
            excess.least = resident;
            self.upkeep.acquit();
        }
        if excess.since.elapsed() >= TOLERATED_TIME {
            excess.since = Instant::now();
            self.registry.all().iter().for_each(|hosted| hosted.forget_if_idle());
        }
    }
}

impl Upkeep {
    /// The message whose thread has touched the most new memory since it was first seen here.
    /// Where the system does not tell, it is the oldest. If no such thread has touched any, it is the
    /// oldest that may have other threads at work.
    fn hungriest(&self) -> Option<Arc<Caller>> {
        let mut messages = lock(&self.messages);
        let appetites = messages.iter_mut().rev().map(|message| {
            let now = message.thread.page_faults();
            let taken = now.map(|now| now.saturating_sub(*message.faults.get_or_insert(now)));
            (taken, &message.caller)
        });
        let hungriest = appetites.filter(|(taken, _)| *taken != Some(0)).max_by_key(|it| it.0);
        let hungriest = hungriest.map(|(_, caller)| caller.clone());
        let mut callers = messages.iter().map(|message| &message.caller);
        hungriest.or_else(|| callers.find(|caller| caller.is_delegating()).cloned())
    }

    fn acquit(&self) {
        lock(&self.messages).iter_mut().for_each(|message| message.faults = None);
    }
}

fn out_of_memory(limit: u64) -> String {
    format!("the daemon has reached its memory limit of {} MiB (--max-memory)", limit >> 20)
}
