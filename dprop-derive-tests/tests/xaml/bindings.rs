//! Bindings.

use dprop::Value;
use dprop::prelude::*;
use dprop::xaml::{Converter, Loader};

use crate::classes::*;
use crate::{diagnostics_of, first, load, named, wrap};

fn bound_to_team(body: &str) -> (Panel, Team) {
    let (panel, team) = (load(body), Team::new());
    panel.set_data_context(&team);
    (panel, team)
}

#[test]
fn modes_and_update_triggers_are_followed() {
    let (panel, team) = bound_to_team(
        r#"<TextBox Text="{Binding Path=Score}"/>
           <TextBox Name="once" Text="{Binding Score, Mode=OneTime}"/>
           <TextBlock Name="late"><TextBlock.Text><Binding Path="Score" Mode="twoway" UpdateSourceTrigger="LostFocus"/></TextBlock.Text></TextBlock>"#,
    );
    first::<TextBox>(&panel).set_text("4");
    let late: TextBlock = named(&panel, "late");
    assert_eq!((team.score(), named::<TextBox>(&panel, "once").text(), late.text()), (4.0, "0".into(), "4".into()));
    late.set_text("5");
    assert_eq!(team.score(), 4.0);
    late.notify_focus_lost();
    assert_eq!(team.score(), 5.0);
}

#[test]
fn an_element_name_means_the_object_in_the_same_file() {
    let panel = load(
        r#"<Panel><Button Name="b" Width="{Binding Width, ElementName=far}" Opacity="{Binding Height, ElementName=row, Mode=OneTime}"/></Panel>
           <Grid Name="far" Width="3"><Grid.RowDefinitions><RowDefinition x:Name="row" Height="0.5"/></Grid.RowDefinitions></Grid>"#,
    );
    let (button, namesake) = (named::<Button>(&panel, "b"), Button::new());
    namesake.set_name("far");
    button.add_child(&namesake).unwrap();
    assert_eq!((button.width(), button.opacity()), (3.0, 0.5));
}

#[test]
fn a_source_may_be_relative_a_resource_or_written_in_place() {
    let panel = load(
        r#"<Panel.Resources><Team x:Key="team" Score="1"/><sys:String x:Key="shade">Hidden</sys:String></Panel.Resources>
           <Grid Grid.Row="2"><Grid Grid.Row="3">
             <Button Name="b" Width="{Binding Score, Source={StaticResource team}}"
                     Visibility="{Binding Source={StaticResource shade}}"
                     Opacity="{Binding (local:Grid.Row), RelativeSource={RelativeSource AncestorType={x:Type Grid}}}"
                     FontSize="{Binding (Grid.Row), RelativeSource={RelativeSource FindAncestor, AncestorType=Panel, AncestorLevel=2}}">
               <Button.Content><Binding Path="TeamName"><Binding.Source><Team TeamName="Owls"/></Binding.Source></Binding></Button.Content>
             </Button>
           </Grid></Grid>"#,
    );
    let button: Button = named(&panel, "b");
    assert_eq!((button.width(), button.opacity(), button.font_size()), (1.0, 3.0, 2.0));
    assert_eq!((button.visibility(), button.content()), (Visibility::Hidden, "Owls".to_owned()));
}

#[test]
fn a_converter_comes_from_the_host_and_takes_a_parameter() {
    let factor = |text: &str| text.parse::<f64>().map_err(|error| error.to_string());
    let times = Converter::new(move |value: f64, by| Ok(value * factor(by)?))
        .back(move |value: f64, by| Ok(value / factor(by)?));
    let markup = r#"<Panel.Resources><local:Times x:Key="times"/></Panel.Resources>
        <Panel.DataContext><Team Score="2"/></Panel.DataContext>
        <TextBox Text="{Binding Score, Converter={StaticResource times}, ConverterParameter=10}"
                 Width="{Binding Score, Converter={local:Times}, ConverterParameter=3}"/>"#;
    let panel: Panel = Loader::new().constant("Times", times).load(wrap("Panel", markup)).unwrap();
    let text_box: TextBox = first(&panel);
    assert_eq!(text_box.text(), "20");
    text_box.set_text("50");
    assert_eq!(text_box.width(), 15.0);
}

