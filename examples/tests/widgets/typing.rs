//! A text box that is bound to a number.

use dprop::prelude::*;
use dprop::{Origin, UpdateSource};
use dprop_examples::{Slider, TextBox};

#[test]
fn a_text_box_keeps_what_is_typed_until_it_loses_the_focus() {
    for moment in [UpdateSource::PropertyChanged, UpdateSource::LostFocus] {
        let (slider, text_box) = (Slider::new(), TextBox::new());
        let value = Binding::<f64>::path_from(Origin::object(&slider), "Value").format("F2");
        text_box.bind(TextBox::TEXT_PROPERTY, value.update_source(moment)).unwrap();
        for typed in ["1", "1.", "1.5"] {
            text_box.set_current(TextBox::TEXT_PROPERTY, typed.to_owned());
            assert_eq!(text_box.text(), typed);
        }
        text_box.notify_focus_lost();
        assert_eq!((text_box.text().as_str(), slider.value()), ("1.50", 1.5));
    }
}
