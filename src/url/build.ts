import { changedEntries } from './parameters.ts';
import { type ImageRequest, RENDITION_OPTIONS, REQUEST_OPTIONS } from './parse.ts';
import { ratioOf, recipeEntries } from './recipe.ts';

/** Escapes every character that could end a URL in HTML, `srcset`, Markdown, CSS or a shell. */
export function encode(text: string): string {
  return encodeURIComponent(text)
    .replace(/[!'()*]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll('%20', '+')
    .replaceAll('%3A', ':');
}

/** Beside a preset, a URL says just what it was given: a stated default wins over the preset, and a derived side must not. */
function besidePreset({ recipe, rendition }: ImageRequest): Record<string, string | number | undefined> {
  const { ar, w, h, dpr, fit, format } = rendition.own ?? {};
  if (rendition.width || rendition.height) return { fit, format };
  // The preset may leave a side to be derived, and that follows the ratio as it was typed.
  const isTyped = ar !== undefined && ar !== ratioOf(recipe.ar) && !(w && h);
  return { ...(isTyped && { ar: Math.max(ar, 1e-6) }), w, h, dpr, fit, format };
}

/** The inverse of `parseImageQuery`. It always writes `ar`, so that editing the size cannot change the picture. */
export function buildImageQuery(request: ImageRequest): string {
  const { recipe, rendition, ...options } = request;
  const parameters: Record<string, string | number | undefined> = {
    prompt: recipe.prompt,
    ar: recipe.ar,
    ...Object.fromEntries(recipeEntries(recipe)),
    w: rendition.width,
    h: rendition.height,
    ...(rendition.own && besidePreset(request)),
    ...Object.fromEntries(changedEntries(RENDITION_OPTIONS, rendition)),
    ...Object.fromEntries(changedEntries(REQUEST_OPTIONS, options)),
  };
  return Object.entries(parameters)
    .flatMap(([name, value]) => (value === undefined ? [] : `${name}=${encode(String(value))}`))
    .join('&');
}
