import { InputError } from '../../errors.ts';
import { quoted } from '../../words.ts';
import type { Dialect } from './dialects/dialect.ts';

/** Quotes a name, having made sure that the server will take it as it is. PostgreSQL cuts a long one short unasked. */
export function sqlName(dialect: Dialect, what: 'table' | 'column', name: string): string {
  const fault = name === '' ? 'is empty' : name.includes('\0') ? 'holds a NUL character' : dialect.nameFault(name);
  if (!fault) return dialect.quote(name);
  throw new InputError(
    `The ${what} name ${quoted(name)} ${fault}, which ${dialect.title} does not allow. Use another.`,
  );
}

export function sqlTable(dialect: Dialect, table: readonly string[]): string {
  return table.map((name) => sqlName(dialect, 'table', name)).join('.');
}

export function sqlColumns(dialect: Dialect, names: readonly string[]): string[] {
  const seen = new Map<string, string>();
  return names.map((name) => {
    const twin = seen.get(dialect.fold(name));
    if (twin !== undefined) {
      throw new InputError(
        `The columns ${quoted(twin)} and ${quoted(name)} are one name to ${dialect.title}. Rename one.`,
      );
    }
    seen.set(dialect.fold(name), name);
    return sqlName(dialect, 'column', name);
  });
}
