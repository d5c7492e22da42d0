//! Asking for memory before it is read. A large graph whose vertices are in no geometric order
//! otherwise spends most of its time waiting for one neighbour list after another.

use super::{Graph, Vertex};

/// How many steps of a loop a read from memory takes, roughly.
pub(super) const AHEAD: usize = 8;

/// A hint that `items[index]`, if it exists, is read soon.
#[inline]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 has the instruction, which reads nothing and accepts any address.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(items.as_ptr().wrapping_add(index).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (items, index);
}

impl Graph {
    #[inline]
    fn prefetch_place(&self, v: Vertex) {
        prefetch(self.adjacency.offsets(), v as usize);
    }

    #[inline]
    fn prefetch_list(&self, v: Vertex) {
        let start = self.adjacency.offsets()[v as usize];
        prefetch(self.adjacency.items(), start as usize);
    }

    /// A hint that the neighbours of all these few `vertices` are read soon.
    pub(crate) fn prefetch(&self, vertices: &[Vertex]) {
        vertices.iter().for_each(|&v| self.prefetch_place(v));
        vertices.iter().for_each(|&v| self.prefetch_list(v));
    }

    /// The hint for one step of a loop that starts a search at each vertex in turn.
    #[inline]
    pub(super) fn prefetch_beyond(&self, root: Vertex) {
        let start = self.adjacency.offsets()[root as usize] as usize;
        let upcoming = &self.adjacency.items()[start..];
        self.prefetch_along(upcoming.get(2 * AHEAD..).unwrap_or_default());
        self.prefetch_along(upcoming.get(2 * AHEAD + 1..).unwrap_or_default());
    }

    /// The hint for one step of a loop that reads the neighbours of `upcoming` in turn.
    #[inline]
    pub(crate) fn prefetch_along(&self, upcoming: &[Vertex]) {
        if let Some(&v) = upcoming.get(2 * AHEAD) {
            self.prefetch_place(v);
        }
        if let Some(&v) = upcoming.get(AHEAD) {
            self.prefetch_list(v);
        }
    }
}
