export { type BflFault, type BflStep, type FakeBfl, startBfl } from './bfl.ts';
export { startChat } from './chat.ts';
export { type ComfyuiFault, type ComfyuiStep, type FakeComfyui, startComfyui } from './comfyui.ts';
export type { Billed } from './desk.ts';
export { startFal } from './fal.ts';
export { startGemini } from './gemini.ts';
export { type FakeOpenai, type OpenaiFault, type OpenaiStep, startOpenai } from './openai.ts';
export { startOpenrouter } from './openrouter.ts';
export { digestOf, makePicture } from './picture.ts';
export { SKETCHER_VERSION, startReplicate } from './replicate.ts';

/** For `createCatalogue`: polls and retries that take no time, with deadlines that a busy machine still meets. */
export const QUICK_TIMING = { pollMs: 5, graceMs: 50, downloadMs: 200 };
