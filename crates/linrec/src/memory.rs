//! How much memory a job may take.

use std::fs::read_to_string;
use std::path::Path;
use std::sync::OnceLock;

use crate::error::Error;
use crate::options::Options;

/// A job that needs less than this does not ask the system, which would take longer than the job.
const NEGLIGIBLE_BYTES: u64 = 16 << 20;

/// The memory that one job may take. The system is asked at most once.
pub(crate) struct Allowance {
    stated: Option<u64>,
    system: OnceLock<Option<u64>>,
}

impl Allowance {
    /// The `stated` bytes, or else what is available.
    pub(crate) fn new(stated: Option<u64>) -> Self {
        Self { stated, system: OnceLock::new() }
    }

    pub(crate) fn require(&self, needed: u64) -> Result<(), Error> {
        let system = || *self.system.get_or_init(|| available(Path::new("/")));
        match self.stated.or_else(|| (needed > NEGLIGIBLE_BYTES).then(system)?) {
            Some(limit) if needed > limit => Err(Error::NotEnoughMemory { needed, limit }),
            _ => Ok(()),
        }
    }
}

/// Refuses a job that needs more than its [`Allowance`].
pub(crate) fn require(needed: u64, options: &Options) -> Result<(), Error> {
    Allowance::new(options.memory_limit).require(needed)
}

/// What the process may still take, as far as Linux tells in the files under `root`: the least that
/// its resource limits, its control groups and the machine leave it. Other systems have no such files.
fn available(root: &Path) -> Option<u64> {
    let [status, limits, groups, machine] =
        ["self/status", "self/limits", "self/cgroup", "meminfo"]
            .map(|name| read_to_string(root.join("proc").join(name)).unwrap_or_default());
    let kibibytes = |text: &str, label| field(text, label).map(|size| size.saturating_mul(1024));
    let left = |limit: Option<u64>, used| {
        Some(limit?.saturating_sub(kibibytes(&status, used).unwrap_or(0)))
    };
    let swap = kibibytes(&machine, "SwapFree:").unwrap_or(0);
    let bounds = [
        left(field(&limits, "Max address space"), "VmSize:"),
        left(field(&limits, "Max data size"), "VmData:"),
        groups.lines().filter_map(|line| left_in_groups(root, line)).min(),
        kibibytes(&machine, "MemAvailable:").map(|free| free.saturating_add(swap)),
    ];
    bounds.into_iter().flatten().min()
}

/// The number after `label` at the start of a line. There is none for "unlimited" or "max".
fn field(text: &str, label: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

/// Where one version of control groups has its figures. Each counts the groups below too.
struct Controller {
    mount: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The lines of `memory.stat` for caches that the kernel drops before it refuses memory. Shared
    /// memory is in none of them, though the totals `file` and `cache` include it.
    reclaimable: &'static [&'static str],
}

const VERSION_1: Controller = Controller {
    mount: "sys/fs/cgroup/memory",
    limit: "memory.limit_in_bytes",
    usage: "memory.usage_in_bytes",
    reclaimable: &["total_active_file ", "total_inactive_file "],
};

const VERSION_2: Controller = Controller {
    mount: "sys/fs/cgroup",
    limit: "memory.max",
    usage: "memory.current",
    reclaimable: &["active_file ", "inactive_file ", "slab_reclaimable "],
};

/// The least that is left in the group on a line of `/proc/self/cgroup`, and in those above it.
fn left_in_groups(root: &Path, line: &str) -> Option<u64> {
    let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
    let Controller { mount, limit, usage, reclaimable } = match controllers {
        "" => VERSION_2,
        _ if controllers.split(',').any(|name| name == "memory") => VERSION_1,
        _ => return None,
    };
    let left = |group: &Path| {
        let read =
            |name| read_to_string(root.join(mount).join(group).join(name)).unwrap_or_default();
        let limit = field(&read(limit), "")?;
        let (usage, statistics) = (field(&read(usage), "").unwrap_or(0), read("memory.stat"));
        let caches = reclaimable.iter().filter_map(|label| field(&statistics, label));
        Some(limit.saturating_sub(caches.fold(usage, u64::saturating_sub)))
    };
    Path::new(group.trim_start_matches('/')).ancestors().filter_map(left).min()
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    fn with(files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        let status = [("proc/self/status", "VmSize:\t 8 kB\nVmData:\t 4 kB\n")];
        for (name, text) in files.iter().chain(&status) {
            let path = root.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        available(root.path())
    }

    #[test]
    fn the_tightest_limit_counts_less_what_is_in_use() {
        let machine = ("proc/meminfo", "MemTotal: 900 kB\nMemAvailable: 70 kB\nSwapFree: 30 kB\n");
        let limits =
            "Max data size   unlimited  unlimited  bytes\nMax address space  50000  unlimited";
        assert_eq!(with(&[]), None);
        assert_eq!(with(&[machine]), Some(102_400));
        assert_eq!(with(&[machine, ("proc/self/limits", limits)]), Some(50_000 - 8192));
        assert_eq!(with(&[("proc/self/limits", "Max data size 5000 9000 bytes")]), Some(904));
    }

    #[test]
    fn a_crowded_parent_group_leaves_less_than_a_lower_limit() {
        let statistics =
            "file 3500\nshmem 500\ninactive_file 2000\nactive_file 1000\nslab_reclaimable 100\n";
        let files = |own_limit| {
            [
                ("proc/self/cgroup", "0::/jobs/one\n"),
                ("sys/fs/cgroup/jobs/one/memory.max", own_limit),
                ("sys/fs/cgroup/jobs/one/memory.current", "300\n"),
                ("sys/fs/cgroup/jobs/memory.max", "9000\n"),
                ("sys/fs/cgroup/jobs/memory.current", "8500\n"),
                ("sys/fs/cgroup/jobs/memory.stat", statistics),
            ]
        };
        assert_eq!(with(&files("max\n")), Some(3600));
        assert_eq!(with(&files("5000\n")), Some(3600));
        assert_eq!(with(&files("1000\n")), Some(700));
        assert_eq!(with(&files("200\n")), Some(0));
    }

    #[test]
    fn a_container_of_version_1_sees_its_group_as_the_root() {
        let statistics =
            "inactive_file 1\ntotal_cache 900\ntotal_inactive_file 600\ntotal_active_file 200\n";
        let files = [
            ("proc/self/cgroup", "3:cpu:/other\n2:memory:/not/mounted\n0::/\n"),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "7000\n"),
            ("sys/fs/cgroup/memory/memory.usage_in_bytes", "6000\n"),
            ("sys/fs/cgroup/memory/memory.stat", statistics),
        ];
        assert_eq!(with(&files), Some(1800));
    }
}
