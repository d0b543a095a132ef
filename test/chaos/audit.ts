import { LEASE_MS } from '../../src/coordination/coordinator.ts';
import { bytesOf } from '../app.ts';
import { digestOf } from '../fakes/index.ts';
import { FAMILIES, type Payment, PROVIDERS } from './faults.ts';
import type { Member } from './fleet.ts';

/** A busy machine may hand a provider a call a little after its sender died, and delays heartbeats. */
const SLACK_MS = 3000;
const COOLING_MS = [60_000, 3_600_000];
const DEAREST_CALL_MICROS = 60_000;

export interface Evidence {
  payments: Payment[];
  members: Member[];
  /** The digests that clients were shown, by prompt. */
  shown: Map<string, Set<string>>;
  budgetMicros: number;
  /** A process that took no part. */
  witness: Member;
}

const sum = (amounts: number[]) => amounts.reduce((total, amount) => total + amount, 0);
const killed = (members: Member[]) => members.filter(({ stopped }) => stopped?.signal === 'SIGKILL');

/** The stored digest of each prompt. Every original is fetched and hashed on the way. */
async function readStore({ witness }: Evidence, faults: string[]) {
  const stored = new Map<string, string>();
  for (let cursor = ''; cursor !== null; ) {
    const page = await (await witness.admin('GET', `images?cursor=${cursor}`)).json();
    faults.push(...page.damaged.map((key) => `the record of ${key} is damaged`));
    for (const { recipe, current, versions } of page.images) {
      stored.set(recipe.prompt, current);
      if (versions.length !== 1) faults.push(`${recipe.prompt} has ${versions.length} versions`);
      if (digestOf(await bytesOf(witness.get(`/images/${current}`))) !== current)
        faults.push(`the original of ${recipe.prompt} does not match its digest`);
    }
    cursor = page.next;
  }
  return stored;
}

/** Whether a kill accounts for this payment's loss. Once a task has been polled it has been noted, so none does. */
function lostToKill({ members }: Evidence, { prompt, at, polled }: Payment, next: Payment | undefined) {
  if (polled) return false;
  return killed(members).some(
    ({ owed, stopped }) =>
      owed.get(prompt) <= at && stopped.at > at - SLACK_MS && (!next || next.at > stopped.at + LEASE_MS - SLACK_MS),
  );
}

/** A failure that the provider did not bill, such as a failed task at fal, may be tried again at once. */
const hasNoCooldown = ({ costMicros, failure }: Payment) => costMicros === 0 && failure !== 'moderated';

/** Whether a failure that was perhaps billed was followed only by what the rules allow. */
function mayFollow(failed: Payment, next: Payment | undefined, strikes: number) {
  if (!next || hasNoCooldown(failed)) return true;
  const isNextInOrder = FAMILIES.indexOf(next.provider) > FAMILIES.indexOf(failed.provider);
  if (failed.failure === 'ended' && isNextInOrder && failed.prompt.startsWith('auto')) return true;
  return failed.failure !== 'moderated' && next.at - failed.at >= COOLING_MS[strikes];
}

function checkPayments(evidence: Evidence, stored: Map<string, string>, faults: string[]) {
  const counts = { stored: 0, failedAndPerhapsBilled: 0, killedDuringCall: 0, killedBeforeTaskNote: 0 };
  for (const prompt of new Set([...evidence.payments.map((payment) => payment.prompt), ...stored.keys()])) {
    const payments = evidence.payments.filter((payment) => payment.prompt === prompt);
    if (stored.has(prompt) && stored.get(prompt) !== payments.at(-1)?.digest)
      faults.push(`${prompt} is not stored as the last picture that was bought for it`);
    let strikes = 0;
    for (const [nth, payment] of payments.entries()) {
      const next = payments[nth + 1];
      if (!payment.failure && payment.digest === stored.get(prompt)) counts.stored++;
      else if (payment.failure && mayFollow(payment, next, strikes)) {
        counts.failedAndPerhapsBilled++;
        const cooled = next && !hasNoCooldown(payment) && next.at - payment.at >= COOLING_MS[0];
        if (cooled && !lostToKill(evidence, payment, next)) strikes++;
      } else if (lostToKill(evidence, payment, next))
        counts[PROVIDERS[payment.provider].hasTasks ? 'killedBeforeTaskNote' : 'killedDuringCall']++;
      else {
        const what = `${prompt} (${payment.provider}, ${payment.failure ?? 'a good picture'})`;
        faults.push(
          next ? `${what} was bought again after ${next.at - payment.at} ms` : `${what} was paid for and lost`,
        );
      }
    }
  }
  return counts;
}

async function checkMoney({ witness, payments, members, budgetMicros }: Evidence, stored: number, faults: string[]) {
  // A run may pass midnight.
  const { days } = await (await witness.admin('GET', 'usage?days=2')).json();
  const daily = days.map(({ spentUsd }) => Math.round(spentUsd * 1e6));
  const [ledger, billed] = [sum(daily), sum(payments.map(({ costMicros }) => costMicros))];
  if (Math.max(...daily) > budgetMicros) faults.push(`the ledger has ${daily}, past the budget of ${budgetMicros}`);
  if (billed > ledger) faults.push(`the providers billed ${billed}, and the ledger has only ${ledger}`);
  const unsettled = payments.length - stored + sum(killed(members).map(({ owed }) => owed.size));
  if (ledger > billed + unsettled * DEAREST_CALL_MICROS)
    faults.push(`the ledger has ${ledger} for bills of ${billed}: money that was never spent did not come back`);
  return { budgetUsd: budgetMicros / 1e6, ledgerUsd: ledger / 1e6, billedUsd: billed / 1e6 };
}

/** Holds the providers' own books against what clients saw and what the server says it has. */
export async function audit(evidence: Evidence) {
  const faults: string[] = [];
  const stored = await readStore(evidence, faults);
  for (const [prompt, digests] of evidence.shown) {
    if (digests.size > 1 || !digests.has(stored.get(prompt))) faults.push(`${prompt} changed its picture`);
  }
  for (const { stopped, exited, unhandled } of evidence.members.filter((member) => member !== evidence.witness)) {
    const { code, stderr } = await exited;
    if (stopped.signal === 'SIGTERM' && code !== 0) faults.push(`a drained process exited with ${code}: ${stderr}`);
    faults.push(...unhandled);
  }
  const payments = checkPayments(evidence, stored, faults);
  const money = await checkMoney(evidence, stored.size, faults);
  return { faults, payments, money, kills: killed(evidence.members).length };
}
