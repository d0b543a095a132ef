import { describe, expect, test } from 'vitest';
import { readGraph } from '../../../src/providers/comfyui/graph.ts';
import { fillWorkflow, inspectWorkflow } from '../../../src/providers/comfyui/workflow.ts';
import { imageToImage, textToImage } from '../../fakes/comfyui-rules.ts';
import { recipeOf } from '../setup.ts';

const node = (class_type, inputs, title?) => ({ class_type, inputs, ...(title && { _meta: { title } }) });
const from = (id, slot = 0) => [String(id), slot];
const encoder = (text, title?) => node('CLIPTextEncode', { text, clip: from(1, 1) }, title);
const sampler = (more, title?) => node('KSampler', { ...textToImage()[5].inputs, ...more }, title);
const decoder = (id) => node('VAEDecode', { samples: from(id), vae: from(1, 2) });
const save = (id, title?) => node('SaveImage', { images: from(id), filename_prefix: 'x' }, title);
const text = (value, title?) => node('PrimitiveStringMultiline', { value }, title);
const int = (value, title?) => node('PrimitiveInt', { value }, title);
const latent = (width, height) => node('EmptyLatentImage', { width, height, batch_size: 1 });
const loader = (title?) => node('LoadImage', { image: 'saved.png' }, title);
const joined = (string_a, string_b) => node('StringConcatenate', { string_a, string_b, delimiter: ', ' });
/** A second pass over the first one's latent. */
const secondPass = (more) => ({ 10: sampler({ latent_image: from(5), ...more }), 6: decoder(10) });

const inspect = (changes) => inspectWorkflow(readGraph({ ...textToImage(), ...changes }));

/** Every input that a request for a wide fox with seed 7 changes, apart from the file's name. */
function changed(changes, recipe = {}) {
  const saved = { ...textToImage(), ...changes };
  const request = { recipe: recipeOf({ prompt: 'fox', ar: '16:9', ...recipe }), seed: 7, references: [] };
  const sent = fillWorkflow(inspect(changes), request, ['first', 'second'], 'job');
  const inputs = Object.entries(sent).flatMap(([id, { inputs }]) =>
    Object.entries(inputs).flatMap(([name, value]) =>
      name === 'filename_prefix' || String(value) === String(saved[id].inputs[name]) ? [] : [[`${id}.${name}`, value]],
    ),
  );
  return Object.fromEntries(inputs);
}

const [PROMPT, SEED, SIZE] = [{ '2.text': 'fox' }, { '5.seed': 7 }, { '4.width': 1360, '4.height': 768 }];

describe('the prompt', () => {
  const promptsIn = (changes) => Object.entries(changed(changes)).filter(([, value]) => /fox/.test(String(value)));

  test.each([
    ['goes to the positive encoder alone', {}, ['2.text']],
    ['follows the links, not the order', { 5: sampler({ positive: from(3), negative: from(2) }) }, ['3.text']],
    ['passes through a primitive', { 2: encoder(from(10)), 10: text('old') }, ['10.value']],
    [
      'passes through a ControlNet, which takes both sides',
      {
        5: sampler({ positive: from(10), negative: from(10, 1) }),
        10: node('ControlNetApplyAdvanced', { positive: from(2), negative: from(3) }),
      },
      ['2.text'],
    ],
    [
      'fills both texts of one encoder',
      { 2: node('CLIPTextEncodeFlux', { clip_l: 'tags', t5xxl: 'a sentence', clip: from(1, 1) }) },
      ['2.clip_l', '2.t5xxl'],
    ],
    [
      'reaches a refiner with the same text',
      { ...secondPass({ positive: from(11) }), 11: encoder('a saved prompt') },
      ['2.text', '11.text'],
    ],
    [
      'skips the text of a LoRA loader and of a watermark',
      {
        2: node('CLIPTextEncode', { text: 'old', clip: from(10, 1) }),
        10: node('LoraTagLoader', { text: '<lora:ink:1>', model: from(1), clip: from(1, 1) }),
        11: node('TextOverlay', { text: 'example.com', image: from(6) }),
        7: save(11),
      },
      ['2.text'],
    ],
    [
      'takes the part of a concatenation that is titled Prompt',
      { 2: encoder(from(10)), 10: joined(from(11), 'ink'), 11: text('old', 'Prompt') },
      ['11.value'],
    ],
    [
      'goes to the node titled %prompt%',
      { ...secondPass({ positive: from(11) }), 11: encoder('sharp', 'Mine %prompt%') },
      ['11.text'],
    ],
    [
      'skips a node titled %keep%',
      { ...secondPass({ positive: from(11) }), 11: encoder('sharp', '%keep%') },
      ['2.text'],
    ],
    ['goes to an all-in-one node', { 6: node('Generate', { prompt: 'old', negative_prompt: 'blurry' }) }, ['6.prompt']],
  ])('%s', (_name, changes, inputs) => {
    expect(promptsIn(changes)).toEqual(inputs.map((input) => [input, 'fox']));
  });

  test.each(['%prompt%', '{prompt}', '{{ prompt }}', '%PROMPT%'])('takes the place of %s, as text', (marker) => {
    const prompt = '"a" $& \\ %prompt% %seed% 猫';
    const changes = { 2: encoder(from(10)), 10: joined(`a photo of ${marker}, {sharp}`, 'ink') };
    expect(changed(changes, { prompt })).toEqual({ '10.string_a': `a photo of ${prompt}, {sharp}`, ...SEED, ...SIZE });
  });

  test("leaves a replacing node's search text, and words in braces", () => {
    const replacing = node('StringReplace', { string: 'ink, {prompt}', find: '{prompt}', replace: 'a cat' });
    const changes = { 2: encoder(from(10)), 3: encoder('{blurry}'), 10: replacing };
    expect(changed(changes)).toEqual({ '10.string': 'ink, fox', ...SEED, ...SIZE });
  });

  test('cannot load an embedding, though the workflow can', () => {
    const sent = changed({ 2: encoder('embedding:ours %prompt%') }, { prompt: 'embedding:private' });
    expect(sent['2.text']).toBe('embedding:ours embedding :private');
  });
});

