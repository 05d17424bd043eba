//! The JSON of a trace. Unknown operations and options are errors, so that nothing is skipped unnoticed.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value as Json;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Scenario {
    pub name: String,
    #[serde(default)]
    pub templates: BTreeMap<String, Template>,
    #[serde(default)]
    pub styles: BTreeMap<String, Style>,
    #[serde(default)]
    pub theme: BTreeMap<String, String>,
    /// Each is read as a [`Step`] when its turn comes, so that a failure can show it.
    pub steps: Vec<Json>,
}

#[derive(Deserialize)]
pub struct Step {
    #[serde(flatten)]
    pub op: Op,
    pub changes: BTreeMap<String, (Json, String)>,
    #[serde(default)]
    pub gone: Vec<String>,
    #[serde(default)]
    pub refused: bool,
}

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "snake_case")]
pub enum Op {
    New { object: String, class: String },
    Set { object: String, property: String, value: Json },
    SetCurrent { object: String, property: String, value: Json },
    Clear { object: String, property: String },
    Coerce { object: String, property: String },
    StopAnimations { object: String, property: String },
    AddChild { object: String, child: String },
    RemoveChild { object: String, child: String },
    PutResource { object: String, key: String, value: f64 },
    RemoveResource { object: String, key: String },
    PutImplicitStyle { object: String, class: String, style: String },
    RemoveImplicitStyle { object: String, class: String },
    SetResource { object: String, property: String, key: String },
    Bind { object: String, property: String, binding: Binding },
    Animate { object: String, property: String, handoff: Handoff, animation: Animation },
    Advance { ms: f64 },
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Style {
    pub target: String,
    pub based_on: Option<String>,
    pub setters: Vec<Setter>,
    pub triggers: Vec<Trigger>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Template {
    pub target: String,
    pub parts: Vec<Part>,
    pub triggers: Vec<Trigger>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Part {
    pub name: String,
    pub class: String,
    pub parent: Option<String>,
    pub setters: Vec<Setter>,
}

#[derive(Deserialize)]
pub struct Setter {
    pub property: String,
    pub part: Option<String>,
    #[serde(flatten)]
    pub feed: Feed,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Feed {
    Value(Json),
    Resource(String),
    Binding(Binding),
    TemplateBinding(String),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Trigger {
    pub when: Vec<Condition>,
    pub setters: Vec<Setter>,
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Condition {
    Property { property: String, equals: Json },
    Data { path: Vec<String>, equals: f64 },
}

#[derive(Deserialize)]
pub struct Binding {
    #[serde(flatten)]
    pub source: Source,
    pub path: Vec<String>,
    pub mode: Mode,
    pub fallback: Option<f64>,
    pub scale: Option<f64>,
}

#[derive(Deserialize)]
#[serde(tag = "source", rename_all = "snake_case")]
pub enum Source {
    Context,
    #[serde(rename = "self")]
    Itself,
    Object {
        object: String,
    },
    Ancestor {
        class: String,
    },
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Mode {
    OneWay,
    TwoWay,
    OneTime,
    OneWayToSource,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Handoff {
    Replace,
    Compose,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Animation {
    pub duration: f64,
    pub fill: Fill,
    pub from: Option<f64>,
    pub to: Option<f64>,
    pub by: Option<f64>,
    pub frames: Option<Vec<Frame>>,
    pub delay: Option<f64>,
    pub repeat: Option<f64>,
    #[serde(default)]
    pub auto_reverse: bool,
    #[serde(default)]
    pub additive: bool,
    #[serde(default)]
    pub cumulative: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Fill {
    Hold,
    Stop,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Frame {
    pub at: f64,
    pub value: f64,
    pub kind: FrameKind,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum FrameKind {
    Linear,
    Discrete,
}
