//! Contents, presenters and data templates by type.

use std::rc::Rc;

use dprop::prelude::*;
use dprop::xaml::{ErrorKind, Loader};
use dprop::{BindingSource, Content, ContentPresenter, ItemsPresenter, Notifier, ObservableList, TemplateSelector};

use crate::classes::*;
use crate::{assert_refused, diagnostics_of, first, load, named, wrap};

#[dependency_object(extends = Control, content = inlines)]
struct Paragraph {
    #[property(child)]
    heading: Content,
    #[property(child)]
    inlines: Vec<Content>,
}

#[derive(Default, BindingSource)]
struct Chapter {
    title: String,
    parts: ObservableList<Content>,
    notifier: Notifier,
}

fn chapter<const N: usize>(title: &str, parts: [Content; N]) -> Content {
    Rc::new(Chapter { title: title.to_owned(), parts: ObservableList::from_iter(parts), ..Chapter::default() }).into()
}

fn texts(root: &DependencyObject) -> Vec<String> {
    root.descendants().filter_map(|object| object.downcast::<TextBlock>()).map(|block| block.text()).collect()
}

const PARAGRAPH: &str = "<Paragraph FontSize='20'>
    <Paragraph.Heading><TextBlock Text='{Binding}'/></Paragraph.Heading>one<TextBlock Text='two'/>three<FlatBrush/>
  </Paragraph>";

fn assert_paragraph(paragraph: &Paragraph, heading: &str) {
    let inlines = paragraph.inlines();
    let blocks = [paragraph.heading(), inlines[1].clone()].map(|content| content.object::<TextBlock>().unwrap());
    assert_eq!([blocks[0].text(), blocks[1].text()], [heading, "two"]);
    assert_eq!([&inlines[0], &inlines[2]], [&"one".into(), &"three".into()]);
    assert!(blocks.iter().all(|block| block.font_size() == 20.0 && block.parent().unwrap().ptr_eq(paragraph)));
    assert_eq!(inlines[3].object::<FlatBrush>().unwrap().parent(), None);
}

#[test]
fn the_elements_among_contents_become_children() {
    let panel = load(&format!("{PARAGRAPH}<Paragraph x:Name='plain' Heading='a'>b</Paragraph>"));
    panel.set_data_context("heading");
    assert_paragraph(&first(&panel), "heading");
    let plain: Paragraph = named(&panel, "plain");
    assert_eq!((plain.heading(), plain.inlines()), ("a".into(), vec!["b".into()]));
}

#[test]
fn each_instance_of_a_template_has_contents_of_its_own() {
    let panel = load(&format!(
        "<ItemsPresenter><ItemsPresenter.ItemTemplate><DataTemplate>{PARAGRAPH}</DataTemplate></ItemsPresenter.ItemTemplate>
           <sys:String>a</sys:String><sys:String>b</sys:String>
         </ItemsPresenter>"
    ));
    for (index, heading) in ["a", "b"].into_iter().enumerate() {
        let row = first::<ItemsPresenter>(&panel).row(index).unwrap();
        assert_paragraph(&row.shown().unwrap().downcast().unwrap(), heading);
    }
}

#[test]
fn a_presenter_adopts_the_element_that_is_written_in_it() {
    let presenter = "<ContentPresenter><TextBlock Text='{Binding}'/></ContentPresenter>";
    let button = "<Button Template='{StaticResource t}'/>";
    let panel = load(&format!(
        "<Panel.Resources><ControlTemplate x:Key='t'>{presenter}</ControlTemplate></Panel.Resources>{presenter}{button}{button}"
    ));
    assert_eq!(diagnostics_of(|| panel.set_data_context("a")), [""; 0]);
    assert_eq!(texts(&panel), ["a"; 3]);
}

#[test]
fn templates_without_a_key_go_by_type_and_nest() {
    let panel = load(
        "<Panel.Resources>
           <HierarchicalDataTemplate DataType='{x:Type local:Chapter}' ItemsSource='{Binding Parts}'>
             <TextBlock Text='{Binding Title}'/>
           </HierarchicalDataTemplate>
           <DataTemplate DataType='{x:Type sys:Int32}'><TextBlock Text='{Binding StringFormat=p. {0}}'/></DataTemplate>
           <DataTemplate DataType='local:Team'><TextBlock Text='{Binding TeamName}'/></DataTemplate>
           <DataTemplate x:Key='{DataTemplateKey {x:Type Visibility}}'><TextBlock Text='enum'/></DataTemplate>
           <DataTemplate DataType='{x:Type sys:Object}'><TextBlock Text='{Binding}'/></DataTemplate>
         </Panel.Resources>
         <ItemsPresenter ItemsSource='{Binding Parts}'/>",
    );
    let team = Team::new();
    team.set_team_name("Owls");
    let inner = chapter("inner", [Content::new(7), (&team).into()]);
    let book = chapter("book", [chapter("outer", [inner, Content::new(Visibility::Hidden)]), "end".into()]);
    assert_eq!(diagnostics_of(|| panel.set_data_context(book)), [""; 0]);
    assert_eq!(texts(&panel), ["outer", "inner", "p. 7", "Owls", "enum", "end"]);
}

#[test]
fn a_selector_is_a_constant_of_the_loader_and_finds_its_templates_in_resources() {
    let by_name = TemplateSelector::new(|item, presenter| presenter.find_resource(item.to_text()?).ok());
    let body = "<Panel.Resources>
          <local:ByName x:Key='selector'/><DataTemplate x:Key='a'><TextBlock Text='chosen'/></DataTemplate>
        </Panel.Resources>
        <ContentPresenter Content='a' ContentTemplateSelector='{StaticResource selector}'/>";
    let panel: Panel = Loader::new().constant("ByName", by_name).load(wrap("Panel", body)).unwrap();
    assert_eq!(texts(&first::<ContentPresenter>(&panel)), ["chosen"]);
}

#[test]
fn an_unknown_or_repeated_data_type_is_refused() {
    let typed = |ty: &str, count| {
        format!("<Panel.Resources>{}</Panel.Resources>", format!("<DataTemplate DataType='{ty}'/>").repeat(count))
    };
    assert_refused(
        ErrorKind::Name,
        &[
            (&typed("{x:Type local:Chaptre}", 1), "did you mean `Chapter`"),
            (&typed("Team", 2), "already has a resource for items of type Team"),
            (&typed("Pole", 1), "ambiguous"),
        ],
    );
}

#[test]
fn a_template_that_shows_its_own_item_again_fails_the_load() {
    let body = "<Panel.Resources>
          <DataTemplate DataType='sys:String'><ContentPresenter Content='{Binding}'/></DataTemplate>
        </Panel.Resources><ContentPresenter Content='a'/>";
    assert_refused(ErrorKind::Limit, &[(body, "inside itself without end")]);
}
