import { type ParameterName, RESERVED, rowOf } from '../url/parameters.ts';
import { parameterNamed, withoutUnreadable } from '../url/parse.ts';
import { cleanText, pixels } from '../url/values.ts';
import { configure } from './create-client.ts';
import { applyDefaults, type ClientOptions, sortOptions } from './options.ts';
import { completeSize, isSizedByPreset, type PictureUrl, readPictureUrl, withChanges } from './picture-url.ts';
import { keepsItsSize, responsiveAttributes } from './responsive.ts';

/** The parts of hast and vfile that are used, so that the package needs neither's types. */
interface Node {
  type: string;
  tagName?: string;
  properties?: Record<string, unknown>;
  children?: Node[];
  position?: { start: { line: number } };
}

interface File {
  path?: string;
  message?(reason: string): unknown;
}

/** A URL's parameters as options. As on the server, a name or a value that means nothing is left out. */
function optionsOf(picture: PictureUrl, warn: (reason: string) => void): Partial<Record<ParameterName, string>> {
  const readable = withoutUnreadable(picture.pairs);
  const entries = picture.pairs.flatMap((pair): [string, string][] => {
    const [spelling, raw] = pair;
    const name = parameterNamed(spelling, cleanText(raw ?? ''));
    if (!name || !readable.includes(pair)) {
      if (spelling && !RESERVED.includes(spelling)) warn(`magicimg ignores ${spelling} in this picture's URL.`);
      return [];
    }
    const value = raw ?? (rowOf(name).schema.type === 'boolean' ? 'true' : '');
    return cleanText(value) === '' ? [] : [[name, value]];
  });
  return Object.fromEntries(entries);
}

/**
 * A rehype plugin: `![A fox](/image?prompt=a+fox&ar=16:9)` gets its signature, `srcset`, `width` and `height`.
 * Whoever writes the Markdown can then buy pictures, so keep the secret away from visitors' comments.
 *
 * @example
 * unified().use(remarkParse).use(remarkRehype).use(rehypeMagicimg, { server, secret, width: 720 });
 */
export default function rehypeMagicimg(options: ClientOptions = {}): (tree: Node, file?: File) => void {
  const { defaults, build } = configure(options);
  const ownServer = (options.server ?? '').trim().replace(/\/+$/, '');
  // A URL on another host is somebody else's, and must never get a signature.
  const isOurs = (server: string): boolean => server === '' || server === ownServer;

  function signed(written: PictureUrl, extra: object, warn: (reason: string) => void): PictureUrl {
    const own = sortOptions({ ...optionsOf(written, warn), ...extra });
    const { width, height, size, ar, sig } = own.parameters as Record<string, unknown>;
    // On the server, two sides choose the shape.
    if (!ar && (size || (width && height))) own.parameters.ar = written.request.recipe.ar;
    // An extension names the format, so a default one would contradict it.
    if (written.extension) own.parameters.format ??= undefined;
    // A default could change the picture that an existing signature is for.
    const { parameters } = sig ? own : applyDefaults(defaults, own);
    return { ...(readPictureUrl(build(parameters)) as PictureUrl), extension: written.extension };
  }

  function rewrite(properties: Record<string, unknown>, warn: (reason: string) => void): void {
    if (properties.srcSet) {
      // The author chose these sizes, so they are only signed.
      properties.srcSet = [properties.srcSet]
        .flat()
        .join(', ')
        .replace(/[^\s,](?:\S*[^\s,])?/g, (word) => {
          const written = readPictureUrl(word, isOurs);
          return written ? withChanges(signed(written, {}, warn), {}) : word;
        });
    }
    const written = typeof properties.src === 'string' && readPictureUrl(properties.src, isOurs);
    if (!written) return;
    for (const [name, value] of Object.entries(defaults.attributes)) {
      properties[name === 'class' ? 'className' : name] ??= value;
    }
    const picture = signed(written, {}, warn);
    if (properties.srcSet || isSizedByPreset(picture) || !keepsItsSize(picture)) {
      properties.src = withChanges(picture, {});
      return;
    }
    const sized = signed(written, { dpr: 1 }, () => {});
    const onTag = { width: pixels(String(properties.width)), height: pixels(String(properties.height)) };
    const { width, height } = completeSize(sized, onTag);
    const tag = { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(height)) };
    const { srcset, ...attributes } = responsiveAttributes(sized, tag, defaults.widths);
    Object.assign(properties, attributes, { srcSet: srcset });
  }

  return function visit(node, file): void {
    for (const child of node.children ?? []) visit(child, file);
    if (!node.properties || (node.tagName !== 'img' && node.tagName !== 'source')) return;
    try {
      rewrite(node.properties, (reason) => file?.message?.(reason));
    } catch (cause) {
      const place = [file?.path, node.position && `line ${node.position.start.line}`].filter(Boolean).join(', ');
      throw new Error(`${place && `${place}: `}${(cause as Error).message}`, { cause });
    }
  };
}
