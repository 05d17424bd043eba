//! Turns declarations into the registry. Everything is sorted first, so no result depends on their order.

use std::collections::HashMap;

use super::names::{Name, Names};
use super::registrar::{ClassDraft, Override, PropertyDraft, Registrar, Registration, TypeDraft};
use crate::engine::schema::{Class, ClassInfo, Error, ErrorKind, Flags, Hook, Info, KnownTypes, Meta, TypeInfo};
use crate::engine::store::DependencyObject;

type Classes = HashMap<Class, ClassInfo>;

/// Installs all that is declared, and returns its names and what is wrong with it.
pub(super) fn collect() -> (Names, Vec<Error>) {
    let mut registrar = Registrar::default();
    registrar
        .class::<DependencyObject, DependencyObject>("DependencyObject", "The base of every class.")
        .constructible();
    for registration in inventory::iter::<Registration> {
        (registration.0)(&mut registrar);
    }
    let Registrar { classes: mut drafts, mut properties, mut added_owners, overrides, types } = registrar;
    drafts.sort_by_key(|draft| (draft.owner.name, draft.owner.path));
    properties.sort_by_key(|draft| (draft.declared.owner.path, draft.declared.name));
    added_owners.sort_by_key(|name| (name.owner.path, name.name));

    let mut types = known_types(&drafts, &properties, types);
    let mut classes = fold_bases(&drafts);
    let mut names = Names::default();
    let mut problems = Vec::new();
    let mut overrides_of = HashMap::<_, Vec<_>>::new();
    for entry in overrides {
        overrides_of.entry(entry.property).or_default().push(entry);
    }
    let is_listed = |name: &Name| Hook::of(name.property).is_none_or(|hook| !hook.is_private);
    for name in properties.iter().map(PropertyDraft::name).filter(is_listed).chain(added_owners) {
        problems.extend(names.insert(name).err());
    }
    let mut infos = Vec::new();
    for draft in properties {
        let property = draft.property;
        let overrides = overrides_of.remove(&property).unwrap_or_default();
        let ty = draft.declared.ty.clone().intern(&mut types);
        let overrides = admit(&draft, overrides, &classes, &names, &mut problems);
        let mut info = describe(draft, names.next_id(), ty, &overrides, |class| &classes[&class]);
        info.aliases = names.aliases(property);
        problems.extend(contradiction(&info));
        infos.push((property, info));
    }

    for (property, info) in infos {
        if info.by_class.iter().any(|(_, meta)| meta.coercer.is_some()) {
            let coerces = |class: &&mut ClassInfo| info.meta(class).coercer.is_some();
            classes.values_mut().filter(coerces).for_each(|class| class.coerced.push(property));
        }
        property.install(info);
    }
    types.install();
    // Classes come last: a thread that can construct an object must find every property ready.
    for (class, info) in classes {
        class.install(info);
    }
    names.classes = drafts.iter().map(|draft| draft.class).collect();
    (names, problems)
}

impl PropertyDraft {
    pub(super) fn name(&self) -> Name {
        let declared = &self.declared;
        Name { owner: declared.owner, name: declared.name, property: self.property, attached: declared.attached }
    }
}

fn known_types(classes: &[ClassDraft], properties: &[PropertyDraft], mut declared: Vec<TypeDraft>) -> KnownTypes {
    let mut types = KnownTypes::default();
    macro_rules! primitives {
        ($($ty:ty)*) => {$(
            let mut info = TypeInfo::of::<$ty>();
            info.add_debug::<$ty>();
            info.add_display::<$ty>();
            info.add_parse::<$ty>();
            info.add_equal::<$ty>();
            TypeDraft::optional::<$ty>(info).intern(&mut types);
        )*};
    }
    primitives!(bool char f32 f64 i8 i16 i32 i64 isize u8 u16 u32 u64 usize String);
    let probed = properties.iter().map(|draft| &draft.declared.ty).chain(&declared);
    let probed: HashMap<_, _> = probed.map(|ty| (ty.core.id, &ty.core)).collect();
    for draft in classes {
        let mut handle = draft.handle.clone();
        // A property that holds the class knows its other traits, such as `FromStr`.
        if let Some(&probed) = probed.get(&handle.core.id) {
            handle.core = probed.clone();
            handle.core.handle = draft.handle.core.handle;
        }
        handle.intern(&mut types);
    }
    // The probes look inside only one `Option`, so what they say of a second would hide that it is one.
    declared.retain(|draft| !draft.core.full_name.starts_with("core::option::Option<"));
    declared.sort_by_cached_key(|draft| std::cmp::Reverse(detail(&draft.core)));
    declared.into_iter().for_each(|draft| _ = draft.intern(&mut types));
    types
}

/// Of several descriptions of one type, the one with the most detail counts.
fn detail(ty: &TypeInfo) -> impl Ord + use<> {
    let names: Vec<_> = ty.fields().iter().map(|it| it.name).chain(ty.variants().iter().map(|it| it.name)).collect();
    (names.len(), ty.shape().map(|shape| shape.constructor.is_some()), names, ty.ability_count())
}

