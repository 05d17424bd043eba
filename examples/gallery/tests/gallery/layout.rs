use crate::stage::Stage;

/// Left, top, width and height of each named element, in a box of 300 by 200.
fn places<const N: usize>(content: &str, names: [&str; N]) -> [[f32; 4]; N] {
    let stage = Stage::showing(&format!(r#"<Border x:Name="box" Width="300" Height="200">{content}</Border>"#));
    let origin = stage.rect("box").min.to_vec2();
    names.map(|name| stage.rect(name).translate(-origin)).map(|r| [r.left(), r.top(), r.width(), r.height()])
}

#[test]
fn a_grid_shares_what_fixed_and_fitted_tracks_leave() {
    let grid = r#"<Grid>
        <Grid.ColumnDefinitions>
            <ColumnDefinition Width="60"/><ColumnDefinition Width="Auto"/>
            <ColumnDefinition/><ColumnDefinition Width="3*"/>
        </Grid.ColumnDefinitions>
        <Grid.RowDefinitions><RowDefinition MaxHeight="20"/><RowDefinition/></Grid.RowDefinitions>
        <Border x:Name="a" Grid.Column="1" Width="40"/>
        <Border x:Name="b" Grid.Column="9" Grid.Row="1"/>
        <Border x:Name="c" Grid.ColumnSpan="3" Grid.RowSpan="5"/>
    </Grid>"#;
    assert_eq!(places(grid, ["a", "b", "c"]), [[60., 0., 40., 20.], [150., 20., 150., 180.], [0., 0., 150., 200.]]);
}

#[test]
fn a_dock_panel_gives_the_rest_to_its_last_child() {
    let dock = r#"<DockPanel>
        <Border x:Name="a" DockPanel.Dock="Bottom" Height="30"/>
        <Border x:Name="b" DockPanel.Dock="Right" Width="50"/>
        <Border x:Name="c" Margin="5,10"/>
    </DockPanel>"#;
    assert_eq!(places(dock, ["a", "b", "c"]), [[0., 170., 300., 30.], [250., 0., 50., 170.], [5., 10., 240., 150.]]);
}

#[test]
fn a_stack_keeps_room_for_hidden_children_and_none_for_collapsed_ones() {
    let stack = r#"<StackPanel>
        <Border Height="10" Visibility="Hidden"/><Border Height="99" Visibility="Collapsed"/>
        <Border x:Name="a" Width="20" Height="20" HorizontalAlignment="Right"/>
    </StackPanel>"#;
    assert_eq!(places(stack, ["a"]), [[280., 10., 20., 20.]]);
}

#[test]
fn a_wrap_panel_breaks_its_lines() {
    let wrap = r#"<WrapPanel><Border Width="200" Height="30"/><Border x:Name="a" Width="150" Height="5"/></WrapPanel>"#;
    assert_eq!(places(wrap, ["a"]), [[0., 30., 150., 5.]]);
}

#[test]
fn a_canvas_measures_from_any_edge() {
    let canvas = r#"<Canvas><Border x:Name="a" Canvas.Right="10" Canvas.Top="-5" Width="20" Height="30"/></Canvas>"#;
    assert_eq!(places(canvas, ["a"]), [[270., -5., 20., 30.]]);
}

#[test]
fn a_button_presents_a_child_inside_its_padding() {
    let button =
        r#"<Button Padding="10" HorizontalContentAlignment="Stretch"><Border x:Name="a" Height="20"/></Button>"#;
    assert_eq!(places(button, ["a"]), [[10., 90., 280., 20.]]);
}

#[test]
fn extreme_values_are_drawn_without_a_panic() {
    let mut stage = Stage::showing(
        r#"<StackPanel>
            <Slider x:Name="flat" Minimum="5" Maximum="5"/>
            <Slider x:Name="vast" Minimum="-1e308" Maximum="1e308" IsSnapToTickEnabled="True" TickFrequency="1e-300"/>
            <ScrollBar Maximum="0" Height="0"/>
            <TextBox Width="0" FontSize="1e-9" Text="x"/>
            <TextBlock FontSize="1e9" Text="x" TextWrapping="Wrap" Margin="-1e300" IsHitTestVisible="False"/>
            <Border Width="1e300" Height="1e300" CornerRadius="1e300" BorderThickness="1e300" BorderBrush="Red"/>
        </StackPanel>"#,
    );
    stage.click("flat");
    stage.click("vast");
    assert!(stage.shows("Slider vast"));
    assert!(!stage.ui.ctx.tessellate(stage.ui.output().shapes.clone(), 1.0).is_empty());
}
