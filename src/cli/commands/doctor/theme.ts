import { atMost } from '../../../api/client/spending-limit.ts';
import type { ThemeSummary } from '../../../api/schemas.ts';
import { count } from '../../terminal/output.ts';
import type { Check } from './check.ts';

/** Nothing for an empty theme. */
export function themeChecks({ styles, presets, doubts = [], open = [] }: ThemeSummary): Check[] {
  if (styles.length + presets.length === 0) return [];
  const name = 'theme';
  const checks = doubts.map((message): Check => ({ name, status: 'fail', message }));
  const size = `It has ${count(styles.length, 'style')} and ${count(presets.length, 'preset')}.`;
  if (doubts.length === 0) checks.push({ name, status: 'ok', message: size });
  for (const { style, pictures, maxUsd } of open) {
    const message = `The style ${style} is open: anyone can buy its ${count(pictures, 'picture')}, for ${atMost(maxUsd)} in all.`;
    checks.push({ name, status: 'ok', message });
  }
  return checks;
}
