import { createMagicimg } from 'magicimg';
import { after } from 'next/server';

async function start() {
  const magicimg = await createMagicimg({ basePath: '/img', offline: process.env.OFFLINE === 'true' });
  // Next.js waits for this promise before it exits, so a picture that is being paid for gets stored.
  const stopping = new Promise((resolve) => process.once('SIGTERM', resolve).once('SIGINT', resolve));
  after(stopping.then(magicimg.close));
  return magicimg;
}

async function handle(request) {
  // It starts on the first request, not in `next build`. The global outlives the reloads of `next dev`.
  globalThis.magicimg ??= start();
  return (await globalThis.magicimg).fetch(request);
}

export {
  handle as GET,
  handle as HEAD,
  handle as POST,
  handle as PUT,
  handle as PATCH,
  handle as DELETE,
  handle as OPTIONS,
};
