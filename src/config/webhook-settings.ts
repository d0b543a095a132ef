import { checkSettings, type RawSettings } from './settings.ts';

/** Other programs read WEBHOOK_URL and WEBHOOK_SECRET too. So a faulty or lone one is a doubt, and unsets both. */
export function withoutFaultyWebhook(given: RawSettings): { raw: RawSettings; doubts: string[] } {
  const { WEBHOOK_URL, WEBHOOK_SECRET, ...rest } = given;
  if (!WEBHOOK_URL && !WEBHOOK_SECRET) return { raw: given, doubts: [] };
  const lone = WEBHOOK_URL
    ? 'WEBHOOK_URL is set without WEBHOOK_SECRET. Set both, or neither.'
    : 'WEBHOOK_SECRET is set without WEBHOOK_URL. Set both, or neither.';
  const faults = WEBHOOK_URL && WEBHOOK_SECRET ? checkSettings({ WEBHOOK_URL, WEBHOOK_SECRET }).faults : [lone];
  return {
    raw: faults.length > 0 ? rest : given,
    doubts: faults.map((fault) => `${fault} Until then, no webhook is sent.`),
  };
}
