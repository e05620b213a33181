const WORK_MS = 25;
/** Reading the clock costs more than a short step does. */
const STEPS_A_LOOK = 16;

/** Calls `step` for each number below `count`, resting now and then so that progress and a cancel get through. */
export type Pace = (count: number, step: (at: number) => void) => Promise<void>;

export function pacedBy(rest: () => Promise<void>): Pace {
  let rested = performance.now();
  return async (count, step) => {
    for (let at = 0; at < count; at++) {
      step(at);
      if (at % STEPS_A_LOOK !== 0 || performance.now() - rested < WORK_MS) continue;
      await rest();
      rested = performance.now();
    }
  };
}
