//! Counts instructions, which do not depend on what else the machine is doing.

use std::error::Error;
use std::process::Command;
use std::{env, fs};

/// Callgrind counts each call of this function apart.
#[inline(never)]
pub fn counted_section(work: &mut dyn FnMut()) {
    work();
    // Keeps the call above from becoming a jump, which would hide the function's end.
    std::hint::black_box(());
}

/// Runs this program with `argument`, and returns the instructions of each counted section in order.
pub fn count(argument: &str) -> Result<Vec<f64>, Box<dyn Error>> {
    let folder = env::temp_dir().join(format!("dprop-callgrind-{}", std::process::id()));
    fs::create_dir_all(&folder)?;
    let section = "dprop_peers::callgrind::counted_section";
    let output = Command::new("valgrind")
        .args(["--tool=callgrind", &format!("--zero-before={section}"), &format!("--dump-after={section}")])
        .arg(format!("--callgrind-out-file={}", folder.join("out").display()))
        .args([env::current_exe()?.as_os_str(), argument.as_ref()])
        .output()
        .map_err(|error| format!("this table needs valgrind: {error}"))?;
    let dumps = (1..).map_while(|part| fs::read_to_string(folder.join(format!("out.{part}"))).ok());
    let total = |dump: String| dump.lines().find_map(|line| line.strip_prefix("totals: ")?.trim().parse().ok());
    let counts: Option<Vec<f64>> = dumps.map(total).collect();
    fs::remove_dir_all(folder)?;
    let counts = counts.filter(|counts| output.status.success() && !counts.is_empty());
    Ok(counts.ok_or_else(|| format!("callgrind gave no counts:\n{}", String::from_utf8_lossy(&output.stderr)))?)
}
