use crate::common::{ErrorKind, limits, prelude::*, wording};
use crate::model::Scenario;
use core::{fmt, str::FromStr};

/// A whole number that shapes a family's network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parameter {
    /// As in `path,n=5`.
    pub name: &'static str,
    /// As on the page.
    pub label: &'static str,
    /// Its value where none is given.
    pub default: u32,
    /// The smallest value allowed.
    pub least: u32,
    /// The largest.
    pub most: u32,
}

impl Parameter {
    /// A parameter with these fields.
    pub const fn new(name: &'static str, label: &'static str, default: u32, least: u32, most: u32) -> Self {
        Self { name, label, default, least, most }
    }

    /// The number of agents.
    pub const fn agents(default: u32, least: u32) -> Self {
        Self::new("n", "Agents, n", default, least, limits::AGENTS.most as u32)
    }

    /// The number of leaders.
    pub const fn leaders(default: u32, least: u32) -> Self {
        Self::new("leaders", "Leaders, ℓ", default, least, limits::AGENTS.most as u32)
    }

    /// The number of rounds over which each round is spread.
    pub const fn tau(default: u32) -> Self {
        Self::new("tau", "Spread over τ rounds", default, 1, 1000)
    }
}

/// Networks that one rule makes, such as all paths.
#[derive(Debug)]
pub struct Family {
    /// Its name in links, which never changes.
    pub id: &'static str,
    /// Its name on the page.
    pub title: &'static str,
    /// What its networks differ in.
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
    /// The family.
    pub family: &'static Family,
    values: Vec<u32>,
}

impl Example {
    /// With the default of each parameter.
    pub fn new(family: &'static Family) -> Self {
        Self { family, values: family.parameters.iter().map(|parameter| parameter.default).collect() }
    }

    /// The same, by the id of the family.
    pub fn named(id: &str) -> Result<Self, Error> {
        let family = super::all_families().find(|family| family.id == id).map(Self::new);
        family.ok_or_else(|| wording::unknown("example", id, super::all_families().map(|family| family.id)))
    }

    /// Sets a parameter from text.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let parameters = self.family.parameters;
        let names = parameters.iter().map(|parameter| parameter.name);
        let index = names.clone().position(|known| known == name);
        let index = index.ok_or_else(|| wording::unknown("parameter", name, names).within(self.family.id))?;
        let Parameter { least, most, .. } = parameters[index];
        self.values[index] = crate::common::number::parse_whole(value, least.into()..=most.into())
            .map_err(|error| error.within(name))? as u32;
        Ok(())
    }

    /// The same family with one value changed, if that is in range.
    pub fn with(&self, name: &str, value: usize) -> Option<Self> {
        let mut changed = self.clone();
        changed.set(name, &value.to_string()).ok().map(|()| changed)
    }

    /// Each parameter with its value.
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

    /// The value of a parameter, if the family has it.
    pub fn find(&self, name: &str) -> Option<usize> {
        self.values().find(|(parameter, _)| parameter.name == name).map(|(_, value)| value as usize)
    }

    /// The value of a parameter that the family has.
    pub fn get(&self, name: &str) -> usize {
        self.find(name).expect("a family asks only for its own parameters")
    }

    /// Names the parameters that make a network too large.
    fn with_advice(&self, error: Error) -> Error {
        if error.kind() != ErrorKind::Limit {
            return error;
        }
        let mut values = Vec::new();
        for (parameter, value) in self.values() {
            if !["leaders", "inputs", "seed", "side"].contains(&parameter.name) && value > parameter.least {
                values.push(format!("{}={value}", parameter.name));
            }
        }
        error.with_advice(&format!("lower {}", values.join(" or ")))
    }

    /// Makes the network.
    pub fn build(&self) -> Result<Scenario, Error> {
        let built = (self.family.build)(self).and_then(|scenario| scenario.check().map(|()| scenario));
        let mut scenario = built.map_err(|error| self.with_advice(error.within(self)))?;
        let settings = self.stated().map(|(name, value)| {
            let symbol = match name {
                "leaders" => "ℓ",
                "tau" => "τ",
                other => other,
            };
            format!(", {symbol} = {value}")
        });
        scenario.title = format!("{}{}", self.family.title, wording::joined(settings, ""));
        scenario.set_algorithm(self.algorithm());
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
