import type { ImageAttributes } from './image-url.ts';
import { type PictureUrl, resize, type Size, withinNominal } from './picture-url.ts';

/** The attributes of a tag of this size. No URL in them is larger than the original, which would only cost bytes. */
export function responsiveAttributes(picture: PictureUrl, tag: Size, widths?: readonly number[]): ImageAttributes {
  const ratio = tag.width / tag.height;
  const ascending = [...(widths ?? [tag.width, tag.width * 2])].sort((a, b) => a - b);
  const candidates = new Map<number, string>();
  for (const wanted of ascending) {
    const size = { width: wanted, height: wanted / ratio };
    const { width } = withinNominal(picture, size);
    const descriptor = widths ? `${width}w` : `${Number((width / tag.width).toFixed(4))}x`;
    if (!candidates.has(width)) candidates.set(width, `${resize(picture, size)} ${descriptor}`);
  }
  return { src: resize(picture, tag), srcset: [...candidates.values()].join(', '), ...tag };
}

/** False where the size of what the server sends is not the size in the URL. */
export function keepsItsSize({ request: { rendition } }: PictureUrl): boolean {
  return rendition.fit !== 'inside' && rendition.format !== 'original';
}
