//! Verdicts against a trial of every assignment, and refutations against the definition of LRAT.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use minrank_sat::{Formula, Literal, Verdict, read_verdict, solve, write_formula};
use minrank_work::{Budget, Stop};

type Clauses = Vec<Box<[Literal]>>;

fn holds(clauses: &Clauses, value: impl Fn(usize) -> bool) -> bool {
    clauses.iter().all(|clause| clause.iter().any(|&x| value(x.unsigned_abs() as usize) == (x > 0)))
}

/// Follows a refutation, all of whose clauses must be of use.
fn follow(clauses: &Clauses, lrat: &str) {
    let mut known: BTreeMap<_, _> =
        (1..).zip(clauses.iter().map(|clause| clause.to_vec())).collect();
    let (mut next, mut unused) = (clauses.len() as i32 + 1, BTreeSet::new());
    for line in lrat.lines() {
        let numbers: Vec<i32> = line.split(' ').filter_map(|word| word.parse().ok()).collect();
        let lists: Vec<_> = numbers[1..].split(|&x| x == 0).collect();
        if line.contains('d') {
            lists[0].iter().for_each(|number| _ = known.remove(number).unwrap());
            continue;
        }
        let mut falsified = lists[0].to_vec();
        for (k, hint) in lists[1].iter().enumerate() {
            let left: Vec<_> =
                known[hint].iter().filter(|x| !falsified.contains(x)).map(|x| -x).collect();
            assert!(left.len() == usize::from(k + 1 < lists[1].len()), "{line}");
            assert!(!left.iter().any(|x| falsified.contains(x)), "{line}");
            falsified.extend(left);
            unused.remove(hint);
        }
        assert_eq!(numbers[0], next);
        known.insert(next, lists[0].to_vec());
        unused.insert(next);
        next += 1;
    }
    assert!(known[&(next - 1)].is_empty());
    assert_eq!(unused.len(), 1);
}

fn pigeons(holes: i32) -> (usize, Clauses) {
    let mut clauses: Clauses =
        (0..=holes).map(|p| (1..=holes).map(|h| p * holes + h).collect()).collect();
    for (p, q) in (0..=holes).flat_map(|p| (0..p).map(move |q| (p, q))) {
        clauses.extend((1..=holes).map(|h| [-(p * holes + h), -(q * holes + h)].into()));
    }
    ((holes * (holes + 1)) as usize, clauses)
}

#[test]
fn random_formulas_agree_with_brute_force() {
    let (mut rng, mut counts) = (Rng::with_seed(1), [0; 2]);
    for case in 0..1_500 {
        let variables = rng.usize(1..=11);
        let clause = |rng: &mut Rng| {
            let length =
                if rng.u8(..20) == 0 { rng.usize(usize::from(case % 9 > 0)..3) } else { 3 };
            let chosen = rng.choose_multiple(1..=variables as i32, length);
            chosen.into_iter().map(|x| if rng.bool() { x } else { -x }).collect()
        };
        let clauses: Clauses = (0..rng.usize(..9 * variables)).map(|_| clause(&mut rng)).collect();
        let is_solvable =
            (0..1 << variables).any(|set| holds(&clauses, |x| set >> (x - 1) & 1 == 1));
        match solve(Formula { variables, clauses: &clauses }, &Budget::unlimited())
            .unwrap()
            .unwrap()
        {
            Verdict::Solved(values) => assert!(holds(&clauses, |x| values[x])),
            Verdict::Refuted(lrat) => {
                assert!(!is_solvable);
                follow(&clauses, &lrat);
            }
        }
        counts[usize::from(is_solvable)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 300));
}

#[test]
fn a_long_refutation_is_trimmed_and_forgets_its_clauses() {
    let (variables, clauses) = pigeons(7);
    let verdict = solve(Formula { variables, clauses: &clauses }, &Budget::unlimited());
    let Ok(Some(Verdict::Refuted(lrat))) = verdict else { panic!("{verdict:?}") };
    follow(&clauses, &lrat);
    assert!(lrat.lines().filter(|line| line.contains('d')).count() > 100);
}

#[test]
fn the_budget_ends_a_search() {
    let ((variables, clauses), budget) = (pigeons(14), Budget::unlimited());
    budget.limit(100_000);
    assert_eq!(solve(Formula { variables, clauses: &clauses }, &budget), Err(Stop::Work));
}

#[test]
fn another_solver_is_believed_only_with_evidence() {
    let all: Clauses = [[1, 2], [1, -2], [-1, 2], [-1, -2]].map(Box::from).into();
    let formula = |count| Formula { variables: 2, clauses: &all[..count] };
    assert_eq!(write_formula(formula(2), "a\nb"), "c a\nc b\np cnf 2 2\n1 2 0\n1 -2 0\n");
    let read = |count, output| read_verdict(formula(count), output, &Budget::unlimited()).unwrap();
    assert_eq!(
        read(2, "s SATISFIABLE\nv 1\nv -2 0\n"),
        Some(Verdict::Solved(vec![false, true, false]))
    );
    for output in ["1 0\nd 2 1 0\n0\ns UNSATISFIABLE\n", "c\n2 2 0\n"] {
        let Some(Verdict::Refuted(lrat)) = read(4, output) else { panic!("{output}") };
        follow(&all, &lrat);
    }
    for output in [
        "",
        "s UNSATISFIABLE",
        "0",
        "-1 0\n0",
        "1 0\n-1 0\n0",
        "3 0",
        "1 -1 0",
        "error",
        "s SATISFIABLE\nv -1 2 0",
        "s SATISFIABLE\nv 1 2 9 0",
    ] {
        assert_eq!(read(3, output), None, "{output}");
    }
}
