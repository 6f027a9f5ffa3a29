/** Numbers each vertex so that two have one number exactly if each reaches the other. Tarjan's method, in a loop. */
export function findCycles<Vertex>(
  vertices: readonly Vertex[],
  edgesOf: (vertex: Vertex) => readonly Vertex[],
): Map<Vertex, number> {
  const cycles = new Map<Vertex, number>();
  const order = new Map<Vertex, number>();
  const open: Vertex[] = [];
  const path: { vertex: Vertex; edges: readonly Vertex[]; next: number; lowest: number }[] = [];

  function enter(vertex: Vertex): void {
    path.push({ vertex, edges: edgesOf(vertex), next: 0, lowest: order.size });
    order.set(vertex, order.size);
    open.push(vertex);
  }

  for (const start of vertices) {
    if (!order.has(start)) enter(start);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const target = step.edges[step.next++];
      if (target !== undefined) {
        const targetOrder = order.get(target);
        if (targetOrder === undefined) enter(target);
        else if (!cycles.has(target)) step.lowest = Math.min(step.lowest, targetOrder);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      const reachesEarlierVertex = step.lowest !== order.get(step.vertex);
      if (parent && reachesEarlierVertex) parent.lowest = Math.min(parent.lowest, step.lowest);
      else for (const member of open.splice(open.lastIndexOf(step.vertex))) cycles.set(member, step.lowest);
    }
  }
  return cycles;
}
