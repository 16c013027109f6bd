//! The printed functions `decode` and `encode`, which depend on how the samples lay in their files.

use super::family::Family;
use crate::names::Scope;
use crate::read::Kind;

#[derive(Default)]
pub struct Entry {
    /// Each kind of sample, once.
    kinds: Vec<Kind>,
    pub follows_icon_prefix: bool,
    pub lies_in_host: bool,
    /// Whether a file had more than one sample and its prefix.
    pub has_neighbours: bool,
}

impl Entry {
    /// Notes a sample's kind, unless no type could decode it along with the others.
    pub fn admit(&mut self, kind: Kind) -> Result<(), String> {
        match self.kinds.first() {
            Some(&first) if Family::of(first) != Family::of(kind) => {
                return Err(format!("one type cannot decode both a {first} and a {kind}; give one format at a time"));
            }
            _ if !self.kinds.contains(&kind) => self.kinds.push(kind),
            _ => {}
        }
        Ok(())
    }

    pub fn family(&self) -> Family {
        self.kinds.first().copied().map(Family::of).unwrap_or_default()
    }

    /// The function `decode`, for the outermost type `root`.
    pub fn decode(&self, root: &str) -> String {
        let take = format!("{}::take_from_slice(bytes).map(|(sample, _rest)| sample)", self.family().module());
        let (subject, before) = match self.kinds[..] {
            [Kind::Packet] => ("the packet that `bytes` start with", ""),
            [Kind::FrozenFrame] => ("the frame that `bytes` start with", ""),
            [Kind::FrozenElement] => ("the element that `bytes` start with", ""),
            _ if self.has_frames_and_elements() => ("the frame or element that `bytes` start with", TRY_FRAME),
            _ if self.lies_in_host => ("the first message in `bytes`, wherever it lies", SEARCH),
            _ if self.follows_icon_prefix => ("an icon's file, or a message alone", SKIP_PREFIX),
            _ => ("the message that `bytes` start with", ""),
        };
        decode_function(subject, &self.wrapped(root), &format!("{before}    {take}\n"))
    }

    /// The functions `decode` and `encode`, which keep how a sample was stored, and any type that they need for that.
    pub fn decode_and_encode(&self, root: &str, types: &mut Scope) -> String {
        let module = self.family().module();
        let root = if self.family() == Family::Dano { format!("dano::Stored<{root}>") } else { root.into() };
        // If each sample was a whole file, saving would lose any bytes after the message, so `decode` refuses those.
        let is_whole = !self.has_neighbours && !self.lies_in_host;
        let take = |pattern: &str| match is_whole {
            true => format!("{module}::from_slice(bytes).map(|{pattern}|"),
            false => format!("{module}::take_from_slice(bytes).map(|({pattern}, _rest)|"),
        };
        let written = if is_whole { "what `decode` read" } else { "that one message, without any bytes around it" };
        let wrapper = match self.has_frames_and_elements() {
            true => FRAME_OR_ELEMENT,
            false if self.follows_icon_prefix => ICON_OR_MESSAGE,
            false => {
                let (ty, whole) = (self.wrapped(&root), format!("    {module}::from_slice(bytes)\n"));
                let decode = if is_whole { decode_function("a whole file", &ty, &whole) } else { self.decode(&root) };
                return decode + &encode_function(written, "sample", &ty, &format!("    {module}::to_vec(sample)\n"));
            }
        };
        let (file, search) = (types.type_or_variant("file", ""), if self.lies_in_host { SEARCH } else { "" });
        let fill = |text: &str| {
            let text = text.replace("$File", &file).replace("$Root", &root).replace("$search\n", search);
            text.replace("$take_frame", &take("frozen::Frame(sample)")).replace("$take", &take("sample"))
        };
        let definition = fill(&FILE.replace("$flag\n", wrapper.flag));
        let decode = decode_function(wrapper.subject, &file, &fill(wrapper.decode));
        definition + &decode + &encode_function(written, "file", &file, wrapper.encode)
    }

    fn has_frames_and_elements(&self) -> bool {
        matches!(self.kinds[..], [kind, _] if kind.is_frozen())
    }

    fn wrapped(&self, root: &str) -> String {
        match self.kinds[..] {
            [Kind::Packet] => format!("gpacket::Packet<{root}>"),
            [Kind::FrozenFrame] => format!("frozen::Frame<{root}>"),
            _ => root.into(),
        }
    }
}

fn decode_function(subject: &str, output: &str, body: &str) -> String {
    format!("/// Decodes {subject}.\npub fn decode(bytes: &[u8]) -> marshalry::Result<{output}> {{\n{body}}}\n")
}

fn encode_function(subject: &str, name: &str, ty: &str, body: &str) -> String {
    let signature = format!("pub fn encode({name}: &{ty}) -> marshalry::Result<Vec<u8>>");
    format!("\n/// Encodes {subject}, in the form that it was read in.\n{signature} {{\n{body}}}\n")
}

/// The parts of the code for samples that are stored in one of two ways.
struct Wrapper {
    flag: &'static str,
    subject: &'static str,
    decode: &'static str,
    encode: &'static str,
}

const FILE: &str = "\
/// A sample, and how it was stored.
#[derive(Clone, Debug, PartialEq)]
pub struct $File {
$flag
    pub sample: $Root,
}

impl std::ops::Deref for $File {
    type Target = $Root;

    fn deref(&self) -> &Self::Target {
        &self.sample
    }
}

impl std::ops::DerefMut for $File {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.sample
    }
}

";

const ICON_OR_MESSAGE: Wrapper = Wrapper {
    flag: "    /// Whether `IMSG` stands before the message, as in an icon's file.\n    pub has_prefix: bool,\n",
    subject: "an icon's file, or a message alone",
    decode: r#"    let has_prefix = bytes.starts_with(b"IMSG");
    let bytes = if has_prefix { &bytes[4..] } else { bytes };
$search
    $take $File { has_prefix, sample })
"#,
    encode: r#"    let prefix = if file.has_prefix { "IMSG" } else { "" };
    dano::to_vec(&file.sample).map(|message| [prefix.as_bytes(), &message].concat())
"#,
};

const FRAME_OR_ELEMENT: Wrapper = Wrapper {
    flag: "    /// Whether a length stands before the element.\n    pub is_frame: bool,\n",
    subject: "a frame or an element",
    decode: "    let frame = $take_frame $File { is_frame: true, sample });
    frame.or_else(|_| $take $File { is_frame: false, sample }))
",
    encode: "    match file.is_frame {
        true => frozen::to_vec(&frozen::Frame(&file.sample)),
        false => frozen::to_vec(&file.sample),
    }
",
};

const TRY_FRAME: &str = "    if let Ok((frozen::Frame(sample), _rest)) = frozen::take_from_slice(bytes) {\n        return Ok(sample);\n    }\n";
const SEARCH: &str = "    let bytes = dano::find(bytes).next().map_or(bytes, |(_offset, view)| view.as_bytes());\n";
const SKIP_PREFIX: &str = "    let bytes = bytes.strip_prefix(b\"IMSG\").unwrap_or(bytes);\n";
