//! The compact graph, and the structure that several algorithms look for in it.

mod adjacency;
mod blocks;
mod colouring;
mod components;
mod degeneracy;
mod lists;
mod prefetch;
mod sorted;
#[cfg(test)]
pub(crate) mod testing;
mod transversal;

pub(crate) use blocks::{first_odd_block, odd_cycle_core};
pub(crate) use colouring::{ParityForest, odd_cycle, two_colouring};
pub(crate) use components::{components, peel_trees};
pub(crate) use degeneracy::smallest_last;
pub(crate) use lists::Lists;
pub(crate) use prefetch::prefetch;
pub(crate) use sorted::{extend_where, intersect};
pub(crate) use transversal::{Bounds, minimal_transversal};

/// A vertex: its position, from 0, among the vertices of its graph.
pub type Vertex = u32;

/// Stands for "no vertex" in tables, where an `Option` would double their size.
pub(crate) const NONE: u32 = u32::MAX;

/// Why a list of edges makes no [`Graph`].
#[derive(Debug, thiserror::Error, PartialEq, Eq)]
#[non_exhaustive]
pub enum GraphError {
    /// An edge names a vertex that the graph does not have.
    #[error("an edge names vertex {vertex}, but the graph has {vertex_count} vertices, from 0")]
    NoSuchVertex {
        /// The vertex named.
        vertex: Vertex,
        /// How many vertices there are.
        vertex_count: usize,
    },
    /// There are 2³¹ or more vertices or edges.
    #[error("a graph holds at most {} vertices and as many edges", Graph::MAX_SIZE)]
    TooLarge,
}

/// A simple undirected graph with sorted neighbour lists, in 4 bytes a vertex and 8 an edge.
///
/// ```
/// let path = diskoct::Graph::from_edges(3, [(0, 1), (2, 1), (1, 0)])?;
/// assert_eq!(path.edge_count(), 2);
/// assert_eq!(path.neighbors(1), [0, 2]);
/// # Ok::<(), diskoct::GraphError>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Graph {
    adjacency: Lists<Vertex>,
}

impl Graph {
    /// Both ends of every edge, and both sides of every vertex, are numbered in 32 bits.
    pub(crate) const MAX_SIZE: usize = i32::MAX as usize;

    /// The graph on the vertices `0..vertex_count`. Loops and repeated edges are dropped.
    ///
    /// # Errors
    /// If an edge names a vertex outside that range, or the graph is too large.
    pub fn from_edges(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (Vertex, Vertex)>,
    ) -> Result<Self, GraphError> {
        let edges: Vec<(Vertex, Vertex)> = edges.into_iter().collect();
        if vertex_count > Self::MAX_SIZE || edges.len() > Self::MAX_SIZE {
            return Err(GraphError::TooLarge);
        }
        match edges.iter().map(|&(u, v)| u.max(v)).max() {
            Some(vertex) if vertex as usize >= vertex_count => Err(GraphError::NoSuchVertex {
                vertex,
                vertex_count,
            }),
            _ => Ok(Self::from_checked_edges(vertex_count, &edges)),
        }
    }

    /// As [`Self::from_edges`], for edges that are known to be in range.
    pub(crate) fn from_checked_edges(vertex_count: usize, edges: &[(Vertex, Vertex)]) -> Self {
        Self::from_adjacency(adjacency::adjacency(vertex_count, edges))
    }

    /// The lists must be sorted, symmetric, and free of loops and repeats.
    pub(crate) fn from_adjacency(adjacency: Lists<Vertex>) -> Self {
        Self { adjacency }
    }

    /// The number of vertices, n.
    pub fn vertex_count(&self) -> usize {
        self.adjacency.len()
    }

    /// The number of edges, m.
    pub fn edge_count(&self) -> usize {
        self.adjacency.items().len() / 2
    }

    /// All vertices, in order.
    pub fn vertices(&self) -> std::ops::Range<Vertex> {
        0..self.vertex_count() as Vertex
    }

    /// The neighbours of `v` in increasing order.
    ///
    /// # Panics
    /// If `v` is not a vertex.
    #[inline]
    pub fn neighbors(&self, v: Vertex) -> &[Vertex] {
        self.adjacency.get(v as usize)
    }

    /// Every edge once, as `(u, v)` with `u < v`, in increasing order.
    pub fn edges(&self) -> impl Iterator<Item = (Vertex, Vertex)> + Clone + '_ {
        self.vertices().flat_map(move |u| {
            let later = self.neighbors(u).iter().filter(move |&&v| u < v);
            later.map(move |&v| (u, v))
        })
    }

    #[inline]
    pub(crate) fn degree(&self, v: Vertex) -> usize {
        self.neighbors(v).len()
    }

    #[inline]
    pub(crate) fn has_edge(&self, u: Vertex, v: Vertex) -> bool {
        self.neighbors(u).binary_search(&v).is_ok()
    }

    /// The subgraph induced by `vertices`, whose vertex `i` is `vertices[i]`. Costs O(n) besides
    /// the subgraph's own size: for many small parts, use [`Self::split`].
    pub(crate) fn induced(&self, vertices: &[Vertex]) -> Self {
        self.induced_with(vertices, &mut vec![NONE; self.vertex_count()])
    }

    /// The subgraph induced by each part, in time linear in all of them together.
    pub(crate) fn split<'a>(
        &'a self,
        parts: &'a Lists<Vertex>,
    ) -> impl Iterator<Item = (&'a [Vertex], Self)> {
        let mut position = vec![NONE; self.vertex_count()];
        parts
            .iter()
            .map(move |part| (part, self.induced_with(part, &mut position)))
    }

    /// `position` is all `NONE` before and after.
    fn induced_with(&self, vertices: &[Vertex], position: &mut [u32]) -> Self {
        for (i, &v) in vertices.iter().enumerate() {
            position[v as usize] = i as u32;
        }
        let mut offsets = Vec::with_capacity(vertices.len() + 1);
        let mut items = Vec::new();
        offsets.push(0);
        for (i, &v) in vertices.iter().enumerate() {
            self.prefetch_along(&vertices[i..]);
            let renamed = self.neighbors(v).iter().map(|&u| position[u as usize]);
            extend_where(&mut items, renamed, |u| u != NONE);
            offsets.push(items.len() as u32);
        }
        let mut adjacency = Lists::from_parts(offsets, items);
        if !vertices.is_sorted() {
            adjacency.sort_and_dedup();
        }
        for &v in vertices {
            position[v as usize] = NONE;
        }
        Self { adjacency }
    }

    /// For each vertex, whether it is among `vertices`.
    pub(crate) fn mask(&self, vertices: &[Vertex]) -> Vec<bool> {
        let mut mask = vec![false; self.vertex_count()];
        for &v in vertices {
            mask[v as usize] = true;
        }
        mask
    }

    /// The vertices that are not among `vertices`, in order.
    pub(crate) fn others(&self, vertices: &[Vertex]) -> Vec<Vertex> {
        self.unmarked(&self.mask(vertices))
    }

    /// The vertices that `mask` does not mark, in order.
    pub(crate) fn unmarked(&self, mask: &[bool]) -> Vec<Vertex> {
        let mut vertices = Vec::new();
        extend_where(&mut vertices, self.vertices(), |v| !mask[v as usize]);
        vertices
    }
}
