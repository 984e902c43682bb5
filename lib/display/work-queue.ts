// One thing at a time on the bus, in the order of asking.
import { toError } from "../input/errors";
import type { Change } from "./screen";

const MAX_WAITING = 1000;

interface Job {
  /** A promise is of a change that is not known yet. */
  run: (() => unknown) | Promise<() => unknown>;
  /** Mergeable jobs only change what is wanted; one repaint then serves all that wait side by side. */
  readonly mergeable: boolean;
  readonly resolve: (result: never) => void;
  readonly reject: (error: Error) => void;
}

export class WorkQueue {
  private jobs: Job[] = [];
  private unmergeable = 0;
  private working: Promise<void> | undefined;
  private latest: { job: Job; done: Promise<void>; series: object | undefined } | undefined;
  private refusal: Error | undefined;

  constructor(private readonly repaint: () => Promise<unknown>) {}

  /** Settles once a repaint after `change` has reached the display. */
  merge(change: Change): Promise<void> {
    const { latest } = this;
    // A burst from one source thus takes one place in the queue, however long it is.
    if (change.series && change.series === latest?.series && latest.job === this.jobs.at(-1) && !this.refusal) {
      latest.job.run = change;
      return latest.done;
    }
    const done = this.add<undefined>(change, true);
    const job = this.jobs.at(-1);
    this.latest = job && { job, done, series: change.series };
    return done;
  }

  mergeLater(change: Promise<() => void>): Promise<void> {
    // It is only awaited in its turn, and must not count as unhandled until then.
    change.catch(() => undefined);
    return this.add(change, true);
  }

  alone<Result>(task: () => Promise<Result>): Promise<Result> {
    if (this.unmergeable >= MAX_WAITING) {
      const reason = `${MAX_WAITING} reads and commands are already waiting for this display. Send them more slowly`;
      return Promise.reject(new Error(reason));
    }
    return this.add(task, false);
  }

  /** The display's own work, which a full queue does not turn away. */
  upkeep(task: () => Promise<void>): Promise<void> {
    return this.add(task, false);
  }

  /** Takes no more work, and finishes what it has, or as much of it as `graceMs` allows. */
  async close(graceMs: number): Promise<void> {
    const refusal = (this.refusal ??= new Error("the display is closed"));
    const timer = setTimeout(() => {
      for (const job of this.jobs.splice(0)) job.reject(refusal);
    }, graceMs);
    await this.working;
    clearTimeout(timer);
  }

  private add<Result>(run: Job["run"], mergeable: boolean): Promise<Result> {
    if (this.refusal) return Promise.reject(this.refusal);
    if (!mergeable) this.unmergeable++;
    this.working ??= this.work();
    return new Promise((resolve, reject) => this.jobs.push({ run, mergeable, resolve, reject }));
  }

  private async work(): Promise<void> {
    do {
      // Lets the rest of a burst arrive, and other flows run between two jobs.
      await new Promise(setImmediate);
      const [first] = this.jobs;
      if (first) await (first.mergeable ? this.runMerged() : this.runAlone(first));
    } while (this.jobs.length > 0);
    this.working = undefined;
  }

  private async runAlone(job: Job): Promise<void> {
    this.jobs.shift();
    this.unmergeable--;
    try {
      job.resolve((await (await job.run)()) as never);
    } catch (error) {
      job.reject(toError(error));
    }
  }

  private async runMerged(): Promise<void> {
    const barrier = this.jobs.findIndex((job) => !job.mergeable);
    const batch = this.jobs.splice(0, barrier < 0 ? this.jobs.length : barrier);
    for (const job of batch) {
      try {
        (typeof job.run === "function" ? job.run : await job.run)();
      } catch (error) {
        job.reject(toError(error));
      }
    }
    try {
      await this.repaint();
      for (const job of batch) job.resolve(undefined as never);
    } catch (error) {
      for (const job of batch) job.reject(toError(error));
    }
  }
}
