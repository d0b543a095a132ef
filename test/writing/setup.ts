import { onTestFinished } from 'vitest';
import { AS_ADMIN, startApp } from '../app.ts';
import { startChat } from '../fakes/index.ts';

export async function chatFake(dialect?: Parameters<typeof startChat>[0]) {
  const chat = await startChat(dialect);
  onTestFinished(chat.close);
  return chat;
}

/** A server that writes texts with that fake. */
export async function writer(chat, raw = {}, options = {}) {
  const app = await startApp({ ...chat.settings, ...raw }, { textOffline: false, ...options });
  async function write(prompt, { regenerateAfter, headers, ...more } = {}) {
    const body = JSON.stringify({ recipe: { prompt, format: 'plain', images: [], ...more }, regenerateAfter });
    const response = await app.get('/admin/texts', { method: 'POST', body, headers: { ...AS_ADMIN, ...headers } });
    return { status: response.status, ...(await response.json()) };
  }
  const spentMicros = async () => (await app.service.budget.spending(1))[0].micros;
  return { ...app, write, spentMicros };
}
