/** Every function throws an `Error` that names the place and the cause of bad input. */

export type Algorithm =
  | "frequency-stabilizing"
  | "frequency-terminating"
  | "frequency-terminating-diameter"
  | "multiset-stabilizing"
  | "multiset-terminating"
  | "multiset-terminating-as-printed"
  | "frequency-directed"
  | "multiset-directed";

export type FunctionName = "count" | "sum" | "mean" | "variance" | "median" | "mode" | "minimum" | "maximum" | "inputs";

/** Two agents, counted from 0, and perhaps a multiplicity. */
export type Link = [number, number] | [number, number, number];

export interface Scenario {
  version?: 1;
  title?: string;
  notes?: string;
  agents: { leader?: boolean; input?: string | number; name?: string; x?: number; y?: number }[];
  rounds: { links?: Link[]; arcs?: Link[] }[];
  repeat?: number;
  outdegree_aware?: boolean;
  knowledge?: { leaders?: number; tau?: number; max_agents?: number; diameter?: number };
}

/** A scenario, the text or bytes of a file, a share link, or `example:worst-case,n=6`. */
export type Source = Scenario | string | Uint8Array;

export interface Report {
  algorithm: Algorithm;
  agents: number;
  leaders: number;
  tau: number | null;
  diameter: number | null;
  rounds: number;
  bound: number | null;
  level_sizes: number[];
  warnings: string[];
  /** Present only if the algorithm broke its promise although every assumption holds. */
  missed?: "late" | "wrong";
  outputs: {
    agent: string;
    correct_from: number | null;
    counted_at: number | null;
    decided_at: number | null;
    changes: { round: number; value: { leader: boolean; input: string; amount: string }[] }[];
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
  figure?: "network" | "rounds" | "tree" | "vista" | "chart";
  /** Default `svg`. `csv` is for the chart, and `dot` for the others. */
  format?: "svg" | "tikz" | "dot" | "csv";
  /** The first round of a strip. */
  from?: number;
  theme?: "light" | "dark";
}

export interface OpenedLink {
  scenario: Scenario;
  /** Such as `worst-case,n=6`, if the link names an example. */
  example: string | null;
  round: number;
  agent: string | null;
  algorithm: Algorithm;
  function: FunctionName;
  embed: boolean;
}

/** The same report as `history-trees run --json`. */
export function run(scenario: Source, options?: { algorithm?: Algorithm; rounds?: number }): Report;

/** The text of a figure, as from `history-trees draw`. */
export function draw(scenario: Source, options?: DrawOptions): string;

/** A link's fragment, after `base` if that is given. */
export function makeLink(scenario: Source, options?: ViewOptions & { base?: string; embed?: boolean }): string;

export function readLink(link: string): OpenedLink;

/** The `<history-trees>` element of `embed.js`. */
export interface HistoryTreesElement extends HTMLElement {
  load(scenario: Source, options?: ViewOptions): void;
  goTo(round: number, options?: ViewOptions): void;
}
