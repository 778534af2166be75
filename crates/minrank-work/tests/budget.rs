//! Time that is set aside for what follows a search.

use std::time::{Duration, Instant};

use minrank_work::{Budget, Stop};

#[test]
fn reserved_time_comes_off_the_deadline() {
    let hour = Duration::from_secs(3_600);
    let end = Instant::now() + 2 * hour;
    let budget = Budget::new(Some(end), None, None);
    budget.reserve(hour);
    assert_eq!((budget.deadline(), budget.poll()), (Some(end - hour), Ok(())));
    budget.reserve(Duration::MAX);
    assert_eq!(budget.poll(), Err(Stop::Time));
    let unlimited = Budget::unlimited();
    unlimited.reserve(Duration::MAX);
    assert_eq!(unlimited.poll(), Ok(()));
}
