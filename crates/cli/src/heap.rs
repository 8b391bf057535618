//! A hint to the system's allocator.

/// Below the 32 MiB up to which glibc takes the hint.
const REUSED_BLOCK_BYTES: usize = 16 << 20;

/// Asks that freed blocks be used again, so that one file's buffer serves the next and then the
/// solver. In a job of a few milliseconds, page faults on fresh memory cost as much as parsing.
///
/// glibc maps each large block afresh until it has seen a larger one freed. Elsewhere this is only
/// an allocation that is never touched.
pub(crate) fn prefer_reuse() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(REUSED_BLOCK_BYTES)));
}
