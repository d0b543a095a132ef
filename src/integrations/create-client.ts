import { invalid } from '../core/errors.ts';
import { type ImageAttributes, type ImageOptions, imageUrl } from './image-url.ts';
import { fetchInfo, type ImageInfo } from './info.ts';
import {
  type AttributesOptions,
  applyDefaults,
  type ClientOptions,
  type Sorted,
  sortOptions,
  type TagAttributes,
} from './options.ts';
import { isSizedByPreset, type PictureUrl, readPictureUrl, statedSize } from './picture-url.ts';
import { keepsItsSize, responsiveAttributes } from './responsive.ts';

/** Those of the options that are the tag's own attributes. */
type PassedOn<Options> = Pick<Options, keyof Options & keyof TagAttributes> &
  (Options extends { style: infer Style extends object } ? { style: Style } : unknown);

export interface Client {
  /** The URL of a picture, as `imageUrl` gives it. */
  url(options: ImageOptions): string;
  /** The attributes of an `<img>`, with those that you passed, such as `alt`. All its sizes are one picture. */
  attributes<Options extends AttributesOptions>(
    options: Options &
      Record<Exclude<keyof Options, keyof AttributesOptions | `${'data-' | 'aria-' | 'on'}${string}`>, never>,
  ): ImageAttributes & PassedOn<Options>;
  /** Asks the server whether the picture is stored, and what it would cost. It never buys. */
  info(options: ImageOptions): Promise<ImageInfo>;
}

/** What the client and the rehype plugin share. The secret stays in this closure, so it cannot be serialized. */
export function configure({ server = '', secret, expires, ...rest }: ClientOptions): {
  defaults: Sorted;
  build(parameters: Partial<ImageOptions>): string;
} {
  const build = (parameters: Partial<ImageOptions>): string =>
    imageUrl(server, parameters as ImageOptions, { secret, expires });
  const defaults = sortOptions(rest);
  // A wrong default throws here, where it was written.
  build({ prompt: 'any', ...defaults.parameters });
  if (secret && 'document' in globalThis && !('process' in globalThis)) {
    console.warn('magicimg: the signing secret is in a browser, where any visitor can read it. Sign on your server.');
  }
  return { defaults, build };
}

/**
 * Holds the server, the secret and any defaults, so that each picture needs only what is its own.
 *
 * @example
 * const pictures = createClient({ server: 'https://img.example.com', ar: '16:9', loading: 'lazy' });
 * pictures.attributes({ prompt: 'a fox in snow', width: 600, alt: 'A fox' });
 */
export function createClient(clientOptions: ClientOptions = {}): Client {
  if (typeof clientOptions !== 'object') throw invalid('Give the server as { server }.');
  const { defaults, build } = configure(clientOptions);
  const merged = (options: object): Sorted => applyDefaults(defaults, sortOptions(options));
  return {
    url: (options) => build(merged(options).parameters),

    attributes<Options>(options: Options & object) {
      const { parameters, attributes, widths } = merged(options);
      // `srcset` takes the place of `dpr`.
      const picture = readPictureUrl(build({ ...parameters, dpr: undefined })) as PictureUrl;
      const size = statedSize(picture);
      if (isSizedByPreset(picture)) {
        throw invalid(
          "With a preset, give both width and height, since only the server knows the preset's. Or use url.",
        );
      }
      if (!size) throw invalid('width or height is required: the size of the tag, in CSS pixels.');
      if (!keepsItsSize(picture)) {
        throw invalid('With fit=inside or format=original the size is not known beforehand. Use url.');
      }
      return { ...(attributes as PassedOn<Options>), ...responsiveAttributes(picture, size, widths) };
    },

    async info(options) {
      const url = build(merged(options).parameters);
      const { server } = readPictureUrl(url) as PictureUrl;
      return fetchInfo(server, url.slice(url.indexOf('?') + 1));
    },
  };
}
