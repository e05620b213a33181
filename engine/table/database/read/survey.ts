import type { Field, Raw } from '../dialects/dialect.ts';

const QUOTED = /"(?:[^"\\]|\\.)*"/gs;
const MEMBER = new RegExp(`${QUOTED.source}|[^,]+`, 'gs');

/**
 * Some types do not say what a column holds. A BIGINT is a plain integer unless it passes 2⁵³, a TINYINT(1) is a truth
 * value unless it holds a 2, and an array is a list unless it is nested or holds a NULL. A survey sees every value, or
 * the extreme ones, and then gives the field that loses nothing.
 */
export class Survey {
  private fits = true;
  private finite = true;
  private scale = 0;

  constructor(private readonly field: Field) {}

  see(raw: Raw): void {
    const { open } = this.field;
    if (!open || raw === null || raw === 'NaN') return;
    const text = String(raw);
    if (open === 'array') this.fits &&= !/^\[|^\{\{|[{,]NULL[,}]/.test(text.replace(QUOTED, ''));
    else if (open === 'flag') this.fits &&= Number(text) === 0 || Number(text) === 1;
    else {
      this.fits &&= Number.isSafeInteger(Number(text));
      this.finite &&= !text.endsWith('Infinity');
      if (text.includes('.')) this.scale = Math.max(this.scale, text.length - text.indexOf('.') - 1);
    }
  }

  settled(): Field {
    const { head, open, read } = this.field;
    const { name } = head;
    if (!open) return this.field;
    if (open === 'array') return this.fits ? { head, read: members } : { head: { name, type: 'text' } };
    if (open === 'flag') return this.fits ? { head, read: checked(name, 0, 1) } : { head: { name, type: 'integer' } };
    if (!this.finite) return { head: { name, type: 'text' }, read };
    if (!this.fits || this.scale > 0) return { head: { ...head, scale: this.scale }, read };
    return { head: { name, type: 'integer' }, read: checked(name, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER) };
  }
}

/** Where the server has no snapshot to share, a value may arrive that the survey did not see. */
function checked(name: string, least: number, most: number): Field['read'] {
  return (raw) => {
    const value = Number(raw);
    if (value < least || value > most) throw new Error(`The column "${name}" changed while it was read. Try again.`);
    return Number.isNaN(value) ? null : value;
  };
}

function members(array: Raw): string[] {
  const written = String(array).slice(1, -1).match(MEMBER) ?? [];
  return written.map((text) => (text.startsWith('"') ? text.slice(1, -1).replace(/\\(.)/gs, '$1') : text));
}
