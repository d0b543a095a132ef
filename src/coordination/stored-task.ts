import { z } from 'zod';
import { busy } from '../core/errors.ts';
import { hasUnknownField } from '../records/later-release.ts';
import { parseJson } from '../storage/store.ts';
import { type Task, taskSchema } from './coordinator.ts';

/** No provider keeps a result for this long. */
const EXPIRED_MS = 3_600_000;
const outlineSchema = z.object({ startedAt: z.number() });

/** The task in a note, if this release can finish it. Dropping a field of its recipe would damage the picture's record. */
export function finishableTask(note: Buffer | string): Task | undefined {
  const task = parseJson(taskSchema, note);
  return task && !hasUnknownField(task.recipe) ? task : undefined;
}

/** Fails while a later release may still finish the task, so that its picture is not bought again nor its note replaced. */
export function readTask(note: Buffer | string, now: number): Task | undefined {
  const task = finishableTask(note);
  const outline = task ? undefined : parseJson(outlineSchema, note);
  if (!outline || now - outline.startedAt > EXPIRED_MS) return task;
  throw busy('A later release of magicimg has paid for this picture, and has yet to fetch it. Try again shortly.');
}
