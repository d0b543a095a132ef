/** @import { Form, Info, Job, Quote, Recipe, Result } from './types.ts' */
import { AS_IMAGE, failure, infoOf, json, mayGoOn, PATIENCE_MS, poll, problemOf, request } from './api.js';
import { nextTake, pageQuery, queryOf, widthOf } from './form.js';
import { state, update } from './state.js';
import { editHistory } from './storage.js';
import { loadUsage } from './usage.js';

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
  const form = { ...state.form, ...change };
  const same = queryOf(form) === queryOf(state.form);
  update(same ? { form } : { form, quote: undefined, failure: undefined });
  writeAddress();
  if (same) return;
  latest++;
  clearTimeout(typing);
  typing = setTimeout(quote, delayMs);
}

/** Puts a recipe on the stage, in place of whatever is there. @param {Recipe} recipe */
export function open(recipe) {
  update({ job: undefined, result: undefined, failure: undefined });
  const { w, preset, format } = state.form;
  edit({ style: '', mask: '', ...recipe, w, preset, format });
  quote();
}

/** A link written by hand may use any spelling that `/image` takes, so the server is the one to read it. */
export async function readLink() {
  const { form } = state;
  if (location.search === pageQuery(form)) return;
  /** @type {Info | undefined} */
  const info = await json(`info${location.search}`).catch(() => undefined);
  if (info && state.form === form) state.form = { ...form, ...info.recipe };
}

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
  if (info?.state === 'generating' && !state.job)
    run(form, true, async () => ({ miss: true, info: await watch(form) }));
}

/** Watches `/info`. Asking `/image` again would pay a second time if the first try had just failed. */
const watch = (/** @type {Recipe} */ recipe) =>
  poll(async () => {
    const info = await infoOf(recipe);
    return info.state === 'generating' ? undefined : info;
  });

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
    if (!image) {
      const code = info.state === 'refused' ? 'moderated' : info.state === 'blocked' ? 'blocked' : 'provider_failed';
      throw failure({ code, title: 'No picture', message: info.message ?? 'The work ended without a picture.' });
    }
    const entry = { query: queryOf(info.recipe), digest: image.digest };
    state.history = editHistory((all) => [entry, ...all.filter((other) => other.query !== entry.query)]);
    if (state.job === job) state.result = { info, image, asked: { miss, ms: Date.now() - job.startedAt } };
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

/** The only request to `/image` that may spend. */
export function generate() {
  const { form } = state;
  return run(form, false, async (job) => {
    const size = state.models?.presetsOnly ? {} : { w: widthOf(form) };
    const path = `image?${queryOf(form, { ...size, preset: form.preset, format: form.format })}`;
    let miss = true;
    try {
      const response = await request(path, { headers: AS_IMAGE, signal: AbortSignal.timeout(PATIENCE_MS) });
      miss = response.headers.get('X-Cache') === 'MISS';
      await response.blob();
    } catch (error) {
      if (!mayGoOn(error)) throw error;
      // A cut connection says nothing of the work, so ask whether there is any.
      if (problemOf(error).code === 'unreachable' && (await infoOf(form)).state === 'missing') throw error;
      job.slow = true;
      update();
    }
    return { miss, info: await watch(form) };
  });
}

export function anotherTake() {
  edit(nextTake(state.form));
  return generate();
}

/** Notes the type and weight of the rendition on show. @param {string} url */
export async function weigh(url) {
  const headers = (await request(url, { method: 'HEAD', headers: AS_IMAGE }).catch(() => undefined))?.headers;
  const bytes = Number(headers?.get('Content-Length'));
  if (bytes) update({ served: { url, bytes, type: headers?.get('Content-Type')?.replace('image/', '') ?? '' } });
}

/** Only `/image` applies a preset. With a cost limit of 0 it cannot buy, whatever has become of the picture. @param {Result} result */
export async function frame({ info, image }) {
  const { preset, format } = state.form;
  const path = `image?${queryOf(info.recipe, { preset, format })}`;
  const id = preset && `${image.digest} ${path}`;
  if (id === (state.framed?.id ?? '')) return;
  URL.revokeObjectURL(state.framed?.src ?? '');
  state.framed = { id };
  if (!id) return;
  try {
    const blob = await (
      await request(path, { headers: { ...AS_IMAGE, 'X-Max-Cost-Usd': '0' }, cache: 'no-cache' })
    ).blob();
    const { width, height } = await createImageBitmap(blob);
    if (state.framed.id !== id) return;
    const src = URL.createObjectURL(blob);
    const served = { url: src, bytes: blob.size, type: blob.type.replace('image/', '') };
    update({ framed: { id, src, width, height }, served });
  } catch (error) {
    if (state.framed.id === id) update({ failure: problemOf(error) });
  }
}