describe('seeds and sizes', () => {
  test('a custom sampler has them in its noise, its latent and its scheduler', () => {
    const changes = {
      5: node('SamplerCustomAdvanced', { noise: from(10), guider: from(11), sigmas: from(12), latent_image: from(4) }),
      10: node('RandomNoise', { noise_seed: 1 }),
      11: node('BasicGuider', { model: from(1), conditioning: from(2) }),
      12: node('Flux2Scheduler', { steps: 4, width: 1024, height: 1024 }),
    };
    expect(changed(changes)).toEqual({ ...PROMPT, ...SIZE, '10.noise_seed': 7, '12.width': 1360, '12.height': 768 });
  });

  test.each([
    ['a second sampler', secondPass({}), { ...SEED, '10.seed': 7 }],
    ['a second sampler that adds no noise', secondPass({ add_noise: 'disable' }), SEED],
    ['a primitive', { 5: sampler({ seed: from(10) }), 10: int(3) }, { '10.value': 7 }],
    ['a random number', { 5: sampler({ seed: from(10) }), 10: node('Random', { min: 0, max: 9 }) }, SEED],
    ['a title', { ...secondPass({}), 5: sampler({}, '%seed%') }, SEED],
    ['a marked value', { ...secondPass({ seed: '%seed%' }) }, { '10.seed': 7 }],
  ])('the seed with %s', (_name, changes, seeds) => {
    expect(changed(changes)).toEqual({ ...PROMPT, ...SIZE, ...seeds });
  });

  const scaled = (width, height) => ({ 10: node('ImageScale', { image: from(6), width, height }), 7: save(10) });
  test.each([
    ['a small model keeps its area', { 4: latent(512, 512) }, { '4.width': 688, '4.height': 384 }],
    ['an upscaler keeps its factor', scaled(2048, 2048), { ...SIZE, '10.width': 2720, '10.height': 1536 }],
    ['an upscaler that keeps the shape is left', scaled(2048, 0), SIZE],
    [
      'primitives',
      { 4: latent(from(10), from(11)), 10: int(1024), 11: int(1024) },
      { '10.value': 1360, '11.value': 768 },
    ],
    ['one primitive for both sides', { 4: latent(from(10), from(10)), 10: int(1024) }, SIZE],
    ['a picker', { 4: latent(from(10), from(10, 1)), 10: node('Resolution', { ratio: '1:1' }) }, SIZE],
    ['marked values', { 4: latent('%width%', '%height%') }, SIZE],
    [
      'a batch becomes one picture',
      { 4: node('EmptyLatentImage', { width: 1024, height: 1024, batch_size: 4 }) },
      { ...SIZE, '4.batch_size': 1 },
    ],
    [
      'a logo keeps its size',
      {
        10: loader('Logo %keep%'),
        11: node('ImageScale', { image: from(10), width: 64, height: 64 }),
        12: node('ImageCompositeMasked', { destination: from(6), source: from(11) }),
        7: save(12),
      },
      SIZE,
    ],
    [
      'a size measured from the reference is left',
      { 4: latent(from(10), from(10, 1)), 10: node('GetImageSize', { image: from(11) }), 11: loader() },
      { '11.image': 'first' },
    ],
  ])('the size: %s', (_name, changes, sizes) => {
    expect(changed(changes)).toEqual({ ...PROMPT, ...SEED, ...sizes });
  });

  test('res=2k doubles the sides', () => {
    expect(changed({}, { res: '2k', ar: '2:3' })).toMatchObject({ '4.width': 1664, '4.height': 2496 });
  });
});

