//! What the exported scripts say, and which systems are refused.

use minrank_algebra::export::{Cas, ExportError, finite_script, script};
use minrank_proof::algebra::{Condition, Domain, Signs, System};

fn example(domain: Domain, signs: Signs) -> (System, Vec<String>) {
    let condition = |text: &str, signs| Condition::new(text.parse().unwrap(), signs);
    let conditions = vec![condition("x0^2 - 2*x1", Signs::ZERO), condition("x1", signs)];
    (System { domain, variables: 2, conditions }, vec!["y_0_1".into(), "ring".into()])
}

#[test]
fn names_of_targets_round_trip() {
    for cas in Cas::ALL {
        assert_eq!(cas.to_string().to_uppercase().parse(), Ok(cas));
    }
    assert!("maple".parse::<Cas>().unwrap_err().to_string().contains("singular, macaulay2"));
}

#[test]
fn a_verdict_over_the_complex_numbers_is_labelled() {
    let (system, names) = example(Domain::Real, Signs::NONZERO);
    assert!(script(&system, &names, "", Cas::Dimacs).is_err());
    for cas in Cas::ALL.into_iter().filter(|&cas| cas != Cas::Dimacs) {
        let text = script(&system, &names, "first\nsecond", cas).unwrap();
        let is_real = matches!(cas, Cas::Mathematica | Cas::SmtLib);
        assert_eq!(text.contains("over C only"), !is_real, "{text}");
        assert_eq!(text.contains("ring0*inv1"), !is_real, "{text}");
        assert!(!text.contains("\nsecond"), "{text}");
    }
}

#[test]
fn mathematica_gets_no_underscore_and_no_stray_end_of_comment() {
    let (system, names) = example(Domain::Real, Signs::POSITIVE);
    let text = script(&system, &names, "a *) b", Cas::Mathematica).unwrap();
    assert!(
        text.starts_with(
            "(* a * ) b *)\nconditions = And[\n  yu0u1^2 - 2*ring0 == 0,\n  ring0 > 0];"
        )
    );
}

#[test]
fn a_finite_field_adds_its_equations() {
    let (system, names) = example(Domain::Complex, Signs::NONZERO);
    let text = finite_script(&system, &names, "", Cas::Singular, 9).unwrap();
    assert!(text.starts_with("ring R = 3,") && text.contains("y_0_1^9 - y_0_1"), "{text}");
    let binary = finite_script(&system, &names, "", Cas::Msolve, 2).unwrap();
    assert!(binary.contains("\n2\ny_0_1^2,\n"), "{binary}");
    for order in [0, 1, 6, 1 << 20] {
        assert_eq!(
            finite_script(&system, &names, "", Cas::Sage, order),
            Err(ExportError::Order(order))
        );
    }
}

#[test]
fn what_a_target_cannot_express_is_refused() {
    let (real, names) = example(Domain::Real, Signs::NONNEGATIVE);
    assert_eq!(script(&real, &names, "", Cas::Msolve), Err(ExportError::Inequalities(Cas::Msolve)));
    assert_eq!(finite_script(&real, &names, "", Cas::SmtLib, 3), Err(ExportError::Unordered));
    let (complex, names) = example(Domain::Complex, Signs::ZERO);
    assert_eq!(script(&complex, &names, "", Cas::SmtLib), Err(ExportError::NotInSmtLib));
    assert_eq!(finite_script(&complex, &names, "", Cas::SmtLib, 4), Err(ExportError::NotInSmtLib));
    assert!(matches!(
        script(&complex, &names[..1], "", Cas::Sage),
        Err(ExportError::NameCount { .. })
    ));
    let names = ["a".to_owned(), "b c".to_owned()];
    assert_eq!(script(&complex, &names, "", Cas::Sage), Err(ExportError::Name("b c".into())));
}
