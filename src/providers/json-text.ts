import { getNodeValue, type Node as JsonNode, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';

function repeatedName(node: JsonNode): JsonNode | undefined {
  const names = node.type === 'object' ? (node.children ?? []).map((property) => property.children?.[0]) : [];
  const seen = new Set<unknown>();
  return (
    names.find((name) => seen.size === seen.add(name?.value).size) ?? node.children?.map(repeatedName).find(Boolean)
  );
}

/** JSON that a person may have edited: comments and trailing commas pass, and a fault is named with its line. */
export function parseJsonText(text: string): unknown {
  const lineOf = (offset: number): number => text.slice(0, offset).split('\n').length;
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (error || !tree) {
    const cause = (error ? printParseErrorCode(error.error) : 'Empty').replace(/(?<=.)[A-Z]/g, ' $&').toLowerCase();
    throw new Error(`line ${lineOf(error?.offset ?? 0)} is not valid JSON (${cause}).`);
  }
  const repeated = repeatedName(tree);
  if (repeated) throw new Error(`line ${lineOf(repeated.offset)} repeats ${JSON.stringify(repeated.value)}. Keep one.`);
  return getNodeValue(tree);
}
