//! All that a load causes to be built counts against one budget, and nothing that the program builds does.

use std::cell::RefCell;

use dprop::prelude::*;
use dprop::xaml::ErrorKind;
use dprop::{Items, ItemsPresenter, ObservableList, diagnostics};

use crate::classes::*;
use crate::{assert_refused, diagnostics_of, dictionary, first, load, named};

const LIMIT: &str = "more than 250000 objects";

/// Has a row for each item.
#[dependency_object(extends = Element)]
struct Repeater {
    #[property(into, changed = Self::fill)]
    source: Items,
    #[property(changed = Self::fill)]
    row: Option<DataTemplate>,
    following: RefCell<Option<Subscription>>,
}

impl Repeater {
    fn fill<T>(&self, _: &Change<T>) {
        self.children().iter().for_each(|row| _ = self.remove_child(row));
        let Some(template) = self.row() else { return };
        self.following().replace(Some(self.source().observe(|_| {})));
        for item in self.source().to_vec() {
            let row = template.present(item).and_then(|row| self.add_child(&row));
            row.unwrap_or_else(|error| diagnostics::report(&error));
        }
    }
}

fn resources(entries: &str) -> String {
    format!("<Panel.Resources>{entries}</Panel.Resources>")
}

/// A part that counts as about a thousand objects, but is quick to build: its bindings are in a trigger that is off.
fn heavy(kind: &str, key: &str) -> String {
    let setters = "<Setter TargetName='face' Property='Width' Value='{Binding}'/>".repeat(1000);
    let trigger = format!("<Trigger Property='Name' Value='never'>{setters}</Trigger>");
    format!("<{kind} x:Key='{key}'><Border x:Name='face'/><{kind}.Triggers>{trigger}</{kind}.Triggers></{kind}>")
}

/// Templates `t1` and on, of which each has ten parts with the one before, by a dynamic reference.
fn tenfold_templates(levels: usize) -> String {
    let template = |level: usize| {
        let parts = format!("<Button Template='{{DynamicResource t{}}}'/>", level - 1).repeat(10);
        format!("<ControlTemplate x:Key='t{level}'><Panel>{parts}</Panel></ControlTemplate>")
    };
    heavy("ControlTemplate", "t0") + &(1..=levels).map(template).collect::<String>()
}

/// Data templates `d1` and on, of which each shows the ten items of `ten` with the one before.
fn tenfold_rows(levels: usize) -> String {
    let template = |level: usize| {
        let row = format!("Row='{{StaticResource d{}}}'", level - 1);
        format!("<DataTemplate x:Key='d{level}'><Repeater Source='{{StaticResource ten}}' {row}/></DataTemplate>")
    };
    let ten = format!("<x:Array x:Key='ten'>{}</x:Array>", "<x:Int32>1</x:Int32>".repeat(10));
    ten + &heavy("DataTemplate", "d0") + &(1..=levels).map(template).collect::<String>()
}

/// An implicit style that sets a property of every `class` while its font size is 20.
fn when_large(class: &str, property: &str, key: &str) -> String {
    let setter = format!("<Setter Property='{property}' Value='{{StaticResource {key}}}'/>");
    let trigger = format!("<Trigger Property='Control.FontSize' Value='20'>{setter}</Trigger>");
    format!("<Style TargetType='{class}'><Style.Triggers>{trigger}</Style.Triggers></Style>")
}

fn style_with(content: &str) -> String {
    resources(&format!("<Style TargetType='Border'>{content}</Style>"))
}

#[track_caller]
fn assert_over_budget(bodies: &[String]) {
    assert_refused(ErrorKind::Limit, &bodies.iter().map(|body| (&**body, LIMIT)).collect::<Vec<_>>());
}

#[test]
fn templates_and_rows_that_multiply_fail_the_load_however_they_are_reached() {
    let late = resources(
        &(tenfold_templates(2) + &when_large("Border", "Tag", "t0") + &when_large("TextBox", "Template", "t2")),
    );
    let boxes = "<TextBox/>".repeat(10);
    assert_over_budget(&[
        resources(&tenfold_templates(3)) + "<Button Template='{DynamicResource t3}'/>",
        format!(
            "{late}<Panel FontSize='{{Binding Width, ElementName=b}}'>{boxes}</Panel><Button x:Name='b' Width='20'/>"
        ),
        resources(&tenfold_rows(7)) + "<Repeater Source='{StaticResource ten}' Row='{StaticResource d7}'/>",
    ]);
}

