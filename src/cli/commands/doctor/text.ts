import type { Settings } from '../../../config/settings.ts';
import { createChat } from '../../../providers/chat/wire.ts';
import { attempt, type Check } from './check.ts';

/** Only the text models that a setting asks for: most servers with an OpenAI key write no text. */
export function checkTextModels(settings: Settings): Promise<Check[]> {
  const { TEXT_MODEL, ALT_TEXT_MODEL, MISTRAL_API_KEY } = settings;
  const chat = createChat(settings);
  const check = (name: string, id: string | undefined): Promise<Check> =>
    attempt(name, async () => {
      const model = chat.model(id);
      const { ok, message } = await model.check();
      if (!ok || model.isPriceKnown) return { status: ok ? 'ok' : 'fail', message };
      return { status: 'warn', message: `${message} Its price is unknown, and counted high. Give it in TEXT_PRICES.` };
    });
  const checks = TEXT_MODEL || MISTRAL_API_KEY ? [check('text', TEXT_MODEL)] : [];
  if (ALT_TEXT_MODEL) checks.push(check('alt text', ALT_TEXT_MODEL));
  return Promise.all(checks).finally(() => chat.close());
}
