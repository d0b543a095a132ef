import type { ImageRequest } from './parse.ts';
import { recipeEntries } from './recipe.ts';

/** Escapes all that could end a URL in HTML, `srcset`, Markdown, CSS or a shell. */
function encode(text: string): string {
  return encodeURIComponent(text)
    .replace(/[!'()*]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll('%20', '+')
    .replaceAll('%3A', ':');
}

/** The inverse of `parseImageQuery`. It always writes `ar`, so that editing the size cannot change the picture. */
export function buildImageQuery({ recipe, rendition, sig, exp }: ImageRequest): string {
  const parameters: Record<string, string | number | undefined> = {
    prompt: recipe.prompt,
    ar: recipe.ar,
    ...Object.fromEntries(recipeEntries(recipe)),
    w: rendition.width,
    h: rendition.height,
    fit: rendition.fit === 'cover' ? undefined : rendition.fit,
    format: rendition.format === 'auto' ? undefined : rendition.format,
    q: rendition.q,
    exp,
    sig,
  };
  return Object.entries(parameters)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${encode(String(value))}`))
    .join('&');
}
