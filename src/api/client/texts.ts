import { hasCode } from '../../core/errors.ts';
import type { TextRecord } from '../../records/text.ts';
import type { TextList } from '../routes/texts.ts';
import type { Api } from './api.ts';

/** Undefined if the text was never bought. */
export async function textRecordOf(api: Api, key: string): Promise<TextRecord | undefined> {
  return (await api.call('getText', { key })).record ?? undefined;
}

/** Every page of a store's texts. A server of release 0.1 lacks the route, and has none to give. */
export async function* textPages(api: Api): AsyncGenerator<TextList> {
  try {
    yield* api.pages('listTexts', { limit: 200 });
  } catch (error) {
    if (!hasCode(error, 'not_found')) throw error;
  }
}
