import { createInterface } from 'node:readline';
import { startProcess } from '../process.ts';

export type Member = Awaited<ReturnType<typeof startProcess>> & {
  place: number;
  /** Prompts that it was sent and has not shown a picture for, with the time of the first request. */
  owed: Map<string, number>;
  /** Log lines about an unhandled rejection. The rest are dropped: a long run writes hundreds of megabytes. */
  unhandled: string[];
  stopped?: { signal: NodeJS.Signals; at: number };
};

/** A number of server processes. One that is stopped is replaced at once, as in a rolling update. */
export async function startFleet(size: number, settingsFor: (place: number) => Record<string, string>) {
  const members: Member[] = [];
  const starting: Promise<unknown>[] = [];
  const start = async (place: number) => {
    const started = await startProcess(settingsFor(place), [], process.env.CHAOS_CHECKOUT);
    const member = { ...started, place, owed: new Map(), unhandled: [] };
    createInterface(member.child.stdout.removeAllListeners('data')).on('line', (line) => {
      if (line.includes('unhandled rejection')) member.unhandled.push(line);
    });
    members.push(member);
    return member;
  };
  const stop = (member: Member, signal: NodeJS.Signals) => {
    member.child.kill(signal);
    member.stopped = { signal, at: Date.now() };
  };
  const live = () => members.filter(({ stopped }) => !stopped);
  const startAll = () => Promise.all(Array.from({ length: size }, (_, place) => start(place)));
  async function drainAll() {
    for (const member of live()) stop(member, 'SIGTERM');
    await Promise.all(members.map(({ exited }) => exited));
  }
  await startAll();

  return {
    members,
    live,
    /** Leaves the last one standing. */
    replace(member: Member, signal: NodeJS.Signals) {
      if (member.stopped || live().length < 2) return;
      stop(member, signal);
      starting.push(start(member.place));
    },
    whole: () => Promise.all(starting),
    /** For new settings. */
    restart: () => drainAll().then(startAll),
    /** Drains them all, and gives a new process, which knows only what is stored. */
    handOver: () => drainAll().then(() => start(size)),
  };
}
