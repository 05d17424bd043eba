//! A colour that is written by its channels, as in `<Color A="255" R="16" G="32" B="48"/>`.

use super::Builder;
use crate::xaml::error::Result;
use crate::xaml::syntax::Node;
use crate::xaml::text::parse_color;

const BYTES: [&str; 4] = ["A", "R", "G", "B"];
const LINEAR: [&str; 4] = ["ScA", "ScR", "ScG", "ScB"];

impl Builder<'_> {
    /// The colour as `#AARRGGBB`, for the program's own type to read. As in WPF, a channel that is left out is 0.
    pub(super) fn color_of_channels(&mut self, node: &Node) -> Result<String> {
        node.allow_only(&[BYTES, LINEAR].concat())?;
        let mut linear = Vec::new();
        for name in LINEAR {
            linear.push(self.option::<f32>(node, name)?.unwrap_or(0.0).to_string());
        }
        let mut channels = parse_color(&format!("sc#{}", linear.join(","))).map_err(|cause| node.at.invalid(cause))?;
        for ((channel, name), linear_name) in channels.iter_mut().zip(BYTES).zip(LINEAR) {
            if let Some(twin) = node.member(name).and(node.member(linear_name)) {
                return Err(twin.at.invalid(format_args!("`{name}` and `{linear_name}` are the same channel")));
            }
            *channel = self.option(node, name)?.unwrap_or(*channel);
        }
        Ok(format!("#{:08X}", u32::from_be_bytes(channels)))
    }
}
