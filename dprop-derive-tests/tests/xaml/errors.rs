//! Markup that is wrong or not supported is an error that names the cause.

use dprop::prelude::*;
use dprop::xaml::{ErrorKind, Loader};

use crate::classes::*;
use crate::{assert_refused, diagnostics_of, error, wrap};

fn resource(entry: &str) -> String {
    format!("<Panel.Resources>{entry}</Panel.Resources>")
}

fn style(body: &str) -> String {
    resource(&format!("<Style TargetType='Button'>{body}</Style>"))
}

fn animation(attributes: &str) -> String {
    resource(&format!("<Storyboard x:Key='s' TargetProperty='Width'><DoubleAnimation {attributes}/></Storyboard>"))
}

#[test]
fn an_error_gives_the_line_and_the_column_in_characters() {
    for newline in ["\n", "\r\n", "\r"] {
        let wrong = error(&format!("<Button/>{newline}<Button Content='größe' Width='wide'/>"));
        let cause = r#"Control.width: cannot read "wide" as f64: expected a number, such as 1.5"#;
        assert_eq!(wrong.to_string(), format!("3:25: {cause}"));
        let malformed = error(&format!("<Button/>{newline}<Button Content='größe' Width=1/>"));
        assert_eq!((malformed.line(), malformed.column(), malformed.file()), (3, 31, None));
    }
}

#[test]
fn an_unknown_name_suggests_the_nearest() {
    assert_refused(
        ErrorKind::Name,
        &[
            ("<Buton/>", "did you mean `Button`"),
            ("<Button Backgrund='Red'/>", "did you mean `background`"),
            ("<Button Grid.Rwo='1'/>", "did you mean `Grid.row`"),
            ("<Button Content='{Bindng A}'/>", "did you mean `Binding`"),
            ("<Button Name='ok' Width='{Binding Width, ElementName=oak}'/>", "did you mean `ok`"),
            ("<Button Width='{x:Static local:Sizes.Wide}'/>", "no constant `Sizes.Wide`"),
            (&resource("<Colr x:Key='a'>Red</Colr>"), "did you mean `Color`"),
            (&resource("<Style TargetType='Buttn'/>"), "did you mean `Button`"),
            (
                &(resource("<Color x:Key='accent'>Red</Color>") + "<Button Background='{StaticResource acent}'/>"),
                "did you mean `accent`",
            ),
            (&resource("<Style x:Key='a'><Setter Property='Width' Value='1'/></Style>"), "give a TargetType"),
            (&style("<Setter Property='Widht' Value='1'/>"), "did you mean `width`"),
            ("<Button Name='a'/><Button x:Name='a'/>", "two objects are called `a`"),
            (&resource("<Style TargetType='Button'/><Style TargetType='Button'/>"), "already has a resource"),
        ],
    );
}

#[test]
fn what_is_not_supported_is_named() {
    assert_refused(
        ErrorKind::Unsupported,
        &[
            ("<x:Code/>", "`x:Code`"),
            ("<Button x:TypeArguments='a'/>", "`x:TypeArguments`"),
            ("<Button Content='{x:Bind A}'/>", "`x:Bind`"),
            ("<Button xmlns:d='urn:design' d:Width='1'/>", "`d:Width`"),
            (
                "<mc:AlternateContent xmlns:mc='http://schemas.openxmlformats.org/markup-compatibility/2006'/>",
                "`mc:AlternateContent`",
            ),
            ("<Panel.Triggers/>", "`Panel.Triggers`"),
            ("<Button Content='{Binding A, IsAsync=True}'/>", "`IsAsync`"),
            ("<Button Content='{Binding A, Mod=OneWay}'/>", "did you mean `Mode`"),
            (&style("<EventSetter Event='Click'/>"), "`EventSetter`"),
            (&style("<Style.Triggers><EventTrigger/></Style.Triggers>"), "`EventTrigger`"),
            (&style("<Style.Resources><Style TargetType='Border'/></Style.Resources>"), "implicit style"),
            (&style("<Trigger.Setters/>"), "`Trigger.Setters`"),
            (&resource("<FlatBrush x:Key='a' x:Shared='False'/>"), "x:Shared"),
            (&resource("<SolidColorBrush x:Key='a' Color='Red' Opacity='0.5'/>"), "`Opacity`"),
            (&resource("<SolidColorBrush x:Key='a' Color='{DynamicResource c}'/>"), "use StaticResource"),
            (&animation("AccelerationRatio='0.5'"), "`AccelerationRatio`"),
            (&animation("To='{Binding A}'"), "needs a fixed value"),
            (&animation("").replace("Double", "Dubble"), "`DubbleAnimation`"),
        ],
    );
}

