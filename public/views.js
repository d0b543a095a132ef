import { lazy } from './lazy.js';
import { state } from './state.js';

// The views that the first screen does not need, and the ways into them.
const galleryStyles = ['gallery', 'pictures', 'spending', 'rows', 'review'].map((name) => `gallery/${name}.css`);
const gallery = lazy(() => import('./gallery/gallery.js'), ...galleryStyles);
const tools = lazy(() => import('./tools/panel.js'), 'tools/panel.css', 'tools/board.css');
export const resultView = lazy(() => import('./result.js'), 'tools/result.css', 'snippets/panel.css');
export const compareView = lazy(() => import('./takes/compare.js'), 'takes/compare.css');
export const extrasView = lazy(() => import('./form/extras.js'), 'form/extras.css');
export const reviewView = lazy(() => import('./takes/review.js'));
const link = lazy(() => import('./form/link.js'));

/** @param {string} url */
export async function openLink(url) {
  const { form } = state;
  await (await link.load())?.openLink(url, form);
}

export const inGallery = () => location.hash.startsWith('#gallery') && state.token !== '';
export const Gallery = () => gallery.view((module) => module.Gallery());

export async function loadGallery() {
  if (!inGallery()) return;
  await gallery.preload();
  await gallery.loaded?.loadGallery();
}

export const Detail = () => tools.loaded?.ToolsPanel();

/** Opens the panel that changes a picture. @param {string} key @param {import('./tools/types.ts').OpenOptions} [options] */
export const openRecord = async (key, options) => (await tools.load())?.openPanel(key, options);
