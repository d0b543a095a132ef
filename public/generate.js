/** @import { Form, Info, Job, Quote, Recipe, Result } from './types.ts' */
import { AS_IMAGE, failure, infoOf, json, mayGoOn, PATIENCE_MS, poll, problemOf, request } from './api.js';
import { nextTake, pageQuery, queryOf, servedAs, widthOf, withChange, without } from './form.js';
import { state, update } from './state.js';
import { editHistory } from './storage.js';
import { loadUsage } from './usage.js';
import { openLink } from './views.js';

let typing = 0;
let latest = 0;

function writeAddress() {
  try {
    history.replaceState(null, '', `demo${pageQuery(state.form)}${location.hash}`);
  } catch {
    // Safari allows only so many a minute. The next quote writes it again.
  }
}

/** Changes the form. This never spends. @param {Partial<Form>} change */
export function edit(change, delayMs = 0) {
  const form = withChange(state.form, change);
  const same = queryOf(form) === queryOf(state.form);
  update(
    same ? { form, failure: state.result ? undefined : state.failure } : { form, quote: undefined, failure: undefined },
  );
  writeAddress();
  if (same) return;
  latest++;
  clearTimeout(typing);
  typing = setTimeout(quote, delayMs);
}

/** Puts a recipe on the stage, in place of whatever is there. @param {Recipe} recipe */
export function open(recipe) {
  update({ job: undefined, result: undefined, failure: undefined, comparing: false });
  const { w, preset, format, extension, extras } = state.form;
  edit({ style: '', mask: '', ...recipe, w, preset, format, extension, extras });
  quote();
}

/** The form starts from the page's address. One that the page did not write itself needs the server to read it. */
export async function readLink() {
  if (location.search !== pageQuery(state.form)) await openLink(`demo${location.search}`);
}

/** Whether a miss would be refused for want of a signature. @param {Info} info */
export const needsSignIn = (info) => Boolean(state.models?.signing && !state.token && !info.open);

/** Asks what the form would cost, and shows its picture if that is stored. */
export async function quote() {
  clearTimeout(typing);
  writeAddress();
  const { form } = state;
  const turn = ++latest;
  if (!form.prompt.trim()) return update({ quote: undefined });
  /** @type {Quote} */
  const answer = await Promise.all([infoOf(form), infoOf(nextTake(form)).catch(() => undefined)]).then(
    ([info, next]) => ({ info, next }),
    (error) => ({ problem: problemOf(error) }),
  );
  if (turn !== latest) return;
  const { info } = answer;
  let { result } = state;
  if (info?.image) {
    const same = result?.info.key === info.key && result.image.digest === info.image.digest;
    result = { info, image: info.image, asked: same ? result?.asked : undefined };
  } else if (info && info.key === result?.info.key) result = undefined;
  update({ quote: answer, result });
  if (info?.state === 'generating' && !state.job && !state.comparing)
    run(form, true, async () => ({ miss: true, info: await watch(form) }));
}

/** Watches `/info`. Asking `/image` again would pay a second time if the first try had just failed. */
export const watch = (/** @type {Recipe} */ recipe) =>
  poll(async () => {
    const info = await infoOf(recipe);
    return info.state === 'generating' ? undefined : info;
  });

/** Adds finished work to the history. Throws if it left no picture, not even one that waits for approval. @param {Info} info */
export function remember({ recipe, image, state: status, message }) {
  if (status === 'review') return;
  if (!image) {
    const code = status === 'refused' || status === 'blocked' ? status : 'provider_failed';
    throw failure({ code, title: 'No picture', message: message ?? 'The work ended without a picture.' });
  }
  const entry = { query: queryOf(recipe), digest: image.digest };
  state.history = editHistory((all) => [entry, ...all.filter((other) => other.query !== entry.query)]);
}

