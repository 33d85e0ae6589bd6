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
  // Engines are quicker with numbers that they know to be small integers.
  const integers = Array.from(reds, (number) => (number < 2 ** 30 ? number | 0 : number));
  (treeNodes[level] ??= [])[place] = { leader, value, parent, reds: integers, outdegree: outdegree ?? null };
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
// Every agent can reach these two, so they must not be able to hold a note.
Object.freeze(LEVELS_ON_DEMAND.get);
Object.freeze(LEVELS_ON_DEMAND.set);

/** @param {number} round @param {number} place The place of its last node. @param {object[] | null} ratios */
export function vistaMaker(round, place, ratios) {
  const tree = treeNodes;
  return () => {
    /** @type {unknown} */
    let levels;
    const vista = Object.defineProperty({ round }, "levels", LEVELS_ON_DEMAND);
    Object.defineProperty(vista, READ_LEVELS, { value: () => (levels ??= spellOut(tree, round, place)) });
    return Object.assign(vista, { ratios: ratios && ratios.map((entry) => ({ ...entry })) });
  };
}

/** Every vista gets objects of its own, since a rule may write on them. There are millions, so the loops are plain
 * and each array is made at its final length.
 * @param {TreeNode[][]} tree @param {number} round @param {number} place */
function spellOut(tree, round, place) {
  const parts = partsInVista(tree, round, place);
  /** @type {import("../../../../www/history-trees.js").VistaNode[][]} */
  const levels = [];
  for (let level = 0; level <= round; level++) {
    const { places } = parts[level];
    const numbersAbove = level > 0 ? parts[level - 1].numbers : [];
    const placesBelow = level < round ? parts[level + 1].places : [];
    const nodes = new Array(places.length);
    let nextChild = 0;
    for (let number = 0; number < nodes.length; number++) {
      const { leader, value, parent: parentPlace, reds, outdegree } = tree[level][places[number]];
      const edges = new Array(reds.length >> 1);
      for (let red = 0; red < edges.length; red++) edges[red] = { from: numbersAbove[reds[2 * red]], messages: reds[2 * red + 1] };

      // A level is in the order of its parents, so siblings stand together.
      const firstChild = nextChild;
      while (nextChild < placesBelow.length && tree[level + 1][placesBelow[nextChild]].parent === places[number]) nextChild++;
      const children = new Array(nextChild - firstChild);
      for (let child = 0; child < children.length; child++) children[child] = firstChild + child;

      const parent = level > 0 ? numbersAbove[parentPlace] : null;
      const input = parent === null ? { leader, value } : levels[level - 1][parent].input;
      nodes[number] = { input, parent, children, reds: edges, outdegree };
    }
    levels.push(nodes);
    nodesSpeltOut += nodes.length;
  }
  return levels;
}

/** For each level, the places in the tree of the vista's nodes, and for each such place its number in the vista.
 * @param {TreeNode[][]} tree @param {number} round @param {number} place */
function partsInVista(tree, round, place) {
  const [ABSENT, FOUND] = [-1, 0];
  /** @type {{ places: number[], numbers: number[] }[]} */
  const parts = [];
  for (let level = 0; level <= round; level++) parts.push({ places: [], numbers: new Array(tree[level].length).fill(ABSENT) });
  parts[round].numbers[place] = FOUND;
  for (let level = round; level >= 0; level--) {
    const { places, numbers } = parts[level];
    for (let place = 0; place < numbers.length; place++) {
      if (numbers[place] === ABSENT) continue;
      numbers[place] = places.length;
      places.push(place);
      if (level === 0) continue;
      const { parent, reds } = tree[level][place];
      const above = parts[level - 1].numbers;
      above[parent] = FOUND;
      for (let red = 0; red < reds.length; red += 2) above[reds[red]] = FOUND;
    }
  }
  return parts;
}
