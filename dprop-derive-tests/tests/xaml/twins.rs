//! What is loaded behaves like the same thing built in code.

use dprop::prelude::*;

use crate::classes::*;
use crate::{dictionary, first, load};

#[test]
fn a_red_local_value_a_blue_trigger_and_a_green_setter_rank_as_in_code() {
    let loaded = load(
        r#"<Button Background="Red">
             <Button.Style>
               <Style TargetType="{x:Type Button}">
                 <Setter Property="Background" Value="Green"/>
                 <Style.Triggers>
                   <Trigger Property="IsMouseOver" Value="True"><Setter Property="Background" Value="Blue"/></Trigger>
                 </Style.Triggers>
               </Style>
             </Button.Style>
             Click
           </Button>"#,
    );
    let hover = Trigger::when(Control::IS_MOUSE_OVER_PROPERTY, true).set(Control::BACKGROUND_PROPERTY, BLUE);
    let style = Style::for_class::<Button>().set(Control::BACKGROUND_PROPERTY, GREEN).trigger(hover);
    let built = Button::new();
    built.set_background(RED);
    built.set_style(Some(style.build().unwrap()));

    let life = |button: &Button| {
        let steps: [fn(&Button); 4] = [
            |_| {},
            |button| button.set_is_mouse_over(true),
            |button| button.clear(Control::BACKGROUND_PROPERTY),
            |button| button.set_is_mouse_over(false),
        ];
        steps.map(|step| {
            step(button);
            let explanation = button.explain(Control::BACKGROUND_PROPERTY).to_string();
            ((button.background(), button.value_source(Control::BACKGROUND_PROPERTY)), explanation)
        })
    };
    let seen = life(&first(&loaded));
    assert_eq!(seen, life(&built));
    let (local, trigger, setter) = (ValueSource::Local, ValueSource::StyleTrigger, ValueSource::Style);
    assert_eq!(seen.map(|(value, _)| value), [(RED, local), (RED, local), (BLUE, trigger), (GREEN, setter)]);
}

#[test]
fn a_style_that_names_one_property_under_two_owners_lets_the_later_setter_win() {
    let resources = dictionary(
        r#"<Style x:Key="both">
             <Setter Property="local:T1.IntTest" Value="1"/>
             <Setter Property="T2.IntTest" Value="2"/>
           </Style>"#,
    );
    let built = Style::builder().set(T1::INT_TEST_PROPERTY, 1).set(T2::INT_TEST_PROPERTY, 2).build().unwrap();
    for style in [resources.get("both").unwrap(), built] {
        let (one, two) = (T1::new(), T2::new());
        one.set_style(Some(style.clone()));
        two.set_style(Some(style));
        assert_eq!((one.int_test(), two.int_test()), (2, 2));
        assert_eq!(one.value_source(T1::INT_TEST_PROPERTY), ValueSource::Style);
    }
}

#[test]
fn a_two_link_path_follows_each_link_as_a_typed_one_does() {
    let panel = load(r#"<TextBlock Text="{Binding Team.TeamName}"/>"#);
    let (loaded, built) = (first::<TextBlock>(&panel), TextBlock::new());
    built.bind(TextBlock::TEXT_PROPERTY, Binding::context(Game::TEAM_PROPERTY).then(Team::TEAM_NAME_PROPERTY)).unwrap();
    panel.add_child(&built).unwrap();
    let both_show = |text: &str| {
        assert_eq!([loaded.text(), built.text()], [text, text]);
        assert_eq!(loaded.binding_status(TextBlock::TEXT_PROPERTY), built.binding_status(TextBlock::TEXT_PROPERTY));
    };

    let (game, home, away) = (Game::new(), Team::new(), Team::new());
    home.set_team_name("Owls");
    away.set_team_name("Foxes");
    panel.set_data_context(&game);
    both_show("");
    game.set_team(Some(home.clone()));
    both_show("Owls");
    home.set_team_name("Hawks");
    both_show("Hawks");
    game.set_team(Some(away));
    home.set_team_name("Gone");
    both_show("Foxes");
}
