import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { parseSettings } from '../../src/config/settings.ts';
import { createCatalogue } from '../../src/providers/catalogue.ts';
import type { Catalogue, FailureKind } from '../../src/providers/provider.ts';
import { makePicture, QUICK_TIMING } from '../fakes/index.ts';
import { listen } from '../fakes/server.ts';
import { closing, failureOf, open, recipeOf, referenceOf } from './setup.ts';

/** What the contract must know of one provider. Its fake has the members that test/fakes/README.md lists. */
export interface Subject {
  family: string;
  start(): Promise<{ settings: Record<string, string> }>;
  /** The setting of its API key, if it has one. */
  keySetting?: string;
  urlSetting: string;
  /** Whether an accepted task can be finished by another process. */
  resumes: boolean;
  /** Whether its replies tell the cost. */
  reportsCost: boolean;
  /** The one model to draw with, where another test draws with them all. */
  onlyModel?: string;
  /** The fake's faults, by what each must be taken for. */
  faults: Partial<Record<FailureKind, string[]>>;
}

const UNBILLED = ['passing', 'rejected'];

/** The promises that every provider keeps. */
export function providerContract(subject: Subject) {
  const { family, start, keySetting, urlSetting, resumes, reportsCost, onlyModel, faults } = subject;
  let fake: Awaited<ReturnType<typeof start>>;
  let catalogue: Catalogue;
  let bytes: Buffer;
  beforeAll(async () => {
    [fake, bytes] = await Promise.all([start(), makePicture(16, 16)]);
    catalogue = createCatalogue(parseSettings(fake.settings), {
      offline: false,
      timing: { ...QUICK_TIMING, pollMs: 1, graceMs: 10 },
    });
  });
  afterAll(() => Promise.all([catalogue.close(), fake.close()]));
  beforeEach(() => {
    fake.books.length = 0;
    fake.requests.length = 0;
    fake.script(() => ({ bytes }));
  });

  function ask(from = catalogue, { references = [], onAccepted = async (_ticket) => {}, ...more } = {}) {
    const recipe = recipeOf({ model: family, ref: references.map(() => 'a'.repeat(64)), ...more });
    const [model] = from.choose(recipe);
    const delivery = model.generate({ recipe, seed: 7, references }, onAccepted);
    return { model, delivery, reserved: model.price(recipe, references) };
  }

  test('each model gives its picture byte for byte, for one call, at no more than was reserved', async () => {
    const reference = await referenceOf(256, 256);
    const offers = catalogue
      .offers()
      .filter((offer) => offer.family === family && !offer.resolvesTo && offer.id === (onlyModel ?? offer.id));
    expect(offers).not.toEqual([]);
    for (const { id, abilities } of offers) {
      const { res, transparent, maxReferences } = abilities;
      const most = { ar: '9:21', res: res.at(-1), quality: 'high', transparent, prompt: '狐 "fox" {seed} '.repeat(40) };
      for (const asked of [
        { prompt: 'a fox' },
        { ...most, references: Array(Math.min(maxReferences, 2)).fill(reference) },
      ]) {
        const before = fake.submits().length;
        const { delivery, reserved } = ask(catalogue, { model: id.toLowerCase(), ...asked });
        const delivered = await delivery;
        const call = fake.books.at(-1);
        expect(delivered.bytes, id).toEqual(bytes);
        expect(fake.submits().length, id).toBe(before + 1);
        expect(call.prompt, id).toBe(asked.prompt);
        expect(call.references, id).toEqual(asked.references?.map((each) => each.bytes) ?? []);
        if (abilities.seed) expect(call.seed, id).toBe(7);
        if (asked.ar) expect(call.height, id).toBeGreaterThan(call.width);
        expect(call.costMicros, id).toBeLessThanOrEqual(reserved);
        expect(delivered.costMicros ?? reserved, id).toBe(call.costMicros);
      }
    }
  });

  test.runIf(reportsCost)('a cost that is not reported is left to the reservation', async () => {
    fake.next({ bytes, costMicros: null });
    expect((await ask().delivery).costMicros).toBeUndefined();
  });

  const cases = Object.entries(faults).flatMap(([kind, names]) => names.map((fault) => [fault, kind]));
  test.each(cases)('%s is %s, is sent once, and counts for at least what it cost', async (fault, kind) => {
    fake.next({ fault, bytes });
    const { delivery, reserved } = ask();
    const failure = await failureOf(delivery);
    expect(failure.kind).toBe(kind);
    expect(fake.submits()).toHaveLength(1);
    if (keySetting) expect(failure.message).not.toContain(fake.key);
    const counted = UNBILLED.includes(kind) ? 0 : (failure.costMicros ?? reserved);
    expect(counted).toBeGreaterThanOrEqual(fake.spentMicros());
  });

  test('a server that cannot be reached has billed nothing', async () => {
    const gone = await listen(() => {});
    await gone.close();
    const failure = await failureOf(ask(open({ ...fake.settings, [urlSetting]: gone.url })).delivery);
    expect(failure).toMatchObject({ kind: 'passing', message: expect.stringContaining(urlSetting) });
  });

  test('the check spends nothing', async () => {
    expect(await catalogue.find(family).check()).toMatchObject({ ok: true });
    expect(fake.submits()).toEqual([]);
  });

  test('the check fails on a web page', async () => {
    const site = closing(await listen((_request, response) => response.end('<html>Welcome</html>')));
    const { ok, message } = await open({ ...fake.settings, [urlSetting]: site.url })
      .find(family)
      .check();
    expect([ok, message]).toEqual([false, expect.stringContaining(urlSetting)]);
  });

  describe.runIf(keySetting)('the API key', () => {
    test('is named, and never quoted, when it is wrong', async () => {
      const wrong = open({ ...fake.settings, [keySetting]: 'a-wrong-key' });
      const [check, failure] = [await wrong.find(family).check(), await failureOf(ask(wrong).delivery)];
      expect([check.ok, failure.kind]).toEqual([false, 'rejected']);
      for (const { message } of [check, failure]) {
        expect(message).toContain(keySetting);
        expect(message).not.toContain('a-wrong-key');
      }
    });

    test('follows no redirect, and is in no URL or download', async () => {
      const other = closing(await listen((_request, response) => response.end()));
      fake.next({ reply: { status: 307, headers: { location: other.url } } });
      expect((await failureOf(ask().delivery)).kind).toBe('rejected');
      await ask().delivery;
      expect(other.seen).toEqual([]);
      expect(fake.requests.filter(({ path }) => path.includes(fake.key))).toEqual([]);
      expect(fake.storage?.sawKey() ?? false).toBe(false);
    });

    test.runIf(resumes)('goes to no other origin that a reply or a stored task names', async () => {
      const other = closing(await listen((_request, response) => response.end()));
      const tickets = [];
      const { model, delivery } = ask(catalogue, { onAccepted: async (given) => void tickets.push(given) });
      await delivery;
      expect((await failureOf(model.resume({ ...tickets[0], pollingUrl: other.url }))).kind).toBe('lost');
      fake.next({ bytes, pollingUrl: other.url });
      await ask().delivery.catch(() => {});
      expect(other.seen).toEqual([]);
    });
  });

  test('it says whether it can resume', () => {
    expect(catalogue.find(family).resume !== undefined).toBe(resumes);
  });

  describe.runIf(resumes)('a task', () => {
    test('is finished by another process, from its ticket alone', async () => {
      const first = open(fake.settings);
      const release = fake.hold();
      let stored: string;
      async function onAccepted(ticket) {
        stored = JSON.stringify(ticket);
        await first.close();
      }
      const { model, delivery, reserved } = ask(first, { onAccepted });
      expect((await failureOf(delivery)).kind).toBe('lost');
      release();
      const resumed = await catalogue.find(model.id).resume(JSON.parse(stored));
      expect(resumed.bytes).toEqual(bytes);
      expect(resumed.costMicros ?? reserved).toBe(fake.spentMicros());
      expect(fake.submits()).toHaveLength(1);
    });

    test('outlasts failed polls and downloads, and a ticket that cannot be stored', async () => {
      fake.next({ bytes, polls: [503, 'reset', 429], downloads: [500, 'cut-short'] });
      const { delivery } = ask(catalogue, { onAccepted: () => Promise.reject(new Error('The disk is full.')) });
      expect((await delivery).bytes).toEqual(bytes);
      expect(fake.submits()).toHaveLength(1);
    });
  });
}
