import { Arena } from '../../../run/arena.ts';

let kernel: { logFisherP: typeof logFisherP } | undefined;

/**
 * The natural logarithm of Fisher's exact p, one-sided: the chance that `count` or more of `covered` rows hold a
 * conclusion that `base` of all `rows` hold, if the two are unrelated. As a logarithm it never underflows.
 */
export function logFisherP(count: number, covered: number, base: number, rows: number): number {
  kernel ??= new Arena().kernels<{ logFisherP: typeof logFisherP }>('fisher');
  return kernel.logFisherP(count, covered, base, rows);
}
