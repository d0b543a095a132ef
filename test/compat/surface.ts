// Each function lists one part of the public surface as short facts, one line each.
// A later commit keeps faith with a release if its list holds every line of the release's.

const BOUNDS = ['minimum', 'maximum', 'minLength', 'maxLength', 'maxItems', 'default'];

/** The fields, types, values and bounds in a JSON Schema. `$ref`s are followed within `root`. */
function schemaFacts(root, schema, at: string, isOutput = false): string[] {
  if (typeof schema !== 'object') return [];
  const within = (inner, where = at) => schemaFacts(root, inner, where, isOutput);
  if (schema.$ref) return within(resolve(root, schema));
  const presence = (name) => {
    const required = schema.required?.includes(name) ?? false;
    // An answer may gain certainty and an input may lose it. Neither may go the other way.
    if (isOutput) return required ? [`${at}.${name} is always there`] : [];
    return required ? [] : [`${at}.${name} is optional`];
  };
  return [
    ...[schema.type ?? []].flat().map((type) => `${at}: ${type}`),
    ...(schema.enum ?? ('const' in schema ? [schema.const] : [])).map((value) => `${at} may be ${value}`),
    ...BOUNDS.filter((bound) => !isOutput && bound in schema).map((bound) => `${at} ${bound} ${schema[bound]}`),
    ...[schema.allOf, schema.anyOf, schema.oneOf].flatMap((list) => list ?? []).flatMap((each) => within(each)),
    ...within(schema.items, `${at}[]`),
    ...within(schema.additionalProperties, `${at}.*`),
    ...Object.entries(schema.properties ?? {}).flatMap(([name, inner]) => [
      ...presence(name),
      ...within(inner, `${at}.${name}`),
    ]),
  ];
}

function resolve(root, node) {
  if (!node.$ref) return node;
  const [, ...steps] = node.$ref.split('/');
  return steps.reduce((parent, step) => parent[step], root);
}

function operationFacts(api, { parameters = [], requestBody, responses, security }): string[] {
  const facts = security.length === 0 || security.some((way) => Object.keys(way).length === 0) ? ['is public'] : [];
  for (const parameter of parameters.map((each) => resolve(api, each))) {
    const at = `${parameter.in} ${parameter.name}`;
    facts.push(...(parameter.required ? [] : [`${at} is optional`]), ...schemaFacts(api, parameter.schema, at));
  }
  for (const [type, { schema }] of Object.entries(requestBody?.content ?? {}))
    facts.push(`takes ${type}`, ...schemaFacts(api, schema, 'body'));
  for (const [status, response] of Object.entries(responses)) {
    const { headers = {}, content = {} } = resolve(api, response);
    facts.push(status, ...Object.keys(headers).map((name) => `${status} header ${name}`));
    for (const [type, { schema }] of Object.entries(content)) {
      // Every error has the same fields, which `routeFacts` lists once. Its own codes are the last part.
      const own = Number(status) >= 400 ? (schema?.allOf?.at(-1) ?? schema) : schema;
      facts.push(`${status} ${type}`, ...schemaFacts(api, own, `${status} body`, true));
    }
  }
  return facts;
}

/** From the OpenAPI document: parameters, bodies, statuses, headers, fields and error codes. */
export function routeFacts(api) {
  const routes = Object.entries(api.paths).flatMap(([path, operations]) =>
    Object.entries(operations).map(([method, operation]) => [
      `${method.toUpperCase()} ${path}`,
      operationFacts(api, operation),
    ]),
  );
  return { ...Object.fromEntries(routes), errors: schemaFacts(api, api.components.schemas.Error, 'body', true) };
}

/** A list's default counts item by item, so it may grow at its end. */
export function settingFacts({ SETTING_NAMES, parseSettings }) {
  const defaults = parseSettings({});
  return SETTING_NAMES.flatMap((name) => {
    const value = defaults[name];
    return Array.isArray(value)
      ? value.map((item, at) => `${name}[${at}] = ${item}`)
      : `${name} = ${value ?? '(unset)'}`;
  });
}

/** The entries of one section of a help text, each on one line. */
function entriesOf(help: string, heading: string) {
  const [, section = ''] = help.split(`\n${heading}:\n`);
  return section
    .split('\n\n')[0]
    .split(/^ {2}(?=\S)/m)
    .slice(1);
}

/** From `--help`: each command's arguments, flags and defaults. `run` gives a command line's standard output. */
export async function commandFacts(run: (args: string[]) => Promise<string>, names?: string[]) {
  const facts = {};
  const listed = names ?? entriesOf(await run(['--help']), 'Commands').map((entry) => entry.split(' ')[0]);
  for (const name of listed.filter((each) => each !== 'help')) {
    const help = await run([name, '--help']);
    const usage = new RegExp(`^Usage: magicimg ${name}\\b(.*)`).exec(help)?.[1].replace('[options]', '') ?? '';
    const operands = usage.match(/[<[]\S+/g) ?? [];
    facts[`magicimg ${name}`] = [
      ...operands.flatMap((operand, at) => [
        `argument ${at + 1}`,
        ...(operand.startsWith('[') ? [`argument ${at + 1} is optional`] : []),
        ...(operand.includes('...') ? [`argument ${at + 1} repeats`] : []),
      ]),
      ...entriesOf(help, 'Options').flatMap((entry) => {
        const [flags] = entry.split(/ {2}|\n/);
        const otherwise = /\(default:\s+(\S+)\)/.exec(entry)?.[1];
        return flags
          .match(/(?<!\S)--?[\w-]+/g)
          .flatMap((flag) => [
            flags.includes('<') ? `${flag} <value>` : flag,
            ...(otherwise ? [`${flag} = ${otherwise}`] : []),
          ]);
      }),
    ];
  }
  return facts;
}

export function packageFacts({ bin, exports }, client, manifestSchema) {
  return {
    package: [
      ...Object.keys(bin).map((name) => `runs ${name}`),
      ...Object.keys(exports).map((path) => `exports ${path}`),
      ...Object.keys(client).map((name) => `./client exports ${name}`),
    ],
    manifest: schemaFacts(manifestSchema, manifestSchema, 'manifest'),
  };
}
