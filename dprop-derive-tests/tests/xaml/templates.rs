//! Control templates and data templates.

use dprop::prelude::*;

use crate::classes::*;
use crate::{first, load, named};

const CHROME: &str = r#"
    <Panel.Resources>
      <ControlTemplate x:Key="chrome" TargetType="Button">
        <ControlTemplate.Resources><Style TargetType="TextBlock"><Setter Property="Width" Value="8"/></Style></ControlTemplate.Resources>
        <Border x:Name="face" Background="{TemplateBinding Background}" Opacity="0.5" Fill="Red">
          <TextBlock x:Name="label" Text="{TemplateBinding Control.FontSize}" Opacity="{Binding Opacity, ElementName=face}"/>
        </Border>
        <ControlTemplate.Triggers>
          <Trigger Property="IsMouseOver" Value="True">
            <Setter TargetName="face" Property="Opacity" Value="{TemplateBinding Opacity}"/>
            <Setter Property="Width" Value="3"/>
          </Trigger>
          <Trigger SourceName="face" Property="IsMouseOver" Value="True"><Setter TargetName="label" Property="Text" Value="hot"/></Trigger>
          <DataTrigger Binding="{Binding Serial, ElementName=face}" Value="7"><Setter Property="Width" Value="7"/></DataTrigger>
        </ControlTemplate.Triggers>
      </ControlTemplate>
    </Panel.Resources>
    <Button Template="{StaticResource chrome}" Background="Blue"/>
    <Button Template="{StaticResource chrome}" Name="other"/>"#;

fn parts(button: &Button) -> (Border, TextBlock) {
    (button.template_part("face").unwrap(), button.template_part("label").unwrap())
}

#[test]
fn each_control_gets_parts_of_its_own() {
    let panel = load(CHROME);
    let ((face, label), (other_face, _)) = (parts(&first(&panel)), parts(&named(&panel, "other")));
    assert_eq!((face.background(), other_face.background()), (BLUE, Color::default()));
    assert_eq!(face.value_source(Control::OPACITY_PROPERTY), ValueSource::ParentTemplate);
    assert_eq!((label.text(), label.opacity(), label.width()), ("12".to_owned(), 0.5, 8.0));
    assert!(fill_of(&face) == RED && face.fill() != other_face.fill());
}

#[test]
fn a_templates_trigger_sets_parts_and_the_control() {
    let panel = load(CHROME);
    let button: Button = first(&panel);
    button.set_is_mouse_over(true);
    let (face, _) = parts(&button);
    assert_eq!(
        (face.opacity(), face.value_source(Control::OPACITY_PROPERTY)),
        (1.0, ValueSource::ParentTemplateTrigger)
    );
    assert_eq!((button.width(), button.value_source(Control::WIDTH_PROPERTY)), (3.0, ValueSource::TemplateTrigger));
}

#[test]
fn a_templates_condition_may_read_a_part() {
    let panel = load(CHROME);
    let button: Button = first(&panel);
    let (face, label) = parts(&button);
    face.set_is_mouse_over(true);
    face.set_serial(7);
    assert_eq!((label.text(), button.width()), ("hot".to_owned(), 7.0));
}

#[test]
fn a_template_without_a_target_is_for_the_class_that_it_is_given_to() {
    let panel = load(
        r#"<Button Content="OK"><Button.Template><ControlTemplate>
             <TextBox Name="box" Text="{TemplateBinding Content}"><TextBox.Template><ControlTemplate>
               <TextBlock Name="inner" Text="{TemplateBinding Text}">
                 <TextBlock.Fill><FlatBrush Color="{DynamicResource accent}"/></TextBlock.Fill>
               </TextBlock>
             </ControlTemplate></TextBox.Template></TextBox>
           </ControlTemplate></Button.Template></Button>"#,
    );
    panel.resources().insert("accent", RED);
    let outer: TextBox = first::<Button>(&panel).template_part("box").unwrap();
    let inner: TextBlock = outer.template_part("inner").unwrap();
    assert_eq!((inner.text(), fill_of(&inner)), ("OK".to_owned(), RED));
}

#[test]
fn a_data_template_presents_an_item() {
    let panel = load(
        r#"<Panel.ItemTemplate>
             <DataTemplate DataType="{x:Type local:Team}">
               <TextBlock x:Name="row" Text="{Binding TeamName}"/>
               <DataTemplate.Triggers>
                 <DataTrigger Binding="{Binding Score}" Value="1"><Setter TargetName="row" Property="Background" Value="Red"/></DataTrigger>
               </DataTemplate.Triggers>
             </DataTemplate>
           </Panel.ItemTemplate>"#,
    );
    let team = Team::new();
    team.set_team_name("Owls");
    let presenter = panel.item_template().unwrap().present(&team).unwrap();
    let row: TextBlock = presenter.template_part("row").unwrap();
    team.set_score(1.0);
    assert_eq!((row.text(), row.background()), ("Owls".to_owned(), RED));
}

#[test]
fn each_control_gets_a_list_of_objects_of_its_own_with_names_and_bindings() {
    let panel = load(
        r#"<Panel.Resources><Style TargetType="Button"><Setter Property="Template"><Setter.Value>
             <ControlTemplate TargetType="Button">
               <Border Name="face"><Border.Fill><GradientBrush>
                 <GradientStop Color="{TemplateBinding Background}"/><GradientStop x:Name="end" Color="Red"/>
               </GradientBrush></Border.Fill></Border>
               <ControlTemplate.Triggers><Trigger Property="IsMouseOver" Value="True"><Trigger.EnterActions><BeginStoryboard><Storyboard>
                 <ColorAnimation Storyboard.TargetName="end" Storyboard.TargetProperty="Color" To="Blue" Duration="0"/>
               </Storyboard></BeginStoryboard></Trigger.EnterActions></Trigger></ControlTemplate.Triggers>
             </ControlTemplate>
           </Setter.Value></Setter></Style></Panel.Resources>
           <Button Name="hovered" Background="Green" IsMouseOver="True"/><Button Name="idle" Background="Blue"/>"#,
    );
    let colors = |name| {
        let face: Border = named::<Button>(&panel, name).template_part("face").unwrap();
        face.fill().unwrap().get(GradientBrush::STOPS_PROPERTY).iter().map(GradientStop::color).collect::<Vec<_>>()
    };
    assert_eq!([colors("hovered"), colors("idle")], [[GREEN, BLUE], [BLUE, RED]]);

    let end = named::<Button>(&panel, "idle").template_part::<GradientStop>("end").unwrap().downgrade();
    named::<Button>(&panel, "idle").set_template(None);
    assert!(end.upgrade().is_none());
}
