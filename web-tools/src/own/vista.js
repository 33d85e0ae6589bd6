// The vistas that a user's rule is given. `cargo xtask finish-site` adds this to the tools module's script, where
// `vistas.rs` finds it. A run's nodes are handed over once, and a vista is spelt out only if its levels are read.

/**
 * A node of the whole tree. `reds` has the place and the multiplicity of each red edge in turn.
 * @typedef {{ leader: boolean, value: number | string, parent: number, reds: number[], outdegree: number | null }} TreeNode
 */

/** The nodes of the current run, by level and place. @type {TreeNode[][]} */
let treeNodes = [];
let nodesSpeltOut = 0;

export function startTree() {
  treeNodes = [];
}

/** @param {number} level @param {number} place @param {TreeNode["leader"]} leader @param {TreeNode["value"]} value
 * @param {number} parent @param {Float64Array} reds @param {number | undefined} outdegree */
export function addTreeNode(level, place, leader, value, parent, reds, outdegree) {
  (treeNodes[level] ??= [])[place] = { leader, value, parent, reds: Array.from(reds), outdegree: outdegree ?? null };
}

export function takeNodesSpeltOut() {
  const nodes = nodesSpeltOut;
  nodesSpeltOut = 0;
  return nodes;
}

const READ_LEVELS = Symbol("read levels");

/** All vistas share this getter. With one of its own, V8 would keep a vista's levels until its next full collection
 * of garbage, which doubles the time of a run.
 * @type {PropertyDescriptor & ThisType<{ [READ_LEVELS]: () => unknown }>} */
const LEVELS_ON_DEMAND = {
  enumerable: true,
  configurable: true,
  get() { return this[READ_LEVELS](); },
  set(value) { Object.defineProperty(this, "levels", { value, writable: true }); },
};

/** @param {number} round @param {number} place The place of its last node. @param {unknown} ratios */
export function makeVista(round, place, ratios) {
  const tree = treeNodes;
  /** @type {unknown} */
  let levels;
  const vista = Object.defineProperty({ round }, "levels", LEVELS_ON_DEMAND);
  Object.defineProperty(vista, READ_LEVELS, { value: () => (levels ??= spellOut(tree, round, place)) });
  return Object.assign(vista, { ratios });
}

/** Every vista gets objects of its own, since a rule may write on them. There are millions, so the loops are plain.
 * @param {TreeNode[][]} tree @param {number} round @param {number} place */
function spellOut(tree, round, place) {
  const numbers = numbersInVista(tree, round, place);
  /** @type {import("../../../www/history-trees.js").VistaNode[][]} */
  const levels = [];
  for (let level = 0; level <= round; level++) {
    const [above, numbersAbove] = [levels[level - 1], numbers[level - 1]];
    /** @type {typeof above} */
    const nodes = [];
    for (let place = 0; place < numbers[level].length; place++) {
      if (numbers[level][place] < 0) continue;
      const { leader, value, parent, reds, outdegree } = tree[level][place];
      const edges = new Array(reds.length / 2);
      for (let red = 0; red < edges.length; red++) edges[red] = { from: numbersAbove[reds[2 * red]], messages: reds[2 * red + 1] };
      const parentNode = above?.[numbersAbove[parent]];
      // Pushing onto an empty array would reserve room for many children.
      if (parentNode?.children.length === 0) parentNode.children = [nodes.length];
      else parentNode?.children.push(nodes.length);
      const input = parentNode ? parentNode.input : { leader, value };
      nodes.push({ input, parent: parentNode ? numbersAbove[parent] : null, children: [], reds: edges, outdegree });
    }
    levels.push(nodes);
    nodesSpeltOut += nodes.length;
  }
  return levels;
}

/** For each level and place of the tree, the node's number within the vista's level, or -1.
 * @param {TreeNode[][]} tree @param {number} round @param {number} place */
function numbersInVista(tree, round, place) {
  /** @type {number[][]} */
  const numbers = [];
  for (let level = 0; level <= round; level++) numbers.push(new Array(tree[level].length).fill(-1));
  numbers[round][place] = 0;
  for (let level = round; level >= 0; level--) {
    const [here, above] = [numbers[level], numbers[level - 1]];
    for (let place = 0, next = 0; place < here.length; place++) {
      if (here[place] < 0) continue;
      here[place] = next++;
      if (level === 0) continue;
      const { parent, reds } = tree[level][place];
      above[parent] = 0;
      for (let red = 0; red < reds.length; red += 2) above[reds[red]] = 0;
    }
  }
  return numbers;
}
