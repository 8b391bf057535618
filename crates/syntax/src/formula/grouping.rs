//! The groups of rules that feed each other.

use super::clauses::Statement;

/// The rules in groups, each after all the groups that it uses. Within a group every rule uses every
/// other, directly or not. These are the strongly connected components, by Tarjan's search.
pub fn blocks(rules: &[Statement]) -> Vec<Vec<&Statement>> {
    let mut uses = vec![Vec::new(); rules.len()];
    for rule in rules {
        uses[rule.sequence].extend(rule.terms().map(|(used, _)| used));
    }
    let mut search = Search { states: vec![State::New; rules.len()], open: Vec::new(), count: 0 };
    for rule in rules {
        search.visit(rule.sequence, &uses);
    }
    let mut blocks = vec![Vec::new(); search.count];
    for rule in rules {
        if let State::InBlock(block) = search.states[rule.sequence] {
            blocks[block].push(rule);
        }
    }
    blocks
}

#[derive(Clone, Copy)]
enum State {
    New,
    /// At this place among the open sequences.
    Open(usize),
    InBlock(usize),
}

struct Search {
    states: Vec<State>,
    /// The sequences that have been met, and have no block yet.
    open: Vec<usize>,
    count: usize,
}

impl Search {
    /// The least place of an open sequence that this one reaches. The limit on sequences bounds the
    /// recursion.
    fn visit(&mut self, sequence: usize, uses: &[Vec<usize>]) -> Option<usize> {
        let place = match self.states[sequence] {
            State::New => self.open.len(),
            State::Open(place) => return Some(place),
            State::InBlock(_) => return None,
        };
        self.states[sequence] = State::Open(place);
        self.open.push(sequence);
        let least = uses[sequence].iter().filter_map(|&used| self.visit(used, uses)).min();
        least.filter(|&least| least < place).or_else(|| {
            self.open.drain(place..).for_each(|own| self.states[own] = State::InBlock(self.count));
            self.count += 1;
            None
        })
    }
}
