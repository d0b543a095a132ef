import { PROVIDERS } from '../providers/registry.ts';
import type { Given } from './given.ts';
import { nearMissFinder } from './near-miss.ts';
import { isInlineJson, isJsonFile } from './settings.ts';

type Values = Partial<Record<string, string>>;

/** Each is narrow enough to pass a generated password, which may hold any of these characters. */
const SHELL_SYNTAX = [
  // $(command), `command`, and the manual's own command pasted in place of its output
  /\$\( ?(<|[a-z/][\w/.-]{1,40}[ )])/,
  /`[a-z][\w-]{1,40} [^`]{1,200}`/,
  /^openssl rand\b/,
  // ${NAME}, ${NAME:-default}, and a CI system's ${{ secrets.NAME }}
  /\$\{(\{ ?[a-z]+\.|[A-Za-z_]\w{1,63}(\}|:?[-?=]))/,
  // $NAME, as the whole value or as a part of a path, URL or list
  /(^|[/:@=,])\$([A-Z][A-Z\d_]{2,63}|[a-z]{1,30}_[a-z_]{1,30})($|[/:@,.])/,
  // Windows' %NAME% and $env:NAME
  /^(%[A-Za-z_]{3,64}%($|[/\\])|\$env:)/,
];

function placeOf({ name, source, line }: Given): string {
  if (source === 'dotenv') return `${name} (.env, line ${line})`;
  return source === 'secret' ? `The file ${name} in SECRETS_DIR` : `${name} (in the environment)`;
}

/** Whether the reader takes that spelling from that source. */
function isRead({ name, source }: Given, setting: string): boolean {
  if (source === 'dotenv') return name.toUpperCase() === setting;
  if (source === 'secret') return name === setting.toLowerCase();
  return name === setting || (setting.endsWith('_PROXY') && name === setting.toLowerCase());
}

/** A doubt for each of `names` that has no value, while a name much like it has one. */
export function nearMisses(names: readonly string[], values: Values, given: Given[]): string[] {
  const meantBy = nearMissFinder(names);
  const doubts = new Map<string, string>();
  for (const each of given) {
    const setting = meantBy(each.name);
    // Beside the setting itself, a similar name is some other program's.
    if (!setting || values[setting] || isRead(each, setting) || doubts.has(setting)) continue;
    const right = each.source === 'secret' ? setting.toLowerCase() : setting;
    const advice = `Rename it to ${right}. If it is another program's, set ${setting} too.`;
    doubts.set(setting, `${placeOf(each)} is not a setting, and is ignored. ${advice}`);
  }
  return [...doubts.values()];
}

function hasShellSyntax(name: string, value: string, given: Given[]): boolean {
  if (isJsonFile(name) && isInlineJson(value)) return false;
  // ~name, for another user's home folder, and the semicolon that ends a command.
  if (/_(DIR|FILE)$/.test(name) && /^~\w|;$/.test(value)) return true;
  if (value.includes(' ') && given.some((each) => each.inBackticks && isRead(each, name))) return true;
  return SHELL_SYNTAX.some((syntax) => syntax.test(value));
}

/** A provider without an API key needs its URL and its model. One alone may be another program's, so it stops nothing. */
function halfConfigured(names: readonly string[], values: Values): string[] {
  return PROVIDERS.flatMap(({ name, settings: { apiKey, baseUrl, model } }) => {
    if (apiKey || !names.includes(model.name) || Boolean(values[baseUrl.name]) === Boolean(values[model.name]))
      return [];
    const [set, unset] = values[baseUrl.name] ? [baseUrl, model] : [model, baseUrl];
    return `${set.name} is set without ${unset.name}, so ${name} is not used. Set both, or neither.`;
  });
}

/**
 * Likely mistakes in settings that are valid all the same: a misspelt name, or shell syntax that nothing has expanded.
 * They warn at start, and fail `doctor` and `pnpm ship`. No value is ever quoted.
 */
export function doubtsAbout(names: readonly string[], values: Values, given: Given[]): string[] {
  const unexpanded = names
    .filter((name) => hasShellSyntax(name, values[name] ?? '', given))
    .map(
      (name) =>
        `${name} holds shell syntax, which is not run or expanded: that very text is its value. Write the result in its place.`,
    );
  return [...nearMisses(names, values, given), ...unexpanded, ...halfConfigured(names, values)];
}

const printed = new Set<string>();

/** Once for each doubt, since one command may read the settings several times. */
export function printWarning(doubt: string): void {
  if (!printed.has(doubt)) console.error(`magicimg: warning: ${doubt}`);
  printed.add(doubt);
}
