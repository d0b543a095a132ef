import type { Logger } from 'pino';
import type { Settings } from '../config/settings.ts';
import type { Changes } from '../coordination/changes.ts';
import type { Coordinator } from '../coordination/coordinator.ts';
import type { Persist } from '../generation/persist.ts';
import { createChat } from '../providers/chat/wire.ts';
import type { Timing } from '../providers/timing.ts';
import type { TextRecord } from '../records/text.ts';
import type { Files } from '../storage/files.ts';
import type { Store } from '../storage/store.ts';
import { TextStore } from '../storage/text-store.ts';
import { AltTexts } from './alt-texts.ts';
import { createPaidText } from './paid-text.ts';
import { Texts } from './texts.ts';
import { listTexts, receiveText } from './transfer.ts';

type Parts = Parameters<typeof createPaidText>[0] & {
  settings: Settings;
  timing: Partial<Timing>;
  offline: boolean;
  files: Files;
  store: Store;
  changes: Changes;
  coordinator: Coordinator;
  persist: Persist;
  log: Logger;
  stopping: AbortSignal;
  exiting: AbortSignal;
};

/** All that the server does with text models. */
export interface Writing {
  texts: Texts;
  altTexts: AltTexts;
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
  const altTexts = new AltTexts({ ...parts, texts, model: settings.ALT_TEXT_MODEL });
  return {
    texts,
    altTexts,
    list: (limit, cursor) => listTexts(textStore, limit, cursor),
    receive: (record, replace) => receiveText({ textStore, coordinator }, record, replace),

    async close() {
      await altTexts.idle();
      return texts.finish().finally(() => chat.close());
    },
  };
}
