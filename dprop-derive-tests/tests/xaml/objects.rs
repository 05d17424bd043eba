//! Objects, their properties and their content.

use dprop::Value;
use dprop::prelude::*;
use dprop::xaml::ErrorKind;
use dprop::xaml::Loader;

use crate::classes::*;
use crate::{assert_refused, first, load, named};

#[test]
fn children_come_in_order_and_inherit() {
    let panel = load(
        r#"<Panel FontSize="20"><Button x:Name="a"/><Panel><Panel.Children><Button Name="b"/></Panel.Children></Panel></Panel>"#,
    );
    let classes: Vec<_> = panel.descendants().map(|object| object.class().name()).collect();
    assert_eq!(classes, ["Panel", "Button", "Panel", "Button"]);
    assert_eq!(["a", "b"].map(|name| named::<Button>(&panel, name).font_size()), [20.0; 2]);
}

#[test]
fn a_property_may_be_an_attribute_or_an_element_and_attached() {
    let panel = load(
        r#"<Button local:Grid.Row="2" Control.Opacity="0.5"><Button.Margin><Thickness>1</Thickness></Button.Margin></Button>
           <Button x:Name="b"><Grid.Row>3</Grid.Row><FrameworkElement.Width>7</FrameworkElement.Width></Button>"#,
    );
    let (a, b) = (first::<Button>(&panel), named::<Button>(&panel, "b"));
    assert_eq!((Grid::get_row(&a), a.opacity(), a.margin()), (2, 0.5, Thickness(1.0, 1.0, 1.0, 1.0)));
    assert_eq!((Grid::get_row(&b), b.width()), (3, 7.0));
}

#[test]
fn the_order_of_attributes_does_not_matter() {
    for attributes in [r#"Amount="50" Limit="100""#, r#"Limit="100" Amount="50""#] {
        assert_eq!(first::<Gauge>(&load(&format!("<Gauge {attributes}/>"))).amount(), 50.0);
    }
}

#[test]
fn content_goes_to_the_content_property_or_else_becomes_children() {
    let border: Border = first(&load("<Border><Button><TextBlock>Hello</TextBlock></Button></Border>"));
    let button = border.child().unwrap();
    assert_eq!(button.children()[0].downcast::<TextBlock>().unwrap().text(), "Hello");
    assert!(button.parent().unwrap().ptr_eq(&border));
}

