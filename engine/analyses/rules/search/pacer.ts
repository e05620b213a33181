/** In words of covers times items counted: about a millisecond. */
const WORK_A_CHECKPOINT = 2e6;
const OVERHEAD = 8;

/** Calls a task's checkpoint at a steady pace, however large or small the steps of a search are. */
export class Pacer {
  private work = 0;

  constructor(private readonly checkpoint: () => void) {}

  spend(words: number, items: number): void {
    if ((this.work += (words + OVERHEAD) * (items + OVERHEAD)) < WORK_A_CHECKPOINT) return;
    this.work = 0;
    this.checkpoint();
  }
}
