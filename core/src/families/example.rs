use crate::{Scenario, limits, prelude::*, wording};
use core::{fmt, str::FromStr};

/// A whole number that shapes a family's network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parameter {
    pub name: &'static str,
    pub label: &'static str,
    pub default: u32,
    pub least: u32,
    pub most: u32,
}

impl Parameter {
    pub const fn new(name: &'static str, label: &'static str, default: u32, least: u32, most: u32) -> Self {
        Self { name, label, default, least, most }
    }

    pub const fn agents(default: u32, least: u32) -> Self {
        Self::new("n", "Agents, n", default, least, limits::AGENTS.most as u32)
    }

    pub const fn leaders(default: u32, least: u32) -> Self {
        Self::new("leaders", "Leaders, ℓ", default, least, limits::AGENTS.most as u32)
    }

    pub const fn tau(default: u32) -> Self {
        Self::new("tau", "Spread over τ rounds", default, 1, 1000)
    }
}

#[derive(Debug)]
pub struct Family {
    pub id: &'static str,
    pub title: &'static str,
    pub parameters: &'static [Parameter],
    pub(super) build: fn(&Example) -> Result<Scenario, Error>,
}

impl PartialEq for Family {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

/// A family with a value for each of its parameters.
#[derive(Clone, Debug, PartialEq)]
pub struct Example {
    pub family: &'static Family,
    values: Vec<u32>,
}

impl Example {
    pub fn new(family: &'static Family) -> Self {
        Self { family, values: family.parameters.iter().map(|parameter| parameter.default).collect() }
    }

    pub fn named(id: &str) -> Result<Self, Error> {
        let family = super::all().find(|family| family.id == id).map(Self::new);
        family.ok_or_else(|| wording::unknown("example", id, super::all().map(|family| family.id)))
    }

    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let parameters = self.family.parameters;
        let names = parameters.iter().map(|parameter| parameter.name);
        let index = names.clone().position(|known| known == name);
        let index = index.ok_or_else(|| wording::unknown("parameter", name, names).within(self.family.id))?;
        let Parameter { least, most, .. } = parameters[index];
        self.values[index] = crate::number::parse_whole(value, least.into()..=most.into())
            .map_err(|error| error.within(name))? as u32;
        Ok(())
    }

    /// The same family with one value changed, if that is in range.
    pub fn with(&self, name: &str, value: usize) -> Option<Self> {
        let mut changed = self.clone();
        changed.set(name, &value.to_string()).ok().map(|()| changed)
    }

    pub fn values(&self) -> impl Iterator<Item = (&'static Parameter, u32)> {
        self.family.parameters.iter().zip(self.values.iter().copied())
    }

    /// The parameters that a link or command spells out: the first, and any that differ from their defaults.
    pub fn stated(&self) -> impl Iterator<Item = (&'static str, u32)> {
        let stated = self
            .values()
            .enumerate()
            .filter(|&(index, (parameter, value))| index == 0 || value != parameter.default);
        stated.map(|(_, (parameter, value))| (parameter.name, value))
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.values().find(|(parameter, _)| parameter.name == name).map(|(_, value)| value as usize)
    }

    pub fn get(&self, name: &str) -> usize {
        self.find(name).expect("a family asks only for its own parameters")
    }

    pub fn build(&self) -> Result<Scenario, Error> {
        let built = (self.family.build)(self).and_then(|scenario| scenario.check().map(|()| scenario));
        let mut scenario = built.map_err(|error| error.within(self))?;
        let settings = self.stated().map(|(name, value)| {
            let symbol = match name {
                "leaders" => "ℓ",
                "tau" => "τ",
                other => other,
            };
            format!(", {symbol} = {value}")
        });
        scenario.title = format!("{}{}", self.family.title, wording::joined(settings, ""));
        Ok(scenario)
    }
}

impl FromStr for Example {
    type Err = Error;

    /// Reads `worst-case,n=6`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let mut parts = text.split(',').map(str::trim);
        let mut example = Self::named(parts.next().unwrap_or_default())?;
        for part in parts {
            let missing = || Error::new(format!("expected name=value, but found {}", wording::quoted(part)));
            let (name, value) = part.split_once('=').ok_or_else(missing)?;
            example.set(name.trim(), value)?;
        }
        Ok(example)
    }
}

impl fmt::Display for Example {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.family.id)?;
        self.stated().try_for_each(|(name, value)| write!(f, ",{name}={value}"))
    }
}
