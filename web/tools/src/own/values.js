
// The small objects that a user's functions are given, for `values.rs`. Rust would be slow to build them key by key.

/** @param {boolean} leader @param {unknown} value */
export function makeInput(leader, value) {
  return { leader, value };
}

/** @param {number} [leaders] @param {number} [tau] @param {number} [agents] @param {number} [diameter] */
export function makeTold(leaders, tau, agents, diameter) {
  return { leaders: leaders ?? null, tau: tau ?? null, max_agents: agents ?? null, diameter: diameter ?? null };
}

/** @param {boolean} leader @param {unknown} input @param {unknown} amount */
export function makeEntry(leader, input, amount) {
  return { leader, input, amount };
}
