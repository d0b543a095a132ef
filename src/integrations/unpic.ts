import { invalid } from '../core/errors.ts';
import { type NameWith, rowOf, type Values } from '../url/parameters.ts';
import { parameterNamed } from '../url/parse.ts';
import { pixels } from '../url/values.ts';
import { type Changes, readPictureUrl, resize, sizeChanges, statedSize, withChanges } from './picture-url.ts';

/** `preset` and `text` stay in `src`, since `tsig` covers them. The size is unpic's `width` and `height`. */
const NOT_OPERATIONS = ['w', 'h', 'size', 'dpr', 'preset', 'text'] as const;
type Served = Exclude<NameWith<{ group: 'rendition' }>, (typeof NOT_OPERATIONS)[number] | 'format'>;

/** unpic's four operations, and the parameters of `/image` that change only how a picture is served. */
export interface Operations extends Pick<Values, Served> {
  width?: number | string | undefined;
  height?: number | string | undefined;
  format?: string | undefined;
  /** The encoder's quality, `q`: 1 to 100. */
  quality?: number | string | undefined;
}

function side(name: string, value: number | string | undefined): number | undefined {
  if (value === undefined || value === null) return undefined;
  const read = pixels(String(value));
  if (read === undefined) throw invalid(`${name} must be a number of pixels.`);
  return read;
}

function changesOf(operations: object): Changes {
  const given = Object.entries(operations).filter(([, value]) => value !== undefined && value !== null);
  return Object.fromEntries(
    given.map(([operation, value]) => {
      const name = operation === 'quality' ? 'q' : parameterNamed(operation);
      if (!name || rowOf(name).group !== 'rendition' || NOT_OPERATIONS.some((each) => each === name)) {
        throw invalid(`${operation} is not an operation.${name ? ' Put it in src.' : ''}`);
      }
      const { read, allowed } = rowOf(name);
      if (read(String(value)) === undefined) throw invalid(`${operation} must be ${allowed.replaceAll('`', '')}.`);
      return [name, String(value)];
    }),
  );
}

/**
 * The same picture at another size or in another format, under the same signature. Any other image passes through.
 *
 * @example
 * <Image src="/image?prompt=a+fox&ar=16:9" transformer={transform} width={800} height={450} alt="A fox" />
 */
export function transform(src: string | URL, { width, height, ...operations }: Operations = {}): string {
  const picture = readPictureUrl(String(src));
  if (!picture) return String(src);
  const changes = changesOf(operations);
  // An extension names a format too.
  const extension = changes.format ? '' : picture.extension;
  const size = { width: side('width', width), height: side('height', height) };
  const edited = { ...picture, extension };
  return size.width || size.height ? resize(edited, size, changes) : withChanges(edited, changes);
}

/** The same as `transform`, since a URL without operations is still a picture URL. */
export const generate = transform;

/** Splits a URL into the picture and the operations on it. Null for any other image. */
export function extract(url: string | URL): { src: string; operations: Operations } | null {
  const picture = readPictureUrl(String(url));
  if (!picture) return null;
  const { format, q, own } = picture.request.rendition;
  // Beside a preset, the parameters stay in `src`, where they win over the preset's.
  if (own) return { src: withChanges(picture, {}), operations: {} };
  const operations = { ...statedSize(picture), format: format === 'auto' ? undefined : format, quality: q };
  return {
    src: withChanges(picture, { ...sizeChanges(picture, {}), format: undefined, q: undefined }),
    operations: Object.fromEntries(Object.entries(operations).filter(([, value]) => value !== undefined)),
  };
}
