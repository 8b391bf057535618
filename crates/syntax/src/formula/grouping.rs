//! The groups of rules that feed each other.

use super::clauses::Statement;

/// The rules in groups, each after all the groups that it uses. Within a group every rule uses every
/// other, directly or not.
pub fn blocks(rules: &[Statement]) -> Vec<Vec<&Statement>> {
    let mut uses = vec![vec![false; rules.len()]; rules.len()];
    for rule in rules {
        rule.terms().for_each(|(used, _)| uses[rule.sequence][used] = true);
    }
    // Warshall's closure.
    for middle in 0..rules.len() {
        let onward = uses[middle].clone();
        for row in uses.iter_mut().filter(|row| row[middle]) {
            row.iter_mut().zip(&onward).for_each(|(own, further)| *own |= further);
        }
    }
    // The rules of a group use the same sequences, and more than any group that they use.
    let mut ordered: Vec<_> = rules.iter().collect();
    ordered.sort_by_cached_key(|rule| {
        let row = &uses[rule.sequence];
        (row.iter().filter(|&&is_used| is_used).count(), row)
    });
    ordered.chunk_by(|a, b| uses[a.sequence] == uses[b.sequence]).map(<[_]>::to_vec).collect()
}
