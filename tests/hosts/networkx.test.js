// Files that the real networkx, igraph, numpy and pandas write: each opens, or its refusal gives a conversion that works.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { DIST } from "../harness.js";
import { project, run } from "./tools.js";

const { readFile } = await import(pathToFileURL(join(DIST, "history-trees.js")).href);

const START = `import igraph, json, networkx as nx, numpy, pandas
FILE = "written"
G = nx.Graph([("Ana", "Bo"), ("Ana", "Cy"), ("Ana", "Di"), ("Bo", "Cy"), ("Di", "Ed")])
I = igraph.Graph.TupleList(G.edges)
`;

/** The degree of each agent, in order of size. */
function degrees(path) {
  const { agents, rounds } = readFile(readFileSync(path)).scenario;
  const ends = rounds[0].links.flatMap((link) => link.slice(0, 2));
  return agents.map((_, agent) => ends.filter((end) => end === agent).length).sort();
}

const opening = [
  "nx.write_edgelist(G, FILE)",
  "nx.write_graphml(G, FILE)",
  "nx.write_gexf(G, FILE)",
  "nx.to_pandas_edgelist(G).to_csv(FILE)",
  "I.write_graphml(FILE)",
  "I.get_edge_dataframe().to_csv(FILE)",
  "numpy.savetxt(FILE, I.get_edgelist())",
];
for (const writing of opening) {
  test(`${writing} opens`, (context) => {
    const folder = project(context, {});
    run("python/bin/python", ["-c", START + writing], folder);
    assert.deepEqual(degrees(join(folder, "written")), [1, 2, 2, 2, 3]);
  });
}

const refused = [
  "nx.write_pajek(G, FILE)",
  "nx.write_gml(G, FILE)",
  "nx.write_adjlist(G, FILE)",
  "nx.write_multiline_adjlist(G, FILE)",
  "nx.nx_agraph.write_dot(G, FILE)",
  "G.graph['node'] = {'shape': 'box'}; nx.nx_agraph.write_dot(G, FILE)",
  "G.nodes['Ana']['graphics'] = {'x': 1}; nx.write_gml(G, FILE)",
  "nx.to_pandas_adjacency(G).to_csv(FILE)",
  "pandas.DataFrame(I.get_adjacency().data).to_csv(FILE)",
  "I.write_gml(FILE)",
  "I.write_dot(FILE)",
  "I.write_pajek(FILE)",
];
for (const writing of refused) {
  test(`${writing} is refused with advice that works`, (context) => {
    const folder = project(context, {});
    run("python/bin/python", ["-c", START + writing], folder);
    let advice;
    assert.throws(() => degrees(join(folder, "written")), (error) => Boolean((advice = error.message.split("as in ")[1])));
    run("python/bin/python", ["-c", START + advice], folder);
    assert.deepEqual(degrees(join(folder, "network.json")), [1, 2, 2, 2, 3]);
  });
}
