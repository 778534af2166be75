//! Stops each search as soon as it has a matrix of a given rank. The benchmarks use it.
//!
//! It reads lines of a graph and a rank. For each it prints the rank reached, the seconds in all,
//! and the seconds of those that went to making and checking enclosures.

use std::error::Error;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Instant;

use minrank::{Event, Graph, Observer, Options};

fn main() -> Result<(), Box<dyn Error>> {
    for line in std::io::stdin().lines() {
        let line = line?;
        let (graph, rank) = line.split_once(' ').ok_or("a line has a graph and a rank")?;
        let (graph, rank): (_, usize) = (Graph::decode(graph.as_bytes())?, rank.parse()?);
        let (reached, enclosing) = (Arc::new(AtomicBool::new(false)), Arc::new(AtomicU64::new(0)));
        let (mut options, micros) = (Options::default(), enclosing.clone());
        options.interrupt = Some(reached.clone());
        options.observer = Some(Observer::new(move |event| match *event {
            Event::Trying { upper: Some(upper), .. } => {
                reached.store(upper <= rank, Ordering::Relaxed)
            }
            Event::Enclosed { time } => {
                _ = micros.fetch_add(time.as_micros() as u64, Ordering::Relaxed)
            }
            _ => {}
        }));
        let start = Instant::now();
        let upper = minrank::solve(&graph, &options)?.upper().ok_or("no matrix was found")?;
        let enclosing = enclosing.load(Ordering::Relaxed) as f64 / 1e6;
        println!("{upper} {:.3} {enclosing:.3}", start.elapsed().as_secs_f64());
    }
    Ok(())
}
