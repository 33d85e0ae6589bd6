//! The figures' colours.

use strum::{IntoStaticStr, VariantArray};

#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    serde::Serialize,
    serde::Deserialize,
    IntoStaticStr,
    VariantArray,
)]
#[strum(serialize_all = "kebab-case")]
pub enum Theme {
    #[default]
    Light,
    Dark,
    /// For figures in print. Dashes tell apart what colour does in the other themes.
    BlackAndWhite,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Paper,
    Line,
    Muted,
    Rule,
    Red,
    Accent,
    Band,
    Good,
    GoodSoft,
    Warm,
    WarmSoft,
    /// The fill of a class of agents.
    Class(usize),
    /// A curve in a plot.
    Series(usize),
}

/// Ten pale colours, and then stronger ones. Each of those is as far as possible from all before it, in Oklab, among the
/// colours on which text can be read. No eye tells more apart, so they then repeat.
const CLASSES: [(u32, u32); 30] = [
    (0xffdf8a, 0x77601c),
    (0xa9d7f5, 0x245a80),
    (0xb5e3b1, 0x2d6636),
    (0xf7bfd4, 0x853757),
    (0xd3c5f5, 0x574596),
    (0xffc7a0, 0x8a4a20),
    (0xa0e3da, 0x1a6660),
    (0xdfe79a, 0x59631c),
    (0xdcc9b6, 0x64513f),
    (0xcdd5de, 0x485463),
    (0x1ea54b, 0x4b0f5a),
    (0x0096e1, 0x5a0f00),
    (0xd27800, 0x003c00),
    (0xd269b4, 0x002d87),
    (0xb4b400, 0x964ba5),
    (0x969696, 0x0f3c4b),
    (0xa596ff, 0x2d69c3),
    (0x00c3b4, 0x870f00),
    (0xff8787, 0xb43c4b),
    (0xffa50f, 0x4b3c00),
    (0xf096f0, 0x696987),
    (0x3cc3ff, 0x78005a),
    (0x69d278, 0x4b2d3c),
    (0x0fffd2, 0x691e87),
    (0x96963c, 0x004ba5),
    (0xc396c3, 0x007800),
    (0xd2a578, 0x2d2d1e),
    (0xd2d23c, 0x3c3c69),
    (0xd27878, 0x965a69),
    (0x96b4d2, 0xb44b00),
];
const SERIES: [(u32, u32); 6] = [
    (0x2450c8, 0x8fb0ff),
    (0xb4530a, 0xf5a95b),
    (0x1b7549, 0x5fcf98),
    (0x9a3a9e, 0xe39be6),
    (0x0d7285, 0x5ccbdf),
    (0x75601a, 0xd9c46a),
];

/// A colour, perhaps faded. Fading mixes in the paper, so that no export needs transparency.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Paint {
    pub colour: Colour,
    pub faded: bool,
}

impl From<Colour> for Paint {
    fn from(colour: Colour) -> Self {
        colour.faded_if(false)
    }
}

impl Colour {
    pub fn faded_if(self, faded: bool) -> Paint {
        // Equal colours must be equal paints, so that their shapes join into one path.
        let colour = if let Self::Class(index) = self { Self::Class(index % CLASSES.len()) } else { self };
        Paint { colour, faded }
    }

    /// Too few greys can be told apart to give each class its own.
    fn grey(self) -> u8 {
        match self {
            Self::Paper | Self::Class(_) => 0xff,
            Self::Band | Self::WarmSoft => 0xe8,
            Self::Rule => 0xdd,
            Self::GoodSoft => 0xbb,
            // After four curves, the dots' shapes repeat.
            Self::Series(4..) => 0x88,
            Self::Good => 0x55,
            Self::Muted => 0x44,
            Self::Line | Self::Red | Self::Accent | Self::Warm | Self::Series(_) => 0,
        }
    }

    fn rgb(self, theme: Theme) -> [u8; 3] {
        if theme == Theme::BlackAndWhite {
            return [self.grey(); 3];
        }
        let (light, dark): (u32, u32) = match self {
            Self::Paper => (0xffffff, 0x181b21),
            Self::Line => (0x1e232b, 0xe9ecf1),
            Self::Muted => (0x5d6675, 0xa2abba),
            Self::Rule => (0xe0e3e9, 0x333946),
            Self::Red => (0xd0302f, 0xff7b72),
            Self::Accent => SERIES[0],
            Self::Band => (0xedf2fe, 0x222b40),
            Self::Good => SERIES[2],
            Self::GoodSoft => (0xbfe6cf, 0x24533c),
            Self::Warm => SERIES[1],
            Self::WarmSoft => (0xfbdcb9, 0x5c3d1b),
            Self::Class(index) => CLASSES[index % CLASSES.len()],
            Self::Series(index) => SERIES[index % SERIES.len()],
        };
        let [_, rgb @ ..] = if theme == Theme::Light { light } else { dark }.to_be_bytes();
        rgb
    }
}

impl Paint {
    /// `#rrggbb`.
    pub fn hex(self, theme: Theme) -> std::string::String {
        let (colour, paper) = (self.colour.rgb(theme), Colour::Paper.rgb(theme));
        let part = if self.faded { 24 } else { 100 };
        let mixed = |at: usize| (u32::from(colour[at]) * part + u32::from(paper[at]) * (100 - part)) / 100;
        std::format!("#{:06x}", mixed(0) << 16 | mixed(1) << 8 | mixed(2))
    }
}
