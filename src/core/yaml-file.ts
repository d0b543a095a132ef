import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit, type YAMLError } from 'yaml';
import type { z } from 'zod';
import { Faults } from './faults.ts';

/** Enough for every target to use an anchor, while stopping nested aliases that expand exponentially. */
const MAX_ALIASES = 20_000;
export const QUOTE = "Put text that holds [ ] { } , : or # in 'single quotes'.";

/** One kind of YAML file that people write, and the words for what can be wrong with its shape. */
export interface YamlFormat<T> {
  /** What messages call the file, such as "manifest". */
  kind: string;
  schema: z.ZodType<T>;
  unknownKey: (key: string, path: readonly PropertyKey[]) => string;
  shapeMessage: (issue: z.core.$ZodIssue) => string;
  /** What to do about aliases that expand too far. */
  insteadOfAliases: string;
}

function offsetOf(document: Document, path: readonly PropertyKey[]): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && key.value === step) : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const marker = pair?.key ?? node;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
  }
  return offset;
}

function syntaxMessage({ code, message }: YAMLError, kind: string): string {
  if (code === 'BAD_DQ_ESCAPE') return `${message}. Use 'single quotes', in which a backslash is just that.`;
  if (code === 'TAB_AS_INDENT') return 'YAML is indented with spaces. Replace the tab.';
  if (code === 'MULTIPLE_DOCS') return `A ${kind} is one YAML document. Remove this ---.`;
  return `${message}. Check the indentation. ${QUOTE}`;
}

/** What pasting from a web page leaves behind. YAML's own error for it names neither the place nor the cause. */
const PASTED = [
  [/^```/m, 'This ``` belongs to Markdown. Remove it, and the one that closes it.'],
  [/^ *\u00a0|:\u00a0/m, 'YAML does not take this no-break space for a space. Type an ordinary one in its place.'],
] as const;

/** Finds valid YAML that does not mean what its author intended. */
function findPitfalls(document: Document, text: string, report: (offset: number, message: string) => void): void {
  visit(document, {
    Map(_key, map): void {
      const seen = new Set<unknown>();
      for (const { key } of map.items) {
        const offset = (isNode(key) ? key.range : map.range)?.[0] ?? 0;
        if (!isScalar(key)) report(offset, `A name that starts with [ or { is not text to YAML. ${QUOTE}`);
        else if (seen.has(key.value)) report(offset, `${key.value} is given twice. Keep one.`);
        else seen.add(key.value);
      }
    },
    Scalar(key, { type, range, value }): void {
      if (key === 'key' || type !== 'PLAIN' || !range) return;
      const comment = /^ #[^\s#]+/.exec(text.slice(range[1], range[1] + 40))?.[0];
      if (comment && value)
        report(range[0], `YAML drops${comment} and what follows as a comment. Quote the text, or write "# ".`);
      if (/^[“‘].*[”’]$/s.test(String(value)))
        report(range[0], 'Curly quotes are text to YAML. Use straight ones in their place, or around them.');
    },
    Alias(_key, alias): void {
      if (!text.includes(`&${alias.source}`))
        report(alias.range?.[0] ?? 0, `*${alias.source} names no anchor. Put text that starts with * in quotes.`);
    },
  });
}

/** Parses a file's text, and throws all faults of syntax and shape. Later checks add theirs to the returned `faults`. */
export function parseYaml<T>(
  format: YamlFormat<T>,
  file: string,
  text: string,
): { data: T; asTyped: unknown; faults: Faults } {
  const { kind, schema, unknownKey, shapeMessage, insteadOfAliases } = format;
  const lineCounter = new LineCounter();
  // With the failsafe schema 007, 1.10, no and 16:9 stay as typed. The library's check of keys takes quadratic time.
  const document = parseDocument(text, {
    schema: 'failsafe',
    customTags: ['null'],
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    lineCounter,
  });
  const lineAt = (offset: number): number => Math.max(1, lineCounter.linePos(offset).line);
  const faults = new Faults(kind, file, (path) => lineAt(offsetOf(document, path)));

  const reportPasteMarks = (): void => {
    for (const [mark, message] of PASTED) if (mark.test(text)) faults.add(lineAt(text.search(mark)), message);
  };

  // Later errors mostly follow from the first.
  const [error] = document.errors;
  if (error) reportPasteMarks();
  if (error) faults.add(lineAt(error.pos[0]), syntaxMessage(error, kind));
  else findPitfalls(document, text, (offset, message) => faults.add(lineAt(offset), message));
  faults.stopIfAny();

  let asTyped: unknown;
  try {
    asTyped = document.toJS({ maxAliasCount: MAX_ALIASES });
  } catch (cause) {
    faults.add(lineAt(text.search(/\*\w|<</)), `${(cause as Error).message}. ${insteadOfAliases}`);
    faults.stopIfAny();
  }
  const result = schema.safeParse(asTyped, { reportInput: true });
  const issues = result.error?.issues ?? [];
  if (issues.length > 0) reportPasteMarks();
  for (const issue of issues) {
    if (issue.code !== 'unrecognized_keys') faults.add(issue.path, shapeMessage(issue));
    else for (const key of issue.keys) faults.add([...issue.path, key], unknownKey(key, issue.path));
  }
  faults.stopIfAny();
  return { data: result.data as T, asTyped, faults };
}
