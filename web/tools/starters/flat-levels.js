// The lesson's safe rule: stop with n once n flat levels in
// a row give the same sizes, which add up to n.
/** @type {import("../../../www/history-trees.js").VistaAlgorithm} */
export default {
  function: "count",
  told: ["leaders"],
  bound: (n) => n * n,
  answer(vista, told) {
    if (told.leaders !== 1) return null;
    let [last, inARow] = ["", 0];
    for (let level = 1; level <= vista.round; level++) {
      const sizes = sizesIn(vista, level);
      inARow = String(sizes) === last ? inARow + 1 : 1;
      last = String(sizes);
      if (sizes === null) continue;
      const n = sizes.reduce((sum, size) => sum + size);
      if (inARow >= n) return { final: n };
    }
    return null;
  },
};

// The size of each class in a level, by counting links from
// both ends. It is null if the level is not flat, or if its
// equations do not reach every class from the one leader.
/** @param {import("../../../www/history-trees.js").Vista} vista @param {number} level */
function sizesIn({ levels }, level) {
  const [above, nodes] = [levels[level - 1], levels[level]];
  if (above.some((node) => node.children.length !== 1)) return null;
  const sizes = nodes.map((node) => Number(node.input.leader));
  const known = [sizes.indexOf(1)];
  for (const a of known) {
    for (const { from: b, messages } of nodes[a]?.reds ?? []) {
      const back = nodes[b].reds.find((red) => red.from === a);
      if (sizes[b] > 0 || !back) continue;
      sizes[b] = sizes[a] * messages / back.messages;
      known.push(b);
    }
  }
  return sizes.includes(0) ? null : sizes;
}
