import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect } from 'vitest';
import { AS_ADMIN, bytesOf } from '../app.ts';
import { digestOf, makePicture } from '../fakes/index.ts';

const MANIFEST = `defaults: {width: 12}
loops: {animal: [hare, wren]}
targets:
  style.txt: {content: ink on paper}
  out/[animal].webp: {prompt: "a [animal], {style.txt}"}
  out/remix.png: {prompt: as a poster, reference_images: [out/hare.webp, logo.png]}
`;

/** Makes both fakes deliver pictures of a few pixels, and refuse the prompt "forbidden". */
export async function drawTinyPictures({ bfl, openai }) {
  const draw = (format, transparent) => Array.from({ length: 12 }, () => makePicture(24, 24, format, transparent));
  for (const [fake, drawing] of [
    [bfl, draw('jpeg', false)],
    [openai, draw('png', true)],
  ]) {
    const pictures = await Promise.all(drawing);
    fake.script(({ prompt }) => (prompt === 'forbidden' ? 'moderated' : { bytes: pictures.pop() }));
  }
}

/** Puts one of everything in a server's store. Gives the requests that read it all back, none of which spends. */
export async function fillStore({ get, admin, json }) {
  const ok = async (pending) => {
    const response = await pending;
    expect(response.status, await response.clone().text()).toBe(200);
    return response.json();
  };
  const upload = await ok(admin('POST', 'uploads', await makePicture(64, 64)));
  const queries = [];
  async function buy(query, status = 200) {
    queries.push(query);
    expect((await get(`/image?${query}&w=8`)).status, query).toBe(status);
    return json(`/info?${query}`);
  }

  const fox = await buy('prompt=a+fox');
  await ok(admin('POST', `images/${fox.key}/regenerate`));
  const { versions } = await ok(admin('POST', `images/${fox.key}/regenerate`));
  await ok(admin('POST', `images/${fox.key}/restore`, { digest: versions[1].digest }));
  const owl = await buy('prompt=an+owl');
  await ok(admin('DELETE', `images/${owl.key}`));
  await buy('prompt=caf%C3%A9+%F0%9F%A6%8A&model=openai&transparent=true&quality=low&seed=7&ar=3:2');
  await buy(`prompt=a+remix&ref=${upload.digest},${fox.image.digest}`);
  await buy('prompt=forbidden', 422);

  const digests = [...versions.map(({ digest }) => digest), owl.image.digest, upload.digest];
  return [
    ...queries.flatMap((query) => [`/info?${query}`, `/image?${query}&format=original`, `/image?${query}&w=8`]),
    ...digests.map((digest) => `/images/${digest}`),
    ...['/prompt/a%20fox?format=original', '/admin/images', '/admin/images?q=fox', '/admin/uploads', '/admin/verify'],
    '/admin/usage?days=2',
  ];
}

/** Writes a manifest and its one input. */
export async function writeProject(folder: string) {
  writeFileSync(join(folder, 'images.magicimg.yaml'), MANIFEST);
  writeFileSync(join(folder, 'logo.png'), await makePicture(64, 64));
}

const HEADERS = ['content-type', 'cache-control', 'x-cache', 'x-image-key', 'x-image-digest', 'x-image-model'];

/** What a server answers to each request, without what may change: wording, and an encoder's bytes. */
export async function readAnswers({ get }, paths: string[]) {
  const answers = {};
  for (const path of paths) {
    const response = await get(path, { headers: AS_ADMIN });
    const bytes = await bytesOf(response);
    if (response.headers.get('content-type').includes('json')) {
      const { message, error, ...body } = JSON.parse(bytes.toString());
      answers[path] = { status: response.status, body };
    } else {
      const { format, width, height } = await sharp(bytes).metadata();
      const headers = Object.fromEntries([...response.headers].filter(([name]) => HEADERS.includes(name)));
      const isOriginal = digestOf(bytes) === headers['x-image-digest'];
      answers[path] = { status: response.status, headers, format, width, height, isOriginal };
    }
  }
  return answers;
}
