import { spawnSync } from 'node:child_process';
import { closeSync, mkdirSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { report } from './report.ts';
import { MAIN, type Rig } from './rig.ts';

const URLS_PER_PAGE = 5;
const PRINT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';
const SECTION = `<section class="post"><h2>Notes</h2><p>${'The fox crossed the frozen field at dawn. '.repeat(30)}</p>
<ul>${'<li><a class="tag" href="/tags/winter/">Winter &amp; snow</a></li>'.repeat(6)}</ul></section>\n`;

/** About 9 KB. Every URL is another picture, which is the most work. */
function page(number: number): string {
  const images = Array.from({ length: URLS_PER_PAGE }, (_, at) => {
    return `${SECTION}<img alt="" src="/image?prompt=a+fox+in+snow+${number}+${at}&amp;ar=16:9&amp;w=800">\n`;
  });
  return `<!doctype html>\n<title>Page ${number}</title>\n${images.join('')}`;
}

/** `scan --json` of a folder, in-process. The targets are for 10,000 pages, and grow in proportion. */
export async function scan({ folder, options: { pages } }: Rig): Promise<void> {
  console.log(`Scanning ${pages} pages with ${pages * URLS_PER_PAGE} URLs, once`);
  for (let number = 0; number < pages; number++) {
    const section = join(folder, 'site', String(number % 100));
    mkdirSync(section, { recursive: true });
    writeFileSync(join(section, `${number}.html`), page(number));
  }
  const output = openSync(join(folder, 'scan.json'), 'w');
  const started = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', PRINT_USAGE, MAIN, 'scan', 'site', '--json', '--offline'],
    {
      cwd: folder,
      env: { SECRETS_DIR: folder },
      stdio: ['ignore', output, 'pipe'],
      encoding: 'utf8',
    },
  );
  const seconds = (performance.now() - started) / 1000;
  closeSync(output);
  if (status !== 0) throw new Error(`scan failed: ${stderr}`);
  const found = JSON.parse(readFileSync(join(folder, 'scan.json'), 'utf8')).pictures.length;
  if (found !== pages * URLS_PER_PAGE) throw new Error(`scan found ${found} pictures.`);
  const usage: NodeJS.ResourceUsage = JSON.parse(stderr.trim().split('\n').at(-1) ?? '');
  const scale = Math.max(1, pages / 10_000);
  report('seconds', [seconds], { digits: 1, atMost: 30 * scale });
  report('CPU seconds', [(usage.userCPUTime + usage.systemCPUTime) / 1e6], { digits: 1 });
  report('peak memory, MB', [usage.maxRSS / 1024], { digits: 0, atMost: 300 * scale });
}
