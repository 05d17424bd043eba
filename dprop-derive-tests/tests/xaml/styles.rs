//! Styles and triggers.

use dprop::prelude::*;
use dprop::xaml::ErrorKind;

use crate::classes::*;
use crate::{assert_refused, diagnostics_of, dictionary, first, load, named};

/// A button in a panel, with a style of these triggers.
fn with_triggers(triggers: &str) -> (Panel, Button) {
    let panel = load(&format!(
        r#"<Panel.Resources><Style TargetType="Button"><Style.Triggers>{triggers}</Style.Triggers></Style></Panel.Resources>
           <Button/>"#
    ));
    let button = first(&panel);
    (panel, button)
}

#[test]
fn a_style_without_a_key_is_implicit_and_others_can_be_based_on_it() {
    let panel = load(
        r#"<Panel.Resources>
             <Style TargetType="Button" BasedOn="{StaticResource {x:Type Button}}">
               <Setter Property="Width" Value="1"/><Setter Property="Grid.Row" Value="4"/>
             </Style>
             <Style x:Key="wide" BasedOn="{StaticResource {x:Type Button}}">
               <Style.Setters><Setter Property="Width"><Setter.Value>2</Setter.Value></Setter></Style.Setters>
             </Style>
           </Panel.Resources>
           <Button/><Button Name="wide" Style="{StaticResource wide}"/><Button Name="bare" Style="{x:Null}"/>"#,
    );
    let buttons = [first::<Button>(&panel), named(&panel, "wide"), named(&panel, "bare")];
    assert_eq!(buttons[0].value_source(Element::STYLE_PROPERTY), ValueSource::ImplicitStyle);
    assert_eq!(buttons.map(|button| (button.width(), Grid::get_row(&button))), [(1.0, 4), (2.0, 4), (0.0, 0)]);
}

#[test]
fn a_setter_holds_a_value_an_object_a_reference_or_a_binding() {
    let resources = dictionary(
        r#"<Style TargetType="Button">
             <Style.Resources><x:Double x:Key="own">0.25</x:Double></Style.Resources>
             <Setter Value="Red" Property="Fill"/>
             <Setter Property="Opacity" Value="{DynamicResource own}"/>
             <Setter Property="Width" Value="{DynamicResource width}"/>
             <Setter Property="Content" Value="{Binding Width, RelativeSource={RelativeSource Self}}"/>
           </Style>"#,
    );
    let button = Button::new();
    button.resources().merge(&resources).unwrap();
    resources.insert("width", 30.0);
    assert_eq!((fill_of(&button), button.opacity(), button.content()), (RED, 0.25, "30".to_owned()));
}

#[test]
fn a_multi_trigger_needs_all_its_conditions() {
    let (_panel, button) = with_triggers(
        r#"<MultiTrigger>
             <MultiTrigger.Conditions>
               <Condition Property="IsPressed" Value="True"/><Condition Property="IsChecked" Value="{x:Null}"/>
             </MultiTrigger.Conditions>
             <Setter Property="Width" Value="5"/>
           </MultiTrigger>"#,
    );
    assert_eq!(button.width(), 0.0);
    button.set_is_pressed(true);
    assert_eq!(button.width(), 5.0);
    button.set_is_checked(Some(true));
    assert_eq!(button.width(), 0.0);
}

#[test]
fn a_data_trigger_reads_its_value_as_the_type_that_it_finds() {
    let (panel, button) = with_triggers(
        r#"<DataTrigger Binding="{Binding Team}" Value="{x:Null}"><Setter Property="Width" Value="1"/></DataTrigger>
           <DataTrigger Binding="{Binding Team.Score}" Value="2.0"><Setter Property="Width" Value="2"/></DataTrigger>
           <MultiDataTrigger>
             <MultiDataTrigger.Conditions>
               <Condition Binding="{Binding Team.Visibility}" Value="hidden"/>
               <Condition Binding="{Binding Team.TeamName}" Value="Owls"/>
             </MultiDataTrigger.Conditions>
             <Setter Property="Width" Value="3"/>
           </MultiDataTrigger>"#,
    );
    let (game, team) = (Game::new(), Team::new());
    let steps: [&dyn Fn(); 6] = [
        &|| {},
        &|| panel.set_data_context(&game),
        &|| game.set_team(Some(team.clone())),
        &|| team.set_score(2.0),
        &|| team.set_visibility(Visibility::Hidden),
        &|| team.set_team_name("Owls"),
    ];
    // As in WPF, a path with no context gives null.
    assert_eq!(steps.map(|step| (step(), button.width()).1), [1.0, 1.0, 0.0, 2.0, 2.0, 3.0]);
}

#[test]
fn a_data_trigger_on_a_broken_path_goes_by_the_fallback() {
    let (_panel, button) = with_triggers(
        r#"<DataTrigger Binding="{Binding On, FallbackValue=true}" Value="True"><Setter Property="Width" Value="1"/></DataTrigger>"#,
    );
    assert_eq!(button.width(), 1.0);
}

#[test]
fn a_data_trigger_whose_value_does_not_convert_raises_a_diagnostic() {
    let (panel, _button) = with_triggers(r#"<DataTrigger Binding="{Binding Score}" Value="high"/>"#);
    let raised = diagnostics_of(|| panel.set_data_context(&Team::new()));
    assert!(matches!(&raised[..], [one] if one.contains(r#"cannot read "high" as f64"#)), "{raised:?}");
}

#[test]
fn triggers_compare_a_tag_by_value_and_can_ask_for_no_context() {
    let panel = load(
        r#"<Panel.Resources><Style TargetType="Button"><Style.Triggers>
             <Trigger Property="Tag" Value="a"><Setter Property="Width" Value="3"/></Trigger>
             <DataTrigger Binding="{Binding Tag, RelativeSource={RelativeSource Self}}" Value="a"><Setter Property="Opacity" Value="0"/></DataTrigger>
             <DataTrigger Binding="{Binding}" Value="{x:Null}"><Setter Property="Content" Value="empty"/></DataTrigger>
           </Style.Triggers></Style></Panel.Resources><Button Tag="a"/>"#,
    );
    let button: Button = first(&panel);
    assert_eq!((button.width(), button.opacity(), button.content()), (3.0, 0.0, "empty".into()));
    button.set_tag(DataContext::new("b"));
    panel.set_data_context(&Team::new());
    assert_eq!((button.width(), button.opacity(), button.content()), (0.0, 1.0, String::new()));
    assert_eq!(DataContext::new(RED), DataContext::new(RED));
    assert_ne!(DataContext::new(RED), DataContext::new(BLUE));
}

#[test]
fn a_binding_that_a_shared_brush_could_never_follow_is_refused() {
    let style = |binding| {
        format!(
            r#"<Control Name="model" Background="Red"/><Control Name="styled"><Control.Style><Style TargetType="Control"><Setter Property="Fill"><Setter.Value><FlatBrush Color="{{Binding {binding}}}"/></Setter.Value></Setter></Style></Control.Style></Control>"#
        )
    };
    assert_refused(ErrorKind::Unsupported, &[(&style("Background"), "inside a value of Control.fill that many share")]);
    assert_eq!(fill_of(&named(&load(&style("Background, ElementName=model")), "styled")), RED);
}
