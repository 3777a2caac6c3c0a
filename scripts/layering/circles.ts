/** For each node, those that it points to. */
export type Graph = ReadonlyMap<string, readonly string[]>;

/**
 * Circles of the graph, each from a node back to that node. Every node that lies on a circle is in at least one of
 * them, and each is the shortest through its first node.
 */
export function findCircles(graph: Graph): string[][] {
  const circles: string[][] = [];
  for (const start of [...graph.keys()].sort()) {
    const circle = circles.some((known) => known.includes(start)) ? undefined : shortestCircle(graph, start);
    if (circle) circles.push(circle);
  }
  return circles;
}

/** A breadth-first search. A map's iterator also visits what is added while it runs, so the map is the queue. */
function shortestCircle(graph: Graph, start: string): string[] | undefined {
  const paths = new Map([[start, [start]]]);
  for (const [node, path] of paths) {
    for (const next of graph.get(node) ?? []) {
      if (next === start) return [...path, start];
      if (!paths.has(next)) paths.set(next, [...path, next]);
    }
  }
  return undefined;
}
