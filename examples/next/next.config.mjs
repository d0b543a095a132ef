import { fileURLToPath } from 'node:url';

export default {
  // magicimg reads its own files and loads sharp, so it must not be bundled.
  serverExternalPackages: ['magicimg'],
  images: { loader: 'custom', loaderFile: './magicimg-loader.js' },
  // These keep `next dev` from writing AGENTS.md into this folder.
  agentRules: false,
  experimental: { agentUpgrade: false },
  // Only because this example lives in magicimg's repository, and uses its packages.
  turbopack: { root: fileURLToPath(new URL('../..', import.meta.url)) },
};
