import { existsSync } from 'node:fs';

const EXTENSION = /\.(png|jpe?g|webp|avif|gif|svg|heic|tiff?|bmp|pdf|txt|md|json|csv|ya?ml|html?)$/i;
const PATH_START = /^(\.\.?$|~$|(\.\.?|~)?[/\\]|[a-z]:[/\\])/i;

/** These apply only to text without spaces. */
const LOOKS_LIKE: [RegExp, string][] = [
  [/^-$/, 'a request for standard input or output'],
  [/^([a-z][a-z0-9+]*:\/\/|data:\w+\/|www\.|localhost[:/]|[\w-]+(\.[\w-]+)*\.[a-z]{2,}(:\d+)?\/)/i, 'a URL'],
  [EXTENSION, "a file's name"],
  [PATH_START, 'a path'],
  [/^(?=[a-f]*\d)[0-9a-f]{8,64}$/i, 'an image key or a digest'],
  [/^(--?|[–—−]-?)([a-z]|$)/i, 'a mistyped flag'],
  [/^(\$[a-z_]\w*|\$\{\w+\}|%\w+%|\{\{[\w.]+\}\})$/i, 'a variable that was not filled in'],
];

/** Whether text is meant as a picture's URL, whole or from its path or query on. */
export function isUrl(text: string): boolean {
  return /^(https?:\/\/|\/(images?|prompt)\/|\S*[?&;]prompt=|prompt=)/i.test(text.trim());
}

/** What text looks like, if it is plainly not a prompt. A sentence that only mentions a file or URL is a prompt. */
export function notAPrompt(typed: string): string | undefined {
  // cmd.exe passes single quotes on to the program, as every shell does with curly ones.
  const text = typed.trim().replace(/^['"‘“](.+)['"’”]$/, '$1');
  const isOnDisk = (EXTENSION.test(text) || /[/\\]/.test(text)) && existsSync(text);
  const known = /\s/.test(text) ? undefined : LOOKS_LIKE.find(([pattern]) => pattern.test(text))?.[1];
  const isFilePath = PATH_START.test(text) && EXTENSION.test(text);
  return known ?? (isOnDisk || isFilePath ? 'a path' : undefined);
}
