//! What to watch in each example. Tests compute every claim made here.

use super::{Entry, OpeningRound, Partner, Section};
use crate::view::Lab;
use history_trees_core::Algorithm::{MeanMetropolis, MultisetTerminating};
use history_trees_core::internal::Example;

const PLAIN: Entry = Entry {
    id: "",
    section: Section::Start,
    in_paper: "",
    gist: "",
    note: "",
    opening_round: OpeningRound::WhenRight,
    partner: Partner::Alone,
    lab: None,
};

/// The last round in which the first agents of `lower-bound` and its kin have equal vistas.
fn last_alike(example: &Example) -> usize {
    example.get("tau") * (2 * example.get("n") - example.find("leaders").unwrap_or(1) - 3) - 1
}

pub const ENTRIES: &[Entry] = &[
    Entry {
        id: "ring-and-fan",
        in_paper: "§3.1",
        gist: "Six agents with no names count themselves.",
        note: "These agents have no names, and their links change every round. Agents that have heard the same things \
               form a class, with one colour. Only the leader, with a double ring, is special. Press Play: can they \
               count themselves?",
        opening_round: OpeningRound::Round(|_| 1),
        ..PLAIN
    },
    Entry {
        id: "first-tree",
        in_paper: "§3.1",
        gist: "In a ring, the tree gains one class in each round.",
        note: "A ring with one leader. Each round, the next two agents hear of the leader and split off as a class \
               of their own. Mirror images are never told apart, and the count comes out right all the same.",
        opening_round: OpeningRound::Round(|_| 2),
        ..PLAIN
    },
    Entry {
        id: "average-consensus",
        in_paper: "Theorem 4.4",
        gist: "Agents without a leader find the exact mean.",
        note: "No leader, and new links every round. Nobody can learn how many agents there are, but the red edges \
               give each input's share, and the shares give the exact mean.",
        ..PLAIN
    },
    Entry {
        id: "count-one-leader",
        in_paper: "Theorem 5.2, Listing 2",
        gist: "One known size is enough to count everyone and stop.",
        note: "The leader's class holds exactly one agent. Counting messages carries that number from class to \
               class, and every agent stops with the right total.",
        ..PLAIN
    },
    Entry {
        id: "count-leaders",
        in_paper: "Theorem 5.2, Listings 2 and 3",
        gist: "Agents count although several leaders may look alike.",
        note: "The agents know how many leaders there are, but not how many share a node. They try the largest \
               number first and work down. Step through the last round to see a wrong assumption thrown out.",
        ..PLAIN
    },
    Entry {
        id: "never-connected",
        in_paper: "Proposition 2.5",
        gist: "No round is connected, and the agents count all the same.",
        note: "Every single round is disconnected, yet any τ rounds in a row join everyone. The agents treat τ rounds \
               as one, so the tree has a level for each block and counting takes τ times as long.",
        ..PLAIN
    },
    Entry {
        id: "worst-case",
        in_paper: "§5.3, Figure 8",
        section: Section::Families,
        gist: "The network on which counting takes 3n−3 rounds.",
        note: "Only one more agent can be told apart in each round, and then news must creep along a path. Counting \
               takes 3n−3 rounds, one short of the most that this algorithm can take.",
        opening_round: OpeningRound::Round(|example| 3 * example.get("n") - 3),
        ..PLAIN
    },
    Entry {
        id: "worst-case-simple",
        in_paper: "§5.3, Theorems 4.7 and 5.2",
        section: Section::Families,
        gist: "Without parallel links, the worst case is one round quicker.",
        note: "The worst case without parallel links is only one round quicker. Counting stops in round 3n−4, and the \
               count that never stops is right from round 2n−3.",
        opening_round: OpeningRound::Round(|example| 3 * example.get("n") - 4),
        ..PLAIN
    },
    Entry {
        id: "hidden-agents",
        in_paper: "§5.1, Figure 4",
        section: Section::Families,
        gist: "The first count that the leader finds is wrong.",
        note: "The links keep changing, but at first the leader hears just what the centre of a star would hear. So \
               its equations leave out the hidden agents. Stopping at the first count would be wrong.",
        opening_round: OpeningRound::Round(|example| example.get("seen")),
        ..PLAIN
    },
    Entry {
        id: "patient-liar",
        in_paper: "§5.1, Figure 5",
        section: Section::Families,
        gist: "A wrong count outlasts any fixed wait.",
        note: "The leader counts 5, and the more agents there are, the longer nothing contradicts it. Waiting 5 more \
               rounds to be sure would be wrong, and so would any other fixed wait.",
        opening_round: OpeningRound::Round(|_| 8),
        ..PLAIN
    },
    Entry {
        id: "lower-bound",
        in_paper: "Proposition 6.7, Figures 9 and 10",
        section: Section::LowerBounds,
        gist: "No algorithm can count in much under 2τn rounds.",
        note: "Two networks, one agent apart. Their first leaders have equal vistas for almost 2τn rounds, so no \
               algorithm can count sooner. Go one round on to see the first difference arrive.",
        opening_round: OpeningRound::Round(last_alike),
        partner: Partner::Larger,
        ..PLAIN
    },
    Entry {
        id: "lower-bound-average",
        in_paper: "Proposition 6.9",
        section: Section::LowerBounds,
        gist: "Averaging is as slow as counting.",
        note: "The same two networks, with input 1 in place of the leader. The mean is 1/n, so averaging is as slow \
               as counting.",
        opening_round: OpeningRound::Round(last_alike),
        partner: Partner::Larger,
        ..PLAIN
    },
    Entry {
        id: "lower-bound-diameter",
        in_paper: "Proposition 6.10",
        section: Section::LowerBounds,
        gist: "Knowing the dynamic diameter does not help.",
        note: "A late shortcut gives the larger network the same dynamic diameter as the smaller. Knowing d does not \
               help to tell them apart any sooner.",
        opening_round: OpeningRound::Round(last_alike),
        partner: Partner::OtherSide,
        ..PLAIN
    },
    Entry {
        id: "looped-path",
        in_paper: "Proposition 6.8",
        section: Section::LowerBounds,
        gist: "A path that never changes hides its end for almost 2n rounds.",
        note: "A self-loop makes the far end sound like the middle of a longer path. The leaders cannot tell n agents \
               from n+1 through round 2n−ℓ−1, though the links never change.",
        opening_round: OpeningRound::Round(|example| 2 * example.get("n") - example.get("leaders") - 1),
        partner: Partner::Larger,
        ..PLAIN
    },
    Entry {
        id: "tau-unknown",
        in_paper: "Proposition 2.3",
        section: Section::Impossible,
        gist: "Agents cannot stop unless they know how long a silence can last.",
        note: "One leader is alone; the other is only cut off for a while. Silence sounds the same to both, so \
               whichever τ they trust, a longer silence makes the second stop with the wrong count.",
        opening_round: OpeningRound::Round(|example| example.get("wait")),
        partner: Partner::OtherSide,
        ..PLAIN
    },
    Entry {
        id: "tau-unknown-same-n",
        in_paper: "Proposition 2.4",
        section: Section::Impossible,
        gist: "Knowing n is no substitute for knowing τ.",
        note: "Both networks have n agents, and everyone knows it. Two self-loops sound just like two neighbours in a \
               ring of zeros, so the second p1 stops with the wrong mean.",
        opening_round: OpeningRound::Round(|example| example.get("n")),
        partner: Partner::OtherSide,
        ..PLAIN
    },
    Entry {
        id: "leaders-unknown",
        in_paper: "Proposition 6.2",
        section: Section::Impossible,
        gist: "Agents cannot count unless they know how many lead.",
        note: "Two rings with evenly spaced leaders look the same for ever. Only knowing the number of leaders tells \
               them apart: told the first ring's ℓ, the second gives the first ring's count.",
        opening_round: OpeningRound::Round(|example| 2 * example.get("spacing")),
        partner: Partner::OtherSide,
        ..PLAIN
    },
    Entry {
        id: "no-leader",
        in_paper: "Proposition 6.3",
        section: Section::Impossible,
        gist: "Two rings of different sizes look the same for ever.",
        note: "The second ring repeats the first one's inputs. The vistas are equal for ever, so agents without a \
               leader can learn shares but never counts.",
        partner: Partner::OtherSide,
        ..PLAIN
    },
    Entry {
        id: "no-bound",
        in_paper: "Proposition 6.4",
        section: Section::Impossible,
        gist: "Without a leader or a bound, nobody may stop.",
        note: "A triangle of zeros, and a long ring with one distant 1. Whenever the triangle stops, a long enough \
               ring still looks the same to its far side, which stops with the wrong mean.",
        opening_round: OpeningRound::Round(|example| example.get("wait")),
        partner: Partner::OtherSide,
        ..PLAIN
    },
    Entry {
        id: "multiset-only",
        in_paper: "Proposition 6.1",
        section: Section::Impossible,
        gist: "Agents learn how many hold each input, but never who.",
        note: "When everyone hears everyone, the tree never branches. Hand the same inputs to other agents and no \
               vista changes: agents can learn how many hold each input, and nothing more.",
        partner: Partner::OtherSide,
        ..PLAIN
    },
    Entry {
        id: "slow-averaging",
        in_paper: "§1.2",
        section: Section::Beyond,
        gist: "The tree is exact while Metropolis averaging still creeps.",
        note: "One long path, twice. In A, the history tree gives the exact mean in under 2n rounds. In B, Metropolis \
               averaging creeps towards it for hundreds of rounds, and never arrives.",
        partner: Partner::Under(MeanMetropolis),
        ..PLAIN
    },
    Entry {
        id: "sleep",
        in_paper: "Conclusions",
        section: Section::Beyond,
        gist: "Agents that sleep find the mean without a clock.",
        note: "The two ends of a path sleep in turn. For a sleeper the round does not happen, so vistas differ in height, \
               and red edges skip levels. The rule that finds the mean without a clock is ours, and unrefereed.",
        opening_round: OpeningRound::WhenRight,
        ..PLAIN
    },
    Entry {
        id: "small-messages",
        in_paper: "Conclusions",
        section: Section::Beyond,
        gist: "A count with messages of a few bits takes many rounds.",
        note: "No message is longer than a few numbers, so even three agents take a hundred rounds. Jump from level to \
               level above the timeline.",
        opening_round: OpeningRound::Round(|_| 22),
        ..PLAIN
    },
    Entry {
        id: "minimum-base",
        in_paper: "§3.3",
        section: Section::Beyond,
        gist: "In a static network, the tree finds the minimum base.",
        note: "However many hubs there are, this static network has two kinds of agent. The tree stops branching at \
               L1, and that level is the minimum base. The laboratory draws it, and unfolds an agent's view.",
        opening_round: OpeningRound::Round(|_| 2),
        lab: Some(|| Lab::Static),
        ..PLAIN
    },
    Entry {
        id: "one-way-count",
        section: Section::Beyond,
        gist: "Agents that know how many messages they sent count over one-way links.",
        note: "Links are one-way, so nobody hears back from a neighbour. But agents know how many messages they sent, \
               and every message sent is heard. That is enough to count by round 2n−2.",
        ..PLAIN
    },
    Entry {
        id: "one-way-stop",
        in_paper: "Second paper, §3",
        section: Section::Beyond,
        gist: "Over one-way links, all stop in round 2n−1.",
        note: "Links are one-way, and agents know how many messages they sent. They test one size after another, and \
               all stop in round 2n−1. No algorithm does better on the worst network.",
        ..PLAIN
    },
    Entry {
        id: "stop-early",
        section: Section::Beyond,
        gist: "The early rule stops long before the count by guesses.",
        note: "One network, twice. A stops as soon as every story of a hidden agent would need a second leader. B \
               follows Di Luna and Viglietta's count by guesses, which waits n more rounds after its estimate.",
        partner: Partner::Under(MultisetTerminating),
        ..PLAIN
    },
    Entry {
        id: "lower-bound-leaders-only",
        in_paper: "Second paper, lower bounds",
        section: Section::LowerBounds,
        gist: "Even if all agents lead, counting takes n rounds.",
        note: "In A all n agents lead, and B has one more agent at the far end. Their first leaders have equal vistas \
               through round n−1, so counting takes n rounds.",
        opening_round: OpeningRound::Round(|example| example.get("n") - 1),
        partner: Partner::OtherSide,
        ..PLAIN
    },
    Entry {
        id: "lower-bound-several-leaders",
        in_paper: "Second paper, lower bounds",
        section: Section::LowerBounds,
        gist: "Over one-way links, more leaders save only one round.",
        note: "Over one-way links, B hides ℓ−1 more agents than A has. Their first leaders have equal vistas through \
               round 2n−3, so counting takes 2n−2 rounds, however many leaders there are.",
        opening_round: OpeningRound::Round(|example| 2 * example.get("n") - 3),
        partner: Partner::OtherSide,
        ..PLAIN
    },
    Entry {
        id: "listing-3-flaw",
        in_paper: "Listing 3, Lemma 5.1",
        section: Section::Beyond,
        gist: "Listing 3 as printed misses its bound here.",
        note: "One network, twice. Listing 3 is the part of Di Luna and Viglietta's paper that guesses sizes. A follows it as \
               printed, drops the right assumption over a guess that is a fraction, and is late. B follows our repair.",
        opening_round: OpeningRound::Round(|example| if example.get("leaders") == 1 { 10 } else { 36 }),
        partner: Partner::Under(MultisetTerminating),
        ..PLAIN
    },
    Entry {
        id: "false-memory",
        in_paper: "Self-stabilization paper",
        section: Section::Memory,
        gist: "Agents that forget recover from a lie.",
        note: "Every agent has just come to remember a network of two. These agents forget one round in two, so press \
               Play and watch the lie being chopped away. “Count, never stop” would believe it for ever.",
        opening_round: OpeningRound::Round(|example| 3 * example.get("n")),
        ..PLAIN
    },
    Entry {
        id: "restart",
        in_paper: "Self-stabilization paper",
        section: Section::Memory,
        gist: "One agent loses its memory, and all find the mean anew.",
        note: "The last agent loses all its memory. Whoever hears it chops its own vista down to match, and the mean is \
               found anew within 2n−2 rounds.",
        opening_round: OpeningRound::Round(|example| 2 * example.get("n")),
        ..PLAIN
    },
    Entry {
        id: "finite-memory",
        in_paper: "Self-stabilization paper",
        section: Section::Memory,
        gist: "The vistas stop growing once all agree.",
        note: "An agent ignores neighbours that have its own dominant cut, the highest row of classes that gives shares. \
               Once all agree, no vista grows any more.",
        ..PLAIN
    },
    Entry {
        id: "election",
        in_paper: "Viglietta's survey",
        section: Section::Memory,
        gist: "A ring elects a leader once its symmetry breaks.",
        note: "No leader, and equal inputs. On a ring all are alike, so all claim to lead. Once an agent hangs off it, some \
               are alone in their classes, and the first of those wins.",
        ..PLAIN
    },
    Entry {
        id: "no-election",
        in_paper: "Viglietta's survey",
        section: Section::Memory,
        gist: "Mirror images can never elect a leader.",
        note: "Each agent has a mirror image that hears all that it hears. Whatever the program, both claim to lead or \
               neither does.",
        opening_round: OpeningRound::Round(|example| 4 * example.get("pairs")),
        ..PLAIN
    },
];