/** @param {Form} form @param {boolean} slow @param {(job: Job) => Promise<{ miss: boolean, info: Info }>} work */
async function run(form, slow, work) {
  const query = queryOf(form);
  if (state.running.has(query)) return;
  const job = { recipe: form, startedAt: Date.now(), slow };
  state.running.add(query);
  update({ job, failure: undefined });
  const clock = setInterval(update, 1000);
  try {
    const { miss, info } = await work(job);
    const { image } = info;
    remember(info);
    const asked = { miss, ms: Date.now() - job.startedAt };
    if (state.job === job) state.result = image ? { info, image, asked } : undefined;
  } catch (error) {
    state.failure = problemOf(error);
    if (state.job === job) state.result = undefined;
  }
  clearInterval(clock);
  state.running.delete(query);
  const current = queryOf(state.form) === query;
  update({ job: state.job === job ? undefined : state.job, quote: current ? undefined : state.quote });
  if (current) quote();
  loadUsage();
}

/**
 * The only request to `/image` that may spend. It is never sent again.
 * @param {Form} form @param {number | undefined} limitUsd @param {() => void} [onSlow] The request ended, and the work goes on.
 */
export async function buy(form, limitUsd, onSlow) {
  const { preset, format, extras } = form;
  const w = preset || state.models?.presetsOnly ? undefined : widthOf(form);
  const served = { preset, w, format: format === 'auto' ? '' : format, sig: extras.sig, exp: extras.exp };
  const headers = { ...AS_IMAGE, ...(limitUsd !== undefined && { 'X-Max-Cost-Usd': limitUsd.toFixed(6) }) };
  let miss = true;
  try {
    const response = await request(`image?${queryOf(form, served)}`, {
      headers,
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    miss = response.headers.get('X-Cache') !== 'HIT';
    await response.blob();
  } catch (error) {
    if (!mayGoOn(error)) throw error;
    // A cut connection says nothing of the work, so ask whether there is any.
    if (problemOf(error).code === 'unreachable' && (await infoOf(form)).state === 'missing') throw error;
    onSlow?.();
  }
  return { miss, info: await watch(form) };
}

/** What was shown as free stays free. Otherwise `auto` may fail over to a dearer model. @param {Info} [quoted] */
export function generate(quoted = state.quote?.info) {
  const { form } = state;
  const limitUsd = quoted?.estimateUsd === 0 && quoted.state !== 'refused' ? 0 : undefined;
  return run(form, false, (job) =>
    buy(form, limitUsd, () => {
      job.slow = true;
      update();
    }),
  );
}

export function anotherTake() {
  const quoted = state.quote?.next;
  edit(nextTake(state.form));
  return generate(quoted);
}

/** Notes the type and weight of the rendition on show. @param {string} url */
export async function weigh(url) {
  const headers = (await request(url, { method: 'HEAD', headers: AS_IMAGE }).catch(() => undefined))?.headers;
  const bytes = Number(headers?.get('Content-Length'));
  if (bytes) update({ served: { url, bytes, type: headers?.get('Content-Type')?.replace('image/', '') ?? '' } });
}

/** Only `/image` applies a preset or a text. With a cost limit of 0 it cannot buy, whatever has become of the picture. @param {Result} result */
export async function frame({ info, image }) {
  const { form, token } = state;
  const unseen = ['sig', 'exp', 'wait', 'fallback', 'dl'];
  const query = queryOf(info.recipe, without(servedAs(form, info.recipe.ar), unseen));
  const isNeeded = form.preset || Object.keys(without(form.extras, unseen)).length > 0;
  const id = isNeeded ? JSON.stringify([image.digest, Boolean(token), query]) : '';
  if (id === (state.framed?.id ?? '')) return;
  URL.revokeObjectURL(state.framed?.src ?? '');
  state.framed = { id };
  if (!id) return;
  try {
    // The server signs a text, and says if it would not be drawn.
    /** @type {Partial<Info>} */
    const { tsig, ignored } = form.extras.text ? await json(`info?${query}`) : {};
    const headers = { ...AS_IMAGE, 'X-Max-Cost-Usd': '0' };
    const blob = await (await request(`image?${query}`, { headers, cache: 'no-cache' })).blob();
    const bitmap = await createImageBitmap(blob);
    if (state.framed.id !== id) return;
    const [width, height] = [bitmap.width, bitmap.height].map((side) =>
      Math.round(side / Number(form.extras.dpr ?? 1)),
    );
    const src = URL.createObjectURL(blob);
    const served = { url: src, bytes: blob.size, type: blob.type.replace('image/', '') };
    update({ framed: { id, src, width, height, tsig, ignored }, served });
  } catch (error) {
    if (state.framed.id === id) update({ failure: problemOf(error) });
  }
}
