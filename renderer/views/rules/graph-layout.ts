import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force';
import { itemsOf, type Rule } from './sentence.tsx';

/** An item, or the rule at a place in the list. `x` and `y` are its centre. */
export type GraphNode = Record<'x' | 'y' | 'width' | 'height', number> & ({ item: string } | { rule: number });

export interface Graph {
  nodes: GraphNode[];
  /** From each condition to its rule, and from the rule to its conclusion. */
  links: { source: GraphNode; target: GraphNode; rule: number }[];
  height: number;
}

const NODE_HEIGHT = 20;
const GAP = 10;
/** The share of the drawing that nodes may fill. Past it the drawing grows taller. */
const FULLEST = 0.42;
const TICKS = 300;

/** The same rules and size always give the same drawing: d3-force draws its chances from a fixed seed. */
export function layOut(
  rules: readonly Rule[],
  widthOf: (item: string) => number,
  width: number,
  leastHeight: number,
): Graph {
  const sized = (width: number) => ({ x: NaN, y: NaN, width, height: NODE_HEIGHT });
  const names = new Set(rules.flatMap((rule) => [...itemsOf(rule.if), ...itemsOf(rule.then)]));
  const items = new Map([...names].map((item): [string, GraphNode] => [item, { ...sized(widthOf(item)), item }]));
  const nodes = [...items.values()];
  const links = rules.flatMap((cells, rule) => {
    const node = { ...sized(NODE_HEIGHT), rule };
    nodes.push(node);
    const nodesOf = (side: 'if' | 'then') => itemsOf(cells[side]).map((item) => items.get(item) as GraphNode);
    return [
      ...nodesOf('if').map((source) => ({ source, target: node, rule })),
      ...nodesOf('then').map((target) => ({ source: node, target, rule })),
    ];
  });
  const area = nodes.reduce((sum, node) => sum + (node.width + GAP) * (node.height + GAP), 0);
  const height = Math.max(leastHeight, Math.ceil(area / FULLEST / width));

  // The shape comes from free points; then it is stretched over the drawing, and the labels are given their room.
  forceSimulation(nodes)
    .force('links', forceLink(links).distance(30))
    .force('charge', forceManyBody().strength(-120))
    .force('across', forceX().strength(0.06))
    .force('up', forceY().strength(0.06 * Math.max(1, width / height / 1.5)))
    .stop()
    .tick(TICKS);
  stretch(nodes, 'x', 'width', width);
  stretch(nodes, 'y', 'height', height);
  for (let round = 0; round < TICKS && separate(nodes); round++) {
    for (const node of nodes) {
      node.x = Math.max(node.width / 2 + 2, Math.min(node.x, width - node.width / 2 - 2));
      node.y = Math.max(node.height / 2 + 2, Math.min(node.y, height - node.height / 2 - 2));
    }
  }
  return { nodes, links, height };
}

function stretch(nodes: GraphNode[], axis: 'x' | 'y', size: 'width' | 'height', room: number): void {
  const places = nodes.map((node) => node[axis]);
  const [least, greatest] = [Math.min(...places), Math.max(...places)];
  const used = Math.min(room - 2 * GAP, (greatest - least) * 3 + Math.max(...nodes.map((node) => node[size])));
  for (const node of nodes) {
    const share = (node[axis] - least) / (greatest - least || 1);
    node[axis] = (room - used + node[size]) / 2 + share * (used - node[size]);
  }
}

/** Pushes overlapping boxes apart the shorter way, which d3-force does only for circles. Says whether any did overlap. */
function separate(nodes: GraphNode[]): boolean {
  let moved = false;
  nodes.forEach((a, at) => {
    for (const b of nodes.slice(at + 1)) {
      const across = (a.width + b.width) / 2 + GAP - Math.abs(a.x - b.x);
      const up = (a.height + b.height) / 2 + GAP - Math.abs(a.y - b.y);
      if (across <= 1 || up <= 1) continue;
      const axis = across < up * 2 ? 'x' : 'y';
      const push = ((axis === 'x' ? across : up) / 2) * (a[axis] < b[axis] ? 1 : -1);
      a[axis] -= push;
      b[axis] += push;
      moved = true;
    }
  });
  return moved;
}

/** Where the line from `from` meets the edge of `to`. */
export function edgeOf(to: GraphNode, from: GraphNode): [number, number] {
  const [dx, dy] = [from.x - to.x, from.y - to.y];
  const share =
    'rule' in to
      ? to.width / 2 / Math.hypot(dx, dy)
      : Math.min(to.width / 2 / Math.abs(dx), to.height / 2 / Math.abs(dy));
  return [to.x + dx * share, to.y + dy * share];
}
