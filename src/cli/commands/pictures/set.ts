import { UserError } from '../../../core/user-error.ts';
import { currentVersion } from '../../../records/record.ts';
import { type Point, pointText, readPoint } from '../../../url/appearance.ts';
import { withApi } from '../../connect.ts';
import { findRecord } from '../../find-picture.ts';
import { print, printJson } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';

function readFocus(text: string): Point | null {
  const point = /^(none)?$/i.test(text) ? null : readPoint(text.replace(/^([^,x]*),([^,x]*)$/i, '$1x$2'));
  if (point !== undefined) return point;
  throw new UserError('--focus must be a point such as 0.5x0.33 (across, then down, each from 0 to 1), or none.');
}

export function set(picture: string, options: Flags & { focus?: string; alt?: string }): Promise<void> {
  if (options.focus === undefined && options.alt === undefined) throw new UserError('Give --focus, --alt or both.');
  const body = { focus: options.focus === undefined ? undefined : readFocus(options.focus.trim()), alt: options.alt };
  return withApi(options, async (api) => {
    const { key } = await findRecord(api, picture, options);
    const record = await api.call('annotateImage', { key, body });
    if (options.json) return printJson(record);
    const { focus, alt } = currentVersion(record) ?? {};
    print(
      `${key} has ${focus ? `the focus ${pointText(focus)}` : 'no focus'} and ${alt ? `the alt text "${alt}"` : 'no alt text'}.`,
    );
  });
}
