/** @import { Problem } from '../types.ts' */
/** @import { Action, Batch, Step } from './types.ts' */
import { problemOf } from '../api.js';
import { state, update } from '../state.js';
import { priceOf, refreshTotals } from './actions.js';

/** A browser opens six connections to a server, and the thumbnails need some. */
const CONCURRENCY = 3;

/** One action on many pictures. There is one at a time, and it goes on in other views. @type {Batch | undefined} */
export let batch;

export const isRunning = () => batch?.phase === 'running';

addEventListener('beforeunload', (event) => isRunning() && event.preventDefault());

/** Whether every later step would fail too. @param {Problem} problem */
const stopsAll = ({ code }) => ['unauthorized', 'unreachable', 'store_full', 'budget_exhausted'].includes(code);

let drawing = 0;

/** Prices come faster than anyone reads the count. */
function drawSoon() {
  if (drawing) return;
  drawing = setTimeout(() => {
    drawing = 0;
    update();
  }, 150);
}

/** Visits the steps that have no problem yet, a few at a time. @param {Batch} own @param {(step: Step) => Promise<void>} visit */
async function forEachStep(own, visit) {
  const left = own.steps.filter(({ problem }) => !problem).values();
  async function worker() {
    for (const step of left) {
      own.isStopped ||= !state.token;
      if (own.isStopped) return;
      await visit(step);
      if (step.problem && stopsAll(step.problem)) own.isStopped = true;
      drawSoon();
    }
  }
  await Promise.all(Array.from({ length: CONCURRENCY }, worker));
}

/** Finds the prices, and asks. This never spends. @param {Action} action @param {Step[]} steps */
export async function propose(action, steps) {
  if (isRunning()) return;
  /** @type {Batch} */
  const own = { action, steps, phase: action.spends ? 'pricing' : 'asking' };
  batch = own;
  update();
  if (!action.spends) return;
  await forEachStep(own, async (step) => {
    try {
      step.usd = await priceOf(step.recipe);
    } catch (error) {
      step.problem = problemOf(error);
    }
  });
  own.phase = 'asking';
  update();
}

/** The steps that agreeing would run. None if the pricing was cut short. @param {Batch} own */
export const runnable = ({ steps, isStopped }) => (isStopped ? [] : steps.filter(({ problem }) => !problem));

export async function start() {
  const own = batch;
  if (own?.phase !== 'asking') return;
  own.phase = 'running';
  update();
  await forEachStep(own, async (step) => {
    step.problem = await step.run(step.usd ?? 0);
    step.isDone = !step.problem;
  });
  own.phase = 'ended';
  update();
  refreshTotals();
}

/** Starts no more steps. Those under way finish, since they may be paid for. */
export function stop() {
  if (batch) batch.isStopped = true;
  update();
}

/** Drops a proposal, or the report of a batch that has ended. */
export function dismissBatch() {
  if (!batch || isRunning()) return;
  batch.isStopped = true;
  batch = undefined;
  update();
}
