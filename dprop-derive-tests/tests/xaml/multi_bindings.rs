//! `MultiBinding`, `PriorityBinding`, converters that give no value, and one-time conditions.

use dprop::Value;
use dprop::prelude::*;
use dprop::xaml::{Converter, ErrorKind, Loader};

use crate::classes::*;
use crate::{assert_refused, diagnostics_of, first, load, named, wrap};

fn answer(text: &str) -> Value {
    match text {
        "skip" => Converter::do_nothing(),
        "unset" => Converter::unset(),
        _ => Value::new(text.to_owned()),
    }
}

/// `body` comes before the text boxes `a` and `b`, which hold their own names.
fn with_sources(body: &str) -> (Panel, [TextBox; 3]) {
    let text = |value: Option<Value>| value.and_then(|value| value.to_text()).unwrap_or("?".to_owned());
    let join =
        Converter::new(move |all: Vec<Option<Value>>, _| Ok(all.into_iter().map(text).collect::<Vec<_>>().join(" ")))
            .back(|text: String, _| Ok(text.split(' ').map(answer).collect::<Vec<_>>()));
    let sift = |text: String, _: &str| Ok(answer(&text));
    let loader = Loader::new().constant("Join", join).constant("Sift", Converter::new(sift).back(sift));
    let sources = r#"<TextBox Name="a" Text="a"/><TextBox Name="b" Text="b"/>"#;
    let panel: Panel = loader.load(wrap("Panel", &format!("{body}{sources}"))).unwrap();
    let boxes = [first(&panel), named(&panel, "a"), named(&panel, "b")];
    (panel, boxes)
}

fn joined(options_of_a: &str, options_of_b: &str) -> (Panel, [TextBox; 3]) {
    with_sources(&format!(
        r#"<TextBox><TextBox.Text><MultiBinding Converter="{{x:Static Join}}">
             <Binding Path="Text" ElementName="a" {options_of_a}/><Binding Path="Text" ElementName="b" {options_of_b}/>
           </MultiBinding></TextBox.Text></TextBox>"#
    ))
}

fn texts(boxes: &[TextBox; 3]) -> [String; 3] {
    boxes.each_ref().map(|text_box| text_box.text())
}

#[test]
fn a_multi_binding_writes_each_part_that_its_converter_gives() {
    let (_panel, boxes) = joined("", "");
    for (written, expected) in [("x y", ["x y", "x", "y"]), ("skip z", ["x z", "x", "z"]), ("w", ["w z", "w", "z"])] {
        boxes[0].set_text(written);
        assert_eq!(texts(&boxes), expected);
    }
}

#[test]
fn a_multi_binding_writes_nothing_if_a_part_is_unset_or_has_no_input() {
    let (_panel, boxes) = joined("", "");
    for (written, cause) in [("x unset", "has no value"), ("x y z", "3 values for 2 inputs")] {
        let raised = diagnostics_of(|| boxes[0].set_text(written));
        assert!(matches!(&raised[..], [error] if error.contains(cause)), "{raised:?}");
        assert_eq!(texts(&boxes), [written, "a", "b"]);
    }
}

#[test]
fn the_inputs_of_a_multi_binding_have_modes_of_their_own() {
    for (mode, after_write, after_change) in [
        ("OneWay", ["a y", "a", "y"], "new y"),
        ("OneTime", ["a y", "a", "y"], "a y"),
        ("OneWayToSource", ["? y", "x", "y"], "? y"),
    ] {
        let (_panel, boxes) = joined(&format!("Mode='{mode}'"), "");
        boxes[0].set_text("x y");
        assert_eq!(texts(&boxes), after_write, "{mode}");
        boxes[1].set_text("new");
        assert_eq!(boxes[0].text(), after_change, "{mode}");
    }
}

#[test]
fn a_two_way_multi_binding_whose_inputs_cannot_write_is_warned_of() {
    let body = |mode| {
        format!(
            r#"<TextBox/><TextBlock Name="both"><TextBlock.Text><MultiBinding Converter="{{x:Static Join}}" Mode="TwoWay">
                 <Binding Path="Text" ElementName="a" Mode="{mode}"/></MultiBinding></TextBlock.Text></TextBlock>"#
        )
    };
    let raised = diagnostics_of(|| drop(with_sources(&body("Default"))));
    assert!(matches!(&raised[..], [warning] if warning.contains("Mode=\"TwoWay\" too")), "{raised:?}");
    let (panel, boxes) = with_sources(&body("TwoWay"));
    named::<TextBlock>(&panel, "both").set_text("x");
    assert_eq!(boxes[1].text(), "x");
}

#[test]
fn a_misspelt_input_is_a_gap_and_is_reported_once() {
    let raised = diagnostics_of(|| {
        let (_panel, boxes) = with_sources(
            r#"<TextBox><TextBox.Text><MultiBinding Converter="{x:Static Join}">
                 <Binding Path="Text" ElementName="a"/><Binding Path="Txet" ElementName="b"/>
               </MultiBinding></TextBox.Text></TextBox>"#,
        );
        boxes[1].set_text("x");
        assert_eq!(boxes[0].text(), "x ?");
    });
    assert!(matches!(&raised[..], [error] if error.contains("Txet")), "{raised:?}");
}

