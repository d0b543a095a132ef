import { changedEntries } from './parameters.ts';
import { type ImageRequest, RENDITION_OPTIONS, REQUEST_OPTIONS } from './parse.ts';
import { recipeEntries } from './recipe.ts';

/** Escapes every character that could end a URL in HTML, `srcset`, Markdown, CSS or a shell. */
function encode(text: string): string {
  return encodeURIComponent(text)
    .replace(/[!'()*]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll('%20', '+')
    .replaceAll('%3A', ':');
}

/** The inverse of `parseImageQuery`. It always writes `ar`, so that editing the size cannot change the picture. */
export function buildImageQuery({ recipe, rendition, ...options }: ImageRequest): string {
  const parameters: Record<string, string | number | undefined> = {
    prompt: recipe.prompt,
    ar: recipe.ar,
    ...Object.fromEntries(recipeEntries(recipe)),
    w: rendition.width,
    h: rendition.height,
    ...Object.fromEntries(changedEntries(RENDITION_OPTIONS, rendition)),
    ...Object.fromEntries(changedEntries(REQUEST_OPTIONS, options)),
  };
  return Object.entries(parameters)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${encode(String(value))}`))
    .join('&');
}
