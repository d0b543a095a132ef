/** What a file uses a URL for. */
export type Role =
  | 'picture'
  /** The picture of a link preview, which crawlers read. */
  | 'card'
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

export const holdsTemplate = (text: string): boolean => /[$#]\{|\{[{%]|<[%?]/.test(text);
