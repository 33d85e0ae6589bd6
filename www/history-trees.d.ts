/** Every function throws an `Error` that names the place and the cause of bad input. */

export type Algorithm =
  | "frequency-stabilizing"
  | "frequency-terminating"
  | "frequency-terminating-diameter"
  | "multiset-stabilizing"
  | "multiset-terminating"
  | "multiset-optimal"
  | "multiset-early"
  | "multiset-terminating-as-printed"
  | "frequency-directed"
  | "multiset-directed"
  | "frequency-self-stabilizing"
  | "frequency-self-stabilizing-bounded"
  | "multiset-self-stabilizing"
  | "frequency-finite-state"
  | "election-stabilizing"
  | "election-terminating"
  | "mean-metropolis"
  | "mean-push-sum"
  | "frequency-sleeping"
  | "multiset-sleeping"
  | "count-congested";

/** In an `election`, exactly one agent should output `true`. `custom` stands for a judge of your own. */
export type FunctionName =
  "count" | "sum" | "mean" | "variance" | "median" | "mode" | "minimum" | "maximum" | "inputs" | "election" | "custom";

/** Two agents, counted from 0, and perhaps a multiplicity. */
export type Link = [number, number] | [number, number, number];

/** At the end of a round, these agents restart, or take the states of agents of another scenario. */
export interface Fault {
  round: number;
  agents: number[];
  remember?: { scenario: Scenario; round: number; agents: number[] };
}

export interface Scenario {
  /** 2 allows `faults`, and the keys after it, which say how the network opens. 3 allows `asleep`. */
  version?: 1 | 2 | 3;
  title?: string;
  notes?: string;
  agents: { leader?: boolean; input?: string | number; name?: string; x?: number; y?: number }[];
  rounds: { links?: Link[]; arcs?: Link[]; asleep?: number[] }[];
  repeat?: number;
  outdegree_aware?: boolean;
  knowledge?: { leaders?: number; tau?: number; max_agents?: number; diameter?: number };
  faults?: Fault[];
  algorithm?: Algorithm;
  function?: FunctionName;
  round?: number;
  /** Agents, counted from 0. */
  selected?: number[];
  /** A second network, without the keys that say how it opens. */
  versus?: { scenario: Scenario; agent?: number; algorithm?: Algorithm };
  /** Text for the page's editor. Opening the file never runs it. */
  code?: string;
  /** `false` keeps the editor closed. */
  editor?: boolean;
}

/** A scenario, the text or bytes of a file (a trace or gzip too), a share link, or `example:worst-case,n=6`. */
export type Source = Scenario | string | Uint8Array | ArrayBuffer;

/** An exact number, or text. A number that JavaScript cannot hold is text such as `"1/3"`. */
export type Value = number | string;

export interface Input {
  leader: boolean;
  value: Value;
}

/** What the agents are told. Whatever the algorithm does not name under `told` is `null`. */
export interface Told {
  leaders: number | null;
  tau: number | null;
  max_agents: number | null;
  diameter: number | null;
}

/** A list is for the function `inputs`: the count or share of each input. */
export type Answer = Value | boolean | { leader?: boolean; input: Value; amount: Value }[];

/** An answer that may still change, a final one, or nothing new. */
export type Output = Answer | { final: Answer } | null | undefined;

interface OwnAlgorithmBase {
  /** What it is judged by. It may be left out only if there is a `judge`. */
  function?: FunctionName;
  /** Whether the outputs of one round are right together. An agent without one has `null`. */
  judge?(outputs: (Answer | null)[], inputs: Input[]): boolean;
  /** Promises to recover from any fault. The bound counts from the last one, and a search tries faults. */
  selfStabilizing?: boolean;
  /** An agent that has decided neither sends nor receives. */
  halts?: boolean;
  /** On the page, `Math.random` gives each agent its own numbers. A rule of the vista is called for each agent, and not for each class. */
  random?: boolean;
  /** Its name in reports. Default `own`. */
  name?: string;
  told?: (keyof Told)[];
  /** A number is right within this share of the truth, or of the largest input if the truth is 0. Default 1e-9. */
  tolerance?: number;
  /** The round from which every one of n agents is promised to be right, where any `tau` rounds connect them. */
  bound?(n: number, tau: number): number;
}

