/// Where a property's base value comes from. A source that compares greater wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[doc(alias = "BaseValueSource")]
pub enum ValueSource {
    /// The default in the metadata of the object's class.
    Default,
    /// The parent's effective value.
    Inherited,
    /// A setter of the theme style.
    #[doc(alias = "DefaultStyle")]
    ThemeStyle,
    /// A trigger of the theme style.
    #[doc(alias = "DefaultStyleTrigger")]
    ThemeStyleTrigger,
    /// A setter of the style.
    Style,
    /// A trigger of the object's own template.
    TemplateTrigger,
    /// A trigger of the style.
    StyleTrigger,
    /// The style found in the resources under the element's class. Only the style property has this source.
    #[doc(alias = "ImplicitStyleReference")]
    ImplicitStyle,
    /// The template that built this part.
    ParentTemplate,
    /// A trigger of the template that built this part.
    ParentTemplateTrigger,
    /// A value, binding or resource reference set on the object itself.
    Local,
}

impl std::fmt::Display for ValueSource {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(&format!("{self:?}"))
    }
}
