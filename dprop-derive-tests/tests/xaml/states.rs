//! Visual states.

use dprop::xaml::ErrorKind;

use crate::classes::*;
use crate::{advance, assert_refused, first, load};

fn groups(animation: &str) -> String {
    format!(
        r#"<VisualStateManager.VisualStateGroups>
             <VisualStateGroup x:Name="Common">
               <VisualStateGroup.Transitions><VisualTransition To="Over" GeneratedDuration="0:0:1"/></VisualStateGroup.Transitions>
               <VisualState x:Name="Normal"/>
               <VisualState Name="Over"><Storyboard>{animation}</Storyboard></VisualState>
             </VisualStateGroup>
           </VisualStateManager.VisualStateGroups>"#
    )
}

fn templated(animation: &str) -> String {
    let root = format!(r#"<Panel>{}<Border x:Name="face"/></Panel>"#, groups(animation));
    format!("<Button><Button.Template><ControlTemplate>{root}</ControlTemplate></Button.Template></Button>")
}

const WIDEN: &str =
    r#"<DoubleAnimation Storyboard.TargetName="face" Storyboard.TargetProperty="Width" To="100" Duration="0"/>"#;

#[test]
fn the_states_on_a_templates_root_are_the_controls() {
    let panel = load(&templated(WIDEN));
    let button: Button = first(&panel);
    let face: Border = button.template_part("face").unwrap();
    button.go_to_state("Over").unwrap();
    advance(500);
    assert_eq!((face.width(), button.visual_state("Common")), (50.0, Some("Over".to_owned())));
    button.go_to_state("Normal").unwrap();
    assert_eq!(face.width(), 0.0);
}

#[test]
fn an_element_has_states_of_its_own() {
    let panel = load(&format!(r#"{}<Border Name="face"/>"#, groups(WIDEN)));
    panel.jump_to_state("Over").unwrap();
    assert_eq!(first::<Border>(&panel).width(), 100.0);
}

#[test]
fn a_states_storyboard_is_checked_while_loading() {
    let with = |old, new| templated(&WIDEN.replace(old, new));
    assert_refused(
        ErrorKind::Name,
        &[
            (&with("face", "fase"), "did you mean `face`"),
            (&groups(WIDEN), "nothing here is called `face`"),
            (&with("Width", "Widht"), "did you mean `width`"),
            (&groups("").replace("To=\"Over", "To=\"Ovre"), "did you mean `Over`"),
        ],
    );
    assert_refused(
        ErrorKind::Invalid,
        &[
            (&with("100", "wide"), r#"cannot read "wide""#),
            (&with("Width", "Visibility"), "only discrete key frames"),
            (&with("Width", "Serial"), "animation_prohibited"),
            (&with("Width", "IsPressed"), "read-only"),
            (&with("Width", "Width.Height"), "holds no object"),
            (&with("Width", "Dashes[0]"), "must end at a property"),
            (&with("Duration=\"0\"", "SpeedRatio=\"0\""), "must be a positive number"),
            (&with("Duration=\"0\"", "Duration=\"0.3\""), "hours:minutes:seconds"),
        ],
    );
}
