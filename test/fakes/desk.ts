import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Encoding } from './server.ts';

/** One billed call. */
export interface Billed {
  prompt: string;
  model: string;
  /** The request's fields, as sent. */
  body: Record<string, unknown>;
  seed: number | undefined;
  references: Buffer[];
  mask?: Buffer;
  width: number;
  height: number;
  costMicros: number;
  /** The picture, and its SHA-256. */
  bytes: Buffer;
  digest: string;
  /** Whether the whole picture was written to a client that was still there. */
  delivered: boolean;
  /** Where there are tasks: whether anyone has asked after the task. */
  polled?: boolean;
  /** The name of the fault that was scripted for it. */
  fault: string | undefined;
}

/** What a script function is told of a valid call. `number` counts those from 1, billed or not. */
export interface Asked {
  prompt: string;
  model: string;
  number: number;
}

/** The books and the controls that all fakes share. A step is a fault's name, or an object with more to say. */
export function createDesk<Name extends string, Step extends { fault?: Name }>() {
  type Scripted = Name | Step | undefined;
  const books: Billed[] = [];
  const queue: Scripted[] = [];
  const events = new EventEmitter().setMaxListeners(0);
  const holds = new Set<Promise<void>>();
  let decide: ((call: Asked) => Scripted) | undefined;
  let asked = 0;
  let rate: { pictures: number; windowMs: number; now: () => number; starts: number[] } | undefined;

  const controls = {
    /** Every billed call, in order. */
    books,
    /** How long each picture takes. */
    delayMs: 0,
    /** Compresses every reply, whatever the request accepts. */
    encoding: undefined as Encoding | undefined,
    /** Pictures being worked on now, and the most that ever were at once. */
    active: 0,
    peak: 0,
    /** Keeps all work pending, billed but unfinished, until the returned function is called. */
    hold() {
      let release = () => {};
      const held = new Promise<void>((resolve) => {
        release = resolve;
      });
      holds.add(held);
      return () => {
        holds.delete(held);
        release();
      };
    },
    /** Resolves once the nth call (from 1) has been billed. */
    async billed(nth = 1): Promise<Billed> {
      while (books.length < nth) await once(events, 'billed');
      return books[nth - 1] as Billed;
    },
    /** Scripts the next valid calls, one step each. `undefined` is a call that goes well. */
    next(...steps: Scripted[]) {
      queue.push(...steps);
    },
    /** Decides every call that `next` has not scripted. Call it with nothing to stop. */
    script(decider?: (call: Asked) => Scripted) {
      decide = decider;
    },
    /** Takes so many pictures in any window, and answers 429 with `Retry-After` beyond that. */
    limit(pictures: number, windowMs: number, now = () => Date.now()) {
      rate = { pictures, windowMs, now, starts: [] };
    },
    /** How many calls `limit` has refused. */
    limited: 0,
    spentMicros: () => books.reduce((sum, call) => sum + call.costMicros, 0),
  };

  return {
    controls,
    /** The headers of a 429 if `limit` is reached. Otherwise the call counts toward it. */
    overLimit(): Record<string, string> | undefined {
      if (!rate) return undefined;
      const now = rate.now();
      const waitMs = (rate.starts.at(-rate.pictures) ?? Number.NEGATIVE_INFINITY) + rate.windowMs - now;
      if (waitMs <= 0) return void rate.starts.push(now);
      controls.limited += 1;
      return { 'retry-after': String(Math.ceil(waitMs / 1000)), 'retry-after-ms': String(Math.ceil(waitMs)) };
    },
    stepFor(prompt: string, model: string): Step {
      asked += 1;
      const step = queue.length > 0 ? queue.shift() : decide?.({ prompt, model, number: asked });
      return (typeof step === 'string' ? { fault: step } : (step ?? {})) as Step;
    },
    /** Counts a call as active until the returned function is called. */
    begin() {
      controls.active += 1;
      controls.peak = Math.max(controls.peak, controls.active);
      return () => {
        controls.active -= 1;
      };
    },
    /** Enters a call in the books, and resolves when its picture is done. */
    async work(call: Billed, delayMs = controls.delayMs) {
      books.push(call);
      events.emit('billed');
      if (delayMs > 0) await sleep(delayMs, undefined, { ref: false });
      while (holds.size > 0) await Promise.all(holds);
    },
  };
}
