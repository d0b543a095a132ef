import { readFileSync, writeFileSync } from 'node:fs';
import { REFERENCE_PAGE, withParameterTables } from './reference-page.ts';

writeFileSync(REFERENCE_PAGE, withParameterTables(readFileSync(REFERENCE_PAGE, 'utf8')));
