/// What every processor of the target has. The lanes are SSE2 on x86-64, and arrays elsewhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Portable;
