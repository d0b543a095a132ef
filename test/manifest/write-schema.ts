import { writeFileSync } from 'node:fs';
import { jsonSchema } from '../../src/manifest/schema.ts';

writeFileSync(new URL('../../manifest.schema.json', import.meta.url), JSON.stringify(jsonSchema(), null, 2));
