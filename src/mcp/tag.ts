import { buildImageQuery } from '../url/build.ts';
import { MAX_SIDE } from '../url/parameters.ts';
import type { ImageRequest } from '../url/parse.ts';

type Size = { width: number; height: number };

const ENTITIES: Record<string, string> = { '&': '&amp;', '"': '&quot;', '<': '&lt;', '>': '&gt;' };

export async function sizeOf(picture: Buffer): Promise<Size> {
  const { default: sharp } = await import('sharp');
  return sharp(picture).metadata();
}

/**
 * An `<img>` at the asked size, or else the original's. It offers 2x only where the original has more pixels to give.
 * For a request with a preset, pass the preset's size as `original`.
 */
export function imageTag(root: string, request: ImageRequest, original: Size, alt: string): string {
  const { width = original.width, height = original.height } = request.rendition.preset ? original : request.rendition;
  const urlAt = (size?: Size): string =>
    `${root}/image?${buildImageQuery({ ...request, rendition: { ...request.rendition, ...size } })}`;
  const double = { width: width * 2, height: height * 2 };
  const isSharper = width < original.width && height < original.height && Math.max(width, height) * 2 <= MAX_SIDE;
  const attributes = { src: urlAt(), ...(isSharper && { srcset: `${urlAt(double)} 2x` }), width, height, alt };
  const written = Object.entries(attributes).map(
    ([name, value]) => `${name}="${String(value).replace(/[&"<>]/g, (character) => ENTITIES[character] ?? '')}"`,
  );
  return `<img ${written.join(' ')}>`;
}