#[test]
fn text_stands_for_an_object_whose_content_it_is() {
    let panel = load(r#"<Border Fill="Red">Hello</Border>"#);
    let border: Border = first(&panel);
    assert_eq!(fill_of(&border), RED);
    assert_eq!(border.child().unwrap().downcast::<TextBlock>().unwrap().text(), "Hello");
}

#[test]
fn a_solid_brush_is_its_colour_where_brushes_are_not_objects() {
    let panel = load(
        r#"<Button><Button.Background><SolidColorBrush Color="Red"/></Button.Background></Button>
           <Button Name="b"><Button.Background><SolidColorBrush Color="{DynamicResource c}"/></Button.Background></Button>"#,
    );
    panel.resources().insert("c", BLUE);
    assert_eq!((first::<Button>(&panel).background(), named::<Button>(&panel, "b").background()), (RED, BLUE));
}

#[test]
fn collections_are_filled_item_by_item() {
    let panel = load(
        r#"<Grid>
             <Grid.RowDefinitions><RowDefinition Height="1"/><RowDefinition Height="2"/></Grid.RowDefinitions>
             <Grid.Guides><RowDefinition Height="3"/></Grid.Guides>
             <Grid.Dashes><sys:Double>4</sys:Double><x:Double>5</x:Double></Grid.Dashes>
             <Grid.Items><x:Array Type="sys:String"><sys:String>a</sys:String><Team/></x:Array></Grid.Items>
           </Grid>"#,
    );
    let grid: Grid = first(&panel);
    let heights = |rows: Vec<RowDefinition>| rows.iter().map(RowDefinition::height).collect::<Vec<_>>();
    assert_eq!(heights(grid.row_definitions().to_vec()), [1.0, 2.0]);
    assert_eq!((heights(grid.guides().to_vec()), grid.dashes()), (vec![3.0], vec![4.0, 5.0]));
    let items = grid.items().to_vec();
    assert!(items[0].value() == Some("a".to_owned()) && items[1].object::<Team>().is_some());
    assert!(Grid::new().row_definitions().is_empty());
}

#[test]
fn an_object_outside_the_tree_sees_the_resources_and_context_of_its_holder() {
    let panel = load(
        r#"<Grid>
             <Grid.Fill><FlatBrush Color="{DynamicResource c}"/></Grid.Fill>
             <Grid.RowDefinitions><RowDefinition Height="{Binding Score}"/></Grid.RowDefinitions>
             <Grid.DataContext><Team Score="9"/></Grid.DataContext>
           </Grid>"#,
    );
    panel.resources().insert("c", RED);
    let grid: Grid = first(&panel);
    assert_eq!((fill_of(&grid), grid.row_definitions().get(0).unwrap().height()), (RED, 9.0));
}

#[test]
fn static_members_are_the_hosts_constants_or_named_values() {
    let markup = r#"<Button Width="{x:Static local:Sizes.Wide}" Visibility="{x:Static Visibility.Hidden}" Background="{x:Static Brushes.Red}"/>"#;
    let panel: Panel = Loader::new().constant("Sizes.Wide", 80.0).load(crate::wrap("Panel", markup)).unwrap();
    let button: Button = first(&panel);
    assert_eq!((button.width(), button.visibility(), button.background()), (80.0, Visibility::Hidden, RED));
}

#[test]
fn the_root_comes_as_any_type_that_it_has() {
    let loader = Loader::new();
    assert!(loader.load::<Element>("<Button/>").unwrap().downcast::<Button>().is_some());
    assert!(loader.load::<Value>("<Button/>").unwrap().object().is_some());
    assert_eq!(loader.load::<Style>("<Style TargetType='Button'/>").unwrap().target_class().name(), "Button");
    assert_eq!(loader.load::<Panel>("<Button/>").unwrap_err().to_string(), "1:1: the root is a Button, not a Panel");
}

#[test]
fn a_loaded_tree_is_freed_when_it_is_dropped() {
    let panel = load(
        r#"<Panel.Resources>
             <FlatBrush x:Key="brush" Color="{DynamicResource c}"/>
             <Storyboard x:Key="fade"><DoubleAnimation Storyboard.TargetName="b" Storyboard.TargetProperty="Opacity"/></Storyboard>
           </Panel.Resources>
           <Button x:Name="b" Fill="{StaticResource brush}" Tag="{Binding ElementName=b, Path=Width}"/>"#,
    );
    let button: Button = first(&panel);
    let (root, child, brush) = (panel.downgrade(), button.downgrade(), button.fill().unwrap().downgrade());
    drop((panel, button));
    assert!(root.upgrade().is_none() && child.upgrade().is_none() && brush.upgrade().is_none());
}

#[test]
fn a_named_item_of_a_brush_is_found_and_marks_the_holder_while_it_is_in_the_list() {
    let panel = load(
        r#"<Control><Control.Fill><GradientBrush x:Name="brush"><GradientStop/><GradientStop x:Name="end"/></GradientBrush></Control.Fill></Control>"#,
    );
    let (control, queue) = (first::<Control>(&panel), dprop::InvalidationQueue::current());
    let (brush, end) = (named::<GradientBrush>(&panel, "brush"), control.find_name::<GradientStop>("end").unwrap());
    let marks_control = |color| {
        queue.drain();
        end.set_color(color);
        queue.drain().iter().any(|mark| mark.render && mark.object.ptr_eq(&control))
    };
    assert!(marks_control(RED));
    brush.set_stops(brush.stops()[..1].to_vec());
    assert!(!marks_control(BLUE));
}

#[test]
fn an_event_is_refused_as_one() {
    assert_refused(ErrorKind::Unsupported, &[("<Button Click='OnSave'/>", "the event `Click`")]);
}