#[test]
fn a_heavy_style_counts_for_each_element_that_takes_it() {
    let trigger = "<Trigger Property='Width' Value='1'><Setter Property='Opacity' Value='{Binding}'/></Trigger>";
    let triggers = format!("<Style.Triggers>{}</Style.Triggers>", trigger.repeat(1000));
    let base = format!("<Style x:Key='base' TargetType='Border'>{triggers}</Style>");
    let heir = resources(&(base + "<Style TargetType='Border' BasedOn='{StaticResource base}'/>"));
    assert_eq!(load(&(style_with(&triggers) + &"<Border/>".repeat(100))).children().len(), 100);
    assert_over_budget(&[style_with(&triggers), heir].map(|style| style + &"<Border/>".repeat(300)));
}

#[test]
fn animations_that_pile_up_on_one_property_fail_the_load() {
    let storyboard = |count| {
        format!(
            "<Storyboard>{}</Storyboard>",
            "<DoubleAnimation Storyboard.TargetProperty='Width' By='1'/>".repeat(count)
        )
    };
    let begins = format!("<BeginStoryboard HandoffBehavior='Compose'>{}</BeginStoryboard>", storyboard(1)).repeat(3000);
    let trigger = format!(
        "<Trigger Property='Opacity' Value='1'><Trigger.EnterActions>{begins}</Trigger.EnterActions></Trigger>"
    );
    let group =
        format!("<VisualStateGroup><VisualState x:Name='On'>{}</VisualState></VisualStateGroup>", storyboard(3000));
    assert_over_budget(&[
        style_with(&format!("<Style.Triggers>{trigger}</Style.Triggers>")) + "<Border/>",
        format!("<VisualStateManager.VisualStateGroups>{group}</VisualStateManager.VisualStateGroups>"),
    ]);
}

#[test]
fn templates_that_a_trigger_multiplies_after_the_load_are_refused() {
    let styles = tenfold_templates(2) + &when_large("TextBox", "Template", "t2");
    let panel = load(&(resources(&styles) + &"<TextBox/>".repeat(10)));
    let error = panel.try_set_font_size(20.0).unwrap_err();
    assert!(error.to_string().contains(LIMIT), "{error}");
    assert_eq!((panel.font_size(), panel.descendants().count()), (12.0, 10));

    // What was built and taken back has been given back, and so is what is dropped, any number of times.
    let one: TextBox = first(&panel);
    for _ in 0..10 {
        one.try_set_font_size(20.0).unwrap();
        assert_eq!(one.descendants().count(), 221);
        one.try_set_font_size(12.0).unwrap();
    }
}

#[test]
fn rows_that_a_trigger_multiplies_after_the_load_are_cut_off() {
    let styles = tenfold_rows(0) + &when_large("Repeater", "Row", "d0");
    let panel = load(&(resources(&styles) + &"<Repeater Source='{StaticResource ten}'/>".repeat(100)));
    let raised = diagnostics_of(|| panel.set_font_size(20.0));
    assert!(!raised.is_empty() && raised.iter().all(|error| error.contains(LIMIT)), "{raised:?}");
    assert!((200..250).contains(&panel.descendants().filter(|object| object.downcast::<Border>().is_some()).count()));
}

#[test]
fn a_row_that_the_program_presents_cannot_multiply_without_end() {
    let template: DataTemplate = dictionary(&tenfold_rows(7)).get("d7").unwrap();
    let raised =
        diagnostics_of(|| assert!(template.present(DataContext::new(1)).unwrap().descendants().count() < 1000));
    assert!(raised[0].contains(LIMIT), "{raised:?}");
}

#[test]
fn the_rows_of_the_programs_own_list_never_run_out_of_budget() {
    let panel = load(&(resources(&tenfold_rows(1)) + "<Repeater x:Name='list' Row='{StaticResource d1}'/>"));
    let list: Repeater = named(&panel, "list");
    for _ in 0..3 {
        // Each row counts as 10,000 objects, so these are ten budgets' worth.
        assert_eq!(diagnostics_of(|| list.set_source(ObservableList::from_iter(0..250))), [""; 0]);
        assert_eq!(list.descendants().filter(|object| object.downcast::<Border>().is_some()).count(), 2500);
    }
}

#[test]
fn the_programs_own_controls_never_run_out_of_budget() {
    let panel = load(&resources(&(tenfold_templates(0) + &when_large("Button", "Template", "t0"))));
    (0..1000).for_each(|_| panel.add_child(&Button::new()).unwrap());
    panel.try_set_font_size(20.0).unwrap();
    assert_eq!(panel.descendants().count(), 2000);
}

