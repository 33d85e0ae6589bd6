//! A scenario, code or a lesson, as letters and digits for links.
//!
//! Version 1 is `1`, then base 64 of a zlib stream, whose checksum guards it. `Z`, `-` and `` are written
//! `Za`, `Zb` and `Zc`, so that no mail or Markdown reader cuts or restyles the text. The stream holds the
//! scenario file without its rounds, a zero byte, and then numbers in LEB128: `repeat`, the number of
//! rounds, and each round's links and arcs. Each list is its length and then, for each link in order, twice
//! the step in from × n + to, plus 1 if a multiplicity follows. If any agent sleeps, each round's list of those
//! follows at the end, as its length and their numbers. For code or a lesson, the stream holds its UTF-8.

use crate::view::LessonSource;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use history_trees_core::common::limits;
use history_trees_core::internal::{Network, check_agent, check_multiplicity, check_repeat};
use history_trees_core::{Error, Link, Round, Scenario};
use miniz_oxide::{deflate, inflate};
use std::sync::Arc;

pub fn to_bytes(scenario: &Scenario) -> Vec<u8> {
    let network = scenario.network();
    let mut bare = scenario.clone();
    // A link has a parameter for that.
    bare.set_algorithm(None);
    // One round stands in for all. A fault must name a round that exists, and a sleeper makes the file one of
    // version 3, so that an older release says why it cannot read the link.
    let has_sleep = scenario.first_sleep().is_some();
    let stand_in = Arc::new(Round::default().with_asleep(has_sleep.then_some(0)));
    let stand_ins = usize::from(has_sleep || !scenario.faults().is_empty());
    bare.set_rounds(vec![stand_in; stand_ins], stand_ins).expect("the faults fit an endless network");
    let mut bytes = bare.to_json().into_bytes();
    for number in [0, network.repeat, network.rounds.len()] {
        push_number(&mut bytes, number);
    }
    for links in network.rounds.iter().flat_map(|round| [round.all_awake().links(), round.all_awake().arcs()])
    {
        push_number(&mut bytes, links.len());
        let mut last = 0;
        for link in links {
            let pair = link.from() * network.agents + link.to();
            push_number(&mut bytes, 2 * (pair - last) + usize::from(link.multiplicity > 1));
            if link.multiplicity > 1 {
                push_number(&mut bytes, link.multiplicity as usize);
            }
            last = pair;
        }
    }
    for round in network.rounds.iter().filter(|_| has_sleep) {
        push_number(&mut bytes, round.asleep().len());
        for &agent in round.asleep() {
            push_number(&mut bytes, agent);
        }
    }
    bytes
}

pub fn pack(scenario: &Scenario) -> Result<String, Error> {
    pack_bytes(&to_bytes(scenario))
}

pub fn pack_bytes(bytes: &[u8]) -> Result<String, Error> {
    limits::LINK_BYTES.check_len(bytes.len())?;
    let level = if bytes.len() < 100_000 { 9 } else { 1 };
    let text = URL_SAFE_NO_PAD.encode(deflate::compress_to_vec_zlib(bytes, level));
    let text = format!("1{}", text.replace('Z', "Za").replace('-', "Zb").replace('_', "Zc"));
    limits::LINK_BYTES.check_len(text.len() + 1000).map(|()| text)
}

fn push_number(bytes: &mut Vec<u8>, mut number: usize) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn damaged() -> Error {
    Error::new("its network is cut short or damaged; ask for the link again, or for the file")
}

pub fn unpack(text: &str) -> Result<Scenario, Error> {
    from_bytes(&unpack_bytes(text, limits::LINK_BYTES, damaged)?)
}

pub fn unpack_code(text: &str) -> Result<Arc<str>, Error> {
    let damaged = || Error::new("its code is cut short or damaged; ask for the link again, or for the file");
    let bytes = unpack_bytes(text, limits::CODE, damaged)?;
    Ok(str::from_utf8(&bytes).map_err(|_| damaged())?.into())
}

