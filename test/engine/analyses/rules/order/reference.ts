/** The definition, word for word: each line is an array of items, and all is recounted after each removal. */
export function plainOrder(lines, method) {
  const weighed = (left) => {
    const counts = new Map();
    for (const at of left) for (const item of lines[at]) counts.set(item, (counts.get(item) ?? 0) + 1);
    return left.map((at) => ({ at, weight: lines[at].reduce((sum, item) => sum + counts.get(item), 0) }));
  };
  let left = lines.map((_, at) => at);
  const order = method === 'conformity' ? weighed(left).sort((a, b) => a.weight - b.weight) : [];
  const sign = method === 'heaviest' ? -1 : 1;
  while (order.length < lines.length) {
    const next = weighed(left).reduce((best, line) => (sign * line.weight < sign * best.weight ? line : best));
    order.push(next);
    left = left.filter((at) => at !== next.at);
  }
  const weights = order.map(({ weight }) => weight);
  const start = weights.indexOf(Math.max(...weights));
  return order.map(({ at, weight }, place) => [place + 1, at + 1, weight, method === 'minus' ? place >= start : null]);
}

/** A grid's rows as lines. A cell that is no item is null. */
export const linesOf = (grid) => grid.map((cells) => cells.flatMap((cell, at) => (cell ? [`${at}=${cell}`] : [])));

export const transposed = (grid) => grid[0].map((_, column) => grid.map((cells) => cells[column]));
