import { join } from 'node:path';
import axe from 'axe-core';
import { expect } from 'vitest';

/** Runs in the page: the controls whose text crosses their edge, or their padding. */
function spilling() {
  const controls = document.querySelectorAll(
    '.button, .choice label, .check, .drop, nav a, summary, [role=alert], .actions > *',
  );
  const spills = (control) => {
    const contents = document.createRange();
    contents.selectNodeContents(control);
    const [inner, outer] = [contents.getBoundingClientRect(), control.getBoundingClientRect()];
    const margin = control.matches('.button') ? 4 : -1;
    return inner.width > 0 && (inner.left < outer.left + margin || inner.right > outer.right - margin);
  };
  return [...controls].filter(spills).map((control) => control.textContent);
}

/** Checks one state in both themes. With `SCREENSHOTS` set to a folder, it also saves them there. */
export async function inspect(page, state) {
  const { width } = page.viewportSize();
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    const name = `${state}-${width}-${colorScheme}`;
    // The themes differ in colour alone, so the dark one needs only the rules about colour.
    const rules = colorScheme === 'dark' ? { runOnly: ['color-contrast', 'link-in-text-block'] } : {};
    const options = { preload: false, resultTypes: ['violations'], ...rules };
    const violations = await page.evaluate(async (all) => (await window.axe.run(all)).violations, options);
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
    );
    expect.soft(found, name).toEqual([]);
    const boxes = page.locator('html, dialog');
    const overflow = await boxes.evaluateAll((all) => Math.max(...all.map((box) => box.scrollWidth - box.clientWidth)));
    expect.soft(overflow, name).toBe(0);
    expect.soft(await page.evaluate(spilling), name).toEqual([]);
    const folder = process.env.SCREENSHOTS;
    if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: (await boxes.count()) === 1 });
  }
}