/** Agents that pass messages of your own. Messages must be JSON data; each receiver gets a copy. */
export interface AgentAlgorithm<State = any, Message = any> extends OwnAlgorithmBase {
  start(input: Input, told: Told): State;
  /** Promises to cope with agents that sleep, so a search tries sleep. A sleeper's functions are never called, with or without this. */
  sleeps?: boolean;
  /** Lets `send` and `receive` learn how many copies of the message go out in this round. */
  knowsDegree?: boolean;
  send(state: State, degree: number): Message;
  /** One message for each link, sorted by their JSON. Returns the new state, or nothing to keep this one. */
  receive(state: State, messages: Message[], outdegree?: number): State | void;
  output(state: State): Output;
}

/** Nodes refer to each other by their places in `Vista.levels`. */
export interface VistaNode {
  input: Input;
  parent: number | null;
  children: number[];
  reds: { from: number; messages: number }[];
  outdegree: number | null;
}

export interface Vista {
  round: number;
  /** From L0 on. The last level holds the agent's own node alone. */
  levels: VistaNode[][];
  /** What Listing 1 gives: how many agents hold each input, up to a common factor. */
  ratios: { leader: boolean; input: Value; amount: number }[] | null;
}

/** Agents that exchange their vistas, as in the paper. */
export interface VistaAlgorithm extends OwnAlgorithmBase {
  answer(vista: Vista, told: Told): Output;
}

/** If one of its functions throws, the error names the agent and the round, and has the exception as its `cause`. */
export type OwnAlgorithm = AgentAlgorithm | VistaAlgorithm;

export interface Report<Name extends string = Algorithm> {
  algorithm: Name;
  /** Present only for an algorithm of your own. */
  function?: FunctionName;
  agents: number;
  leaders: number;
  tau: number | null;
  diameter: number | null;
  rounds: number;
  bound: number | null;
  level_sizes: number[];
  /** The largest message. One of your own counts as its JSON. */
  message_bits: number;
  warnings: string[];
  /** Present only if the algorithm broke its promise although every assumption holds. */
  missed?: "late" | "wrong";
  outputs: {
    agent: string;
    correct_from: number | null;
    counted_at: number | null;
    decided_at: number | null;
    /** Where an election or your own algorithm outputs a single value, that is `answer`, and `value` is empty. */
    changes: { round: number; value: { leader: boolean; input: string; amount: string }[]; answer?: string }[];
  }[];
}

export interface ViewOptions {
  round?: number;
  /** An agent's name, such as `p1`. */
  agent?: string;
  algorithm?: Algorithm;
  function?: FunctionName;
}

export interface DrawOptions extends ViewOptions {
  /** Default `tree`. */
  figure?: "network" | "rounds" | "tree" | "vista" | "tree-and-vista" | "chart";
  /** Default `svg`. `csv` is for the chart, and `dot` for the others. */
  format?: "svg" | "tikz" | "dot" | "csv";
  /** The first round of a strip. */
  from?: number;
  /** The first and last level of a tree or a vista. In `tree-and-vista`, they may go on past `round`. */
  levels?: [number, number];
  /** What is written at the classes. Default `sizes`, but `none` in a vista, and `deductions` for a link to a step. */
  labels?: "sizes" | "members" | "deductions" | "none";
  /** Classes and red edges to highlight or tag, as in a lesson: `p2@1, p2@1>p1@2, p3@1=A`. */
  marks?: string;
  /** Fold away long stretches of levels in which no class splits. */
  fold?: boolean;
  /** In centimetres. The figure is laid out to this width, and its text keeps its size. */
  width?: number;
  /** In centimetres, at most. */
  height?: number;
  theme?: "light" | "dark" | "black-and-white";
  /** Draw both networks of a link or an example that compares two. */
  pair?: boolean;
  /** In the chart, mark each agent's last round with a twin. */
  twins?: boolean;
}

export interface OpenedLink {
  /** The file that Save would write, with the link's algorithm, code and second network. */
  scenario: Scenario;
  /** Such as `worst-case,n=6`, if the link names an example. */
  example: string | null;
  round: number;
  agent: string | null;
  algorithm: Algorithm;
  function: FunctionName;
  embed: boolean;
  /** The text in the page's editor, if the link has one. No function here runs it. */
  code?: string;
}

/** The same report as `history-trees run --json`. `tolerance` is for the two `mean-` algorithms, and 1e-6 by default. */
export function run(scenario: Source, options?: { algorithm?: Algorithm; rounds?: number; tolerance?: number }): Report;
export function run(scenario: Source, options: { algorithm: OwnAlgorithm; rounds?: number }): Report<string>;

/** The text of a figure, as from `history-trees draw`. */
export function draw(scenario: Source, options?: DrawOptions): string;
export function draw(scenario: Source, options: Omit<DrawOptions, "algorithm" | "function"> & { algorithm: OwnAlgorithm }): string;

