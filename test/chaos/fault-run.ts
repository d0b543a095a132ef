import { setTimeout as sleep } from 'node:timers/promises';
import { expect, vi } from 'vitest';
import { bytesOf, startProviders } from '../app.ts';
import { digestOf } from '../fakes/index.ts';
import { audit } from './audit.ts';
import { seeded } from './chance.ts';
import { scriptFaults } from './faults.ts';
import { type Member, startFleet } from './fleet.ts';

const SEED = process.env.CHAOS_SEED || '1';
const SECONDS = Number(process.env.CHAOS_SECONDS || 35);
if (!(SECONDS >= 20 && SECONDS <= 3000)) throw new Error('CHAOS_SECONDS must be a number from 20 to 3000.');

/** For the test that calls `faultRun`. */
export const TIMEOUT_MS = (SECONDS + 240) * 1000;

const PROCESSES = 3;
const CLIENTS = 12;
const PROMPTS_A_SECOND = 3;
/** A little less than the prompts cost, so that the money runs out near the end. */
const BUDGET_MICROS = Math.round(SECONDS * PROMPTS_A_SECOND * 32_000);
const MODELS = ['auto', 'flux', 'auto', 'openai'];
const EXPECTED = [200, 402, 422, 502, 503, 504];

const promptOf = (number: number) => `${MODELS[number % MODELS.length]} picture ${number}`;
const queryOf = (prompt: string) => new URLSearchParams({ prompt, model: prompt.split(' ')[0] });

/**
 * Sends random clients to several processes while they are killed and the providers fail, then audits the outcome.
 * `settingsFor` names the store, which must be empty, with nothing spent today. A place is a number from 0 to 3, and
 * a process that replaces another takes its place. The seed fixes prompts, faults and kills, but not their timing.
 */
export async function faultRun(settingsFor: (place: number) => Record<string, string>) {
  const chance = seeded(SEED);
  const { settings, ...fakes } = await startProviders();
  const limits = { DAILY_BUDGET_USD: String(BUDGET_MICROS / 1e6), MISSES_PER_MINUTE: '100000', WAIT_SECONDS: '1' };
  const fleet = await startFleet(PROCESSES, (place) => ({ ...settings, ...limits, ...settingsFor(place) }));
  const shown = new Map<string, Set<string>>();
  const asked = new Set<string>();
  const answers: Record<string, number> = {};
  const faults: string[] = [];
  const started = Date.now();
  const elapsed = () => (Date.now() - started) / 1000;

  // The moment between BFL's acceptance and our note of it is too short to hit by luck.
  let ambush = false;
  const readBooks = scriptFaults(fakes, chance, (prompt) => {
    const caller = ambush && fleet.live().find(({ owed }) => owed.has(prompt));
    if (caller) fleet.replace(caller, 'SIGKILL');
    ambush = false;
  });

  async function ask(member: Member, prompt: string, rendition: string) {
    asked.add(prompt);
    if (!member.owed.has(prompt)) member.owed.set(prompt, Date.now());
    try {
      const response = await member.get(`/image?${queryOf(prompt)}&${rendition}`);
      const { status, headers } = response;
      const body = await bytesOf(response);
      answers[status] = (answers[status] ?? 0) + 1;
      if (!EXPECTED.includes(status)) faults.push(`${prompt} got ${status}: ${body}`);
      if (status !== 200) return status;
      member.owed.delete(prompt);
      const digest = rendition === 'format=original' ? digestOf(body) : headers.get('x-image-digest');
      shown.set(prompt, (shown.get(prompt) ?? new Set<string>()).add(digest));
      return status;
    } catch (error) {
      if (!member.stopped) faults.push(`a live process dropped a request for ${prompt}: ${error.cause ?? error}`);
      return undefined;
    }
  }

  async function client(number: number) {
    for (let turn = 0; elapsed() < SECONDS; turn++) {
      const name = `client ${number} ${turn}`;
      // Mostly the newest prompts, so that clients meet; sometimes any, so that failed ones are asked for again.
      const newest = Math.floor(elapsed() * PROMPTS_A_SECOND);
      const age = chance.between(`${name} age`, 0, chance.draw(name) < 0.3 ? Math.min(4, newest) : newest);
      const rendition = chance.pick(`${name} size`, ['format=original', 'w=32', 'w=48&format=webp']);
      await ask(chance.pick(`${name} process`, fleet.live()), promptOf(newest - age), rendition);
      await sleep(chance.between(`${name} pause`, 0, 150));
    }
  }

  async function stopProcesses() {
    for (let turn = 0; ; turn++) {
      await sleep(chance.between(`stop ${turn} pause`, 2000, 6000));
      if (elapsed() > SECONDS) return;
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
        ask(fleet.live()[nth % PROCESSES], `flux last ${round}.${nth}`, 'w=32'),
      );
      refused = (await Promise.all(wave)).includes(402);
    }
  }

  await Promise.all([stopProcesses(), ...Array.from({ length: CLIENTS }, (_, number) => client(number))]);
  ambush = false;
  await fleet.whole();
  await spendTheRest();
  // /info spends nothing and resumes nothing, so the tasks of the dead must be finished unasked.
  for (const prompt of asked) {
    const state = async () => (await fleet.live()[0].json(`/info?${queryOf(prompt)}`)).state;
    await vi.waitFor(async () => expect(await state(), prompt).not.toBe('generating'), {
      timeout: 60_000,
      interval: 250,
    });
  }

  const witness = await fleet.handOver();
  const evidence = { payments: readBooks(), members: fleet.members, shown, budgetMicros: BUDGET_MICROS, witness };
  const { faults: found, ...figures } = await audit(evidence);
  console.log({ seed: SEED, seconds: SECONDS, prompts: asked.size, answers, ...figures });
  expect([...faults, ...found]).toEqual([]);
  // A run in which nothing happened shows nothing.
  expect(figures.payments.stored).toBeGreaterThan(SECONDS / 2);
  expect(figures.payments.failedAndPerhapsBilled).toBeGreaterThan(0);
  expect(figures.kills).toBeGreaterThan(0);
}
