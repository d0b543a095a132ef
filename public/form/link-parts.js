/** @import { Form, Link } from '../types.ts' */
import { readForm } from '../form.js';

/**
 * The part of a picture's URL that the server must read. Its host is never asked.
 * @param {string} url @param {string} root This server's address. @returns {{ text: string, query: string, extension: string }}
 */
export function splitLink(url, root) {
  const [, path = '', query = ''] = /^([^?#]*)\??([^#]*)/.exec(url) ?? [];
  const route = /(?:^|\/)(?:demo|image(?:\.(jpe?g|png|webp|avif))?)\/?$/.exec(path);
  // The page's own address has no path to hold an extension.
  if (route) return { text: '', query, extension: route[1] ?? readForm(query).extension };
  // This server's base path may itself hold `/image/`.
  const rest = path.startsWith(root) ? path.slice(root.length - 1) : path.replace(/^https?:\/\/[^/]*/, '');
  return { text: /\/(?:prompt|image)\/(.*)/.exec(rest)?.[1] ?? '', query, extension: '' };
}

/** @param {Link} link @param {string} extension @returns {Form} */
export function formOf({ parameters, shape }, extension) {
  return { ...readForm(String(new URLSearchParams({ ar: shape, ...parameters }))), ar: shape, extension };
}
