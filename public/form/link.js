/** @import { Form, Link } from '../types.ts' */
import { json, problemOf, ROOT } from '../api.js';
import { quote } from '../generate.js';
import { state, update } from '../state.js';
import { formOf, splitLink } from './link-parts.js';

/** A URL may use any spelling that `/image` takes, so the server is the one to read it. @param {string} url */
async function read(url) {
  const { text, query, extension } = splitLink(url, ROOT);
  /** @type {Link} */
  const link = await json(`demo/link/${text.replaceAll('/', '%2F')}?${query}${extension && `&format=${extension}`}`);
  const ignored = link.ignored.filter(({ name }) => name !== 'extension' || !extension);
  return { form: formOf(link, extension), linkNotes: ignored.map(({ reason }) => `Left out: ${reason}`) };
}

/** Fills the form from a URL, unless the user changes the form meanwhile. This never spends. @param {string} url @param {Form} before */
export async function openLink(url, before) {
  const change = await read(url).catch((error) => ({
    linkNotes: [`The URL could not be read. ${problemOf(error).message}`],
  }));
  if (state.form !== before) return;
  update({ ...change, quote: undefined, job: undefined, result: undefined, failure: undefined });
  quote();
}
