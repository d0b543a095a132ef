import { setTimeout as sleep } from 'node:timers/promises';
import { expect, vi } from 'vitest';
import { bytesOf } from '../app.ts';
import { digestOf } from '../fakes/index.ts';
import { audit } from './audit.ts';
import { seeded } from './chance.ts';
import { FAMILIES, scriptFaults, startFakes } from './faults.ts';
import { type Member, startFleet } from './fleet.ts';
import { FAULTS, PACE, SECONDS, SEED } from './pace.ts';
import { rudeFaults, startRudeClients } from './rude-clients.ts';

/** For the test that calls `faultRun`. */
export const TIMEOUT_MS = (SECONDS + 300) * 1000;

const PROCESSES = 3;
const MODELS = ['auto', ...FAMILIES.slice(0, 3), 'auto', ...FAMILIES.slice(3)];
const EXPECTED = [200, 402, 422, 502, 504];

const promptOf = (number: number) => `${MODELS[number % MODELS.length]} picture ${number}`;
const queryOf = (prompt: string) => new URLSearchParams({ prompt, model: prompt.split(' ')[0] });

/**
 * Sends polite and rude clients to several processes while they are killed and the providers fail, then audits it all.
 * `settingsFor` names the store, which must be empty, with nothing spent today. A place is a number from 0 to 3, and
 * a process that replaces another takes its place. The seed fixes prompts, faults and kills, but not their timing.
 */
