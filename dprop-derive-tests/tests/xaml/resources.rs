//! Dictionaries and references.

use std::time::Duration;

use dprop::prelude::*;
use dprop::xaml::Loader;

use crate::classes::*;
use crate::{dictionary, first, load, named, wrap};

#[test]
fn a_dictionary_holds_values_of_their_own_types() {
    let resources = dictionary(
        r##"<sys:Double x:Key="size">14</sys:Double>
            <sys:String x:Key="empty"/>
            <x:Boolean x:Key="flag">true</x:Boolean>
            <Color x:Key="color">#F00</Color>
            <SolidColorBrush x:Key="brush" Color="{StaticResource color}"/>
            <Thickness x:Key="gap">1,2</Thickness>
            <Duration x:Key="time">0:0:2</Duration>
            <FontFamily x:Key="font">Segoe UI</FontFamily>
            <StaticResource x:Key="alias" ResourceKey="size"/>"##,
    );
    assert_eq!((resources.get("size"), resources.get("alias"), resources.get("flag")), (Ok(14.0), Ok(14.0), Ok(true)));
    assert_eq!((resources.get("color"), resources.get("brush")), (Ok(RED), Ok(RED)));
    assert_eq!(resources.get("gap"), Ok(Thickness(1.0, 2.0, 1.0, 2.0)));
    assert_eq!(resources.get("time"), Ok(Duration::from_secs(2)));
    assert_eq!((resources.get("empty"), resources.get("font")), (Ok(String::new()), Ok("Segoe UI".to_owned())));
}

#[test]
fn a_static_reference_reads_once_and_a_dynamic_one_follows() {
    let panel = load(
        r#"<Button Width="{StaticResource size}" Opacity="{DynamicResource ResourceKey=size}"/>
           <Panel.Resources><sys:Double x:Key="size">1</sys:Double></Panel.Resources>"#,
    );
    panel.resources().insert("size", 2.0);
    let button: Button = first(&panel);
    assert_eq!((button.width(), button.opacity()), (1.0, 2.0));
}

#[test]
fn a_static_reference_looks_outwards_then_in_the_loader_then_in_the_application() {
    let (host, application) = (ResourceDictionary::new(), Application::current().resources());
    ["a", "b", "c", "d"].into_iter().for_each(|key| application.insert(key, 4.0));
    ["a", "b", "c"].into_iter().for_each(|key| host.insert(key, 3.0));
    let markup = r#"
        <Panel.Resources><x:Double x:Key="a">2</x:Double><x:Double x:Key="b">2</x:Double></Panel.Resources>
        <Button>
          <Button.Resources><x:Double x:Key="a">1</x:Double></Button.Resources>
          <Button.Dashes>
            <StaticResource ResourceKey="a"/><StaticResource ResourceKey="b"/>
            <StaticResource ResourceKey="c"/><StaticResource ResourceKey="d"/>
          </Button.Dashes>
        </Button>
        <Button Name="sibling" Width="{StaticResource a}"/>"#;
    let panel: Panel = Loader::new().resources(&host).load(wrap("Panel", markup)).unwrap();
    assert_eq!(first::<Button>(&panel).dashes(), [1.0, 2.0, 3.0, 4.0]);
    assert_eq!(named::<Button>(&panel, "sibling").width(), 2.0);
}

#[test]
fn a_static_member_is_a_key_by_its_name() {
    Application::current().system_resources().insert("SystemColors.ControlBrushKey", RED);
    let panel = load(r#"<Button Background="{DynamicResource {x:Static SystemColors.ControlBrushKey}}"/>"#);
    assert_eq!(first::<Button>(&panel).background(), RED);
}

#[test]
fn a_brush_in_an_elements_resources_follows_the_resources_from_there() {
    let panel = load(
        r#"<Panel Name="inner">
             <Panel.Resources><FlatBrush x:Key="brush" Color="{DynamicResource accent}"/></Panel.Resources>
             <Button Name="b" Fill="{StaticResource brush}"/>
           </Panel>
           <Panel.Resources><Color x:Key="accent">Red</Color></Panel.Resources>"#,
    );
    let button: Button = named(&panel, "b");
    assert_eq!(fill_of(&button), RED);
    named::<Panel>(&panel, "inner").resources().insert("accent", BLUE);
    assert_eq!(fill_of(&button), BLUE);
}

#[test]
fn a_brush_in_a_dictionary_of_its_own_falls_back_on_that_dictionary() {
    let resources =
        dictionary(r#"<FlatBrush x:Key="brush" Color="{DynamicResource accent}"/><Color x:Key="accent">Red</Color>"#);
    let brush: FlatBrush = resources.get("brush").unwrap();
    assert_eq!(brush.color(), RED);
    Application::current().resources().insert("accent", BLUE);
    assert_eq!(brush.color(), BLUE);

    let weak = brush.downgrade();
    drop((brush, resources));
    assert!(weak.upgrade().is_none());
}

#[test]
fn a_data_context_takes_a_dynamic_resource_of_any_type() {
    let panel = load(
        r#"<Panel.Resources><Team x:Key="team" TeamName="Owls"/><sys:String x:Key="tag">a</sys:String></Panel.Resources>
           <TextBlock DataContext="{DynamicResource team}" Tag="{DynamicResource tag}" Text="{Binding TeamName}"/>"#,
    );
    let block: TextBlock = first(&panel);
    panel.resources().insert("tag", 2);
    assert_eq!((block.text(), block.tag().value()), ("Owls".into(), Some(2)));
}