export interface TwinReport {
  /** `none` holds for networks of up to `max_agents` agents. With `undecided`, there may be a twin. */
  verdict: "twin" | "none" | "undecided";
  max_agents: number;
  scenario: Scenario | null;
  /** The name, in the twin, of the agent with the same vista. */
  agent: string | null;
  /** The rule by which the agent has counted, if it has. `none` then holds for networks of any size. */
  proof?: "multiset-optimal" | "multiset-early";
}

/** A network of another size in which an agent has the same vista, as from `history-trees twin --json`. */
export function twin(scenario: Source, options?: { agent?: string; round?: number; algorithm?: Algorithm; maxAgents?: number; simple?: boolean }): TwinReport;

export interface SearchOptions {
  algorithm: Algorithm | OwnAlgorithm;
  /** Try one-way links too. Rounds are strongly connected, and the agents know their outdegrees. */
  oneWay?: boolean;
  /** Forbid parallel links and self-loops. */
  simple?: boolean;
  /** Let rounds be disconnected, as long as any so many in a row connect the network. Default 1, or 2 with `sleep`. */
  tau?: number;
  /** Let agents sleep. That is the default for an algorithm that declares `sleeps`. */
  sleep?: boolean;
  /** The number of agents. */
  n: number;
  /** Default 1. */
  leaders?: number;
  /** Default 1. */
  seed?: number;
  /** How many networks to try. The call blocks until it is done, so run a long search in a worker. */
  tries?: number;
}

export interface SearchReport {
  /** `wrong` is a counterexample, and so is `late` if there is a `bound`. Without one, the run ended undecided. */
  verdict: "slowest" | "late" | "wrong";
  /** The round from which every agent is right. */
  rounds: number | null;
  bound: number | null;
  tries: number;
  scenario: Scenario;
}

/** The network on which an algorithm does worst, as from `history-trees search --json`. */
export function search(options: SearchOptions): SearchReport;

/** One number, several, or a range such as `"4..24:2"`. */
export type Numbers = number | number[] | string;

/** Every combination is a trial. The defaults are those of `history-trees sweep`. */
export interface SweepOptions {
  families?: string | string[];
  algorithms?: Algorithm | Algorithm[];
  /** One more, which may be your own. Without `algorithms`, it is the only one. */
  algorithm?: Algorithm | OwnAlgorithm;
  n?: Numbers;
  leaders?: Numbers;
  tau?: Numbers;
  seeds?: number;
  twins?: boolean;
  tolerance?: number;
}

/** The columns of the CSV. A trial without a result has `null` from `true_tau` on, and the reason in `note`. */
export interface SweepRow {
  family: string;
  algorithm: Algorithm | "own";
  n: number;
  leaders: number;
  tau: number;
  seed: number | null;
  true_tau: number | null;
  diameter: number | null;
  rounds: number | null;
  bound: number | null;
  lower_bound: number | null;
  message_nodes: number | null;
  message_red_edges: number | null;
  note: string;
  last_twin?: number | null;
  message_bits: number | null;
}

/** An experiment's rows, or with `format` its table or its plot as text. The call blocks until it is done. */
export function sweep(options?: SweepOptions): SweepRow[];
export function sweep(options: SweepOptions & Pick<DrawOptions, "theme" | "width" | "height"> & {
  format: "csv" | "svg" | "tikz";
  plot?: "rounds" | "earlier" | "message" | "bits";
}): string;

export interface ExactBound {
  /** Some algorithm is done by this round in every network, and none is by the round before. */
  round: number;
  /** Two networks of different sizes, and the agents in them whose vistas are equal through the round before. `null` for round 0. */
  witness: [Scenario, Scenario] | null;
  agents: [string, string] | null;
}

export interface BoundsReport {
  n: number;
  leaders: number;
  simple: boolean;
  max_agents: number;
  stop: ExactBound;
  stabilize: ExactBound;
}

/** The fewest rounds in which any algorithm can count, as from `history-trees bounds --json`. The call blocks until it is done. */
export function bounds(options: { n: number; leaders?: number; simple?: boolean; maxAgents?: number }): BoundsReport;

export type TimeUnit = "ns" | "us" | "ms" | "s" | "min" | "h" | "d" | "w";