export async function faultRun(settingsFor: (place: number) => Record<string, string>) {
  const chance = seeded(SEED);
  const { settings, fakes } = await startFakes();
  // In a timed run, a little less than the prompts cost, so that the money runs out near the end.
  let budgetMicros = FAULTS ? 1e12 : Math.round(SECONDS * PACE.promptsASecond * 26_000);
  const fleet = await startFleet(PROCESSES, (place) => ({
    ...settings,
    DAILY_BUDGET_USD: String(budgetMicros / 1e6),
    MISSES_PER_MINUTE: '100000',
    WAIT_SECONDS: '1',
    TRUSTED_PROXIES: '1',
    ...settingsFor(place),
  }));
  const shown = new Map<string, Set<string>>();
  const asked = new Set<string>();
  const answers: Record<string, number> = {};
  const faults: string[] = [];
  let started: number;
  const elapsed = () => (Date.now() - started) / 1000;

  // The moment between a task's acceptance and our note of it is too short to hit by luck.
  let ambush = false;
  const providers = scriptFaults(fakes, chance, (prompt) => {
    const caller = ambush && fleet.live().find(({ owed }) => owed.has(prompt));
    if (caller) fleet.replace(caller, 'SIGKILL');
    ambush = false;
  });

  function countFaults() {
    const kinds = { ...providers.injected(), stoppedProcesses: fleet.members.length - fleet.live().length };
    return { ...kinds, total: Object.values(kinds).reduce((sum, count) => sum + count) };
  }

  let over = false;
  async function watchForTheEnd() {
    while (elapsed() < SECONDS && !(FAULTS && countFaults().total >= FAULTS)) await sleep(1000);
    over = true;
  }

  function noteRequest(member: Member, prompt: string) {
    asked.add(prompt);
    if (!member.owed.has(prompt)) member.owed.set(prompt, Date.now());
  }

  function count(outcome: number | string) {
    answers[outcome] = (answers[outcome] ?? 0) + 1;
  }

  /** A polite request. Only a process that has been sent a signal may drop it or answer 503, and that is counted apart. */
  async function ask(member: Member, prompt: string, rendition: string, clientNumber: number) {
    noteRequest(member, prompt);
    const init = { headers: { 'X-Forwarded-For': `127.0.2.${clientNumber + 1}` } };
    try {
      const response = await member.get(`/image?${queryOf(prompt)}&${rendition}`, init);
      const { status, headers } = response;
      const body = await bytesOf(response);
      const excused = status === 503 && member.stopped;
      count(excused ? `503 after ${member.stopped.signal}` : status);
      if (!excused && !EXPECTED.includes(status)) faults.push(`a polite client got ${status}: ${body}`);
      if (status !== 200) return status;
      member.owed.delete(prompt);
      const digest = rendition === 'format=original' ? digestOf(body) : headers.get('x-image-digest');
      shown.set(prompt, (shown.get(prompt) ?? new Set<string>()).add(digest));
      return status;
    } catch (error) {
      if (member.stopped) count(`dropped after ${member.stopped.signal}`);
      else faults.push(`a live process dropped a request for ${prompt}: ${error.cause ?? error}`);
      return undefined;
    }
  }

  async function client(number: number) {
    for (let turn = 0; !over; turn++) {
      const name = `client ${number} ${turn}`;
      // Mostly the newest prompts, so that clients meet; sometimes any, so that failed ones are asked for again.
      const newest = Math.floor(elapsed() * PACE.promptsASecond);
      const age = chance.between(`${name} age`, 0, chance.draw(name) < 0.3 ? Math.min(4, newest) : newest);
      const newSize = `w=${chance.between(`${name} width`, 49, 300)}`;
      const rendition = chance.pick(`${name} size`, ['format=original', 'w=32', 'w=48&format=webp', newSize]);
      await ask(chance.pick(`${name} process`, fleet.live()), promptOf(newest - age), rendition, number);
      await sleep(chance.between(`${name} pause`, 0, 150));
    }
  }

  async function stopProcesses() {
    for (let turn = 0; ; turn++) {
      await sleep(chance.between(`stop ${turn} pause`, 2000, 6000));
      if (over) return;
      const victim = chance.pick(`stop ${turn} victim`, fleet.live());
      if (turn % 3 === 1) ambush = true;
      else fleet.replace(victim, turn % 3 === 0 ? 'SIGKILL' : 'SIGTERM');
    }
  }

  /** All processes race for the last of the money. */
  async function spendTheRest() {
    for (let round = 0, refused = false; !refused; round++) {
      expect(round, 'the budget never ran out').toBeLessThan(SECONDS);
      const wave = Array.from({ length: 4 * PROCESSES }, (_, nth) =>
        ask(fleet.live()[nth % PROCESSES], `flux last ${round}.${nth}`, 'w=32', nth),
      );
      refused = (await Promise.all(wave)).includes(402);
    }
  }

  /** /info spends nothing and resumes nothing, so the tasks of the dead must be finished unasked. */
  async function untilNothingIsGenerating() {
    for (const prompt of asked) {
      const state = async () => (await fleet.live()[0].json(`/info?${queryOf(prompt)}`)).state;
      await vi.waitFor(async () => expect(await state(), prompt).not.toBe('generating'), {
        timeout: 60_000,
        interval: 250,
      });
    }
  }

  /** What a number of faults will cost is not known beforehand, so such a run gets its real budget at the end. */
  async function leaveTwoDollars() {
    await untilNothingIsGenerating();
    const { days } = await (await fleet.live()[0].admin('GET', 'usage?days=2')).json();
    budgetMicros = Math.round((Math.max(...days.map(({ spentUsd }) => spentUsd)) + 2) * 1e6);
    await fleet.restart();
  }

  // The rude clients need a stored picture from their first round.
  for (let nth = 0; shown.size === 0; nth++) {
    expect(nth, 'no picture was ever shown').toBeLessThan(60);
    await ask(fleet.live()[0], `flux first ${nth % 4}`, 'w=32', 0);
  }
  started = Date.now();
  const stopRudeClients = startRudeClients({
    missing(name) {
      const [member, prompt] = [
        chance.pick(name, fleet.live()),
        `${chance.pick(`${name} model`, MODELS)} rude ${name}`,
      ];
      noteRequest(member, prompt);
      return { url: member.url, path: `/image?${queryOf(prompt)}` };
    },
    stored(name) {
      const [digest] = chance.pick(`${name} picture`, [...shown.values()]);
      return { url: chance.pick(name, fleet.live()).url, path: `/images/${digest}` };
    },
  });
  await Promise.all([watchForTheEnd(), stopProcesses(), ...Array.from({ length: PACE.clients }, (_, n) => client(n))]);
  ambush = false;
  const rude = await stopRudeClients();
  const [seconds, injected] = [Math.round(elapsed()), countFaults()];
  await fleet.whole();
  if (FAULTS) await leaveTwoDollars();
  await spendTheRest();
  await untilNothingIsGenerating();

  const witness = await fleet.handOver();
  const evidence = { payments: providers.readBooks(), members: fleet.members, shown, budgetMicros, witness };
  const { faults: found, ...figures } = await audit(evidence);
  console.log({ seed: SEED, seconds, injected, prompts: asked.size, polite: answers, rude, ...figures });
  expect([...new Set([...faults, ...rudeFaults(rude), ...found])]).toEqual([]);
  // A run in which nothing happened shows nothing.
  expect(injected.total).toBeGreaterThanOrEqual(FAULTS ?? 1);
  expect(figures.payments.stored).toBeGreaterThan(seconds / 2);
  expect(figures.payments.failedAndPerhapsBilled).toBeGreaterThan(0);
  expect(new Set(evidence.payments.map(({ provider }) => provider))).toEqual(new Set(FAMILIES));
  expect(figures.kills).toBeGreaterThan(0);
}
