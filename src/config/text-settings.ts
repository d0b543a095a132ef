import { chatSpecOf, isMistralName } from '../providers/chat/models.ts';
import { checkSettings, type RawSettings, type Settings } from './settings.ts';
import { readSources, type Variables } from './sources.ts';

// Other programs read MISTRAL_API_KEY and TEXT_MODEL too. Their values must not be shipped or spent unasked, and must
// not keep an upgrade from starting.

const MISTRAL = ['MISTRAL_API_KEY', 'MISTRAL_BASE_URL'] as const;
const MODELS = ['TEXT_MODEL', 'ALT_TEXT_MODEL'] as const;

/**
 * For `pnpm dev` and `pnpm ship`: the shell's variables, without Mistral if its API key is only there and no setting
 * names its models. Other commands keep it, since they buy text only for a manifest's target, and name the price first.
 */
export function withoutShellMistral(shell: Variables, folder: string): { env: Variables; notices: string[] } {
  const { raw, given } = readSources(shell, folder);
  const isInFile = given.some(({ name, source }) => source !== 'environment' && name.toUpperCase() === MISTRAL[0]);
  if (isInFile || MODELS.some((name) => isMistralName(raw[name] ?? ''))) return { env: shell, notices: [] };
  const env = { ...shell };
  for (const name of MISTRAL) delete env[name];
  const cure = 'To use it, put it in .env, or name a Mistral model in TEXT_MODEL.';
  return {
    env,
    notices: raw.MISTRAL_API_KEY ? [`MISTRAL_API_KEY is only in this shell, so it is ignored. ${cure}`] : [],
  };
}

/** Unsets the faulty settings of text models, with a doubt for each. */
export function withoutFaultyTextSettings(given: RawSettings): { raw: RawSettings; doubts: string[] } {
  const raw = { ...given };
  const doubts: string[] = [];
  // A key goes with its URL, so that one meant for a gateway is never sent to Mistral.
  for (const names of [MISTRAL, ...MODELS.map((name) => [name])]) {
    if (!names.some((name) => given[name])) continue;
    const { faults } = checkSettings(Object.fromEntries(names.map((name) => [name, given[name]])));
    if (faults.length > 0) for (const name of names) delete raw[name];
    doubts.push(...faults.map((fault) => `${fault} Until then, it is ignored.`));
  }
  return { raw, doubts };
}

/** Otherwise only the log would tell that no picture gets its alt text. */
export function altTextDoubts(settings: Settings): string[] {
  try {
    if (settings.ALT_TEXT_MODEL) chatSpecOf(settings, settings.ALT_TEXT_MODEL);
    return [];
  } catch {
    return [
      'ALT_TEXT_MODEL has no provider, so pictures get no alt text. Set OPENAI_API_KEY or MISTRAL_API_KEY, as it needs.',
    ];
  }
}
