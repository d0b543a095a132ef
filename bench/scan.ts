import { spawnSync } from 'node:child_process';
import { closeSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { report } from './report.ts';
import { MAIN, type Rig } from './rig.ts';
import { fill } from './seed.ts';

const URLS_PER_PAGE = 5;
const PRINT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';
const SECTION = `<section class="post"><h2>Notes</h2><p>${'The fox crossed the frozen field at dawn. '.repeat(30)}</p>
<ul>${'<li><a class="tag" href="/tags/winter/">Winter &amp; snow</a></li>'.repeat(6)}</ul></section>\n`;

/** About 9 KB. Every URL is another picture, which is the most work. */
function page(number: number): string {
  const images = Array.from({ length: URLS_PER_PAGE }, (_, at) => {
    return `${SECTION}<img alt="" src="/image?prompt=a+fox+in+snow+at+dawn+${number * URLS_PER_PAGE + at}&amp;ar=1:1&amp;w=800">\n`;
  });
  return `<!doctype html>\n<title>Page ${number}</title>\n${images.join('')}`;
}

/** The targets are for 10,000 pages, and grow in proportion. */
function measure({ folder, options: { pages } }: Rig, store: string, state: string): void {
  const output = openSync(join(folder, 'scan.json'), 'w');
  const started = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', PRINT_USAGE, MAIN, 'scan', 'site', '--json', '--offline'],
    {
      cwd: folder,
      env: { SECRETS_DIR: folder, CACHE_DIR: store },
      stdio: ['ignore', output, 'pipe'],
      encoding: 'utf8',
    },
  );
  const seconds = (performance.now() - started) / 1000;
  closeSync(output);
  if (status !== 0) throw new Error(`scan failed: ${stderr}`);
  const { pictures } = JSON.parse(readFileSync(join(folder, 'scan.json'), 'utf8'));
  const found = pictures.filter((picture: { state: string }) => picture.state === state).length;
  if (found !== pages * URLS_PER_PAGE) throw new Error(`scan found ${found} ${state} pictures.`);
  const usage: NodeJS.ResourceUsage = JSON.parse(stderr.trim().split('\n').at(-1) ?? '');
  const scale = Math.max(1, pages / 10_000);
  report(`all ${state}: seconds`, [seconds], { digits: 1, atMost: 30 * scale });
  report(`all ${state}: CPU seconds`, [(usage.userCPUTime + usage.systemCPUTime) / 1e6], { digits: 1 });
  report(`all ${state}: peak memory, MB`, [usage.maxRSS / 1024], { digits: 0, atMost: 300 * scale });
}

/** `scan --json` of a folder, in-process: on an empty store, and on one that holds every picture. */
export async function scan(rig: Rig): Promise<void> {
  const { pages } = rig.options;
  console.log(`Scanning ${pages} pages with ${pages * URLS_PER_PAGE} URLs, once`);
  for (let number = 0; number < pages; number++) {
    const section = join(rig.folder, 'site', String(number % 100));
    mkdirSync(section, { recursive: true });
    writeFileSync(join(section, `${number}.html`), page(number));
  }
  measure(rig, 'no-store', 'missing');
  measure(rig, (await fill(rig, pages * URLS_PER_PAGE, 0)).store, 'ready');
}
