/** A thread or a process that does one task at a time. */
export interface Member<Task, Outcome> {
  hasEnded(): boolean;
  /** If it dies, or the signal stops it, the outcome says so. */
  run(task: Task, signal: AbortSignal): Promise<Outcome>;
  end(): Promise<unknown>;
}

/** Members are started on demand, and used again for tasks of the same purpose. One that dies fails its task alone. */
export class Pool<Task, Outcome> {
  private readonly idle: { readonly member: Member<Task, Outcome>; readonly purpose?: string }[] = [];
  private readonly waiting: (() => void)[] = [];
  private readonly underWay: Set<Promise<Outcome>> = new Set();

  constructor(
    private readonly start: (task: Task) => Promise<Member<Task, Outcome>>,
    private readonly size: number = Infinity,
  ) {}

  private async runInTurn(task: Task, signal: AbortSignal, purpose?: string): Promise<Outcome> {
    if (this.underWay.size >= this.size) await new Promise<void>((resolve) => this.waiting.push(resolve));
    const used = this.idle.pop();
    const suits = used && used.purpose === purpose && !used.member.hasEnded();
    if (!suits) await used?.member.end();
    const member = suits ? used.member : await this.start(task);
    try {
      signal.throwIfAborted();
      return await member.run(task, signal);
    } finally {
      this.idle.push({ member, purpose });
    }
  }

  /** Waits for a free member. Rejects if the signal aborts before the task has begun. */
  run(task: Task, signal: AbortSignal, purpose?: string): Promise<Outcome> {
    const outcome = this.runInTurn(task, signal, purpose).finally(() => {
      this.underWay.delete(outcome);
      this.waiting.shift()?.();
    });
    this.underWay.add(outcome);
    return outcome;
  }

  /** Ends the members that have no task. */
  async rest(): Promise<void> {
    await Promise.all(this.idle.splice(0).map(({ member }) => member.end()));
  }

  /** Ends every member, once its task has. */
  async close(): Promise<void> {
    await Promise.allSettled(this.underWay);
    await this.rest();
  }
}
