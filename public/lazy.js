/** @import { Problem, View } from './types.ts' */
import { update } from './state.js';
import { Alert, Button, html } from './ui.js';

/** @type {Problem} */
const NOT_LOADED = { code: 'not_loaded', title: 'No answer', message: 'A part of this page could not be loaded.' };

/** Browsers remember a failed `import()`, so only a reload tries it again. @param {Problem | undefined} problem */
export const LoadFailure = (problem) =>
  Alert(
    problem,
    Button('Reload', () => location.reload()),
  );

/** @param {string} path */
function addStylesheet(path) {
  return new Promise((onload, onerror) => {
    const link = { rel: 'stylesheet', href: `demo/${path}`, onload, onerror };
    document.head.append(Object.assign(document.createElement('link'), link));
  });
}

/**
 * A module that is loaded with its CSS when it is first used, such as `lazy(() => import('./a/b.js'), 'a/b.css')`.
 * @template Module @param {() => Promise<Module>} importModule @param {string[]} stylesheets Paths from `public/`.
 */
export function lazy(importModule, ...stylesheets) {
  /** @type {Promise<void> | undefined} */
  let loading;
  let failed = false;
  const part = {
    /** Undefined until it has loaded. @type {Module | undefined} */
    loaded: undefined,

    /** Starts the loading, once, and draws the page again when it ends. */
    preload() {
      loading ??= Promise.all([importModule(), ...stylesheets.map(addStylesheet)])
        .then(
          ([module]) => {
            part.loaded = module;
          },
          () => {
            failed = true;
          },
        )
        .then(() => update());
      return loading;
    },

    /** For a click. If loading fails, it gives undefined and the top of the page says so. */
    async load() {
      await part.preload();
      if (failed) update({ loadProblem: NOT_LOADED });
      return part.loaded;
    },

    /** For a view. Until the module is there, its place says "Loading…", or that it failed. @param {(module: Module) => View} draw */
    view(draw) {
      if (part.loaded) return draw(part.loaded);
      part.preload();
      return failed ? LoadFailure(NOT_LOADED) : html`<p class="nothing" role="status">Loading…</p>`;
    },
  };
  return part;
}