#[test]
fn a_multi_binding_formats_or_converts_its_inputs() {
    let sum = Converter::new(|values: Vec<Value>, _| Ok(values.iter().filter_map(Value::get::<f64>).sum::<f64>()));
    let inputs = r#"<Binding Path="Width" ElementName="b"/><Binding Path="Opacity" ElementName="b"/>"#;
    let markup = format!(
        r#"<TextBlock>
             <TextBlock.Text><MultiBinding StringFormat="{{}}{{1:P0}} of {{0}}">{inputs}</MultiBinding></TextBlock.Text>
             <TextBlock.Width><MultiBinding Converter="{{x:Static local:Math.Sum}}">{inputs}</MultiBinding></TextBlock.Width>
           </TextBlock>
           <Button Name="b" Width="8"/>"#
    );
    let panel: Panel = Loader::new().constant("Math.Sum", sum).load(wrap("Panel", &markup)).unwrap();
    named::<Button>(&panel, "b").set_opacity(0.5);
    let text: TextBlock = first(&panel);
    assert_eq!((text.text(), text.width()), ("50% of 8".to_owned(), 8.5));
}

#[test]
fn numbers_are_formatted_as_in_the_invariant_culture() {
    let cases = [
        ("F1", 2.25, "2.3"),
        ("F0", 9.5, "10"),
        ("N2", -1234567.891, "-1,234,567.89"),
        ("F2", -0.001, "0.00"),
        ("P1", 0.1234, "12.3%"),
        ("D3", 7.0, "007"),
        ("X4", 255.0, "00FF"),
        ("#,##0.0#", 1234.5, "1,234.5"),
        ("#.##", 0.5, ".5"),
        ("0.0 kg", 3.0, "3.0 kg"),
        ("F1", f64::NAN, "NaN"),
        ("Score: {0}", 1.5, "Score: 1.5"),
        ("{}{{{0,5:F1}|{0,-3}}}", 2.0, "{  2.0|2  }"),
    ];
    for (format, score, text) in cases {
        let (panel, team) =
            bound_to_team(&format!(r#"<TextBlock Text="{{Binding Score, StringFormat='{format}'}}"/>"#));
        team.set_score(score);
        assert_eq!(first::<TextBlock>(&panel).text(), text, "{format}");
    }
}

#[test]
fn substitutes_stand_in_for_a_broken_path_and_for_none() {
    let panel = load(
        r#"<TextBlock Text="{Binding IsChecked, FallbackValue=broken, TargetNullValue=none, StringFormat=is {0}}"/>"#,
    );
    let (text, source) = (first::<TextBlock>(&panel), Button::new());
    assert_eq!(text.text(), "broken");
    panel.set_data_context(&source);
    assert_eq!(text.text(), "none");
    source.set_is_checked(Some(true));
    assert_eq!(text.text(), "is true");
}

#[test]
fn loading_raises_a_diagnostic_for_a_wrong_path_and_none_for_a_right_one() {
    let loaded = |path: &str| {
        let markup = format!(
            r#"<Panel.DataContext><Game><Game.Team><Team/></Game.Team></Game></Panel.DataContext>
               <Panel.Resources><Style TargetType="Button"><Setter Property="Width" Value="{{Binding Score}}"/></Style></Panel.Resources>
               <Button Content="{{Binding {path}}}" DataContext="{{Binding Team}}"/>"#
        );
        diagnostics_of(|| drop(load(&markup)))
    };
    assert_eq!(loaded("TeamName"), [""; 0]);
    assert!(matches!(&loaded("TeamNme")[..], [one] if one.contains("did you mean `team_name`")));
}

#[test]
fn a_fraction_is_rounded_for_an_integer_and_a_number_out_of_range_is_refused() {
    let (panel, team) = bound_to_team(r#"<Control Opacity="{Binding Wins, Mode=TwoWay}"/>"#);
    let control: Control = first(&panel);
    for (written, wins) in [(7.4, 7), (7.5, 8), (6.5, 6), (-0.4, 0), (255.4, 255)] {
        control.set_opacity(written);
        assert_eq!((team.wins(), control.opacity()), (wins, wins.into()));
    }
    for written in [255.5, -1.0, f64::NAN, f64::INFINITY] {
        let raised = diagnostics_of(|| control.set_opacity(written));
        assert!(raised[0].ends_with("as u8: it is out of range") && team.wins() == 255, "{raised:?}");
    }
}

#[test]
fn text_that_was_shown_with_its_digits_grouped_goes_back() {
    let (panel, team) = bound_to_team(
        r#"<TextBox Text="{Binding Score, StringFormat=N2}"/><TextBox Name="plain" Text="{Binding Score, StringFormat=G}"/>"#,
    );
    let plain: TextBox = named(&panel, "plain");
    first::<TextBox>(&panel).set_text("1,235.50");
    assert_eq!((team.score(), plain.text()), (1235.5, "1235.5".into()));
    assert_eq!((diagnostics_of(|| plain.set_text("1,5")).len(), team.score()), (1, 1235.5));
}

#[test]
fn the_target_null_value_goes_back_as_none_where_the_source_can_be_that() {
    let (panel, team) = bound_to_team(
        r#"<TextBox Text="{Binding Rating, TargetNullValue=''}"/><TextBox Name="name" Text="{Binding TeamName, TargetNullValue=''}"/>"#,
    );
    for (text, rating) in [("2", Some(2.0)), ("", None)] {
        first::<TextBox>(&panel).set_text(text);
        named::<TextBox>(&panel, "name").set_text(text);
        assert_eq!((team.rating(), team.team_name()), (rating, text.into()));
    }
}

#[test]
fn none_at_the_end_of_a_path_is_empty_text_and_no_break() {
    let (panel, _team) = bound_to_team(r#"<TextBlock Text="{Binding Motto, FallbackValue=broken}"/>"#);
    assert_eq!(first::<TextBlock>(&panel).text(), "");
    panel.clear(Element::DATA_CONTEXT_PROPERTY);
    assert_eq!(first::<TextBlock>(&panel).text(), "broken");
}

#[test]
fn the_count_of_a_list_is_followed() {
    let (panel, team) = bound_to_team(
        r#"<TextBlock Text="{Binding Players.Count}"/><Control Name="list" Items="{Binding Players}" Width="{Binding Items.Count, RelativeSource={x:Static RelativeSource.Self}}"/>"#,
    );
    let counts = || (first::<TextBlock>(&panel).text(), named::<Control>(&panel, "list").width());
    assert_eq!(counts(), ("0".into(), 0.0));
    team.players().extend(["Ada".to_owned(), "Grace".to_owned()]);
    assert_eq!(counts(), ("2".into(), 2.0));
    team.players().clear();
    assert_eq!(counts(), ("0".into(), 0.0));
    team.set_players(vec!["Joan".to_owned()].into());
    assert_eq!(counts(), ("1".into(), 1.0));
}

#[test]
fn an_enum_is_shown_by_name_and_text_becomes_a_brush() {
    let is = Converter::new(|value: Visibility, parameter| Ok(format!("{value:?}") == parameter));
    let markup = r#"<TextBlock Text="{Binding Visibility}" Fill="{Binding TeamName}"
        IsMouseOver="{Binding Visibility, Converter={x:Static Is}, ConverterParameter={x:Static Visibility.Hidden}}"/>"#;
    let (panel, team) = (Loader::new().constant("Is", is).load::<Panel>(wrap("Panel", markup)).unwrap(), Team::new());
    team.set_team_name("Red");
    team.set_visibility(Visibility::Hidden);
    panel.set_data_context(&team);
    let block: TextBlock = first(&panel);
    assert_eq!((block.text(), fill_of(&block), block.is_mouse_over()), ("Hidden".into(), RED, true));
}

#[test]
fn a_tag_that_is_bound_to_an_element_above_does_not_keep_it_alive() {
    for source in ["RelativeSource={RelativeSource AncestorType=Grid}", "ElementName=grid"] {
        let panel = load(&format!(r#"<Grid Name="grid"><Control Name="leaf" Tag="{{Binding {source}}}"/></Grid>"#));
        let (grid, leaf) = (named::<Grid>(&panel, "grid").downgrade(), named::<Control>(&panel, "leaf"));
        assert!(leaf.tag().object::<Grid>().is_some_and(|held| Some(held) == grid.upgrade()));
        drop(panel);
        assert!(grid.upgrade().is_none() && leaf.tag() == DataContext::NONE);
    }
}