/** The command line's options for traces. */
export interface ReadOptions {
  window?: number | string;
  calendarDays?: boolean;
  header?: boolean;
  /** Of a workbook, by its name. */
  sheet?: string;
  /** In the codes of strftime, such as `%H.%M`. */
  timeFormat?: string;
  timeUnit?: TimeUnit;
  durationUnit?: TimeUnit;
  skipBadRows?: boolean;
  columns?: string[];
  since?: number | string;
  until?: number | string;
  top?: number;
  oneWay?: boolean;
  parallel?: boolean;
  loop?: boolean;
  repeatLast?: boolean;
  leaders?: string[];
  without?: string[];
  inputs?: string[];
  encoding?: string;
  dates?: "dmy" | "mdy" | "ymd";
  decimal?: "point" | "comma";
  matchCase?: boolean;
}

/** Reads any file that the page opens. `notes` says what was assumed or left out. */
export function readFile(file: string | Uint8Array | ArrayBuffer, options?: ReadOptions): { scenario: Scenario; notes: string[] };

/** A link's fragment, after `base` if that is given. The page shows `code` in its editor, and does not run it. */
export function makeLink(scenario: Source, options?: ViewOptions & { base?: string; embed?: boolean; code?: string }): string;

export function readLink(link: string): OpenedLink;

/** The text or bytes of a file. */
export type FileContents = string | Uint8Array | ArrayBuffer;

export interface Marks {
  /** The ids of the pages that have a task, and the points for all of them. */
  tasks: string[];
  most: number;
  /** In the order of the hand-ins. A zip archive gives a row for each of its files. */
  rows: {
    file: string;
    student: string;
    /** The one that was marked, counted from 1. `null` if the lesson has no variants. */
    variant: number | null;
    /** What is wrong with the file, why a task is not marked, and what its marks take for granted. If it could not be read, there are no cells. */
    note: string | null;
    /** `null` if the file could not be read, or a task with points is not marked. */
    total: number | null;
    /** `points` is `null` where the task is not marked, and `reason` then says why. `text` is the answer to a task `write`. */
    cells: { points: number | null; reason: string; code: string | null; text: string | null }[];
  }[];
  csv: string;
}

/** Marks hand-ins afresh. Their code runs in a sandbox, which needs a web page. Elsewhere it is left unmarked. */
export function mark(
  lesson: FileContents, handIns: ArrayBuffer | Uint8Array | (FileContents | object | { name: string; file: FileContents })[], options?: LessonOptions,
): Promise<Marks>;

/** The lesson with only what students may see. It throws if the lesson has mistakes. */
export function studentsCopy(lesson: FileContents, options?: LessonOptions): string;

export interface LessonOptions {
  /** The code page of a lesson's bytes, if they are not UTF-8, such as `windows-1252`. */
  encoding?: string;
}

/** The `detail` of each of the element's events. */
export interface HistoryTreesDetails {
  ready: object;
  change: { round: number; agent: string | null; algorithm: Algorithm | "own"; output: string | null; link: string | null };
  practice: { exercise: string; round: number; correct: boolean; explanation: string };
  verdict: {
    /** `undecided` and `slow` are neither a pass nor a failure. */
    verdict: "survived" | "wrong" | "late" | "error" | "undecided" | "slow";
    stops: boolean;
    function: FunctionName | null;
    told: (keyof Told)[];
    /** Whether each agent had its own random numbers. */
    random: boolean;
    explanation: string;
    code: string;
    /** The networks tried, and for code that survived, the round from which all were right on the slowest. */
    tries: number;
    slowest: number | null;
  };
  error: { message: string };
}

/** The `<history-trees>` element of `embed.js`. */
export interface HistoryTreesElement extends HTMLElement {
  /** `scenario` may also be the text of a lesson, which opens at `page`. */
  load(scenario: Source, options?: ViewOptions & { code?: string; page?: string }): void;
  goTo(round: number, options?: ViewOptions): void;
  addEventListener<Kind extends keyof HistoryTreesDetails>(
    kind: Kind, listener: (this: HistoryTreesElement, event: CustomEvent<HistoryTreesDetails[Kind]>) => unknown, options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener<Kind extends keyof HTMLElementEventMap>(
    kind: Kind, listener: (this: HistoryTreesElement, event: HTMLElementEventMap[Kind]) => unknown, options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(kind: string, listener: EventListenerOrEventListenerObject, options?: boolean | AddEventListenerOptions): void;
  removeEventListener<Kind extends keyof HistoryTreesDetails>(
    kind: Kind, listener: (this: HistoryTreesElement, event: CustomEvent<HistoryTreesDetails[Kind]>) => unknown, options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener<Kind extends keyof HTMLElementEventMap>(
    kind: Kind, listener: (this: HistoryTreesElement, event: HTMLElementEventMap[Kind]) => unknown, options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(kind: string, listener: EventListenerOrEventListenerObject, options?: boolean | EventListenerOptions): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "history-trees": HistoryTreesElement;
  }
}
