//! Loads the markup, and hears when it or a file that it merges is saved.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use dprop::prelude::*;
use dprop::xaml::Loader;
use eframe::egui::Context;
use notify::{RecommendedWatcher, RecursiveMode, Watcher};

/// Editors save in several steps. Waiting for quiet keeps a half-written file from flashing an error.
const QUIET: Duration = Duration::from_millis(50);

pub struct Document {
    file: PathBuf,
    watcher: notify::Result<RecommendedWatcher>,
    watch: Shared,
    error: Option<String>,
}

/// What the watcher's thread shares with this one.
#[derive(Default)]
struct Watch {
    /// Every file that a load has asked for, also in vain.
    files: HashSet<PathBuf>,
    saved_at: Option<Instant>,
}

#[derive(Clone, Default)]
struct Shared(Arc<Mutex<Watch>>);

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Watch> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Document {
    pub fn new(egui: &Context, file: &Path) -> Self {
        let watch = Shared::default();
        let (shared, egui) = (watch.clone(), egui.clone());
        let watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
            // A load reads the files, so reading must not count.
            let Some(event) = event.ok().filter(|event| !event.kind.is_access()) else { return };
            if event.paths.iter().any(|path| shared.lock().files.contains(path)) {
                shared.lock().saved_at = Some(Instant::now());
                egui.request_repaint();
            }
        });
        let file = file.canonicalize().or_else(|_| std::path::absolute(file)).unwrap_or_else(|_| file.to_owned());
        Self { file, watcher, watch, error: None }
    }

    /// What went wrong in the last load.
    pub fn error(&self) -> Option<&str> {
        self.error.as_deref()
    }

    /// Whether a save has ended since the last call.
    pub fn take_save(&self, egui: &Context) -> bool {
        let has_ended = self.watch.lock().saved_at.take_if(|saved_at| saved_at.elapsed() >= QUIET).is_some();
        if self.watch.lock().saved_at.is_some() {
            egui.request_repaint_after(QUIET);
        }
        has_ended
    }

    pub fn load(&mut self) -> Option<Element> {
        let root = self.loader().load_file(&self.file.file_name().unwrap_or_default().to_string_lossy());
        let watching = self.watch_folders().map_err(|cause| format!("saving will not reload the markup: {cause}"));
        self.error = root.as_ref().err().map(ToString::to_string).or(watching.err());
        root.ok()
    }

    fn loader(&self) -> Loader {
        let (folder, watch) = (self.file.parent().unwrap_or(&self.file).to_owned(), self.watch.clone());
        Loader::new().resolver(move |path| {
            let file = folder.join(path.split_once(";component/").map_or(path, |(_assembly, path)| path));
            watch.lock().files.insert(file.clone());
            std::fs::read(file)
        })
    }

    /// Many editors save by replacing the file, which would end a watch on the file itself.
    fn watch_folders(&mut self) -> Result<(), String> {
        let watcher = self.watcher.as_mut().map_err(|error| error.to_string())?;
        let files = self.watch.lock().files.clone();
        let mut folders = files.iter().filter_map(|file| file.parent()).filter(|folder| folder.is_dir());
        folders.try_for_each(|folder| watcher.watch(folder, RecursiveMode::NonRecursive)).map_err(|e| e.to_string())
    }
}
