import { readlinkSync } from 'node:fs';

// compose.yaml preloads this. There SECRETS_DIR is a symbolic link, which `docker compose up` points at new settings.
// Compose sees no change in the container, so the server stops itself, and Docker's restart policy starts it again.
const link = process.env.SECRETS_DIR ?? '';
const atStart = readlinkSync(link);

const timer = setInterval(() => {
  try {
    if (readlinkSync(link) === atStart) return;
  } catch {
    // Without settings it could not start again.
    return;
  }
  clearInterval(timer);
  console.error('magicimg: the settings have changed, so the server restarts.');
  process.kill(process.pid, 'SIGTERM');
}, 250).unref();
