import { defineTask } from '../../run/task.ts';
import { joinLooks } from './second-look.ts';
import type { Asking, Hearing } from './witness.task.ts';

export default defineTask('table/shares/join-hearings', ({ names, looks }: Asking) => (parts: Hearing[]): Hearing => ({
  news: names.map((_, at) => [...new Set(parts.flatMap(({ news }) => news[at]))]),
  looks:
    looks &&
    names.map((_, at) =>
      joinLooks(
        parts.flatMap((part) => part.looks?.[at] ?? []),
        looks[at],
      ),
    ),
}));
