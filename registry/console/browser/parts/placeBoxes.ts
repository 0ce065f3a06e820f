import { Graph, layout } from '@dagrejs/dagre';

export const BOX = { width: 184, height: 68 };

const GAP = { x: 84, y: 20 };
const FOLD_ABOVE = 10;

type Places = Map<string, { x: number; y: number }>;

/** Places boxes from left to right. A rank that is too tall to read is folded into columns. */
export function placeBoxes(ids: string[], links: [string, string][]): Places {
  const graph = new Graph();
  graph.setGraph({ rankdir: 'LR', ranksep: GAP.x, nodesep: GAP.y, edgesep: 36 });
  for (const id of ids) graph.setNode(id, { ...BOX });
  for (const [from, to] of links) graph.setEdge(from, to, {});
  layout(graph);
  const places: Places = new Map();
  const ranks = new Map<number, string[]>();
  for (const id of ids) {
    const { x, y } = graph.node(id) as { x: number; y: number };
    places.set(id, { x, y });
    ranks.set(x, [...(ranks.get(x) ?? []), id]);
  }
  if ([...ranks.values()].every((rank) => rank.length <= FOLD_ABOVE)) return places;

  const heightOf = (id: string): number => places.get(id)?.y ?? 0;
  let column = 0;
  for (const [, rank] of [...ranks].sort(([a], [b]) => a - b)) {
    const rows = Math.min(
      rank.length,
      Math.max(FOLD_ABOVE, Math.ceil(Math.sqrt(ids.length * 1.6))),
    );
    rank
      .toSorted((a, b) => heightOf(a) - heightOf(b))
      .forEach((id, index) =>
        places.set(id, {
          x: (column + Math.floor(index / rows)) * (BOX.width + GAP.y),
          y: ((index % rows) - rows / 2) * (BOX.height + GAP.y),
        }),
      );
    column += Math.ceil(rank.length / rows) + 0.4;
  }
  return places;
}
