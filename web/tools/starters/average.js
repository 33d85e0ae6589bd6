// Each agent moves a little towards each neighbour. The
// values creep towards the mean, and never quite arrive.
// Many parallel links can make them swing apart instead.
// Give the agents different inputs in the Edit pane.
/** @type {import("../../../www/history-trees.js").AgentAlgorithm<{ value: number, step: number }, number>} */
export default {
  function: "mean",
  tolerance: 0.01, // within 1% counts as right
  told: ["max_agents"],
  start: (input, told) => ({
    value: Number(input.value),
    step: 1 / Number(told.max_agents),
  }),
  send: ({ value }) => value,
  receive({ value, step }, messages) {
    let pull = 0;
    for (const other of messages) pull += other - value;
    return { value: value + step * pull, step };
  },
  output: ({ value }) => value,
};
