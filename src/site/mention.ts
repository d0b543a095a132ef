/** What a file uses a URL for. */
export type Role =
  | 'picture'
  /** The picture of a link preview, which crawlers read. */
  | 'card'
  /** Meant as a picture, but written so that nothing loads it, as with a bare space in `srcset`. */
  | 'malformed'
  | 'link'
  | 'script'
  | 'stylesheet'
  /** A stylesheet with an `integrity` hash. */
  | 'hashed-stylesheet'
  | 'base'
  | 'canonical';

/** A URL in a file. `start` and `end` span it as it is written, and `url` has its escapes undone. */
export interface Mention {
  role: Role;
  url: string;
  start: number;
  end: number;
}

export const shifted = (mentions: Mention[], by: number): Mention[] =>
  mentions.map((mention) => ({ ...mention, start: mention.start + by, end: mention.end + by }));

/** Svelte and JSX have single braces. A prompt that is JSON has them too, but with a quote after the brace. */
export const holdsTemplate = (text: string): boolean => /[$#]\{|\{[{%]|<[%?]|^\{|\{ ?[a-z_$]/i.test(text);
