// Each agent passes on the largest input it has heard of.
// Give the agents different inputs in the Edit pane.
/** @type {import("../../../www/history-trees.js").AgentAlgorithm<number, number>} */
export default {
  function: "maximum",
  bound: (n, tau) => tau * (n - 1), // tau is 1 if every round is connected
  sleeps: true, // it counts no rounds, so it copes with sleep
  start: (input) => Number(input.value),
  send: (largest) => largest,
  receive: (largest, messages) => Math.max(largest, ...messages),
  output: (largest) => largest,
};
