//! A file, and the messages, enums and services in it.

#[pleach::grammar(part, outline)]
pub mod part {
    use crate::protobuf::{Integer, Name, OptionStatement, Options, Path, Reference, Signed, Text};

    /// A `.proto` file. Here and in a [`Block`], empty statements are read and not kept.
    #[derive(Debug, Clone, PartialEq)]
    #[rule((version ";"* @line @line)? ";"* (items ";"*)* % @line)]
    pub struct File<'a> {
        /// A file without one is proto2.
        pub version: Option<Version<'a>>,
        /// All else, in order.
        pub items: Vec<Item<'a>>,
    }

    /// Which language a file is in.
    #[derive(Debug, Clone, PartialEq)]
    pub enum Version<'a> {
        /// `syntax = "proto3";`
        #[rule("syntax" "=" _ ";")]
        Syntax(Text<'a>),
        /// `edition = "2024";`
        #[rule("edition" "=" _ ";")]
        Edition(Text<'a>),
    }

    /// A statement at the top of a file.
    #[derive(Debug, Clone, PartialEq)]
    pub enum Item<'a> {
        /// `package acme.orchard;`
        #[outline(package)]
        #[rule("package" name ";")]
        Package {
            /// The scope of the file's definitions.
            #[highlight(namespace)]
            name: Path<'a>,
        },
        /// `import public "tree.proto";`
        #[rule("import" _? _ ";")]
        Import(Option<ImportKind>, Text<'a>),
        /// `option optimize_for = SPEED;`
        Option(OptionStatement<'a>),
        /// `message Tree {}`
        #[rule(@line @line _)]
        Message(Message<'a>),
        /// `enum Season {}`
        #[rule(@line @line _)]
        Enum(Enum<'a>),
        /// `extend Tree {}`
        #[rule(@line @line _)]
        Extend(Extend<'a>),
        /// `service Nursery {}`
        #[rule(@line @line _)]
        Service(Service<'a>),
    }

    /// What an import is for.
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[spelled("lowercase")]
    pub enum ImportKind {
        /// Files that import this one see it too.
        Public,
        /// It may be missing.
        Weak,
        /// Only its options are used, from edition 2024.
        Option,
    }

    /// Whether other files may use a type, from edition 2024.
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[spelled("lowercase")]
    pub enum Visibility {
        /// They may.
        Export,
        /// They may not.
        Local,
    }

    /// Statements in braces.
    #[derive(Debug, Clone, PartialEq)]
    #[rule("{" (@line ";")* (@line _ ";"*)* "}")]
    pub struct Block<T>(pub Vec<T>);

    /// `message Tree { ... }`
    #[derive(Debug, Clone, PartialEq)]
    #[outline(struct)]
    #[rule(visibility? "message" name body)]
    pub struct Message<'a> {
        /// Who may use it.
        pub visibility: Option<Visibility>,
        /// What it is called.
        #[highlight(type)]
        pub name: Name<'a>,
        /// What it holds.
        pub body: Block<Member<'a>>,
    }

    /// A statement in a message or a group.
    #[derive(Debug, Clone, PartialEq)]
    pub enum Member<'a> {
        /// `message Bough {}`
        Message(Message<'a>),
        /// `enum Season {}`
        Enum(Enum<'a>),
        /// `extend Tree {}`
        Extend(Extend<'a>),
        /// `oneof stock {}`
        Oneof(Oneof<'a>),
        /// `option deprecated = true;`
        Option(OptionStatement<'a>),
        /// `reserved 2;`
        Reserved(Reserved<'a>),
        /// `extensions 100 to max;`
        #[rule("extensions" _+ % "," _? ";")]
        Extensions(Vec<Range<'a>>, Option<Options<'a>>),
        /// `optional group Graft = 3 {}`
        Group(Group<'a>),
        /// `string name = 1;`
        #[rule(!("message" | "enum" | "extend" | "oneof" | "option" | "reserved" | "extensions") _)]
        Field(Field<'a>),
    }

    /// `repeated string names = 1 [deprecated = true];`
    #[derive(Debug, Clone, PartialEq)]
    #[outline(field)]
    #[rule((label @space)? kind name "=" number options? ";")]
    pub struct Field<'a> {
        /// How many values it has.
        pub label: Option<Label>,
        /// Its type.
        pub kind: Type<'a>,
        /// What it is called.
        #[highlight(property)]
        pub name: Name<'a>,
        /// What stands for it on the wire.
        pub number: Integer<'a>,
        /// `default` and `json_name` are among these.
        pub options: Option<Options<'a>>,
    }

    /// `optional group Graft = 3 { ... }`: a field and its message in one, from proto2.
    #[derive(Debug, Clone, PartialEq)]
    #[outline(struct)]
    #[rule(label? "group" name "=" number options? body)]
    pub struct Group<'a> {
        /// How many values it has.
        pub label: Option<Label>,
        /// That of the message. In lower case, it is that of the field.
        #[highlight(type)]
        pub name: Name<'a>,
        /// What stands for it on the wire.
        pub number: Integer<'a>,
        /// Those of the field.
        pub options: Option<Options<'a>>,
        /// What it holds.
        pub body: Block<Member<'a>>,
    }

    /// How many values a field has.
    #[derive(Debug, Clone, Copy, PartialEq)]
    #[spelled("lowercase")]
    pub enum Label {
        /// At most one.
        Optional,
        /// One.
        Required,
        /// Any number.
        Repeated,
    }

    /// The type of a field.
    #[derive(Debug, Clone, PartialEq)]
    #[expecting("a type")]
    pub enum Type<'a> {
        /// `map<string, Tree>`
        #[rule("map" @tight "<" @tight _ "," @space _ @tight ">")]
        Map(TypeName<'a>, TypeName<'a>),
        /// `string` or `Tree`
        Named(TypeName<'a>),
    }

    /// A message, an enum, or a built-in type such as `int32`.
    #[derive(Debug, Clone, PartialEq)]
    #[expecting("a type")]
    #[highlight(type)]
    #[rule(!"group" _)]
    pub struct TypeName<'a>(pub Reference<'a>);

    /// `oneof stock { ... }`
    #[derive(Debug, Clone, PartialEq)]
    #[outline(object)]
    #[rule("oneof" name "{" (@line members)+ "}")]
    pub struct Oneof<'a> {
        /// What it is called.
        #[highlight(property)]
        pub name: Name<'a>,
        /// `protoc` allows no empty statement among these.
        pub members: Vec<OneofMember<'a>>,
    }

    /// A statement in a oneof.
    #[derive(Debug, Clone, PartialEq)]
    pub enum OneofMember<'a> {
        /// `option (required) = true;`
        Option(OptionStatement<'a>),
        /// `string seed = 4;`
        #[rule(!("option" | Label) _)]
        Slot(Slot<'a>),
    }

    /// `extend Tree { ... }`
    #[derive(Debug, Clone, PartialEq)]
    #[outline(namespace)]
    #[rule("extend" @space name "{" (@line slots)+ "}")]
    pub struct Extend<'a> {
        /// The message that gets the fields.
        pub name: TypeName<'a>,
        /// `protoc` allows no empty statement among these.
        pub slots: Vec<Slot<'a>>,
    }

    /// What takes a field number.
    #[derive(Debug, Clone, PartialEq)]
    pub enum Slot<'a> {
        /// `group Graft = 3 {}`
        Group(Group<'a>),
        /// `string seed = 4;`
        Field(Field<'a>),
    }

    /// What must not be used.
    #[derive(Debug, Clone, PartialEq)]
    pub enum Reserved<'a> {
        /// `reserved 2, 9 to 11;`
        #[rule("reserved" _ ("," @wrap(_))* ";")]
        Numbers(Vec<Range<'a>>),
        /// `reserved "age";`, before editions.
        #[rule("reserved" _ ("," @wrap(_))* ";")]
        Strings(Vec<Text<'a>>),
        /// `reserved age;`, in editions.
        #[rule("reserved" _ ("," @wrap(_))* ";")]
        Names(#[highlight(property)] Vec<Name<'a>>),
    }

    /// `9` or `9 to 11`. Only those of an enum can be negative.
    #[derive(Debug, Clone, PartialEq)]
    #[rule(first ("to" last)?)]
    pub struct Range<'a> {
        /// Where it starts.
        pub first: Signed<'a>,
        /// Where it ends, if it has more than one number.
        pub last: Option<Bound<'a>>,
    }

    /// The last number of a range.
    #[derive(Debug, Clone, PartialEq)]
    pub enum Bound<'a> {
        /// The highest that there can be.
        #[rule("max")]
        Max,
        /// `11`
        Number(Signed<'a>),
    }

    /// `enum Season { ... }`
    #[derive(Debug, Clone, PartialEq)]
    #[outline(enum)]
    #[rule(visibility? "enum" name body)]
    pub struct Enum<'a> {
        /// Who may use it.
        pub visibility: Option<Visibility>,
        /// What it is called.
        #[highlight(type)]
        pub name: Name<'a>,
        /// What it holds.
        pub body: Block<EnumMember<'a>>,
    }

    /// A statement in an enum.
    #[derive(Debug, Clone, PartialEq)]
    pub enum EnumMember<'a> {
        /// `option allow_alias = true;`
        Option(OptionStatement<'a>),
        /// `reserved -1;`
        Reserved(Reserved<'a>),
        /// `SPRING = 1 [deprecated = true];`
        #[outline(enum_member)]
        #[rule(!("option" | "reserved") name "=" number options? ";")]
        Value {
            /// What it is called.
            #[highlight(enumMember)]
            name: Name<'a>,
            /// What stands for it on the wire.
            number: Signed<'a>,
            /// Its own options.
            options: Option<Options<'a>>,
        },
    }

    /// `service Nursery { ... }`
    #[derive(Debug, Clone, PartialEq)]
    #[outline(interface)]
    #[rule("service" name body)]
    pub struct Service<'a> {
        /// What it is called.
        #[highlight(type)]
        pub name: Name<'a>,
        /// What it holds.
        pub body: Block<ServiceMember<'a>>,
    }

    /// A statement in a service.
    #[derive(Debug, Clone, PartialEq)]
    pub enum ServiceMember<'a> {
        /// `option deprecated = true;`
        Option(OptionStatement<'a>),
        /// `rpc Plant(Seed) returns (stream Tree);`
        Method(Method<'a>),
    }

    /// `rpc Plant(Seed) returns (stream Tree);`
    #[derive(Debug, Clone, PartialEq)]
    #[outline(method)]
    #[rule("rpc" name @tight request @wrap("returns" response) (options | ";"))]
    pub struct Method<'a> {
        /// What it is called.
        #[highlight(function)]
        pub name: Name<'a>,
        /// What the client sends.
        pub request: Payload<'a>,
        /// What the server sends.
        pub response: Payload<'a>,
        /// Even an empty block shows in the method's descriptor.
        pub options: Option<Block<OptionStatement<'a>>>,
    }

    /// `(stream Tree)`
    #[derive(Debug, Clone, PartialEq)]
    #[rule("(" (is_stream:"stream" @space)? message ")")]
    pub struct Payload<'a> {
        /// Whether any number are sent.
        pub is_stream: bool,
        /// Their type.
        pub message: TypeName<'a>,
    }
}
