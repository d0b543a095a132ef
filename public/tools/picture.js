import { problemOf, request, thumbnail } from '../api.js';
import { Component } from '../preact.js';
import { html } from '../ui.js';

/** @typedef {{ path: string, alt: string, style?: object }} Props */
/** @typedef {{ src?: string, failure?: string }} Fetched */

/**
 * Fetches a picture with the admin token, which an `<img>` cannot send, and frees it when it leaves the page.
 * @extends {Component<Props, Fetched>}
 */
class PrivatePicture extends Component {
  #removal = new AbortController();
  #src = '';

  async componentDidMount() {
    const signal = AbortSignal.any([this.#removal.signal, AbortSignal.timeout(60_000)]);
    try {
      const blob = await (await request(this.props.path, { headers: { Accept: 'image/webp' }, signal })).blob();
      signal.throwIfAborted();
      this.#src = URL.createObjectURL(blob);
      this.setState({ src: this.#src });
    } catch (error) {
      if (!this.#removal.signal.aborted) this.setState({ failure: problemOf(error).message });
    }
  }

  componentWillUnmount() {
    this.#removal.abort();
    URL.revokeObjectURL(this.#src);
  }

  render() {
    const { alt, style } = this.props;
    const { src, failure } = this.state;
    if (failure) return html`<small>Not shown. ${failure}</small>`;
    return src && html`<img src=${src} alt=${alt} style=${style} draggable=${false} />`;
  }
}

/**
 * An `<img>` of a stored picture, uncropped. It never buys one.
 * @param {string} digest
 * @param {{ alt?: string, side?: number, isPrivate?: boolean, style?: object }} [options]
 *   `side` is the most pixels across or down. A picture in review `isPrivate`.
 */
export function Picture(digest, { alt = '', side = 400, isPrivate = false, style } = {}) {
  if (!isPrivate)
    return html`<img src=${thumbnail(digest, side)} alt=${alt} style=${style} loading="lazy" draggable=${false} />`;
  const path = `images/${digest}?w=${side}&h=${side}&fit=inside`;
  return html`<${PrivatePicture} key=${path} path=${path} alt=${alt} style=${style} />`;
}
