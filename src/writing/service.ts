import type { Logger } from 'pino';
import type { Settings } from '../config/settings.ts';
import type { Coordinator } from '../coordination/coordinator.ts';
import type { Persist } from '../generation/persist.ts';
import { createChat } from '../providers/chat/wire.ts';
import type { Timing } from '../providers/timing.ts';
import type { TextRecord } from '../records/text.ts';
import type { Files } from '../storage/files.ts';
import { TextStore } from '../storage/text-store.ts';
import { createPaidText } from './paid-text.ts';
import { Texts } from './texts.ts';
import { listTexts, receiveText } from './transfer.ts';

type Parts = Parameters<typeof createPaidText>[0] & {
  settings: Settings;
  timing: Partial<Timing>;
  offline: boolean;
  files: Files;
  coordinator: Coordinator;
  persist: Persist;
  log: Logger;
  stopping: AbortSignal;
  exiting: AbortSignal;
};

/** All that the server does with text models. */
export interface Writing {
  texts: Texts;
  list(limit: number, cursor: string | undefined): ReturnType<typeof listTexts>;
  receive(record: TextRecord, replace: boolean): Promise<TextRecord>;
  /** Waits for every purchase. False if a paid text is still not stored. */
  close(): Promise<boolean>;
}

export function createWriting(parts: Parts): Writing {
  const { settings, timing, files, coordinator } = parts;
  const textStore = new TextStore(files);
  const chat = createChat(settings, timing);
  const texts = new Texts({ ...parts, textStore, chat, paidText: createPaidText(parts) });
  return {
    texts,
    list: (limit, cursor) => listTexts(textStore, limit, cursor),
    receive: (record, replace) => receiveText({ textStore, coordinator }, record, replace),
    close: () => texts.finish().finally(() => chat.close()),
  };
}
