//! Checks what the tour narrates against what WPF's rules say it must be.

use super::tour;

/// The readings at the ends of the dotted lines.
fn readings(chapter: &str) -> Vec<String> {
    let text = tour(Some(chapter)).unwrap();
    text.lines().filter_map(|line| Some(line.split_once("... ")?.1.to_owned())).collect()
}

#[test]
fn values_are_coerced_refused_and_set_by_name() {
    let expected = ["1.0", "1.0", "100.0", "8", "refused", "8", "7.5", "18.0", "refused", "refused"];
    assert_eq!(readings("values"), expected);
}

#[test]
fn the_font_size_follows_the_tree() {
    assert_eq!(readings("tree"), ["12.0", "20.0", "9.0", "12.0", "0", "2"]);
}

#[test]
fn both_owners_read_the_later_setter() {
    assert_eq!(readings("declaring"), ["1.0", "11.0", "true", "7", "10", "10"]);
}

#[test]
fn sources_peel_off_in_order() {
    let expected = [
        "(Red, Local)",
        "(Blue, StyleTrigger)",
        "(Green, Style)",
        "(#FFE9ECF3, ThemeStyle)",
        "(Purple, Local)",
        "(#FF9AA1B1, ThemeStyleTrigger)",
        "(#FFF2F4F8, #FF1B2030)",
        "(#FF14171F, #FFE8EBF2)",
    ];
    assert_eq!(readings("styles"), expected);
}

#[test]
fn bindings_follow_their_sources() {
    let path = [r#""no team""#, r#""Otters""#, r#""Sea Otters""#, r#""Herons""#];
    let two_way = ["(3.0, 3.0)", "(6.0, 6.0)", "(10.0, 10.0)"];
    let one_way = ["8.0", "4.0", "8.0", "8.0"];
    let posted = [r#""0% done""#, r#""75% done""#];
    assert_eq!(readings("bindings"), [&path[..], &two_way, &one_way, &posted].concat());
}

#[test]
fn a_plain_struct_is_edited_and_listed() {
    let editing = [r#""Tea""#, r#""Tea""#, r#""Green tea""#, "refused"];
    let listing = [r#"["POUR", "BOIL"]"#, r#"["BOIL", "POUR"]"#, r#"["BOIL", "WAIT", "POUR"]"#, r#"["WAIT", "POUR"]"#];
    assert_eq!(readings("lists"), [editing, listing].concat());
}

#[test]
fn an_animation_overrides_holds_and_gives_way() {
    let slider = ["5.0", "10.0", "14.0", "14.0", "3.0"];
    let pointing = [r#"("Normal", 0.0)"#, r#"("MouseOver", 0.05)"#, r#"("MouseOver", 0.1)"#];
    let pressing = [r#"("Pressed", 0.25)"#, r#"("Normal", 0.0)"#, "false"];
    assert_eq!(readings("animation"), [&slider[..], &pointing, &pressing].concat());
}

#[test]
fn a_chapter_reads_the_same_alone_and_in_the_whole_tour() {
    let alone = super::CHAPTERS.map(|chapter| std::thread::spawn(move || tour(Some(chapter.name)).unwrap()));
    assert_eq!(tour(None).unwrap(), alone.map(|chapter| chapter.join().unwrap()).join("\n"));
}

#[test]
fn an_unknown_chapter_lists_the_known_ones() {
    assert!(tour(Some("style")).unwrap_err().to_string().contains("styles, bindings"));
}
