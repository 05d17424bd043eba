use dprop::prelude::*;
use dprop_examples::{Border, Button, Grid, StackPanel, TextBlock, TextElement, Window};

use crate::guide::{Guide, Outcome};

pub fn tell(guide: &mut Guide) -> Outcome {
    inheritance(guide)?;
    attached(guide)
}

fn inheritance(guide: &mut Guide) -> Outcome {
    guide.say("The font size flows down the tree, also through panels that have no use for it.");
    let (window, panel, sidebar, text) = (Window::new(), StackPanel::new(), Border::new(), TextBlock::new());
    window.add_child(&panel)?;
    window.add_child(&sidebar)?;
    panel.add_child(&text)?;
    guide.show("a text in a panel in a window", text.font_size());

    window.set_font_size(20.0);
    guide.show("set the window's size to 20", text.font_size());
    guide.explain(&text, TextBlock::FONT_SIZE_PROPERTY);

    TextElement::set_font_size(&sidebar, 9.0);
    text.move_to(&sidebar, None)?;
    guide.show("move the text to a sidebar of size 9", text.font_size());
    sidebar.remove_child(&text);
    guide.show("take it out of the tree", text.font_size());
    Ok(())
}

fn attached(guide: &mut Guide) -> Outcome {
    guide.say("A grid keeps each child's row on the child. A button knows nothing of grids.");
    let (grid, button) = (Grid::new(), Button::new());
    grid.add_child(&button)?;
    guide.show("Grid.row of a new button", Grid::get_row(&button));

    Grid::set_row(&button, 2);
    guide.show("set it to 2", Grid::get_row(&button));
    guide.explain(&button, Grid::ROW_PROPERTY);
    Ok(())
}
