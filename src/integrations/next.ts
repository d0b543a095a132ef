import { readPictureUrl, resize } from './picture-url.ts';

/**
 * A loader for Next.js's `<Image>`. It changes only the size and `q`, so it needs no secret and buys nothing more.
 * Any other image passes through unchanged.
 *
 * @example
 * // The file that `images.loaderFile` names
 * 'use client';
 * export { default } from 'magicimg/next';
 */
export default function loader({ src, width, quality }: { src: string; width: number; quality?: number }): string {
  const picture = readPictureUrl(src);
  return picture ? resize(picture, { width }, quality ? { q: quality } : {}) : src;
}