pub fn pack_lesson(text: &str) -> Result<LessonSource, Error> {
    Ok(LessonSource::Packed(pack_bytes(text.as_bytes())?.into()))
}

pub fn unpack_lesson(text: &str) -> Result<Vec<u8>, Error> {
    let damaged =
        || Error::new("this link's lesson is cut short or damaged; ask for the link again, or for the file");
    unpack_bytes(text, limits::LESSON_BYTES, damaged)
}

fn unpack_bytes(text: &str, limit: limits::Limit, damaged: fn() -> Error) -> Result<Vec<u8>, Error> {
    // Mail readers fold long lines.
    let text: String = text.split_whitespace().collect();
    let body = match text.split_at_checked(1) {
        Some(("1", body)) => body.replace("Zb", "-").replace("Zc", "_").replace("Za", "Z"),
        Some((newer @ ("2" | "3" | "4" | "5" | "6" | "7" | "8" | "9"), _)) => {
            return Err(Error::new(format!(
                "it is damaged, or of version {newer}, which is newer than this release"
            )));
        }
        _ => return Err(damaged()),
    };
    let stream = URL_SAFE_NO_PAD.decode(body).map_err(|_| damaged())?;
    inflate::decompress_to_vec_zlib_with_limit(&stream, limit.most as usize).map_err(|error| {
        if error.status == inflate::TINFLStatus::HasMoreOutput { limit.exceeded() } else { damaged() }
    })
}

pub fn from_bytes(bytes: &[u8]) -> Result<Scenario, Error> {
    let (head, rest) = bytes.split_at(bytes.iter().position(|&byte| byte == 0).ok_or_else(damaged)?);
    let mut scenario = history_trees_core::internal::ScenarioFile::read(head)?.scenario;
    let network = Numbers { bytes: &rest[1..], links: 0 }
        .network(scenario.agent_count(), scenario.first_sleep().is_some())?;
    scenario.set_rounds(network.rounds, network.repeat).map(|()| scenario)
}

struct Numbers<'a> {
    bytes: &'a [u8],
    links: u64,
}

impl Numbers<'_> {
    fn next(&mut self) -> Result<u64, Error> {
        let last = self.bytes.iter().take(5).position(|&byte| byte < 0x80).ok_or_else(damaged)?;
        let number;
        (number, self.bytes) = self.bytes.split_at(last + 1);
        Ok(number.iter().rev().fold(0, |high, &byte| high << 7 | u64::from(byte & 0x7F)))
    }

    fn network(mut self, agents: usize, has_sleep: bool) -> Result<Network, Error> {
        let (repeat, count) = (self.next()?, self.next()?);
        limits::ROUNDS.check(count)?;
        let rounds = (0..count).map(|_| Ok(Round::new(self.links(agents)?, self.links(agents)?)));
        let mut rounds: Vec<Round> = rounds.collect::<Result<_, Error>>()?;
        for round in rounds.iter_mut().filter(|_| has_sleep) {
            *round = round.with_asleep(self.sleepers(agents)?);
        }
        let repeat = check_repeat(repeat, rounds.len())?;
        if self.bytes.is_empty() { Ok(Network::new(agents, rounds, repeat)) } else { Err(damaged()) }
    }

    fn sleepers(&mut self, agents: usize) -> Result<Vec<usize>, Error> {
        let count = self.next()?;
        self.links += count;
        limits::LINKS.check(self.links)?;
        (0..count).map(|_| check_agent(self.next()?, agents)).collect()
    }

    fn links(&mut self, agents: usize) -> Result<Vec<Link>, Error> {
        let (count, mut pair) = (self.next()?, 0);
        self.links += count;
        limits::LINKS.check(self.links)?;
        let link = |_| {
            let step = self.next()?;
            pair += step / 2;
            let multiplicity = check_multiplicity(if step % 2 == 1 { self.next()? } else { 1 })?;
            Ok(Link::new(
                check_agent(pair / agents as u64, agents)?,
                (pair % agents as u64) as usize,
                multiplicity,
            ))
        };
        (0..count).map(link).collect()
    }
}
