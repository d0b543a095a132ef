import { readFileSync, writeFileSync } from 'node:fs';
import { ENV_EXAMPLE, withProviders } from './env-example.ts';

writeFileSync(ENV_EXAMPLE, withProviders(readFileSync(ENV_EXAMPLE, 'utf8')));
