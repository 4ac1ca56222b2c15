//! What the system says about memory: how much there is, how much is in use, and who takes more.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The resident size of this process.
pub(super) fn resident_bytes() -> Option<u64> {
    memory_stats::memory_stats().map(|usage| usage.physical_mem as u64)
}

/// The memory of the machine, or of the control group if that is less. Known on Linux only.
pub(super) fn available_bytes() -> Option<u64> {
    let information = fs::read_to_string("/proc/meminfo").ok()?;
    let total = information.lines().find_map(|line| line.strip_prefix("MemTotal:"))?;
    let kibibytes: u64 = total.split_whitespace().next()?.parse().ok()?;
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let group = groups.lines().find_map(|line| line.strip_prefix("0::/")).unwrap_or_default();
    let root = Path::new("/sys/fs/cgroup");
    let files = Path::new(group).ancestors().map(|group| root.join(group).join("memory.max"));
    let files = files.chain([root.join("memory/memory.limit_in_bytes")]);
    let caps = files.filter_map(|file| fs::read_to_string(file).ok()?.trim().parse().ok());
    caps.chain([kibibytes << 10]).min()
}

/// The allocator returns freed memory to the system only on occasions, and the end of a thread
/// that has allocated is one.
pub(super) fn return_freed() {
    _ = std::thread::Builder::new().spawn(|| drop(std::hint::black_box(Box::new(0))));
}

/// A thread, as others can watch it.
#[derive(Clone)]
pub(super) struct Thread(Option<Arc<PathBuf>>);

impl Thread {
    pub fn current() -> Self {
        thread_local! {
            static CURRENT: Thread = {
                let folder = fs::canonicalize("/proc/thread-self").ok();
                Thread(folder.map(|folder| folder.join("stat").into()))
            };
        }
        CURRENT.with(Self::clone)
    }

    /// How often it has touched memory that was not resident. Known on Linux only.
    pub fn page_faults(&self) -> Option<u64> {
        let line = fs::read_to_string(self.0.as_deref()?).ok()?;
        // `minflt` is the eighth field after the thread's name.
        line.rsplit_once(')')?.1.split_whitespace().nth(7)?.parse().ok()
    }
}
