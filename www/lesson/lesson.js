// Marks the exercise. A rule must survive, stop, and count without being told the answer.
document.getElementById("exercise")?.addEventListener("verdict", (event) => {
  const { verdict, stops, function: computes, told } = /** @type {CustomEvent} */ (event).detail;
  let mark = "Passed: the page could not fool your rule.";
  if (verdict !== "survived") mark = "Not yet: the page found a network on which your rule fails.";
  else if (computes !== "count" || told.includes("max_agents")) mark = "Not yet: the agents must count, and may not be told N.";
  else if (!stops) mark = "Not yet: every agent must give a final answer.";
  document.getElementById("mark")?.replaceChildren(mark);
});
