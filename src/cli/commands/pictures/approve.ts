import type { Api } from '../../../api/client/api.ts';
import { UserError } from '../../../core/user-error.ts';
import type { ImageRecord } from '../../../records/record.ts';
import { cleanText } from '../../../url/values.ts';
import { withApi } from '../../connect.ts';
import { findRecord, namesPicture, titleOf } from '../../find-picture.ts';
import { print, printJson } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';
import { search } from './search.ts';

/** It must name one picture: a visitor can buy others with the same prompt, which the operator has not seen. */
async function findByPrompt(api: Api, typed: string): Promise<ImageRecord> {
  const prompt = cleanText(typed);
  const waiting = prompt ? await search(api, { words: prompt, state: 'review' }) : [];
  const [record, ...others] = waiting.filter(({ recipe }) => recipe.prompt === prompt);
  if (!record) {
    const cure = 'Give a whole prompt in quotes, or a key from `magicimg review`.';
    throw new UserError(`No picture with the prompt "${prompt.slice(0, 200)}" waits for review. ${cure}`);
  }
  if (others.length === 0) return record;
  const lines = [record, ...others].slice(0, 10).map((each) => `${each.key.slice(0, 12)}  ${titleOf(each)}`);
  throw new UserError(`Several pictures with that prompt wait for review. Give their keys:\n${lines.join('\n')}`);
}

export function approve(names: string[], options: Flags): Promise<void> {
  return withApi(options, async (api) => {
    // All are found first, so that a mistake in one name approves nothing.
    const found = new Map<string, ImageRecord>();
    for (const name of names) {
      const record = await (namesPicture(name) ? findRecord(api, name, options) : findByPrompt(api, name));
      if (record.current === null) throw new UserError(`${titleOf(record)} was deleted, so nothing was approved.`);
      found.set(record.key, record);
    }
    const records: ImageRecord[] = [];
    for (const [key, record] of found) {
      records.push(record.review ? await api.call('approveImage', { key }) : record);
      if (!options.json) print(`${key} ${record.review ? 'is approved' : 'was public already'}: ${titleOf(record)}`);
    }
    if (options.json) printJson(records);
  });
}
