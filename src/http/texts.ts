import type { TEXTS } from '../api/routes/texts.ts';
import type { Settings } from '../config/settings.ts';
import { invalid, MagicimgError } from '../core/errors.ts';
import { unlessAborted } from '../core/requester.ts';
import type { Writing } from '../writing/service.ts';
import { maxMicrosOf } from './access.ts';
import type { Handlers } from './router.ts';

export interface TextParts {
  settings: Settings;
  writing: Writing;
}

export function textHandlers({ settings, writing }: TextParts): Handlers<keyof typeof TEXTS> {
  /** Waits as long as a request may. The work goes on. */
  function waitFor<T>(work: Promise<T>): Promise<T> {
    const leave = new AbortController();
    const message = 'The text is still being written. Ask again shortly: that joins the same work.';
    const late = new MagicimgError('still_generating', message, { retryAfterSeconds: 2 });
    const timer = setTimeout(() => leave.abort(late), settings.WAIT_SECONDS * 1000);
    return unlessAborted(work, leave.signal).finally(() => clearTimeout(timer));
  }

  return {
    listTexts: (_c, { query }) => writing.list(query.limit, query.cursor),
    getText: async (_c, { key }) => ({ record: (await writing.texts.find(key)) ?? null }),
    priceText: (_c, { query }) =>
      query.alt === 'true' ? writing.altTexts.price() : writing.texts.price(query, query.model),
    writeAlt: (c, { key }) => waitFor(writing.altTexts.fill(key, maxMicrosOf(c))),
    writeText: (c, { body }) => waitFor(writing.texts.write({ ...body, maxMicros: maxMicrosOf(c) })),

    async putText(_c, { key, query, body }) {
      if (body.key !== key) throw invalid("The key in the path is not the record's.");
      return { current: (await writing.receive(body, query.replace === 'true')).current };
    },
  };
}
