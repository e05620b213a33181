const DAY_SECONDS = 86_400;
const STEP_SECONDS = [1, 2, 5, 15, 30, 60, 120, 300, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];
const STEP_DAYS = [1, 2, 7, 14];
const STEP_MONTHS = [1, 2, 3, 6];

/** Round, evenly spaced edges of at most `most` bins. The first is at or below `least`, the last above `greatest`. */
export function numberEdges(least: number, greatest: number, most: number): number[] {
  // Divided first, since the difference itself may overflow. Edges must also differ within 15 digits.
  const narrowest = Math.max(greatest / most - least / most, 1e-13 * Math.max(-least, greatest), 1e-300);
  for (let power = Math.floor(Math.log10(narrowest)); ; power++) {
    for (const digit of [1, 2, 5]) {
      const edge = (index: number): number => Number(`${index * digit}e${power}`);
      const indexOf = (value: number): number => {
        const near = Math.round(value / edge(1));
        return edge(near) > value ? near - 1 : near;
      };
      const edges = edgesBetween(indexOf(least), indexOf(greatest), most, edge);
      if (edges) return edges;
    }
  }
}

/** The same for times, in seconds since 1970: whole minutes, hours, days, months or years. */
export function timeEdges(least: number, greatest: number, most: number, wholeDays: boolean): number[] {
  for (const step of [...(wholeDays ? [] : STEP_SECONDS), ...STEP_DAYS.map((days) => days * DAY_SECONDS)]) {
    const edges = edgesBetween(Math.floor(least / step), Math.floor(greatest / step), most, (index) => index * step);
    if (edges) return edges;
  }
  const [first, last] = [least, greatest].map((seconds) => {
    const date = new Date(1000 * seconds);
    return 12 * date.getUTCFullYear() + date.getUTCMonth();
  });
  const startOf = (month: number): number => new Date(0).setUTCFullYear(0, month) / 1000;
  for (const step of STEP_MONTHS) {
    const edges = edgesBetween(Math.floor(first / step), Math.floor(last / step), most, (at) => startOf(at * step));
    if (edges) return edges;
  }
  return numberEdges(Math.floor(first / 12), Math.floor(last / 12), most).map((year) => startOf(12 * Math.ceil(year)));
}

function edgesBetween(first: number, last: number, most: number, edge: (index: number) => number): number[] | null {
  return last - first < most ? Array.from({ length: last - first + 2 }, (_, at) => edge(first + at)) : null;
}