#[test]
fn markup_that_contradicts_its_classes_or_itself_is_refused() {
    assert_refused(
        ErrorKind::Invalid,
        &[
            ("<Button Width='-1'/>", "the validator refused -1"),
            ("<Gauge Amount='2'/>", "the coercer rejected 2"),
            ("<Button Visibility='Gone'/>", "expected one of Visible, Hidden, Collapsed"),
            ("<Button IsPressed='True'/>", "read-only"),
            ("<Button TextBox.Text='a'/>", "not attached"),
            ("<Button Width='{x:Null}'/>", "f64 cannot be null"),
            ("<Button Serial='{Binding A}'/>", "not_data_bindable"),
            ("<Button Content='a'>b</Button>", "given twice"),
            ("<Button Width='1' Control.Width='2'/>", "given twice"),
            ("<Button Name='a' x:Name='a'/>", "given twice"),
            ("<Button Name='a b'/>", "is not a name"),
            ("<Button x:Key='a'/>", "only for the entries"),
            ("<Brush/>", "no_default"),
            ("stray", r#"the text "stray""#),
            ("<Style/>", "cannot be a child of Panel"),
            ("<Border><Button/><Button/></Border>", "only one value"),
            ("<Border><Team/></Border>", "needs Element, not a Team"),
            ("<Team><Team.Resources/></Team>", "only an element"),
            ("<Button Width='{TemplateBinding Width}'/>", "only on a part"),
            (
                "<Button><Button.Width><MultiBinding StringFormat='F1'><Binding/></MultiBinding></Button.Width></Button>",
                "holds text",
            ),
            ("<Button Content='{Binding A, StringFormat={}{1}}'/>", "does not name one of"),
            ("<Button Content='{Binding A, StringFormat=Q2}'/>", "`Q` is no standard format"),
            ("<Button Content='{MultiBinding StringFormat=F1}'/>", "needs a Binding"),
            ("<Button Content='{Binding Mode=TwoWay}'/>", "nothing that it could write to"),
            ("<Button Content='{Binding ElementName=a, Source=b}'/>", "only one of"),
            ("<Button><Button.Style><Style TargetType='Border'/></Button.Style></Button>", "does not fit a Button"),
            (
                &(resource("<Style x:Key='{x:Type Button}' TargetType='Border'/>") + "<Button/>"),
                "does not fit a Button",
            ),
            (&resource("<Color>Red</Color>"), "needs an `x:Key`"),
            (&style("<Setter Property='Width'/>"), "needs a Value"),
            (&style("<Setter Property='Width' Value='-1'/>"), "the validator refused"),
            (&style("<Setter Property='IsPressed' Value='True'/>"), "read-only"),
            (&style("<Setter TargetName='a' Property='Width' Value='1'/>"), "only for a template"),
        ],
    );
}

#[test]
fn a_failed_load_changes_nothing_and_raises_nothing() {
    let (host, team, spare) = (ResourceDictionary::new(), Team::new(), Button::new());
    host.insert("team", team.clone());
    host.insert("spare", spare.clone());
    let body = r#"<Border Child="{StaticResource spare}" Width="{Binding Score, Source={StaticResource team}, Mode=OneWayToSource}"
                          FontSize="{Binding Score, Source={StaticResource team}, Mode=OneWayToSource}"
                          DataContext="{Binding Misspelt, Source={StaticResource team}}"/>"#;
    let loader = Loader::new().resources(&host);
    let raised = diagnostics_of(|| {
        for fault in ["<Button Width='-1'/>", "<Button Width='{Binding Width, ElementName=nobody}'/>"] {
            assert!(loader.load::<Panel>(wrap("Panel", &format!("{body}{fault}"))).is_err());
        }
        assert!(loader.load::<Button>(wrap("Panel", body)).is_err());
    });
    assert_eq!((team.score(), spare.parent(), raised), (0.0, None, Vec::new()));
}
