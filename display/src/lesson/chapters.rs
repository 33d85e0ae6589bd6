//! The lesson's words.

use super::{Chapter, Page, Question, Task};
use crate::view::Panel;
use history_trees_core::Algorithm::{FrequencyStabilizing, MultisetStabilizing, MultisetTerminating};

const NETWORK: Page = Page {
    text: "",
    task: Task::Game,
    drawing: Panel::Network,
    example: "ring-and-fan",
    algorithm: MultisetTerminating,
    round: 1,
    selects: true,
    as_agent: false,
    step: None,
};
const TREE: Page = Page { drawing: Panel::Tree, ..NETWORK };
const VISTA: Page = Page { as_agent: true, ..TREE };

const fn ask(text: &'static str, answers: &'static [(&'static str, &'static str)], right: usize) -> Question {
    Question { text, answers, right, shown_in: None }
}

pub const CHAPTERS: &[Chapter] = &[
    Chapter {
        title: "Changing links and classes",
        pages: &[Page {
            text: "Six agents run the same program. They have no names: p1 to p6 are only for us. One, with a double ring, \
                   is marked as the leader. In each round, everyone sends all it knows over every link. Agents that have \
                   heard the same things cannot be told apart. They form a class, with one colour.",
            task: Task::Choose(Question {
                shown_in: Some(2),
                ..ask(
                    "In round 2, p3, p4 and p5 are each linked to the leader. Also p3 is linked to p2, and p5 to p6. Who will no longer be like the other two?",
                    &[
                        (
                            "Nobody",
                            "They do not all hear the same. Count the messages that each of them gets.",
                        ),
                        (
                            "p4",
                            "p4 hears only the leader. p3 and p5 also hear one agent of the same class, so they stay alike.",
                        ),
                        ("All three part", "p2 and p6 are in one class, so their messages sound the same."),
                    ],
                    1,
                )
            }),
            selects: false,
            ..NETWORK
        }],
    },
    Chapter {
        title: "The history tree",
        pages: &[Page {
            text: "The history tree has a row, or level, for each round, and a disc for each class. The number in a disc is \
                   the class's size, which no agent is told. Black edges show classes splitting. A red edge shows that the \
                   lower class heard from the upper one; a number on it counts the messages to each agent.",
            task: Task::Choose(ask(
                "How many messages did the leader, at the left, hear in round 2?",
                &[
                    ("1", "There is one red edge into the leader's class in L2, but look at its number."),
                    ("2", "That was round 1. Look at the red edge that ends in L2."),
                    (
                        "3",
                        "The red edge into the leader's class in L2 carries a 3: one message from each of p3, p4 and p5.",
                    ),
                ],
                2,
            )),
            round: 2,
            selects: false,
            ..TREE
        }],
    },
    Chapter {
        title: "Vistas",
        pages: &[
            Page {
                text: "An agent knows only what has reached it, directly or passed on by others. That part of the tree is its \
                       vista; the rest is faded. In round 1 the leader heard from the class of five, but not from all five.",
                task: Task::Choose(ask(
                    "Whom has p1 heard of after round 1?",
                    &[
                        (
                            "All five others",
                            "A message speaks only for its sender and for those the sender has heard of.",
                        ),
                        (
                            "p2 and p6",
                            "Only its neighbours. The dashed agents could be many more, and p1 would notice nothing.",
                        ),
                    ],
                    1,
                )),
                ..NETWORK
            },
            Page {
                text: "This is all that p1 has after round 2: its vista, with no sizes and no names. Every answer that it \
                       will ever give must come from a picture like this.",
                task: Task::Choose(ask(
                    "A class split in round 2. Does p1 know that?",
                    &[
                        ("Yes", "Look at the lowest level of the vista: only p1's own class is there."),
                        (
                            "Not yet",
                            "The messages of round 2 were written before the split. News needs time to travel.",
                        ),
                    ],
                    1,
                )),
                round: 2,
                ..VISTA
            },
        ],
    },
    Chapter {
        title: "Counting by links",
        pages: &[Page {
            text: "Every link has two ends, so two classes count the same links between them. Here the leader heard 4 \
                   messages from the other class, and each agent there heard 1 from the leader. p1 sees no split, \
                   so it assumes 4 × the leader's size = 1 × the other size. Such equations carry a known size from class to class.",
            task: Task::Choose(ask(
                "There is one leader. How many agents do the equations give in all?",
                &[
                    ("2", "There are two classes, but one of them holds several agents."),
                    ("4", "That is the size of the other class. Add the leader."),
                    ("5", "The other class holds 4, and the leader makes 5."),
                ],
                2,
            )),
            example: "star,n=5",
            round: 2,
            ..VISTA
        }],
    },
    Chapter {
        title: "Why stopping is hard",
        pages: &[
            Page {
                text: "Equations become right in the end, but an agent that wants to stop must know when. A twin is a network \
                       of another size in which the agent has exactly the same vista.",
                task: Task::Twin(ask(
                    "Could a cleverer program let p1 stop now, and say 6?",
                    &[
                        (
                            "Yes",
                            "The same program runs in the twin, sees the same vista, and would say 6 there too.",
                        ),
                        (
                            "No",
                            "Whatever p1 says here, it says in the twin too, where that is wrong. It must wait until no twin is left.",
                        ),
                    ],
                    1,
                )),
                round: 2,
                as_agent: true,
                ..NETWORK
            },
            Page {
                text: "This network is called Patient liar. Since round 3, the leader's equations have given 5 agents. Among 5 \
                       agents news gets everywhere within 5 rounds, and 5 rounds have passed without any surprise.",
                task: Task::Choose(ask(
                    "Is it safe to stop with 5?",
                    &[
                        (
                            "Yes",
                            "Look at the network. The wait is long enough only if these classes really hold at most 5 agents.",
                        ),
                        (
                            "No",
                            "There are 21. The equations made a class too small, because the leader has not heard that it split. \
                             So news has many more than 5 agents to cross.",
                        ),
                    ],
                    1,
                )),
                example: "patient-liar",
                algorithm: MultisetStabilizing,
                round: 8,
                ..NETWORK
            },
        ],
    },
    Chapter {
        title: "Guesses and the safe wait",
        pages: &[
            Page {
                text: "The cure is to use only numbers that are never too small, called guesses. In round 2 the leader had 3 \
                       links to one class, which then split. Each agent of the marked part used 1 of those links, so it \
                       holds at most 3: a fourth agent would need a fourth link.",
                task: Task::Choose(ask(
                    "Why may this guess be too large?",
                    &[
                        (
                            "The leader may have missed a link",
                            "The leader hears one message over each of its links, so it misses none.",
                        ),
                        (
                            "A sibling may have used some links",
                            "The other part of the split, its sibling, used some of the 3 links too.",
                        ),
                    ],
                    1,
                )),
                round: GUESS_ROUND,
                step: Some(TOO_LARGE_STEP),
                ..VISTA
            },
            Page {
                text: "The blue class of L1 has a guess of 2, and now so has the marked class below it. If that lower guess is \
                       right, the class of L1 holds at least 2. If it is too large, a sibling took a link, so the class has \
                       split and again holds at least 2. In this way each guess on or below a class proves one agent; their \
                       number is its weight, w. Siblings of a guessed class get no guess, so no agent is proved twice.",
                task: Task::Choose(ask(
                    "The class of L1 has guess 2 and weight 2. Such a class is called heavy. What is its size?",
                    &[
                        ("1 or 2", "The guess says at most 2. What does the weight say?"),
                        (
                            "Exactly 2",
                            "The guess says at most 2, and the weight says at least 2. So a heavy class's guess is right.",
                        ),
                    ],
                    1,
                )),
                round: GUESS_ROUND,
                step: Some(HEAVY_STEP),
                ..VISTA
            },
            Page {
                text: "Each settled class gives new guesses, as the leader did. After guesses down to L5, the marked classes \
                       cover every branch and hold 6 agents. If there were others, news of them would reach one more of these 6 in each round, \
                       since every round is connected. So p1 waits 6 rounds, from round 5 to 11, and stops unless a branch \
                       appears that passes through no marked class.",
                task: Task::Choose(ask(
                    "Why is this wait safe, when waiting 5 rounds in Patient liar was not?",
                    &[
                        (
                            "This network is smaller",
                            "p1 does not know that. The rule must be safe in a network of any size.",
                        ),
                        (
                            "Guesses are never too small",
                            "These classes really hold at most 6 agents, so news crosses them in 6 rounds. Patient liar's 5 came \
                             from equations, and was too small.",
                        ),
                    ],
                    1,
                )),
                round: GUESS_ROUND,
                step: Some(TOTAL_STEP),
                ..VISTA
            },
        ],
    },
    Chapter {
        title: "No leader, and other limits",
        pages: &[
            Page {
                text: "Links give only proportions between sizes. It took the leader's known size, 1, to turn them into numbers. \
                       These two rings have no leader. The small tags are the agents' inputs, which the larger ring repeats.",
                task: Task::Choose(ask(
                    "When will p1 know which ring it is in?",
                    &[
                        (
                            "Once news has gone all the way round",
                            "News that has gone round sounds just like news from a further agent.",
                        ),
                        (
                            "Never",
                            "The vistas are equal for ever. Without a leader, agents can learn each input's share, but never a count.",
                        ),
                    ],
                    1,
                )),
                example: "no-leader",
                algorithm: FrequencyStabilizing,
                round: 4,
                as_agent: true,
                ..NETWORK
            },
            Page {
                text: "The safe wait needed every round to be connected. Here one leader is alone, and the other is only cut off \
                       for a while. Both hear nothing.",
                task: Task::Choose(ask(
                    "What must the agents be told, if they are to stop safely?",
                    &[
                        (
                            "Nothing more",
                            "However long the lone leader waits, the other could be cut off for longer.",
                        ),
                        (
                            "How long a silence can last",
                            "That number is called τ: any τ rounds in a row connect everyone.",
                        ),
                    ],
                    1,
                )),
                example: "tau-unknown",
                round: 1,
                as_agent: true,
                ..NETWORK
            },
        ],
    },
    Chapter {
        title: "Be the adversary",
        pages: &[Page {
            text: "Now you choose the links. Keep the leader of five agents unsure for as long as you can. Every round must be \
                   connected. After each one, the referee looks for a twin; once there is none, the game is over.",
            example: "path,n=5",
            ..NETWORK
        }],
    },
];

/// The round in which the leader of `ring-and-fan` decides, and three stops of its reasoning then.
const GUESS_ROUND: usize = 11;
const TOO_LARGE_STEP: usize = 10;
const HEAVY_STEP: usize = 11;
const TOTAL_STEP: usize = 20;