describe('references', () => {
  const edit = (first?, second?) => ({
    2: node('TextEncodeEdit', { image2: from(10), image1: from(11), prompt: 'old', clip: from(1, 1) }),
    10: loader(second),
    11: loader(first),
  });
  test.each([
    ['one that is redrawn', imageToImage(), [['8']]],
    ['an unused one is none', { 10: loader() }, []],
    ['two go by the inputs that they feed', edit(), [['11'], ['10']]],
    ['titles reorder them', edit('%ref2%', '%ref1%'), [['10'], ['11']]],
    ['an untitled one stays beside a titled one', edit(undefined, '%ref%'), [['10']]],
  ])('%s', (_name, changes, nodes) => {
    expect(inspect(changes).references.map((inputs) => inputs.map((input) => input.node))).toEqual(nodes);
  });
});

describe('the output', () => {
  const upscaled = { 10: node('ImageScaleBy', { image: from(6), scale_by: 2 }), 11: save(10) };
  const preview = node('PreviewImage', { images: from(6) });
  test.each([
    ['the upscaled picture, not its draft', upscaled, '11'],
    ['the draft, if it is titled', { ...upscaled, 7: save(6, '%output%') }, '7'],
    ['the second pass, not the first', { ...secondPass({}), 11: decoder(5), 0: save(11) }, '7'],
    ['a saved picture, not a preview', { 0: preview }, '7'],
    ['a preview, if there is nothing else', { 7: preview }, '7'],
    ['one that was sent over a socket', { 7: node('SaveImageWebsocket', { images: from(6) }) }, '7'],
  ])('is %s', (_name, changes, id) => {
    const { output, graph } = inspect(changes);
    expect(output).toBe(id);
    expect([...graph].filter(([, each]) => /Save|Preview/.test(each.class_type))).toEqual([
      [id, expect.objectContaining({ class_type: 'SaveImage' })],
    ]);
  });

  test('only what leads to it is sent, without is_changed', () => {
    const { graph } = inspect({ 10: node('NotInstalled', {}), 2: { ...encoder('old'), is_changed: ['abc'] } });
    expect([graph.has('10'), graph.get('2')]).toEqual([false, encoder('old')]);
  });
});

test.each([
  [
    { 2: encoder(from(10)), 10: joined('a cat', 'ink') },
    /10\.string_a \("a cat"\) or 10\.string_b \("ink"\)\. Write %prompt%/,
  ],
  [{ 2: encoder(from(10)), 10: joined('', '') }, /could go to 10\.string_a/],
  [{ ...secondPass({ positive: from(11) }), 11: encoder('sharp\u001b') }, /or 11\.text \("sharp\\u001b"\)/],
  [{ 2: encoder(from(10)), 10: node('Caption', { image: from(11) }), 11: loader() }, /no input for the prompt/],
  [{ 10: encoder('%prompt%') }, /%prompt% is in node 10 .* does not lead to the saved picture/],
  [{ 10: sampler({ seed: 1 }), 11: decoder(10), 12: save(11) }, /node 7 \(SaveImage\) or node 12 .* %output%/],
  [
    {
      7: node('PreviewImage', { images: from(6) }),
      10: node('Depth', { image: from(6) }),
      11: node('PreviewImage', { images: from(10) }),
    },
    /node 7 \(PreviewImage\) or node 11/,
  ],
  [{ 7: node('SaveLatent', { samples: from(5) }) }, /saves no picture/],
  [{ 5: sampler({ steps: '%steps%' }) }, /5\.steps holds the marker steps/],
  [{ 2: encoder('old', '%promt%') }, /%promt%, which is no marker/],
  [{ 4: latent('%width%', 512) }, /only one of %width% and %height%/],
  [{ ...imageToImage(), 8: loader('%ref2%') }, /not %ref1%/],
  [{ 2: encoder('old', '%seed%') }, /node 2 .* titled %seed%, but has no known input/],
  [{ 6: decoder(99) }, /6\.samples links to a node that is missing/],
  [{ 5: sampler({ latent_image: from(6) }) }, /part of a loop/],
])('an unclear or broken graph is refused, with the cure: %#', (changes, message) => {
  expect(() => inspect(changes)).toThrow(message);
});
