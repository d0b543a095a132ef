import { readFile } from 'node:fs/promises';
import { PUBLIC_HEADERS } from './headers.ts';

const FILE = new URL('../../public/embed/embed.js', import.meta.url);

let script: string | undefined;

/** Every visitor downloads the script, so its indentation and whole-line comments are left out. */
export async function embedScript(): Promise<Response> {
  script ??= (await readFile(FILE, 'utf8'))
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => !/^($|\/\/|\/\*.*\*\/$)/.test(line))
    .join('\n');
  const headers = { 'Content-Type': 'text/javascript; charset=utf-8', 'Cache-Control': 'public, max-age=3600' };
  return new Response(script, { headers: { ...PUBLIC_HEADERS, ...headers } });
}
