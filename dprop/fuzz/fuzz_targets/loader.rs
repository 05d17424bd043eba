//! Any bytes, as a whole file and as the content of a panel. What follows a `|` is the file that it may merge.

#![no_main]

use dprop_fuzz::{exercise, wrap};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (body, merged) =
        bytes.iter().position(|&byte| byte == b'|').map_or((bytes, &[][..]), |bar| (&bytes[..bar], &bytes[bar + 1..]));
    exercise(bytes, &[]);
    exercise(&wrap("Panel", body), merged);
});
