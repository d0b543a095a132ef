import { UserError } from '../core/user-error.ts';
import type { Files } from './files.ts';
import { type Bindings, fill } from './loops.ts';
import { isTextName } from './schema.ts';

/** Text, or the name of a target whose text is not known yet: a download, or what a model writes. */
export type Part = string | { download: string };

export interface Prompt {
  parts: Part[];
  /** The targets and files that it was made from. */
  uses: string[];
}

// Quotes and colons are left alone, since some models take a prompt in JSON.
const INSERT = /(\\\{(?:[^{}\n]*\\\})?|\{[^{}"':\n]{1,1000}\})/;
const TEXT_FILE = /^(?:\S+|\S+\/.+)\.(?:txt|text|md|prompt)$/i;
const FILE_OR_WORD = /^\S+$|\.[a-z0-9]{1,8}$/i;
const MAX_INSERTS = 200;
const MAX_LENGTH = 50_000;

/** Reads a prompt that names a file, and inserts each `{file}`, also within files. */
export function readPrompt(typed: string, bindings: Bindings, files: Files): Prompt {
  const parts: Part[] = [];
  const uses: string[] = [];
  let length = 0;

  function insert(file: string, trail: string[]): void {
    const name = files.require(file);
    if (trail.includes(name)) throw new UserError(`${[...trail, name].join(' inserts ')}. Break the circle.`);
    if (uses.push(name) > MAX_INSERTS) throw new UserError(`A prompt may insert at most ${MAX_INSERTS} files.`);
    const own = files.targets.get(name)?.own;
    const content = own?.find(({ key }) => key === 'content');
    if (own?.some(({ key }) => key === 'download') || (own && !content && isTextName(name)))
      return void parts.push({ download: name });
    if (own && !content)
      throw new UserError(`${name} is a picture, not text. List it in reference_images, or in a text's inputs.`);
    const text = (content ? content.values.join('') : files.text(name)).trim();
    if (text.length > MAX_LENGTH) throw new UserError(`${name} is far too long for a prompt. Shorten it.`);
    add(content ? text : fill(text, (loop) => bindings.get(loop) ?? `[${loop}]`), [...trail, name]);
  }

  function add(text: string, trail: string[]): void {
    length += text.length;
    if (length > MAX_LENGTH) throw new UserError('The prompt is far too long. Shorten it.');
    text.split(INSERT).forEach((piece, index) => {
      const inner = piece.slice(1, -1).trim();
      if (index % 2 === 0) parts.push(piece);
      else if (piece.startsWith('\\')) parts.push(piece.slice(1).replace(/\\\}$/, '}'));
      else if (files.has(inner)) insert(inner, trail);
      else if (bindings.has(inner)) throw new UserError(`${piece} inserts a file. For the loop, write [${inner}].`);
      else if (FILE_OR_WORD.test(inner)) insertOrExplain(inner, trail);
      else parts.push(piece);
    });
  }

  function insertOrExplain(file: string, trail: string[]): void {
    try {
      insert(file, trail);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const where = trail.length > 0 ? `In ${trail.at(-1)}: ` : '';
      throw new UserError(`${where}${error.message} For the braces themselves, write \\{${file}}.`);
    }
  }

  const text = typed.trim();
  // A misspelt file name must fail, not be bought as a picture of those words.
  if (files.has(text) || TEXT_FILE.test(text)) insert(text, []);
  else add(text, []);
  return { parts, uses };
}
