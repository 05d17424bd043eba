//! Merged files, and where they may come from.

use std::cell::RefCell;
use std::path::PathBuf;
use std::rc::Rc;
use std::{fs, io};

use dprop::prelude::*;
use dprop::xaml::{ErrorKind, Loader};

use crate::wrap;

fn merging(sources: &[&str]) -> String {
    let merged: String = sources.iter().map(|source| format!(r#"<ResourceDictionary Source="{source}"/>"#)).collect();
    format!("<ResourceDictionary.MergedDictionaries>{merged}</ResourceDictionary.MergedDictionaries>")
}

fn number(key: &str, value: i32) -> String {
    format!(r#"<x:Int32 x:Key="{key}">{value}</x:Int32>"#)
}

/// A loader of these dictionaries, and the paths that it is asked for.
fn serving(files: &[(&'static str, String)]) -> (Loader, Rc<RefCell<Vec<String>>>) {
    let (files, asked) = (files.to_vec(), Rc::new(RefCell::new(Vec::new())));
    let log = asked.clone();
    let loader = Loader::new().resolver(move |path| {
        log.borrow_mut().push(path.to_owned());
        let (_, body) = files.iter().find(|(name, _)| *name == path).ok_or(io::ErrorKind::NotFound)?;
        Ok(wrap("ResourceDictionary", body).into_bytes())
    });
    (loader, asked)
}

#[test]
fn own_entries_beat_merged_ones_of_which_the_last_wins() {
    let (loader, _) = serving(&[
        ("Main.xaml", number("a", 3) + &merging(&["One.xaml", "Two.xaml"])),
        ("One.xaml", number("a", 1) + &number("b", 1) + &number("c", 1)),
        ("Two.xaml", number("a", 2) + &number("b", 2) + r#"<StaticResource x:Key="d" ResourceKey="c"/>"#),
    ]);
    let main: ResourceDictionary = loader.load_file("Main.xaml").unwrap();
    assert_eq!(["a", "b", "c", "d"].map(|key| main.get::<i32>(key).unwrap()), [3, 2, 1, 1]);
}

#[test]
fn a_source_is_relative_to_its_file_and_each_file_is_read_once() {
    let sources = [
        "Colors.xaml",
        r"..\Base.xaml",
        "/Themes/./Colors.xaml",
        "pack://application:,,,/Base.xaml",
        "ms-appx:///Base.xaml",
        "pack://application:,,,/Kit;component/My%20Kit.xaml",
        "/Kit;component/My Kit.xaml",
    ];
    let paths = ["Themes/Dark.xaml", "Themes/Colors.xaml", "Base.xaml", "Kit;component/My Kit.xaml"];
    let mut files = paths.map(|path| (path, String::new()));
    files[0].1 = merging(&sources);
    let (loader, asked) = serving(&files);
    assert_eq!(loader.load_file::<ResourceDictionary>("Themes/Dark.xaml").unwrap().merged().len(), sources.len());
    assert_eq!(*asked.borrow(), paths);
}

#[test]
fn a_source_outside_the_root_never_reaches_the_resolver() {
    for source in
        ["../Up.xaml", "a/../../Up.xaml", "file:///Up.xaml", r"C:\Up.xaml", r"\\server\Up.xaml", "other://a/b", ""]
    {
        let (loader, asked) = serving(&[]);
        let error = loader.load::<ResourceDictionary>(wrap("ResourceDictionary", &merging(&[source]))).unwrap_err();
        assert_eq!((error.kind(), asked.borrow().len()), (ErrorKind::Io, 0), "{source}");
    }
}

#[test]
fn escapes_are_undone_once_and_a_pack_uri_may_be_in_any_case() {
    let cases = [
        ("Th%C3%A8mes/%41%2examl", "Thèmes/A.xaml"),
        ("th%c3%a8mes%2FA%5CB.xaml", "thèmes/A/B.xaml"),
        ("%F0%9F%98%80%2520.xaml", "😀%20.xaml"),
        ("100%.xaml%", "100%.xaml%"),
        ("%E8%+1%é%C3.xaml", "%E8%+1%é%C3.xaml"),
        ("/Kit;Component/A.xaml", "Kit;component/A.xaml"),
        (r"Kit;v1.0;COMPONENT\A.xaml", "Kit;v1.0;component/A.xaml"),
        ("PACK://Application:,,,/My%20Kit%3BComponent/A.xaml", "My Kit;component/A.xaml"),
    ];
    for (source, path) in cases {
        let (loader, asked) = serving(&[(path, String::new())]);
        let loaded = loader.load::<ResourceDictionary>(wrap("ResourceDictionary", &merging(&[source])));
        assert!(loaded.is_ok(), "{source} asked for {asked:?}");
    }
}

#[test]
fn an_escape_does_not_lead_outside_the_root() {
    for source in ["%2E%2E/Up.xaml", "a%2F..%2F..%2FUp.xaml", "..%5CUp.xaml", "C%3A/Up.xaml", "%2F%2Fa/b", "a%00"] {
        let (loader, asked) = serving(&[]);
        let error = loader.load::<ResourceDictionary>(wrap("ResourceDictionary", &merging(&[source]))).unwrap_err();
        assert_eq!((error.kind(), asked.borrow().len()), (ErrorKind::Io, 0), "{source}");
    }
}

#[test]
fn an_error_names_the_file_that_it_is_in() {
    let (loader, _) = serving(&[
        ("A.xaml", merging(&["B.xaml"])),
        ("B.xaml", "\n  <Buton x:Key='b'/>".to_owned()),
        ("C.xaml", merging(&["D.xaml"])),
    ]);
    let error = |path| loader.load_file::<ResourceDictionary>(path).unwrap_err().to_string();
    assert!(error("A.xaml").starts_with("B.xaml:3:3: `Buton`"), "{}", error("A.xaml"));
    assert!(error("C.xaml").starts_with("C.xaml:2:60: cannot read `D.xaml`"), "{}", error("C.xaml"));
    assert!(Loader::new().load_file::<Element>("A.xaml").unwrap_err().cause().ends_with("the loader has no resolver"));
}

#[test]
fn files_that_merge_each_other_are_named() {
    let (loader, _) = serving(&[("A.xaml", merging(&["B.xaml"])), ("B.xaml", merging(&["A.xaml"]))]);
    let error = loader.load_file::<ResourceDictionary>("A.xaml").unwrap_err();
    assert_eq!(error.cause(), "files merge each other in a loop: A.xaml -> B.xaml -> A.xaml");
}

#[test]
fn files_that_never_end_are_refused() {
    let endless = |path: &str| Ok(wrap("ResourceDictionary", &merging(&[&format!("a{path}")])).into_bytes());
    let error = Loader::new().resolver(endless).load_file::<ResourceDictionary>("a").unwrap_err();
    assert_eq!(error.cause(), "there are more than 32 files merged inside each other");
}

#[test]
fn a_folder_gives_its_own_files_alone() {
    let outer = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("xaml-folder-{}", std::process::id()));
    let root = outer.join("root");
    fs::create_dir_all(root.join("Themes")).unwrap();
    fs::write(root.join("Themes/A.xaml"), wrap("ResourceDictionary", &number("a", 1))).unwrap();
    fs::write(outer.join("Secret.xaml"), wrap("ResourceDictionary", "")).unwrap();
    let load = |path| Loader::new().folder(&root).load_file::<ResourceDictionary>(path);

    assert_eq!(load("App;component/Themes/A.xaml").unwrap().get("a"), Ok(1));
    assert!(load("../Secret.xaml").unwrap_err().cause().contains("above the root"));
    assert!(load("Themes").unwrap_err().cause().contains("not a file"));
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(outer.join("Secret.xaml"), root.join("Link.xaml")).unwrap();
        assert!(load("Link.xaml").unwrap_err().cause().contains("outside the loader's folder"));
        std::os::unix::fs::symlink(&outer, root.join("Up")).unwrap();
        for path in ["link.xaml", "up/secret.xaml", "Up/secret.xaml"] {
            assert!(load(path).unwrap_err().cause().contains("outside the loader's folder"), "{path}");
        }
    }
    fs::remove_dir_all(outer).unwrap();
}

#[test]
fn a_folder_ignores_case_unless_a_file_matches_exactly() {
    let root = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("xaml-case-{}", std::process::id()));
    let save = |path: &str, value| {
        fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
        fs::write(root.join(path), wrap("ResourceDictionary", &number("a", value))).unwrap();
    };
    let load = |source| {
        let markup = wrap("ResourceDictionary", &merging(&[source]));
        Loader::new().folder(&root).load::<ResourceDictionary>(markup).map(|it| it.get::<i32>("a").unwrap())
    };
    save("Themes/Generic.xaml", 1);
    save("Thèmes/Été.xaml", 2);
    assert_eq!(["themes/generic.xaml", "/App;Component/THEMES/Generic.XAML"].map(load), [Ok(1), Ok(1)]);
    assert_eq!(load("TH%C3%88MES/été.xaml"), Ok(2));
    assert_eq!(load("themes/other.xaml").unwrap_err().kind(), ErrorKind::Io);

    let tells_case_apart = !root.join("themes").exists();
    if tells_case_apart {
        save("themes/Other.xaml", 3);
        assert_eq!(["themes/generic.xaml", "Themes/Other.xaml"].map(load), [Ok(1), Ok(3)]);
        save("Themes/GENERIC.xaml", 4);
        assert_eq!(["Themes/Generic.xaml", "Themes/GENERIC.xaml"].map(load), [Ok(1), Ok(4)]);
        let error = load("Themes/generic.xaml").unwrap_err();
        assert!(error.cause().ends_with("`Themes/GENERIC.xaml` and `Themes/Generic.xaml` differ only in case"));
    }
    fs::remove_dir_all(&root).unwrap();
}
