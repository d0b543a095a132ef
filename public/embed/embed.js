// Swaps each pending <img> of this server for its picture. It asks only /info, which never spends.
// The server strips whole-line comments, so keep each comment on lines of its own.
(() => {
  const GIVE_UP_MS = 15 * 60_000;
  const REVIEW_GIVE_UP_MS = 12 * 3_600_000;
  const root = new URL('.', /** @type {HTMLScriptElement} */ (document.currentScript).src).href;
  /** By URL: true if the browser got the real picture. @type {Map<string, boolean>} */
  const isReal = new Map();
  /** @type {Set<string>} */
  const watched = new Set();
  const link = document.createElement('a');

  /** Resolves a URL as the page does, with its base and its encoding, and drops the fragment. @param {string} url */
  function resolve(url) {
    link.href = url;
    return link.href.replace(/#.*/, '');
  }

  /** @param {string} url */
  const imagesOf = (url) => [...document.images].filter((image) => resolve(image.currentSrc) === url);

  /** @param {number} ms */
  const pause = (ms) => new Promise((done) => setTimeout(done, ms));

  /** @param {PerformanceEntry[]} entries */
  function readTimings(entries) {
    for (const { name, serverTiming = [] } of /** @type {PerformanceResourceTiming[]} */ (entries)) {
      const url = resolve(name);
      // Once a URL has given a stand-in, some tag may still show it.
      if (url.startsWith(root))
        isReal.set(url, isReal.get(url) !== false && serverTiming.some((each) => each.name === 'stored'));
    }
  }

  /** @param {HTMLImageElement} image @param {string} url @param {string} digest */
  function swap(image, url, digest) {
    // For the same URL a browser reuses the stand-in that this page already holds, despite no-store.
    const fresh = `${url}${url.includes('?') ? '&' : '?'}ready=${digest.slice(0, 8)}`;
    const renew = (/** @type {string} */ old) => (resolve(old) === url ? fresh : old);
    const sources = image.parentElement?.matches('picture') ? image.parentElement.querySelectorAll('source') : [];
    // Only the URL that is known to be stored changes. Another candidate may name a picture that is not bought.
    for (const tag of [...sources, image]) {
      const srcset = tag.srcset.replace(/([^\s,](?:\S*[^\s,])?)([^,]*)/g, (_, old, size) => renew(old) + size);
      if (srcset !== tag.srcset) tag.srcset = srcset;
    }
    if (resolve(image.src) === url) image.src = fresh;
    if (!matchMedia('(prefers-reduced-motion: reduce)').matches)
      image.addEventListener('load', () => image.animate([{ opacity: 0.2, offset: 0 }], 300), { once: true });
  }

  /** Undefined if the server cannot tell just now. @param {string} url */
  async function ask(url) {
    const response = await fetch(url, { signal: AbortSignal.timeout?.(20_000) });
    if (response.status < 500 && response.status !== 429) return response.json();
  }

  /** @param {string} url @param {string} infoUrl */
  async function watch(url, infoUrl) {
    const started = Date.now();
    let wasMissing = false;
    let inReview = false;
    // A browser may be between two candidates of a srcset. The next load event then starts a new watch.
    while (imagesOf(url).length > 0) {
      const info = await ask(infoUrl).catch(() => {});
      const elapsed = Date.now() - started;
      if (info?.image) {
        // Another server process may take a second longer to learn of the approval.
        if (inReview) await pause(2000);
        for (const image of imagesOf(url)) swap(image, url, info.image.digest);
        return;
      }
      // A picture is missing for a moment when one server process takes it over from another.
      const isBetween = info?.state === 'missing' && !info.message && !wasMissing;
      wasMissing = info?.state === 'missing';
      if (info) inReview = info.state === 'review';
      const hasFailed = info && !isBetween && !inReview && info.state !== 'generating';
      if (hasFailed || elapsed > (inReview ? REVIEW_GIVE_UP_MS : GIVE_UP_MS)) {
        const event = { bubbles: true, detail: info?.message ?? 'The picture did not arrive.' };
        for (const image of imagesOf(url)) image.dispatchEvent(new CustomEvent('magicimg:failed', event));
        return;
      }
      // From half a second up to a second, and longer only after two minutes. An approval may take hours: up to a minute.
      const ms = inReview ? Math.min(2000 + elapsed / 5, 60_000) : Math.min(500 + elapsed / 10, 1000);
      await pause(inReview ? ms : Math.max(ms, elapsed / 120));
    }
  }

  /** @param {HTMLImageElement} image */
  function check(image) {
    readTimings(timings.takeRecords());
    const url = resolve(image.currentSrc);
    const rest = url.startsWith(root) && /^(?:image(?:\.\w+)?|prompt)([/?].*)/.exec(url.slice(root.length))?.[1];
    if (!rest || isReal.get(url) || watched.has(url) || /[?&]ready=\w{8}$/.test(url)) return;
    watched.add(url);
    watch(url, `${root}info${rest}`).finally(() => watched.delete(url));
  }

  const timings = new PerformanceObserver((list) => readTimings(list.getEntries()));
  timings.observe({ type: 'resource', buffered: true });
  // The delay lets the picture's timing entry arrive first.
  const checkSoon = (/** @type {unknown} */ tag) => tag instanceof HTMLImageElement && setTimeout(check, 50, tag);
  const checkLoaded = (/** @type {HTMLImageElement} */ image) => image.complete && checkSoon(image);
  // These events do not bubble. An error may be a 504, after which the work goes on.
  for (const type of ['load', 'error']) document.addEventListener(type, ({ target }) => checkSoon(target), true);
  // A tag may have loaded before it was put in the page.
  new MutationObserver((changes) => {
    for (const node of changes.flatMap(({ addedNodes }) => [...addedNodes])) {
      if (node instanceof HTMLImageElement) checkLoaded(node);
      else if (node instanceof Element) node.querySelectorAll('img').forEach(checkLoaded);
    }
  }).observe(document, { childList: true, subtree: true });
  [...document.images].forEach(checkLoaded);
})();
