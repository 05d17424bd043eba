//! Many views that all use the same names.

use classes::Widget;
use dprop::prelude::*;
use dprop::xaml::Loader;

use super::support::{Count, NAMESPACE, OPACITY, assert_opacities, child_of};

pub fn loaded_views(size: usize, count: Count) {
    let markup = format!(
        r#"<Widget {NAMESPACE} x:Name="root">
             <Widget.Template>
               <ControlTemplate TargetType="Widget">
                 <Widget x:Name="face" Opacity="{{Binding Opacity, ElementName=root}}"/>
               </ControlTemplate>
             </Widget.Template>
           </Widget>"#
    );
    let (window, loader, mut faces) = (Widget::new(), Loader::new(), Vec::new());
    count(&mut || {
        for index in 0..size {
            let view: Widget = loader.load(&markup).unwrap();
            window.add_child(&view).unwrap();
            view.set_opacity(index as f64);
            faces.push(view.children()[0].downcast::<Widget>().unwrap());
        }
    });
    assert_opacities(&faces, |index| index as f64);
}

/// Returns a view called `root`, and its child that is bound to that name.
fn view(parent: &Widget, opacity: f64) -> (Widget, Widget) {
    let view = child_of(parent);
    view.set_name("root");
    view.set_opacity(opacity);
    let face = child_of(&view);
    face.bind(OPACITY, Binding::element("root", OPACITY)).unwrap();
    (view, face)
}

pub fn built_views(size: usize, count: Count) {
    let (window, mut faces) = (Widget::new(), Vec::new());
    count(&mut || faces.extend((0..size).map(|index| view(&window, index as f64).1)));
    assert_opacities(&faces, |index| index as f64);
}

pub fn moved_views(size: usize, count: Count) {
    let window = Widget::new();
    let (left, right) = (child_of(&window), child_of(&window));
    let (views, faces): (Vec<_>, Vec<_>) = (0..size).map(|index| view(&left, index as f64)).unzip();
    count(&mut || views.iter().for_each(|view| view.move_to(&right, None).unwrap()));
    assert_eq!(right.children().len(), size);
    assert_opacities(&faces, |index| index as f64);
}
