//! Storyboards, and the triggers that play them.

use dprop::prelude::*;

use crate::classes::*;
use crate::{advance, dictionary, error, first, load, named};

fn storyboard(animations: &str) -> Storyboard {
    let body = format!(r#"<Duration x:Key="slow">0:0:2</Duration><Storyboard x:Key="it">{animations}</Storyboard>"#);
    dictionary(&body).get("it").unwrap()
}

/// The width of a button at each of the times.
fn widths<const N: usize>(animations: &str, millis: [u64; N]) -> [f64; N] {
    let button = Button::new();
    let playback =
        storyboard(&format!(r#"<ParallelTimeline Storyboard.TargetProperty="Width">{animations}</ParallelTimeline>"#));
    let (_playback, mut now) = (playback.begin(&button).unwrap(), 0);
    millis.map(|time| {
        advance(time - std::mem::replace(&mut now, time));
        button.width()
    })
}

#[test]
fn an_animation_takes_a_second_unless_it_says_otherwise() {
    assert_eq!(widths(r#"<DoubleAnimation To="100"/>"#, [250, 5000]), [25.0, 100.0]);
    assert_eq!(widths(r#"<DoubleAnimation From="10" By="20" Duration="{StaticResource slow}"/>"#, [1000]), [20.0]);
}

#[test]
fn timing_attributes_are_followed() {
    let timed =
        |attributes: &str, millis| widths(&format!(r#"<DoubleAnimation From="0" To="100" {attributes}/>"#), millis);
    assert_eq!(timed(r#"BeginTime="0:0:1" SpeedRatio="2""#, [900, 1250]), [0.0, 50.0]);
    assert_eq!(timed(r#"AutoReverse="True" RepeatBehavior="Forever""#, [1250, 20_500]), [75.0, 50.0]);
    assert_eq!(timed(r#"RepeatBehavior="2x" IsCumulative="True""#, [1500, 9000]), [150.0, 200.0]);
    assert_eq!(timed(r#"RepeatBehavior="0:0:1.5""#, [1250, 9000]), [25.0, 50.0]);
    assert_eq!(timed(r#"FillBehavior="Stop""#, [500, 1000]), [50.0, 0.0]);
}

#[test]
fn an_easing_function_eases_out_unless_it_says_otherwise() {
    let eased = |easing: &str| {
        widths(
            &format!(
                r#"<DoubleAnimation To="100"><DoubleAnimation.EasingFunction>{easing}</DoubleAnimation.EasingFunction></DoubleAnimation>"#
            ),
            [500],
        )
    };
    assert_eq!(eased("<QuadraticEase/>"), [75.0]);
    assert_eq!(eased(r#"<PowerEase Power="3" EasingMode="EaseIn"/>"#), [12.5]);
}

#[test]
fn key_frames_take_times_shares_and_even_spacing() {
    let frames = r#"<DoubleAnimationUsingKeyFrames Duration="0:0:4">
          <LinearDoubleKeyFrame KeyTime="0:0:1" Value="10"/>
          <DiscreteDoubleKeyFrame KeyTime="50%" Value="50"/>
          <EasingDoubleKeyFrame KeyTime="Uniform" Value="70"/>
          <SplineDoubleKeyFrame Value="100" KeySpline="0.5,0 0.5,1"/>
        </DoubleAnimationUsingKeyFrames>"#;
    assert_eq!(widths(frames, [500, 1900, 2000, 2500, 3000, 4000]), [5.0, 10.0, 50.0, 60.0, 70.0, 100.0]);
}

#[test]
fn a_property_is_found_on_whatever_the_storyboard_is_begun_on() {
    let hide = storyboard(
        r#"<ObjectAnimationUsingKeyFrames Storyboard.TargetProperty="(UIElement.Visibility)">
             <DiscreteObjectKeyFrame KeyTime="0"><DiscreteObjectKeyFrame.Value><Visibility>Hidden</Visibility></DiscreteObjectKeyFrame.Value></DiscreteObjectKeyFrame>
           </ObjectAnimationUsingKeyFrames>"#,
    );
    let (button, team) = (Button::new(), Team::new());
    let _playbacks = [hide.begin(&button).unwrap(), hide.begin(&team).unwrap()];
    assert_eq!([button.visibility(), team.visibility()], [Visibility::Hidden; 2]);
    let refusal = hide.begin(&Game::new()).unwrap_err().to_string();
    assert!(refusal.starts_with("2:63: "), "{refusal}");
}

#[test]
fn the_colour_of_a_plain_brush_is_the_property_itself() {
    let button = Button::new();
    let path = "(Border.Background).(SolidColorBrush.Color)";
    storyboard(&format!(r#"<ColorAnimation Storyboard.TargetProperty="{path}" To="Red" Duration="0"/>"#))
        .begin(&button)
        .unwrap();
    assert_eq!(button.background(), RED);
}

#[test]
fn a_path_animates_a_shared_brush_for_one_holder_alone() {
    let panel = load(
        r#"<Panel.Resources>
             <Color x:Key="accent">Red</Color>
             <FlatBrush x:Key="brush" Color="{DynamicResource accent}"/>
             <Storyboard x:Key="tint"><ColorAnimation Storyboard.TargetName="a" Storyboard.TargetProperty="Fill.Color" To="Blue" Duration="0"/></Storyboard>
           </Panel.Resources>
           <Button Name="a" Fill="{StaticResource brush}"/><Button Name="b" Fill="{StaticResource brush}"/>"#,
    );
    let fills = || ["a", "b"].map(|name| fill_of(&named(&panel, name)));
    let playback = panel.find_resource::<Storyboard>("tint").unwrap().begin(&panel).unwrap();
    assert_eq!(fills(), [BLUE, RED]);
    playback.stop();
    panel.resources().insert("accent", GREEN);
    assert_eq!(fills(), [GREEN, GREEN]);
}

#[test]
fn a_path_goes_through_a_list_by_index() {
    let panel = load(
        r#"<Panel.Resources><GradientBrush x:Key="fade"><GradientStop Color="Red"/><GradientStop Color="Red"/></GradientBrush></Panel.Resources>
           <Button Fill="{StaticResource fade}"/>"#,
    );
    let button: Button = first(&panel);
    let path = "(Control.Fill).(GradientBrush.Stops)[1].(GradientStop.Color)";
    storyboard(&format!(r#"<ColorAnimation Storyboard.TargetProperty="{path}" To="Blue" Duration="0"/>"#))
        .begin(&button)
        .unwrap();
    let colors = |brush: GradientBrush| brush.stops().iter().map(GradientStop::color).collect::<Vec<_>>();
    assert_eq!(colors(button.fill().unwrap().downcast().unwrap()), [RED, BLUE]);
    assert_eq!(colors(panel.find_resource("fade").unwrap()), [RED, RED]);
}

#[test]
fn a_named_brush_is_a_target() {
    let panel = load(
        r#"<Panel.Fill><FlatBrush x:Name="brush"/></Panel.Fill>
           <Panel.Resources>
             <Storyboard x:Key="tint" TargetName="brush" TargetProperty="Color"><ColorAnimation To="Blue" Duration="0"/></Storyboard>
           </Panel.Resources>"#,
    );
    panel.find_resource::<Storyboard>("tint").unwrap().begin(&panel).unwrap();
    assert_eq!(fill_of(&panel), BLUE);
}

#[test]
fn triggers_begin_pause_and_stop_storyboards_by_name() {
    let panel = load(
        r#"<Button><Button.Style><Style TargetType="Button"><Style.Triggers>
             <Trigger Property="IsPressed" Value="True">
               <Trigger.EnterActions><PauseStoryboard BeginStoryboardName="grow"/></Trigger.EnterActions>
               <Trigger.ExitActions><ResumeStoryboard BeginStoryboardName="grow"/></Trigger.ExitActions>
             </Trigger>
             <Trigger Property="IsMouseOver" Value="True">
               <Trigger.EnterActions>
                 <BeginStoryboard x:Name="grow"><Storyboard><DoubleAnimation Storyboard.TargetProperty="Width" To="100"/></Storyboard></BeginStoryboard>
               </Trigger.EnterActions>
               <Trigger.ExitActions><StopStoryboard BeginStoryboardName="grow"/></Trigger.ExitActions>
             </Trigger>
           </Style.Triggers></Style></Button.Style></Button>"#,
    );
    let button: Button = first(&panel);
    let after = |(is_over, is_pressed)| {
        button.set_is_mouse_over(is_over);
        button.set_is_pressed(is_pressed);
        advance(250);
        button.width()
    };
    assert_eq!([(true, false), (true, true), (true, false), (false, false)].map(after), [25.0, 25.0, 50.0, 0.0]);
}

#[test]
fn enter_actions_wait_until_the_markup_has_given_every_value() {
    let panel = load(
        r#"<Panel.Resources><Style x:Key="idle" TargetType="Control"><Style.Triggers>
             <Trigger Property="IsMouseOver" Value="False"><Trigger.EnterActions><BeginStoryboard><Storyboard>
               <ColorAnimation Storyboard.TargetProperty="Fill.Color" To="Blue" Duration="0:0:1"/>
             </Storyboard></BeginStoryboard></Trigger.EnterActions></Trigger>
           </Style.Triggers></Style></Panel.Resources>
           <Control Name="idle" Style="{StaticResource idle}" Fill="Red"/>
           <Control Name="hovered" Style="{StaticResource idle}" Fill="Red" IsMouseOver="True"/>
           <Control Name="bound" Style="{StaticResource idle}" Fill="Red" IsMouseOver="{Binding IsMouseOver, ElementName=hovered}"/>"#,
    );
    advance(1000);
    assert_eq!(["idle", "hovered", "bound"].map(|name| fill_of(&named(&panel, name))), [BLUE, RED, RED]);

    error("<Control Width='-1'/>");
    let hovered: Control = named(&panel, "hovered");
    hovered.set_is_mouse_over(false);
    advance(1000);
    assert_eq!(fill_of(&hovered), BLUE, "a failed load must not hold actions up");
}
