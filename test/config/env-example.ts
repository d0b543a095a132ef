import { FAMILIES, PROVIDER_SETTINGS } from '../../src/providers/registry.ts';

export const ENV_EXAMPLE = new URL('../../.env.example', import.meta.url);

/** The text of `.env.example`, with its lines about providers written afresh from the registry. */
export function withProviders(text: string) {
  const lines = PROVIDER_SETTINGS.flatMap(({ name, type, about, example, default: fallback = example }) => [
    `# ${about}`,
    type === 'apiKey' ? `${name}=` : `# ${name}=${fallback}`,
  ]);
  lines.push(
    '# model=auto takes the first of these that has an API key, is not failing, and supports the parameters.',
    `# PROVIDER_ORDER=${FAMILIES}`,
  );
  const start = text.indexOf('\n\n', text.indexOf('# --- Providers')) + 2;
  return `${text.slice(0, start)}${lines.join('\n')}\n${text.slice(text.indexOf('# JSON that adds models'))}`;
}
