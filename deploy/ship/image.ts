import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Docker, must } from './docker.ts';
import { type ShippedTheme, writeThemeBuild } from './theme.ts';

const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
const TRANSFER_SECONDS = 1800;

/** The checkout's commit, marked where files differ from it. Undefined outside git. */
export function currentCommit(): string | undefined {
  try {
    const describe = ['describe', '--always', '--dirty', '--abbrev=7', '--exclude=*'];
    return execFileSync('git', describe, { cwd: PROJECT, encoding: 'utf8', stdio: 'pipe', timeout: 30_000 }).trim();
  } catch {
    return undefined;
  }
}

function loginCommand(repository: string): string {
  const [host = ''] = repository.split('/');
  return /[.:]|^localhost$/.test(host) ? `docker login ${host}` : 'docker login';
}

/** Builds a folder. The image has a temporary tag for as long as `use` runs. */
async function withBuild<T>(
  local: Docker,
  platform: string,
  folder: string,
  use: (draft: string) => Promise<T>,
): Promise<T> {
  const draft = `magicimg-build:${randomUUID()}`;
  const built = await local(['build', '--platform', platform, '--tag', draft, folder], {
    // An attestation holds the time, so the same code would get another digest each time.
    env: { DOCKER_BUILDKIT: '1', BUILDX_NO_DEFAULT_ATTESTATIONS: '1' },
    show: 'progress',
    timeoutSeconds: TRANSFER_SECONDS,
  });
  if (!built.ok) throw new Error(`The build failed, and nothing was deployed. ${built.stderr}`);
  return use(draft).finally(() => local(['image', 'rm', '--no-prune', draft], { cleanUp: true }));
}

/** Builds and pushes the image, and gives `name:tag@sha256:…`. */
export async function publishImage(
  local: Docker,
  repository: string,
  platform: string,
  theme?: ShippedTheme,
): Promise<string> {
  // A tag of its own keeps an old release's image from a registry that clears out untagged ones.
  async function tagByContent(draft: string): Promise<string> {
    const id = await must(local, ['image', 'inspect', draft, '--format', '{{.Id}}']);
    const tag = `${repository}:${id.replace('sha256:', '').slice(0, 12)}`;
    await must(local, ['tag', draft, tag]);
    return tag;
  }

  const tagged = await withBuild(local, platform, PROJECT, async (server) => {
    if (!theme) return tagByContent(server);
    // A second build, because the theme's files may be anywhere on this machine.
    const folder = await mkdtemp(join(tmpdir(), 'magicimg-theme-'));
    try {
      await writeThemeBuild(folder, server, theme);
      return await withBuild(local, platform, folder, tagByContent);
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  });

  const pushed = await local(['push', tagged], { show: 'progress', timeoutSeconds: TRANSFER_SECONDS });
  if (!pushed.ok)
    throw new Error(
      `The push failed, and nothing was deployed. Check IMAGE, and log in with \`${loginCommand(repository)}\`. ${pushed.stderr}`,
    );
  const digest = /digest: (sha256:[\da-f]{64})/.exec(pushed.stdout)?.[1];
  if (!digest) throw new Error('docker push named no digest, so nothing was deployed.');
  return `${tagged}@${digest}`;
}
