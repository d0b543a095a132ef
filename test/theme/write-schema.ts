import { writeFileSync } from 'node:fs';
import { jsonSchema } from '../../src/theme/schema.ts';

writeFileSync(new URL('../../theme.schema.json', import.meta.url), JSON.stringify(jsonSchema(), null, 2));
