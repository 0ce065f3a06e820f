export interface Candidate {
  readonly inFlight: number;
  readonly ejected: boolean;
}

/**
 * The node with the fewest requests in flight; `turn` spreads requests over equals. A node that
 * this request has tried, or that is ejected, is chosen only when there is no other.
 */
export function chooseNode<Node extends Candidate>(
  nodes: readonly Node[],
  turn: number,
  tried?: readonly Node[],
): Node | undefined {
  let best: Node | undefined;
  let bestCost = Infinity;
  for (let step = 0; step < nodes.length; step++) {
    const node = nodes[(turn + step) % nodes.length] as Node;
    const cost = node.inFlight + (node.ejected ? 2e6 : 0) + (tried?.includes(node) ? 1e6 : 0);
    if (cost < bestCost) {
      best = node;
      bestCost = cost;
      if (cost === 0) break;
    }
  }
  return best;
}