fn fold_bases(drafts: &[ClassDraft]) -> Classes {
    let by_class: HashMap<_, _> = drafts.iter().map(|draft| (draft.class, draft)).collect();
    let fold = |draft: &ClassDraft| {
        let lineage: Vec<_> = std::iter::successors(Some(draft), |draft| Some(by_class[&draft.base?])).collect();
        ClassInfo {
            class: draft.class,
            owner: draft.owner,
            docs: draft.docs,
            lineage: lineage.iter().map(|draft| draft.class).collect(),
            fields: lineage.iter().rev().filter_map(|draft| draft.fields).collect(),
            inits: lineage.iter().rev().filter_map(|draft| draft.init).collect(),
            constructible: draft.constructible,
            content: lineage.iter().find_map(|draft| draft.content),
            style_key: lineage.iter().find_map(|draft| draft.style_key),
            coerced: Vec::new(),
        }
    };
    drafts.iter().map(|draft| (draft.class, fold(draft))).collect()
}

/// Reports the overrides that cannot be right. Two for one class are both left out, since neither comes first.
fn admit(
    draft: &PropertyDraft,
    mut overrides: Vec<Override>,
    classes: &Classes,
    names: &Names,
    problems: &mut Vec<Error>,
) -> Vec<Override> {
    overrides.sort_by_key(|entry| classes[&entry.class].owner.path);
    let mut report = |class: Class, cause: &str| {
        let (class, owner, name) = (classes[&class].owner.name, draft.declared.owner.name, draft.declared.name);
        problems.push(Error::new(ErrorKind::Registration, format!("{class} overrides {owner}.{name}, {cause}")));
    };
    let mut doubled = Vec::new();
    for group in overrides.chunk_by(|a, b| a.class == b.class) {
        let class = group[0].class;
        let owners: Vec<_> = classes[&class].lineage.iter().map(|class| classes[class].owner).collect();
        if !names.belongs_to(draft.property, &owners) {
            report(class, "but neither derives from an owner nor is one; use `add_owner`");
        }
        if group.len() > 1 {
            report(class, "more than once; give all its options in one place");
            doubled.push(class);
        }
    }
    overrides.retain(|entry| !doubled.contains(&entry.class));
    overrides
}

pub(super) fn describe<'a>(
    draft: PropertyDraft,
    id: u32,
    ty: &'static TypeInfo,
    overrides: &[Override],
    class_info: impl Fn(Class) -> &'a ClassInfo,
) -> Info {
    let PropertyDraft { property, declared, class: declarer, meta } = draft;
    let applies_to_all = class_info(declarer).lineage.len() == 1;
    let mut common = if applies_to_all { meta.clone() } else { meta.without_callbacks() };
    common.coerces_lazily = common.coercer.is_some();

    let has_callbacks = meta.factory.is_some() || meta.coercer.is_some() || !meta.changed.is_empty();
    let mut owners: Vec<_> = overrides.iter().map(|entry| entry.class).collect();
    if has_callbacks && !applies_to_all && !owners.contains(&declarer) {
        owners.push(declarer);
    }
    owners.sort_by_key(|&class| std::cmp::Reverse(class_info(class).lineage.len()));
    let merged = |class: Class| {
        let mut merged = common.clone();
        for &ancestor in class_info(class).lineage.iter().rev() {
            if ancestor == declarer && !applies_to_all {
                merged.merge(&meta);
            }
            overrides.iter().filter(|entry| entry.class == ancestor).for_each(|entry| merged.merge(&entry.meta));
        }
        (class, merged)
    };
    let mut by_class: Vec<_> = owners.into_iter().map(merged).collect();

    let hook = Hook::of(property);
    for meta in by_class.iter_mut().map(|(_, meta)| meta).chain([&mut common]) {
        let renders = meta.flags.contains(Flags::AFFECTS_RENDER)
            && !meta.flags.contains(Flags::SUB_PROPERTIES_DO_NOT_AFFECT_RENDER);
        let holds_objects = ty.core().handle.is_some() || ty.core().handles.is_some();
        meta.tracks_object = (renders && holds_objects) || (meta.flags.contains(Flags::CHILD) && ty.suits_child());
        meta.is_guarded = meta.tracks_object
            || meta.coercer.is_some()
            || meta.factory.is_some()
            || hook.is_some_and(|hook| hook.check.is_some());
        meta.is_private = hook.is_some_and(|hook| hook.is_private);
        meta.has_checks = meta.is_guarded || declared.validator.is_some();
    }
    let metas = || by_class.iter().map(|(_, meta)| meta).chain([&common]);
    let differs = |meta: &Meta| {
        meta.default.map(std::ptr::from_ref) != common.default.map(std::ptr::from_ref)
            || meta.inherits() != common.inherits()
    };
    let default_varies = metas().any(|meta| meta.coercer.is_some() || meta.factory.is_some() || differs(meta));
    Info {
        id,
        name: declared.name,
        docs: declared.docs,
        owner: declared.owner,
        aliases: Vec::new(),
        attached: declared.attached,
        read_only: declared.read_only,
        ty,
        equal: declared.equal,
        primitive: declared.primitive,
        validator: declared.validator,
        hook,
        flow_index: None,
        default_varies,
        common,
        by_class,
    }
}

/// Options that are each fine, but not together. They may come from different classes.
pub(super) fn contradiction(info: &Info) -> Option<Error> {
    let cause = info.all_metas().find_map(|meta| match meta.flags.contains(Flags::CHILD) {
        true if !info.ty.suits_child() => {
            Some("`child` needs a type that is a class, or an `Option` of one, or `Content`, or a `Vec` of those")
        }
        true if meta.inherits() => Some("`child` cannot go with `inherits`, since an object has one parent"),
        _ if meta.inherits() && meta.factory.is_some() => Some("`default_with` cannot go with `inherits`"),
        _ => None,
    })?;
    Some(Error::new(ErrorKind::Registration, format!("{}.{}: {cause}", info.owner.name, info.name)))
}