#[test]
fn a_list_of_the_files_inside_each_row_of_the_programs_counts_against_that_row() {
    // The reference finds its list only once the row is in the tree.
    let row = "<Repeater Source='{DynamicResource ten}' Row='{StaticResource d0}'/>";
    let entries = format!("{}<DataTemplate x:Key='row'>{row}</DataTemplate>", tenfold_rows(0));
    let panel = load(&(resources(&entries) + "<Repeater Row='{StaticResource row}'/>"));
    assert_eq!(diagnostics_of(|| first::<Repeater>(&panel).set_source(ObservableList::from_iter(0..250))), [""; 0]);
    assert_eq!(panel.descendants().filter(|object| object.downcast::<Border>().is_some()).count(), 2500);
}

#[test]
fn bindings_that_fail_or_look_far_up_the_tree_count_for_more() {
    let many = |binding: &str| {
        let parts = format!("<Border Width='{binding}'/>").repeat(200);
        let users = "<Button Template='{StaticResource t}'/>".repeat(100);
        (resources(&format!("<ControlTemplate x:Key='t'><Panel>{parts}</Panel></ControlTemplate>")), users)
    };
    let (failing, far) =
        (many("{Binding Q, RelativeSource={RelativeSource Self}}"), many("{Binding Width, ElementName=top}"));
    let deep = format!("{}{}{}", "<Panel>".repeat(190), far.1, "</Panel>".repeat(190));
    assert_over_budget(&[failing.0 + &failing.1, format!("{}<Border x:Name='top'/>{deep}", far.0)]);
}

/// Templates for strings that show ever more of them: through a list, a tree, or two presenters.
fn multiplying_presenters() -> [String; 3] {
    let words: String = (0..20).map(|word| format!("<x:String>{word}</x:String>")).collect();
    let longer = |letter| format!("<ContentPresenter Content='{{Binding StringFormat={letter}{{0}}}}'/>");
    let load = "<Button Template='{StaticResource t0}'/>";
    let select = |depth: usize| {
        let below =
            if depth == 0 { String::new() } else { format!("ItemTemplate='{{StaticResource n{}}}'", depth - 1) };
        let key = if depth == 7 { "DataType='x:String'".to_owned() } else { format!("x:Key='n{depth}'") };
        (key, format!("ItemsSource='{{StaticResource words}}' {below}"))
    };
    let levels =
        |level: &dyn Fn(String, String) -> String| (0..8).map(select).map(|(key, list)| level(key, list)).collect();
    let templates: [String; 3] = [
        levels(&|key, list| {
            format!("<DataTemplate {key}><Panel>{load}<ItemsPresenter {list}/></Panel></DataTemplate>")
        }),
        levels(&|key, list| format!("<HierarchicalDataTemplate {key} {list}>{load}</HierarchicalDataTemplate>")),
        format!("<DataTemplate DataType='x:String'><Panel>{load}{}{}</Panel></DataTemplate>", longer('a'), longer('b')),
    ];
    templates.map(|it| resources(&format!("<x:Array x:Key='words'>{words}</x:Array>{}{it}", tenfold_templates(0))))
}

#[test]
fn presenters_that_multiply_fail_the_load() {
    assert_over_budget(
        &multiplying_presenters().map(|it| it + "<ItemsPresenter><x:String>a</x:String></ItemsPresenter>"),
    );
}

#[test]
fn presenters_that_multiply_inside_a_row_of_the_programs_are_cut_off() {
    for entries in multiplying_presenters() {
        let (panel, list) = (load(&(entries + "<ItemsPresenter/>")), ObservableList::new());
        first::<ItemsPresenter>(&panel).set_items_source(list.clone());
        let raised = diagnostics_of(|| list.push("a"));
        assert!(raised[0].contains(LIMIT), "{}", raised[0]);
        assert!(panel.descendants().filter(|object| object.downcast::<Border>().is_some()).count() < 250);
    }
}

#[test]
fn a_presenter_of_the_programs_own_list_never_runs_out_of_budget() {
    let row = "<ItemsPresenter ItemsSource='{StaticResource ten}' ItemTemplate='{StaticResource d0}'/>";
    let entries = format!("{}<DataTemplate DataType='x:Boolean'>{row}</DataTemplate>", tenfold_rows(0));
    let panel = load(&(resources(&entries) + "<ItemsPresenter/>"));
    assert_eq!(diagnostics_of(|| first::<ItemsPresenter>(&panel).set_items_source(vec![true; 250])), [""; 0]);
    assert_eq!(panel.descendants().filter(|object| object.downcast::<Border>().is_some()).count(), 2500);
}

#[test]
fn rows_without_templates_count_too() {
    let many = format!("<x:Array x:Key='many'>{}</x:Array>", "<x:Int32>1</x:Int32>".repeat(5000));
    assert_over_budget(&[resources(&many) + &"<ItemsPresenter ItemsSource='{StaticResource many}'/>".repeat(100)]);
}
