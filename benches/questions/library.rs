//! The Rust column of `benches/questions/run`, which starts it as `questions serve QUESTION`.
//!
//! The first line of its input has the job, as `NAME VALUE` between tabs, with the command's names.
//! Each later line is a number of times to do the job, or `show` for the answer. Every line gets a
//! line in reply, so the caller can do the timing.

use std::collections::HashMap;
use std::hint::black_box;
use std::io::stdin;

use linrec::closed_form::Format;
use linrec::text::{Reader, parse_integer};
use linrec::*;

/// Writes an answer out, which is not timed.
type Answer<'a> = Box<dyn Fn() -> String + 'a>;
type Work<'a, T> = Box<dyn Fn() -> T + 'a>;

struct Job<'a, R> {
    ring: R,
    fields: HashMap<&'a str, &'a str>,
}

impl<R: CoefficientRing> Job<'_, R> {
    fn integers(&self, name: &str) -> Vec<Integer> {
        let words = self.fields.get(name).into_iter().flat_map(|list| list.split(','));
        words.map(|word| parse_integer(word).unwrap()).collect()
    }

    fn elems(&self, name: &str) -> Vec<R::Elem> {
        self.ring.elems(self.integers(name)).unwrap()
    }

    fn size(&self, name: &str) -> Option<usize> {
        self.fields.get(name).map(|word| word.parse().unwrap())
    }

    fn rule(&self, signature: &str) -> Work<'_, Recurrence<R>> {
        let signature = self.elems(signature);
        Box::new(move || Recurrence::from_signature_elems(&self.ring, signature.clone()).unwrap())
    }

    fn listed(&self, signature: &str, initial: &str) -> Work<'_, Sequence<R>> {
        let (rule, initial) = (self.rule(signature), self.elems(initial));
        Box::new(move || Sequence::new(rule(), initial.clone()).unwrap())
    }

    fn matrix(&self) -> Work<'_, Matrix<R>> {
        let elems = self.elems("matrix");
        Box::new(move || {
            Matrix::from_elems(&self.ring, elems.len().isqrt(), elems.clone()).unwrap()
        })
    }

    fn sequence(&self) -> Work<'_, Sequence<R>> {
        if let Some(text) = self.fields.get("formula") {
            Box::new(|| Reader::new(&self.ring).formula(text).unwrap())
        } else if let Some(text) = self.fields.get("gf") {
            Box::new(|| Reader::new(&self.ring).generating_function(text).unwrap())
        } else if let [row, column] = &self.integers("entry")[..] {
            let place = |number: &Integer| Selector::Place(usize::try_from(number).unwrap() - 1);
            let (matrix, row, column) = (self.matrix(), place(row), place(column));
            Box::new(move || {
                MatrixSolver::new(&matrix()).sequence(row.clone(), column.clone()).unwrap()
            })
        } else {
            self.listed("signature", "init")
        }
    }

    /// From lists or a text to the answer.
    fn work(&self, question: &str) -> Work<'_, Answer<'_>> {
        let elems = move |elems: Vec<R::Elem>| -> Answer<'_> {
            Box::new(move || {
                elems.iter().map(|a| format!("{} ", self.ring.to_rational(a).unwrap())).collect()
            })
        };
        let text = |text: String| -> Answer<'_> { Box::new(move || text.clone()) };
        let (sequence, indices) = (self.sequence(), self.integers("at"));
        let index = indices.iter().chain(&self.integers("to")).next().cloned().unwrap_or_default();
        match (question, self.size("digits")) {
            ("term", Some(digits)) => Box::new(move || {
                let decimal = sequence().term_digits(index.clone(), digits, &Options::default());
                text(decimal.unwrap().to_string())
            }),
            ("term", _) if indices.len() > 1 => Box::new(move || {
                let sequence = sequence();
                let solver = Solver::new(sequence.recurrence());
                elems(solver.terms_at(&sequence, indices.iter().cloned()).unwrap())
            }),
            ("term", _) => Box::new(move || elems(vec![sequence().term(index.clone()).unwrap()])),
            ("terms", _) => {
                let count = self.size("count").unwrap() as u64;
                Box::new(move || {
                    let sequence = sequence();
                    let solver = Solver::new(sequence.recurrence());
                    elems(solver.run(&sequence, 0, count).unwrap().collect())
                })
            }
            ("sum", _) => Box::new(move || elems(vec![sequence().sum(0, index.clone()).unwrap()])),
            ("period", _) => {
                Box::new(move || text(format!("period {}", sequence().period().unwrap().period)))
            }
            ("jump", _) => {
                let rule = self.rule("signature");
                Box::new(move || elems(rule().power_of_x(index.clone()).unwrap()))
            }
            ("solve", _) => {
                Box::new(move || text(sequence().closed_form().unwrap().to_text(Format::Sympy)))
            }
            ("guess", _) => {
                let terms = self.elems("terms");
                Box::new(move || {
                    let guess = Sequence::guess_elems(&self.ring, terms.clone()).unwrap();
                    elems(guess.sequence.recurrence().signature())
                })
            }
            ("info", _) => Box::new(move || {
                let parts = sequence().recurrence().squarefree_decomposition().unwrap();
                text(parts.iter().map(|part| format!("{} ", part.multiplicity)).collect())
            }),
            ("power", _) => {
                let matrix = self.matrix();
                Box::new(move || {
                    let power = MatrixSolver::new(&matrix()).power(index.clone()).unwrap();
                    Box::new(move || power.rows().map(|row| elems(row.to_vec())()).collect())
                })
            }
            ("product", _) => {
                let other = self.listed("other-signature", "other-init");
                Box::new(move || {
                    elems(sequence().termwise_product(&other()).unwrap().recurrence().signature())
                })
            }
            ("subsequence", _) => {
                let stride = self.size("stride").unwrap() as u64;
                Box::new(move || {
                    let subsequence = sequence().subsequence(stride, 0).unwrap();
                    elems(vec![subsequence.term(index.clone()).unwrap()])
                })
            }
            _ => panic!("there is no question {question}"),
        }
    }

    fn serve(&self, question: &str) {
        let (work, mut answer) = (self.work(question), None);
        println!();
        for request in stdin().lines() {
            match request.unwrap().parse::<usize>() {
                Ok(count) => (0..count).for_each(|_| answer = Some(black_box(work()))),
                Err(_) => print!("{}", answer.take().unwrap()()),
            }
            println!();
        }
    }
}

fn main() {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let question = match &arguments[..] {
        [mode, question] if mode == "serve" => question,
        // As under `cargo bench`.
        _ => return println!("benches/questions/run starts this program"),
    };
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    let line = stdin().lines().next().unwrap().unwrap();
    let fields: HashMap<_, _> =
        line.split('\t').filter_map(|field| field.split_once(' ')).collect();
    // Each further type of ring would compile the library once more.
    match fields.get("mod").map(|modulus| parse_integer(modulus).unwrap()) {
        Some(modulus) => Job { ring: ResidueRing::new(modulus).unwrap(), fields }.serve(question),
        None => Job { ring: Rationals, fields }.serve(question),
    }
}
