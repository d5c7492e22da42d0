//! What `fuzz/` calls to reach the parsers of the harness, without a run or a look at any file.

use super::experiment::{Experiment, parse};
use super::outside::{numbers, transversal_of_cover};
use crate::graph::{Graph, odd_cycle};

/// Whether `text` is an experiment.
///
/// # Panics
/// If it is one, and a manifest would not give it back as it is.
pub fn experiment(text: &str) -> bool {
    let Ok(mut experiment) = parse(text, "a.toml", "a", &["mine"]) else {
        return false;
    };
    experiment.check().expect("a manifest may hold it");
    let json = serde_json::to_string(&experiment).expect("it is plain data");
    let again: Experiment = serde_json::from_str(&json).expect("a manifest can be read again");
    for set in &mut experiment.files {
        set.place.clear();
    }
    assert_eq!(again, experiment);
    true
}

/// Whether `text` is what an outside solver may print for a triangle, in either protocol.
///
/// # Panics
/// If it passes for a vertex cover and leaves the triangle, or names a vertex that is none.
pub fn solver_output(text: &str) -> bool {
    let triangle = Graph::from_checked_edges(3, &[(0, 1), (1, 2), (0, 2)]);
    let (listed, covered) = (numbers(text, 1, 3), transversal_of_cover(&triangle, text));
    assert!(listed.iter().flatten().all(|&v| v < 3));
    if let Ok(deleted) = &covered {
        assert!(odd_cycle(&triangle, &triangle.mask(deleted)).is_none());
    }
    listed.is_ok() || covered.is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::harness::experiment::{built_in, built_in_names};

    #[test]
    fn every_built_in_experiment_survives_its_manifest() {
        for name in built_in_names() {
            assert!(experiment(built_in(name).unwrap()), "{name}");
        }
        assert!(!experiment("seeds = 0"));
    }

    #[test]
    fn both_protocols_of_solvers_are_reached() {
        assert!(solver_output("2\n"));
        assert!(solver_output("s vc 6 4\n2\n3\n4\n6\n"));
        assert!(!solver_output("4\n"));
    }
}
