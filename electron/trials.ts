import type { TrialReport, TrialRequest } from '../engine/pipeline/compare/report.ts';
import { bundle } from './bundles.ts';
import { forkChild, type Child } from './child.ts';
import type { TrialNews, TrialOrder } from './engine-messages.ts';

/** The fresh processes that one engine has asked for. */
export class Trials {
  private readonly running = new Map<number, Child<TrialRequest>>();

  constructor(private readonly tellEngine: (message: TrialNews) => void) {}

  obey(order: TrialOrder): void {
    const { id } = order;
    if (order.type === 'kill') return this.running.get(id)?.kill();
    const trial = forkChild<TrialReport, TrialRequest>(bundle('trial'), 'Adit comparison', {
      onMessage: (report) => this.tellEngine({ type: 'report', id, report }),
      onExit: (code) => {
        this.running.delete(id);
        this.tellEngine({ type: 'exit', id, cause: `exit code ${code}` });
      },
    });
    this.running.set(id, trial);
    trial.send(order.request);
  }

  killAll(): void {
    for (const trial of this.running.values()) trial.kill();
  }
}
