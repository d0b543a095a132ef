import { startProcess } from '../process.ts';

export type Member = Awaited<ReturnType<typeof startProcess>> & {
  place: number;
  /** Prompts that it was sent and has not shown a picture for, with the time of the first request. */
  owed: Map<string, number>;
  stopped?: { signal: NodeJS.Signals; at: number };
};

/** A number of server processes. One that is stopped is replaced at once, as in a rolling update. */
export async function startFleet(size: number, settingsFor: (place: number) => Record<string, string>) {
  const members: Member[] = [];
  const starting: Promise<unknown>[] = [];
  const start = async (place: number) => {
    const member = { ...(await startProcess(settingsFor(place))), place, owed: new Map() };
    members.push(member);
    return member;
  };
  const stop = (member: Member, signal: NodeJS.Signals) => {
    member.child.kill(signal);
    member.stopped = { signal, at: Date.now() };
  };
  const live = () => members.filter(({ stopped }) => !stopped);
  await Promise.all(Array.from({ length: size }, (_, place) => start(place)));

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
    /** Drains them all, and gives a new process, which knows only what is stored. */
    async handOver() {
      for (const member of live()) stop(member, 'SIGTERM');
      await Promise.all(members.map(({ exited }) => exited));
      return start(size);
    },
  };
}
