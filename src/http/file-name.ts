import type { Picture } from '../records/record.ts';
import { PARAMETERS } from '../url/parameters.ts';

const MAX_NAME_LENGTH = 48;

/** The first words of a prompt, as a file name without its extension. Empty if it has no letter or digit. */
export function nameFrom(prompt: string): string {
  const start = [...prompt.slice(0, 4 * MAX_NAME_LENGTH).toLowerCase()].slice(0, MAX_NAME_LENGTH).join('');
  return (start.match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join('-');
}

/** `Content-Disposition` for `dl`. The name always ends in the true extension, so nobody can offer a program from this host. */
export function attachmentAs(given: string, format: Picture['format']): string {
  const [, stem = given, extension = ''] = /^(.+)\.(avif|webp|jpe?g|png)$/i.exec(given) ?? [];
  const name = PARAMETERS.format.read(extension) === format ? given : `${stem}.${format === 'jpeg' ? 'jpg' : format}`;
  const ascii = name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w .()+,&-]/gu, '_');
  const encoded = encodeURIComponent(name).replaceAll('(', '%28').replaceAll(')', '%29');
  return `attachment; filename="${ascii}"${ascii === name ? '' : `; filename*=UTF-8''${encoded}`}`;
}

/** `Content-Disposition` for a picture that is shown in place. A browser saves it under this name. */
export function inlineAs(name: string, format: Picture['format']): string {
  const extension = format === 'jpeg' ? 'jpg' : format;
  const ascii = (name.normalize('NFKD').replace(/\p{M}/gu, '').match(/\w+/g) ?? ['image']).join('-');
  const header = `inline; filename="${ascii}.${extension}"`;
  return ascii === name || name === ''
    ? header
    : `${header}; filename*=UTF-8''${encodeURIComponent(name)}.${extension}`;
}
