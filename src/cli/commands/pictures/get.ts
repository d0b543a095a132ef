import { access, constants, mkdir, readFile, stat } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import type { Api, Fetched } from '../../../api/client/api.ts';
import { WAITS_FOR_REVIEW } from '../../../api/client/in-review.ts';
import { AS_A_KEPT_FILE } from '../../../api/client/kept-file.ts';
import { whyTextIsIgnored } from '../../../api/client/quote.ts';
import { atMost, SpendingLimit } from '../../../api/client/spending-limit.ts';
import { MAX_UPLOAD_MB } from '../../../core/limits.ts';
import { replaceFile } from '../../../core/replace-file.ts';
import { UserError } from '../../../core/user-error.ts';
import { digestOf } from '../../../storage/store.ts';
import { ifPresent } from '../../../storage/volume/disk.ts';
import { buildImageQuery } from '../../../url/build.ts';
import { type Format, PARAMETERS } from '../../../url/parameters.ts';
import type { Rendition } from '../../../url/parse.ts';
import { withApi } from '../../connect.ts';
import { noteOtherServer, otherServer } from '../../find-picture.ts';
import { type PictureOptions, parsePictureArguments } from '../../picture-arguments.ts';
import { confirm } from '../../terminal/confirm.ts';
import { print, printJson, tell } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';

type Options = Flags & PictureOptions & { ref?: string[]; mask?: string; output?: string };

/** The values of `ref` and `mask`, and the files among them, which are still to be uploaded. */
async function readImages(options: Options): Promise<{ values: PictureOptions; files: Buffer[] }> {
  const files: Buffer[] = [];
  async function read(name: 'ref' | 'mask', typed: string): Promise<string> {
    if (PARAMETERS[name].read(typed)) return typed;
    const stats = await ifPresent(stat(typed));
    const others = `a digest of 64 hex digits${name === 'mask' ? ', nor the word outside' : ''}`;
    if (!stats?.isFile()) throw new UserError(`--${name} ${typed} is neither a file nor ${others}.`);
    if (stats.size > MAX_UPLOAD_MB * 2 ** 20) throw new UserError(`${typed} is larger than ${MAX_UPLOAD_MB} MB.`);
    const bytes = await readFile(typed);
    files.push(bytes);
    return digestOf(bytes);
  }
  const digests: string[] = [];
  for (const typed of options.ref ?? []) digests.push(await read('ref', typed));
  // An empty value, as from an unset shell variable, must not buy a whole new picture.
  const mask = options.mask === undefined ? '' : await read('mask', options.mask);
  return { values: { ref: digests.join(','), mask }, files };
}

function formatFor({ output = '-', format: flag }: Options, rendition: Rendition): Format {
  const { format, width, height, q, preset, bg, blur } = rendition;
  const extension = extname(output).slice(1);
  const named = PARAMETERS.format.read(extension);
  if (named && flag && format !== named && format !== 'auto')
    throw new UserError(`--format says ${format}, and the file's name says ${named}. Give one of them.`);
  if (extension && !named && !flag)
    throw new UserError(`.${extension} is not a format. Use .avif, .webp, .jpg or .png.`);
  return named ?? (format === 'auto' && !(width || height || q || preset || bg || blur) ? 'original' : format);
}

/** Fails before anything is bought if the picture could not be saved. */
async function checkOutput({ output, json }: Options): Promise<void> {
  if (output === '-') {
    if (json) throw new UserError('--json and the picture cannot both go to standard output. Name a file with -o.');
    if (process.stdout.isTTY) throw new UserError('A picture would garble the terminal. Redirect it, or name a file.');
    return;
  }
  const existing = output === undefined ? undefined : await ifPresent(stat(output));
  if (output !== undefined && (/(^|[/\\])$/.test(output) || existing?.isFile() === false))
    throw new UserError(`-o must name a file, and "${output}" does not. For standard output, use -o -.`);
  await mkdir(dirname(output ?? '.'), { recursive: true });
  await access(dirname(output ?? '.'), constants.W_OK);
}

/** A content hash in the name prevents overwriting a different picture. */
function defaultFileName(prompt: string, { bytes, type }: Fetched): string {
  const words = [...prompt.toLowerCase().replace(/[^\p{L}\p{M}\p{N}]+/gu, '-')].slice(0, 40).join('');
  const extension = /^image\/(?!jpeg)(\w+)/.exec(type)?.[1] ?? 'jpg';
  return `${words.replace(/^-|-$/g, '') || 'picture'}-${digestOf(bytes).slice(0, 8)}.${extension}`;
}

/** Returns the spending limit, if any. On a terminal, asks before buying here for the URL of another server. */
async function confirmPurchase(
  api: Api,
  query: string,
  root: string,
  options: Options,
): Promise<SpendingLimit | undefined> {
  const other = process.stdin.isTTY && !options.yes ? otherServer(api, root) : undefined;
  if (!other && options.maxCost === undefined) return undefined;
  const { estimateUsd } = await api.call('getInfo', { query });
  const limit = new SpendingLimit(new Map([[query, estimateUsd]]), options.maxCost);
  if (other && estimateUsd > 0) {
    const question = `Buy a different picture for its prompt in ${api.name}, for ${atMost(limit.totalUsd)}?`;
    await confirm(`That URL belongs to ${other}. ${question}`, options);
  }
  return limit;
}

export async function get(words: string[], options: Options): Promise<void> {
  const { values, files } = await readImages(options);
  const { root, request } = parsePictureArguments(words, { ...options, ...values });
  const rendition = { ...request.rendition, format: formatFor(options, request.rendition) };
  await checkOutput(options);
  await withApi(options, async (api) => {
    noteOtherServer(api, root, options);
    for (const body of files) await api.call('uploadImage', { body });
    const ignored = await whyTextIsIgnored(api, { ...request, rendition });
    if (ignored && options.text) throw new UserError(`--text cannot be drawn: ${ignored}`);
    // A pasted URL gives the picture that it gives in a browser.
    if (ignored) tell(`Warning: the URL's text is not drawn: ${ignored}`);
    const query = buildImageQuery({ ...request, rendition });
    const limit = await confirmPurchase(api, query, root, options);
    const slow = setTimeout(() => tell('Waiting for the picture…'), 2000);
    const buy = (maxCostUsd?: number): Promise<Fetched> => api.picture(query, maxCostUsd, AS_A_KEPT_FILE);
    const picture = await (limit ? limit.spend(query, buy) : buy()).finally(() => clearTimeout(slow));
    const { bytes, ...facts } = picture;
    tell(facts.cache === 'MISS' ? `Drawn now by ${facts.model}.` : `From the store, drawn by ${facts.model}.`);
    if (facts.review) tell(WAITS_FOR_REVIEW);
    if (options.output === '-') return void process.stdout.write(bytes);
    const file = options.output ?? defaultFileName(request.recipe.prompt, picture);
    await replaceFile(file, bytes);
    if (options.json) printJson({ file, bytes: bytes.length, ...facts });
    else print(file);
  });
}
