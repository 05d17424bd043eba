//! How costs grow with the number of elements.

use std::time::{Duration, Instant};

use classes::{Fifty, Widget};
use dprop::prelude::*;

use crate::{Outcome, callgrind, heap, table};

const FAN_OUT: usize = 10;
const MOVED: usize = 10;

/// Runs and measures one named piece of work.
type Measure<'a> = &'a mut dyn FnMut(&'static str, &mut dyn FnMut());

fn theme(shade: f64) -> Result<ResourceDictionary, dprop::Error> {
    let theme = ResourceDictionary::new();
    theme.insert_style(Style::for_class::<Widget>().set(Fifty::P49_PROPERTY, shade).build()?);
    Ok(theme)
}

/// Twenty setters and a trigger.
fn style() -> Result<Style, dprop::Error> {
    let hover = Trigger::when(Widget::IS_HOVERED_PROPERTY, true).set(Fifty::P00_PROPERTY, 2.0);
    classes::properties(20)
        .into_iter()
        .fold(Style::builder(), |style, property| style.set(property, 1.0))
        .trigger(hover)
        .build()
}

fn grow(all: &mut Vec<Widget>, size: usize, parent_of: impl Fn(usize) -> usize, style: Option<&Style>) {
    for index in 0..size {
        let widget = Widget::new();
        widget.set_style(style.cloned());
        if index > 0 {
            all[parent_of(index)].add_child(&widget).expect("it is a tree");
        }
        all.push(widget);
    }
}

/// Returns the bytes per element of the styled tree.
fn run(size: usize, measure: Measure<'_>) -> Result<f64, dprop::Error> {
    let (light, dark, style) = (theme(0.0)?, theme(1.0)?, style()?);
    Application::current().set_theme(&light);
    let mut all = Vec::with_capacity(size);
    let mut build = || grow(&mut all, size, |index| (index - 1) / FAN_OUT, Some(&style));
    let ((), bytes) = heap::growth(|| measure("build a styled tree", &mut build));
    let (root, leaf) = (&all[0], &all[size - 1]);

    measure("inherited change at the root", &mut || root.set_font_size(20.0));
    assert_eq!(leaf.font_size(), 20.0);

    measure("theme switch", &mut || Application::current().set_theme(&dark));
    assert_eq!(leaf.get(Fifty::P49_PROPERTY), 1.0);

    // The first use of anything fills caches and queues, so the local changes are made once beforehand.
    leaf.set_is_hovered(true);
    leaf.set_is_hovered(false);
    measure("one trigger flips", &mut || leaf.set_is_hovered(true));
    assert_eq!(leaf.get(Fifty::P00_PROPERTY), 2.0);

    let mut subtree = Vec::new();
    grow(&mut subtree, MOVED, |_| 0, Some(&style));
    leaf.set_font_size(30.0);
    subtree[0].move_to(leaf, None)?;
    subtree[0].move_to(root, None)?;
    measure("a subtree of 10 moves", &mut || subtree[0].move_to(leaf, None).expect("it is a tree"));
    assert_eq!(subtree[MOVED - 1].font_size(), 30.0);

    let fade = Animation::new(Duration::from_secs(4)).from(0.0).to(1.0);
    all.iter().try_for_each(|widget| widget.animate(Widget::OPACITY_PROPERTY, fade.clone()).map(drop))?;
    Clock::current().advance(Duration::from_secs(1));
    measure("a tick with every element animating", &mut || Clock::current().advance(Duration::from_secs(1)));
    assert_eq!(leaf.opacity(), 0.5);

    all.clear();
    Clock::current().advance(Duration::ZERO);
    grow(&mut all, size, |_| 0, None);
    all[0].set_font_size(20.0);
    measure("remove all children one by one", &mut || assert!(all[1..].iter().all(|child| all[0].remove_child(child))));
    assert_eq!(all[size - 1].font_size(), 12.0);

    // The theme would otherwise style the widgets of the next table.
    Application::current().set_theme(&ResourceDictionary::new());
    Ok(bytes / size as f64)
}

/// The heap that one element of the styled tree takes.
pub fn bytes_per_element(size: usize) -> Result<f64, dprop::Error> {
    run(size, &mut |_, work| work())
}

pub fn run_counted(size: usize) -> Outcome {
    run(size, &mut |_, work| callgrind::counted_section(work))?;
    Ok(())
}

pub fn print(largest: usize) -> Outcome {
    let mut lines = vec![table::row(["workload"])];
    let mut previous = Vec::new();
    for size in [10_000, 100_000, 1_000_000].into_iter().filter(|&size| size <= largest) {
        let mut times = Vec::new();
        let bytes = run(size, &mut |name, work| {
            let start = Instant::now();
            work();
            times.push((name, start.elapsed()));
        })?;
        let counts = callgrind::count(&format!("count-scale={size}"))?;
        if previous.is_empty() {
            lines.extend(
                times
                    .iter()
                    .map(|(name, _)| *name)
                    .chain(["heap per element of that tree"])
                    .map(|name| table::row([name])),
            );
        }
        lines[0].push(format!("{size} elements"));
        for (index, ((_, time), count)) in times.iter().zip(&counts).enumerate() {
            let growth =
                previous.get(index).map(|before: &f64| format!(" (× {:.1})", count / before)).unwrap_or_default();
            lines[index + 1].push(format!("{}, {count:.2e} instructions{growth}", table::time(time.as_nanos() as f64)));
        }
        lines[times.len() + 1].push(format!("{bytes:.0} B"));
        previous = counts;
    }
    table::print(&lines);
    Ok(())
}
