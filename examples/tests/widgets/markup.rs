use std::fmt::Display;

use dprop::prelude::*;
use dprop::xaml::{FromXaml, Loader};
use dprop_examples::*;

fn assert_round_trips<T: FromXaml + Display>(texts: &[&str]) {
    for text in texts {
        assert_eq!(T::from_xaml(text).unwrap().to_string(), *text);
    }
}

#[test]
fn values_print_as_markup_writes_them() {
    assert_round_trips::<Color>(&["Red", "Transparent", "#80102030"]);
    assert_round_trips::<Thickness>(&["5", "5,10", "1,2,3,4"]);
    assert_round_trips::<CornerRadius>(&["6", "6,6,0,0"]);
    assert_round_trips::<GridLength>(&["Auto", "120", "*", "2.5*"]);
    assert_round_trips::<Dock>(&["Left", "Bottom"]);
    assert!(GridLength::from_xaml("**").is_err());
}

#[test]
fn a_window_written_for_wpf_loads() {
    let markup = r#"
        <Window xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation"
                xmlns:x="http://schemas.microsoft.com/winfx/2006/xaml"
                Title="Sign in" Width="400" Height="Auto" WindowStartupLocation="CenterScreen" FontSize="15">
          <Window.Resources><SolidColorBrush x:Key="Ink" Color="Navy"/></Window.Resources>
          <Grid Margin="8,4" TextBlock.FontStyle="Italic" FocusVisualStyle="{x:Null}">
            <Grid.RowDefinitions><RowDefinition Height="Auto"/><RowDefinition Height="2*"/></Grid.RowDefinitions>
            <Label x:Name="label" Foreground="{StaticResource Ink}" FontWeight="Bold">Name</Label>
            <Button x:Name="button" Grid.Row="1" IsDefault="True"><TextBlock x:Name="caption">Go</TextBlock></Button>
          </Grid>
        </Window>"#;
    let window: Window = Loader::new().load(markup).unwrap();
    let label: Label = window.find_name("label").unwrap();
    let caption: TextBlock = window.find_name("caption").unwrap();
    let grid: Grid = label.parent().unwrap().downcast().unwrap();

    assert_eq!((label.content(), label.foreground()), ("Name".into(), Color::rgb(0x000080)));
    assert_eq!((caption.text().as_str(), caption.font_size()), ("Go", 15.0));
    assert_eq!(caption.font_style(), FontStyle::Italic);
    assert_eq!(Grid::get_row(&caption.parent().unwrap()), 1);
    assert_eq!(grid.row_definitions().get(1).unwrap().height(), GridLength::Star(2.0));
}