#[test]
fn a_converter_can_do_nothing_in_both_directions_or_have_no_value() {
    let (_panel, boxes) = with_sources(
        r#"<TextBox Text="{Binding Text, ElementName=a, Converter={x:Static Sift}, FallbackValue=none}"/>"#,
    );
    let raised = diagnostics_of(|| {
        let shown_for = |text| (boxes[1].set_text(text), boxes[0].text()).1;
        assert_eq!(["skip", "unset", "x"].map(shown_for), ["a", "none", "x"]);
        boxes[0].set_text("skip");
        assert_eq!(texts(&boxes), ["skip", "x", "b"]);
    });
    assert_eq!(raised, [""; 0]);
}

#[test]
fn a_priority_binding_passes_over_what_does_not_suit_its_target() {
    let (_panel, [target, a, b]) = with_sources(
        r#"<TextBox><TextBox.Width><PriorityBinding FallbackValue="9">
             <Binding Path="Text" ElementName="a"/><Binding Path="Text" ElementName="b" Mode="TwoWay"/>
           </PriorityBinding></TextBox.Width></TextBox>"#,
    );
    assert_eq!(target.width(), 9.0);
    b.set_text("2");
    target.set_width(3.0);
    a.set_text("1");
    assert_eq!((target.width(), b.text()), (1.0, "3".into()));
}

#[test]
fn a_priority_binding_formats_the_value_in_use_and_works_in_a_trigger() {
    let choices = r#"<Binding Path="Width" ElementName="nobody"/><Binding Path="Opacity" ElementName="a"/>"#;
    let (_panel, [target, ..]) = with_sources(&format!(
        r#"<TextBox><TextBox.Text><PriorityBinding StringFormat="F2">{choices}</PriorityBinding></TextBox.Text>
             <TextBox.Style><Style TargetType="TextBox"><Style.Triggers><DataTrigger Value="1">
               <DataTrigger.Binding><PriorityBinding>{choices}</PriorityBinding></DataTrigger.Binding>
               <Setter Property="Width" Value="5"/>
             </DataTrigger></Style.Triggers></Style></TextBox.Style></TextBox>"#
    ));
    assert_eq!((target.text(), target.width()), ("1.00".into(), 5.0));
    assert_refused(ErrorKind::Invalid, &[("<Button Content='{PriorityBinding}'/>", "needs a Binding")]);
}

#[test]
fn a_one_time_condition_reads_its_source_as_the_load_leaves_it() {
    let (_panel, [target, a, b]) = with_sources(
        r#"<TextBox><TextBox.Style><Style TargetType="TextBox"><Style.Triggers><MultiDataTrigger>
             <MultiDataTrigger.Conditions>
               <Condition Binding="{Binding Text, RelativeSource={RelativeSource Self}, Mode=OneTime}" Value="a"/>
               <Condition Binding="{Binding Text, ElementName=b}" Value="b"/>
             </MultiDataTrigger.Conditions>
             <Setter Property="Width" Value="5"/>
           </MultiDataTrigger></Style.Triggers></Style></TextBox.Style>
           <TextBox.Text><Binding Path="Text" ElementName="a"/></TextBox.Text></TextBox>"#,
    );
    a.set_text("x");
    assert_eq!((target.text(), target.width()), ("x".into(), 5.0));
    assert_eq!(["y", "b"].map(|text| (b.set_text(text), target.width()).1), [0.0, 5.0]);
}

#[test]
fn the_built_in_converter_goes_between_a_bool_and_the_toolkits_visibility() {
    let panel = load(
        r#"<Panel.Resources><BooleanToVisibilityConverter x:Key="shown"/></Panel.Resources>
           <Button Visibility="{Binding IsMouseOver, RelativeSource={RelativeSource Self}, Converter={StaticResource shown}, Mode=TwoWay}"/>"#,
    );
    let button: Button = first(&panel);
    assert_eq!(button.visibility(), Visibility::Collapsed);
    button.set_visibility(Visibility::Visible);
    assert!(button.is_mouse_over());
}

#[test]
fn a_converter_that_cannot_take_an_empty_context_waits_for_one_in_silence() {
    let loader = Loader::new().constant("Twice", Converter::new(|number: f64, _| Ok(number * 2.0)));
    let raised = diagnostics_of(|| {
        let panel: Panel = loader
            .load(wrap("Panel", "<Button Width='{Binding Converter={x:Static Twice}, FallbackValue=1}'/>"))
            .unwrap();
        assert_eq!(first::<Button>(&panel).width(), 1.0);
        panel.set_data_context(DataContext::new(2.0));
        assert_eq!(first::<Button>(&panel).width(), 4.0);
    });
    assert_eq!(raised, [""; 0]);
}

#[test]
fn a_fallback_that_does_not_suit_the_target_is_warned_of() {
    let raised = diagnostics_of(|| drop(load("<Button Width='{Binding Score, FallbackValue=wide}'/>")));
    assert!(matches!(&raised[..], [warning] if warning.contains("FallbackValue")), "{raised:?}");
}

#[test]
fn a_path_reads_the_parts_of_a_duration() {
    let text = |path| {
        let body = format!(
            "<TextBlock Delay='1.2:30:00' Text='{{Binding Delay.{path}, RelativeSource={{RelativeSource Self}}}}'/>"
        );
        first::<TextBlock>(&load(&body)).text()
    };
    assert_eq!(["Days", "Hours", "Minutes", "TotalHours"].map(text), ["1", "2", "30", "26.5"]);
}
