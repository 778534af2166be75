//! The rule `negated`, and the signs of pivots that the inertia rules out.

use minrank_proof::RuleError::*;
use minrank_proof::model::{Encoding, Model};
use minrank_proof::{IMPOSSIBLE, Pattern};
use serde_json::{Value, json};

use crate::{bound, graph, problem, real};

#[test]
fn the_bounds_on_the_inertia_change_places() {
    let forces = json!({"semidefinite": [[0, 1], [0, 2], [0, 3]]});
    let once = json!({"negated": forces});
    let hermitian = |class, key: &str| json!({"field": "C", "matrices": class, key: 0});
    for keys in [json!({"positive": 0}), hermitian("hermitian", "positive")] {
        assert_eq!(bound("star:3", keys, once.clone()), Ok(3));
    }
    for keys in [
        real(),
        json!({"negative": 0}),
        json!({"matrices": "psd"}),
        hermitian("hermitian-psd", "negative"),
    ] {
        assert!(matches!(bound("star:3", keys, once.clone()), Err(Scope(_))));
    }
    assert_eq!(bound("star:3", json!({"matrices": "psd"}), json!({"negated": once})), Ok(3));
    assert_eq!(bound("star:3", json!({"positive": 0, "negative": 2}), once), Ok(IMPOSSIBLE));
}

#[test]
fn the_signs_are_reversed_and_the_strong_property_is_kept() {
    let planar = json!({"negated": {"planar": [[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]]}});
    let keys = |edges, strong| json!({"edges": edges, "positive": 1, "strong": strong});
    assert_eq!(bound("K4", keys("positive", true), planar.clone()), Ok(1));
    for keys in [keys("negative", true), keys("positive", false)] {
        assert!(matches!(bound("K4", keys, planar.clone()), Err(Scope(_))));
    }
    // That there is a negative eigenvalue says nothing of the negative.
    let subject = problem(json!({"has_negative": true}));
    assert!(!minrank_proof::negated(&Pattern::of(&graph("K2"), &subject), &subject).1.has_negative);
}

fn pivots(excluded: Value) -> Value {
    json!({"pivots": {"ones": [], "forces": [], "excluded": excluded}})
}

#[test]
fn only_signs_that_are_too_many_are_ruled_out() {
    // The lines are x0 > 0, x1 <= 0 and x0 - x1 = 0.
    let steps = json!([{"sum": [["1", 0], ["-1", 1], ["-1", 2]]}, {"absurd": 3}]);
    let refute = |keys: &Value, excluded| {
        let algebra =
            json!({"rank": 1, "encoding": pivots(excluded), "signs": true, "steps": steps});
        bound("+;", keys.clone(), json!({"algebra": algebra}))
    };
    let keys = json!({"pattern": true, "positive": 0});
    assert_eq!(refute(&keys, json!([[[0, true]]])), Ok(IMPOSSIBLE));
    assert_eq!(refute(&keys, json!([[[1, true]]])), Err(NoVertex(1)));
    let required = json!({"pattern": true, "has_negative": true});
    for (keys, list) in [
        (&keys, json!([[0, false]])),
        (&keys, json!([])),
        (&keys, json!([[0, true], [0, true]])),
        (&required, json!([[0, true]])),
    ] {
        assert!(matches!(refute(keys, json!([list])), Err(Fails(_))));
    }
    let allowed =
        json!({"rank": 2, "encoding": pivots(json!([[[0, true], [1, false]]])), "steps": []});
    assert!(matches!(
        bound("K2", json!({"negative": 1}), json!({"algebra": allowed})),
        Err(Fails(_))
    ));
}

#[test]
fn each_minor_gets_the_sign_that_its_pivots_give_it() {
    let problem = problem(json!({"negative": 1}));
    let encoding = pivots(json!([[[2, false], [1, false]], [[0, false], [0, true], [2, false]]]));
    let encoding: Encoding = serde_json::from_value(encoding).unwrap();
    let model =
        Model::new(&Pattern::of(&graph("path:3"), &problem), &problem, 3, &encoding, &|_| true)
            .unwrap();
    let text = |k: usize| model.system.conditions[k].poly.to_text(|v| model.names[v].clone());
    // They are (s + d2)(s - d1·d2 + a²), and with a vertex twice (s + d0)s².
    assert_eq!(text(3), "d1*d2^2 + d1*d2*s0 - a1_2^2*d2 - a1_2^2*s0 - d2*s0 - s0^2");
    assert_eq!(text(5), "d0*s1^2 + s1^3");
}

#[test]
fn the_lists_of_pivots_have_a_limit() {
    let problem = problem(json!({"negative": 0}));
    let build = |name, list: Value, count| {
        let encoding: Encoding = serde_json::from_value(pivots(json!(vec![list; count]))).unwrap();
        Model::new(&Pattern::of(&graph(name), &problem), &problem, 5, &encoding, &|_| true)
            .map(drop)
    };
    let refused = Err(Limit("the lines for the pivots"));
    assert_eq!(
        [1_000, 1_001].map(|count| build("K1", json!([[0, false]]), count)),
        [Ok(()), refused.clone()]
    );
    let long = json!([[0, true], [1, true], [2, true], [3, true], [4, false]]);
    assert_eq!(build("K5", long, 100), refused);
}
