/** @import { Info, Recipe, Take } from '../types.ts' */
import { infoOf, problemOf } from '../api.js';
import { queryOf } from '../form.js';
import { buy, needsSignIn, quote, remember, watch } from '../generate.js';
import { state, update } from '../state.js';
import { roundUp } from '../ui.js';
import { loadUsage } from '../usage.js';

/** The takes on show, and those still being drawn, by query. @type {Map<string, Take>} */
const takes = new Map();
let shownId = '';
let typing = 0;

/** Makes the next view ask for every price again. */
export function forgetPrices() {
  shownId = '';
}

export function checkAgain() {
  forgetPrices();
  update();
}

/** Never spends. @param {Take} take */
async function price(take) {
  if (take.startedAt) return;
  const turn = ++take.turn;
  const answer = await infoOf(take.recipe).then(
    (info) => ({ info, problem: undefined }),
    (error) => ({ info: undefined, problem: problemOf(error) }),
  );
  if (turn !== take.turn) return;
  Object.assign(take, answer);
  if (answer.info?.image) take.failure = undefined;
  update();
  if (answer.info?.state === 'generating') run(take, async () => ({ miss: false, info: await watch(take.recipe) }));
}

/** @param {Take} take @param {() => Promise<{ miss: boolean, info: Info }>} work */
async function run(take, work) {
  const query = queryOf(take.recipe);
  Object.assign(take, { startedAt: Date.now(), turn: take.turn + 1, info: undefined, failure: undefined });
  state.running.add(query);
  update();
  const clock = setInterval(update, 1000);
  try {
    const { miss, info } = await work();
    remember(info);
    Object.assign(take, { info, bought: miss });
  } catch (error) {
    take.failure = problemOf(error);
  }
  clearInterval(clock);
  take.startedAt = undefined;
  state.running.delete(query);
  update();
  if (take.failure) price(take);
  if (query === queryOf(state.form)) quote();
  loadUsage();
}

/** The takes of these recipes. Those that are new to the view are priced once typing pauses. @param {Recipe[]} recipes */
export function takesOf(recipes) {
  const queries = recipes.map((recipe) => queryOf(recipe));
  const shown = recipes.map((recipe) => {
    const take = takes.get(queryOf(recipe)) ?? { recipe, turn: 0 };
    takes.set(queryOf(recipe), take);
    return take;
  });
  const id = [state.token, ...queries].join(' ');
  if (id === shownId) return shown;
  shownId = id;
  for (const [query, take] of takes) if (!queries.includes(query) && !take.startedAt) takes.delete(query);
  clearTimeout(typing);
  typing = setTimeout(() => shown.forEach(price), 250);
  return shown;
}

/** @param {Info} info */
export const shownPrice = ({ estimateUsd }) => roundUp(estimateUsd);

/** What a click would buy, and the most that it could cost. @param {Take[]} shown */
export function planFor(shown) {
  const wanted = shown.flatMap((take) => {
    const { info, recipe } = take;
    const isWanted = info?.state === 'missing' && !needsSignIn(info) && !state.running.has(queryOf(recipe));
    return isWanted ? { take, limitUsd: shownPrice(info) } : [];
  });
  return {
    wanted,
    totalUsd: wanted.reduce((sum, { limitUsd }) => sum + limitUsd, 0),
    isPriced: shown.every((take) => take.info || take.problem || take.startedAt),
  };
}

/** One request for each take, with that take's own price as its cost limit. @param {ReturnType<typeof planFor>} plan */
export function buyAll({ wanted }) {
  for (const { take, limitUsd } of wanted) {
    const form = { ...state.form, ...take.recipe, preset: '', extras: {} };
    if (!take.startedAt) run(take, () => buy(form, limitUsd));
  }
}
