import { startOnline } from '../app.ts';
import { tinyPicture } from '../cli/stores.ts';
import { digestOf } from '../fakes/index.ts';
import { image, keyOf } from '../generation/setup.ts';

export const REVIEW = { REVIEW: 'true', PROVIDER_ORDER: 'flux' };

/** A server with REVIEW. `buy` has a visitor buy a tiny picture, or with `init` somebody else. */
export async function startReviewing(raw = {}, options = {}) {
  const app = await startOnline({ ...REVIEW, ...raw }, options);
  async function buy(prompt: string, init?: RequestInit, given?: Buffer) {
    const bytes = given ?? (await tinyPicture());
    app.bfl.next({ bytes });
    const response = await app.get(image(prompt), init);
    return { response, bytes, key: keyOf(prompt), digest: digestOf(bytes), url: image(prompt) };
  }
  const recordOf = async (key: string) => (await app.admin('GET', `images/${key}`)).json();
  return { ...app, buy, recordOf, approve: (key: string) => app.admin('POST', `images/${key}/approve`) };
}
