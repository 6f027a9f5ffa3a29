/** Numbers each node so that two have one number exactly if each reaches the other. Tarjan's method, in a loop. */
export function findCycles<Node>(
  nodes: readonly Node[],
  edgesOf: (node: Node) => readonly Node[],
): Map<Node, number> {
  const cycles = new Map<Node, number>();
  const order = new Map<Node, number>();
  const open: Node[] = [];
  const path: { node: Node; edges: readonly Node[]; next: number; lowest: number }[] = [];

  function enter(node: Node): void {
    path.push({ node, edges: edgesOf(node), next: 0, lowest: order.size });
    order.set(node, order.size);
    open.push(node);
  }

  for (const start of nodes) {
    if (!order.has(start)) enter(start);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const target = step.edges[step.next++];
      if (target !== undefined) {
        if (!order.has(target)) enter(target);
        else if (!cycles.has(target)) step.lowest = Math.min(step.lowest, order.get(target)!);
        continue;
      }
      path.pop();
      if (step.lowest === order.get(step.node)) {
        for (const member of open.splice(open.lastIndexOf(step.node))) cycles.set(member, step.lowest);
      } else path.at(-1)!.lowest = Math.min(path.at(-1)!.lowest, step.lowest);
    }
  }
  return cycles;
}
